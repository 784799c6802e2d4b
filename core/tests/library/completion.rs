//! Accepting any completion, anywhere, leaves a valid text that has the whole item.

use humanconf_core::{
    Code, Language, Options,
    assist::{Completion, CompletionKind, completions},
    schema::Schema,
};
use humanconf_test::{seeded, write::write};
use proptest::{collection::vec, prelude::*, sample::select};
use serde_json::Value;

use crate::{HUML, UBER, UCL, UDL, UP, parse};

/// Its keys and values differ from those in the texts, so that an item is never there by chance.
const SCHEMA: &str = r##"
enum = ["add header", warn, "a\"é", "#no", 7, true];
items { "$ref" = "#" }
additionalProperties { "$ref" = "#" }
properties {
    levels { type = string }
    "two words" { type = boolean }
    "p.q" { type = integer }
    logs { type = object }
    lists { type = array }
}"##;

fn value(language: Language, text: &str) -> Option<Value> {
    let document = parse(language, text);
    let analysis = document.analyze(&Options::default()).unwrap();
    serde_json::from_str(&analysis.value?.to_string()).ok()
}

fn has(value: &Value, item: &Completion) -> bool {
    match value {
        Value::Object(entries) => {
            item.kind == CompletionKind::Key && entries.contains_key(&item.label)
                || entries.values().any(|it| has(it, item))
        }
        Value::Array(items) => items.iter().any(|it| has(it, item)),
        Value::String(text) => item.kind == CompletionKind::Value && *text == item.label,
        other => {
            item.kind == CompletionKind::Value && item.label.parse().ok().as_ref() == Some(other)
        }
    }
}

fn new_word_is_whole(item: &Completion, after: &str) -> bool {
    [&item.text, after].concat().trim_start_matches(['"', '\'']).starts_with(&item.label)
}

/// Accepts each item at each offset of a valid text, and gives their number.
fn accept_all(language: Language, text: &str, schema: &Schema) -> usize {
    let (document, mut count) = (parse(language, text), 0);
    for offset in (0..=text.len()).filter(|it| text.is_char_boundary(*it)) {
        let items = completions(&document, offset, Some(schema));
        let shortened = items.iter().filter_map(|it| it.clone().ending_at(text, offset));
        for item in items.iter().cloned().chain(shortened.filter(|it| !items.contains(it))) {
            let (before, after) = (&text[..item.span.start], &text[item.span.end..]);
            let place = format!("{language}: {}|{}\n{item:?}", &text[..offset], &text[offset..]);
            assert!((item.span.start..=item.span.end).contains(&offset), "{place}");
            assert!(!text[item.span.clone()].contains('\n'), "{place}");
            // The user has yet to type a new key's value, and the separator of a shortened one.
            let rests: &[&str] = match item.kind {
                CompletionKind::Key => &["", "\"x\"", "1", "true", "{}", "[]", "x;"],
                _ => &[""],
            };
            let is_shortened = item.kind == CompletionKind::Key && !items.contains(&item);
            let is_right = rests.iter().any(|rest| {
                let new = [before, &item.text, rest, after].concat();
                let is_in_macro =
                    language == UCL && (item.label.starts_with('.') || before.contains('('));
                value(language, &new)
                    .is_some_and(|it| has(&it, &item) || is_in_macro && new.contains(&item.label))
            });
            assert!(is_right || is_shortened && new_word_is_whole(&item, after), "{place}");
            count += 1;
        }
    }
    count
}

#[test]
fn in_what_people_write() {
    let schema = Schema::parse(UCL, SCHEMA).unwrap();
    for (language, text) in [
        (
            UCL,
            "level = \"add more\"; # a\nlog  {\r\n  \"le\" : w , two = [ 1, \"\" ]\r\n\r\n}\nsec \"a\" { }\n",
        ),
        (UCL, "{\"a\": {\"b\":true}, }"),
        (UCL, "a = <<EOD\nle\nEOD\n/* le */\n\n.include(try=true, priority=1) \"x\"\n"),
        (
            HUML,
            "level: \"add more\"\n\nlog::\n  # a\n  le: 1\n\n  l:: 1, \"w\"\nv::\n  - ::\n    a: true\no:: a: 1, b: 2\n",
        ),
        (UP, "por!int 1\nlevel add more\n\nlog {\n  le \"w\"\n\n}\nl [a, b]\nm [\n  w\n\n]\n"),
        (UDL, "log: {  };\nlevel: add more;\nl: [a; \"w\"];\n\no: { le: w; };\n"),
        (UBER, "log.file: 'w'\nlevel = add\n\nl: [1, w]\no { le \"\" }\n"),
    ] {
        assert!(value(language, text).is_some(), "{text}");
        assert!(accept_all(language, text, &schema) > 20, "{text}");
    }
}

fn data() -> impl Strategy<Value = Value> {
    let word = || select(&["le", "add", "two w", "é", "p.", "w"][..]).prop_map(String::from);
    let object = move |values| vec((word(), values), 1..3).prop_map(Value::from_iter);
    let scalar = prop_oneof![word().prop_map(Value::from), Just(1.into()), Just("".into())];
    let value = scalar.prop_recursive(2, 6, 2, move |inner| {
        prop_oneof![vec(inner.clone(), 0..3).prop_map(Value::from), object(inner)]
    });
    object(value.boxed())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn in_generated_texts(
        data in data(),
        edits in vec((any::<prop::sample::Index>(), select(&[" ", "\n", "  \n", "l", "\"", ";", ""][..])), 0..4),
    ) {
        let schema = Schema::parse(UCL, SCHEMA).unwrap();
        for &language in Language::ALL {
            let mut text = write(language, &data);
            for (place, typed) in &edits {
                let at = text.floor_char_boundary(place.index(text.len() + 1));
                let end = if typed.is_empty() { text.ceil_char_boundary(at + 1) } else { at };
                let new = [&text[..at], typed, &text[end..]].concat();
                // A repeated key could hide the item's value.
                let found = parse(language, &new).analyze(&Options::default()).unwrap().diagnostics;
                if found.iter().all(|it| it.code != Code::DuplicateKey) && value(language, &new).is_some() {
                    text = new;
                }
            }
            if value(language, &text).is_some() {
                accept_all(language, &text, &schema);
            }
        }
    }
}
