//! How validation grows, with the schemas and data that make careless validators slow.

use anyhow::Result;
use serde_json::{Map, Value as Json, json};

use crate::{heading, programs::Programs, timing::paired};

/// A schema and a UCL text of some size.
type Case = fn(usize) -> (Json, String);

/// Each with its smaller size, and the exit code that it gets.
const CASES: [(&str, usize, i32, Case); 7] = [
    ("a repeated key among as many others", 800, 0, |count| {
        (json!({}), lines(count, |it| format!("k{it} = 1; allow = {it};")))
    }),
    ("unknown keys, and as many known ones", 500, 1, |count| {
        let known: Map<_, _> = (0..count).map(|it| (name(it), json!({}))).collect();
        let schema = json!({ "properties": known, "additionalProperties": false });
        (schema, lines(count, |it| format!("{}x = 1;", name(it))))
    }),
    ("wrong values, and an `enum` of as many", 500, 1, |count| {
        (
            json!({ "additionalProperties": { "enum": Vec::from_iter((0..count).map(name)) } }),
            misspelt(count),
        )
    }),
    ("wrong values, and a `oneOf` of as many constants", 500, 1, |count| {
        let branches = Vec::from_iter((0..count).map(|it| json!({ "const": name(it) })));
        (json!({ "additionalProperties": { "oneOf": branches } }), misspelt(count))
    }),
    ("depth, with a wrong leaf under a recursive `oneOf`", 90, 1, |depth| {
        let branch =
            |op| json!({ "properties": { "arg": { "$ref": "#" }, "op": { "const": op } } });
        let text = format!("{}op = z;{}", "op = b; arg {\n".repeat(depth), "\n}".repeat(depth));
        (json!({ "oneOf": [branch("a"), branch("b"), branch("c")] }), text)
    }),
    ("wrong values, under an `allOf` that doubles 30 times", 500, 1, |count| {
        let to = |level: usize| json!({ "$ref": format!("#/$defs/{level}") });
        let level = |it: usize| (it.to_string(), json!({ "allOf": [to(it + 1), to(it + 1)] }));
        let mut levels: Map<_, _> = (0..30).map(level).collect();
        levels.insert("30".into(), json!({ "type": "number" }));
        (json!({ "$defs": levels, "additionalProperties": to(0) }), misspelt(count))
    }),
    ("objects under `uniqueItems`", 2_000, 0, |count| {
        let items = lines(count, |it| format!("{{ id = {it} }},"));
        (json!({ "uniqueItems": true }), format!("[\n{items}]"))
    }),
];

fn name(index: usize) -> String {
    format!("option_{index}")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|it| line(it) + "\n").collect()
}

fn misspelt(count: usize) -> String {
    lines(count, |it| format!("k{it} = {}x;", name(it)))
}

pub fn report(programs: &Programs) -> Result<()> {
    heading(
        "`check --schema` on ten times the input:",
        &["Input", "Larger size", "Time", "Growth"],
    );
    for (title, size, code, case) in CASES {
        for (index, (schema, text)) in [size, 10 * size].map(case).into_iter().enumerate() {
            programs.write(&format!("{index}.json"), &schema.to_string())?;
            programs.write(&format!("{index}.ucl"), &text)?;
        }
        let run = |it| programs.time(&format!("humanconf check --schema={it}.json {it}.ucl"), code);
        let pair = paired(7, || run(0), || run(1));
        println!("| {title} | {} | {:.0} ms | {:.1} |", 10 * size, pair.second * 1e3, pair.ratio);
    }
    Ok(())
}
