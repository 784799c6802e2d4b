use std::fs;

use humanconf_test::root;

use crate::{Folder, fine};

const OF_NUMBERS: &str = r#"{"additionalProperties": {"type": "number"}}"#;

#[test]
fn the_example_as_the_manual_shows_it() {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let [text, rules] =
        ["examples/validated/relay.ucl", "examples/validated/relay.schema.ucl"].map(read);
    let folder = Folder::with(&[("relay.ucl", &text), ("relay.schema.ucl", &rules)]);
    assert_eq!(folder.run(&["check", "."]), fine(""));
    let run = folder.pipe(
        &["check", "--lang", "ucl", "-"],
        &text.replace("5min", "1h").replace("level", "levle"),
    );
    assert!(
        run.code == 1 && read("docs/schemas.md").contains(&format!("{}{}```", run.out, run.err)),
        "{run:?}"
    );
}

#[test]
fn the_comment_is_relative_to_the_file_and_the_flag_wins() {
    let folder = Folder::with(&[
        ("d/a.huml", "# schema: ../ü s/n.json\na: \"x\"\n"),
        (
            "ü s/n.json",
            r#"{"id": "https://example.invalid/n.json", "properties": {"a": {"$ref": "more/o.ucl#/n"}}}"#,
        ),
        ("ü s/more/o.ucl", "n { \"$ref\" = \"../p.uber\" }"),
        ("ü s/p.uber", "type: number"),
        ("d/any.ucl", "additionalProperties { type = string }"),
    ]);
    let run = folder.run(&["check", "d/a.huml"]);
    assert!(run.code == 1 && run.out.starts_with("d/a.huml:2:4: error[wrong-type]"), "{run:?}");
    assert_eq!(folder.run(&["check", "--schema", "d/any.ucl", "d"]), fine(""));
}

#[test]
fn a_failure_is_in_the_included_file_that_holds_it() {
    let folder = Folder::with(&[
        ("a.ucl", "a = 1\n.include b.ucl"),
        ("b.ucl", "\nb = $V"),
        ("s.json", OF_NUMBERS),
    ]);
    assert_eq!(folder.run(&["check", "--schema", "s.json", "a.ucl"]), fine(""));
    let run = folder.run(&["check", "--schema", "s.json", "--expand", "--var", "V=x", "a.ucl"]);
    assert!(
        run.out.starts_with("b.ucl:2:5: error[wrong-type]") && run.out.contains("a.ucl:2"),
        "{run:?}"
    );
}

#[test]
fn a_bad_schema_is_one_error_and_never_a_pass() {
    let names = "# schema: gone.json\na = 1";
    let folder = Folder::with(&[
        ("a.ucl", names),
        ("b.ucl", names),
        ("comma.json", "{\n\"a\": 1,}"),
        ("outer.json", r#"{"items": {"$ref": "inner.json"}}"#),
        ("inner.json", "{\n\n\"minimum\": \"1\"}"),
        ("ping.json", r#"{"allOf": [{"$ref": "pong.json"}]}"#),
        ("pong.json", r#"{"$ref": "ping.json"}"#),
    ]);
    for (flags, says) in [
        (&[][..], "gone.json: no such file"),
        (&["--schema", "comma.json"], "comma.json:2: not JSON"),
        (&["--schema", "outer.json"], "inner.json:3: not valid"),
        (&["--schema", "ping.json"], "endless loop"),
        (&["--schema", "https://example.invalid/s.json"], "network is never used"),
    ] {
        let run = folder.run(&[&["check", "a.ucl", "b.ucl"], flags].concat());
        assert!(run.code == 2 && run.err.lines().count() == 1 && run.err.contains(says), "{run:?}");
    }
}

#[test]
fn data_at_the_limit_of_nesting_is_validated() {
    let text = format!("a = {}x{}", "[".repeat(998), "]".repeat(998));
    let rules = r##"{"additionalProperties": {"$ref": "#"}, "anyOf": [{"type": ["object", "array"], "items": {"$ref": "#"}}, {"type": "null"}]}"##;
    let run = Folder::with(&[("a.ucl", &text), ("s.json", rules)])
        .run(&["check", "--schema", "s.json", "a.ucl"]);
    assert!(run.code == 1 && run.out.contains("wrong-type"), "{}", run.err);
}

#[test]
fn named_sections_get_one_verdict_with_and_without_expansion() {
    let text = "worker a x { n = 1 }\nworker { b = 1 }\nworker a y {}\nworker b {}\nworker b {}";
    let folder = Folder::with(&[("a.ucl", text)]);
    for (worker, codes) in [
        (r#"{"required": ["b"]}"#, [0, 1]),
        (r#"{"maxValues": 2, "properties": {"a": {"required": ["x", "y"]}}}"#, [0, 1]),
        (r#"{"maxProperties": 1}"#, [1, 0]),
        (r#"{"properties": {"b": {"maxValues": 1}}}"#, [1, 0]),
    ] {
        folder.write("s.json", format!(r#"{{"properties": {{"worker": {worker}}}}}"#));
        for (flags, code) in [&[][..], &["--libucl"]].into_iter().zip(codes) {
            let run = |more: &[&str]| {
                folder.run(&[&["check", "--schema=s.json", "a.ucl"], flags, more].concat())
            };
            assert_eq!((run(&[]).code, run(&["--expand"])), (code, run(&[])), "{worker} {flags:?}");
        }
    }
}

#[test]
fn a_reference_finds_a_local_file() {
    let number = |id: &str| format!(r#"{{"$id": "{id}", "type": "number"}}"#);
    let folder = Folder::with(&[
        ("a.ucl", "a = x"),
        ("s/by-id.json", &number("https://example.invalid/v1/n.json#")),
        ("s/n.json", r#"{"$id": "https://example.invalid/v2/n.json"}"#),
        ("s/data.json", r#"{"host": "a"}"#),
        ("s/by-urn.json", &number("urn:example:n")),
        ("s/named.json", r#"{"type": "number"}"#),
        ("far/m.json", r#"{"$ref": "../s/named"}"#),
        ("humanconf.ucl", r#"schema_urls { "https://far.invalid/x/" = far }"#),
    ]);
    for (reference, code) in [
        ("https://example.invalid/v1/n.json", 1),
        ("urn:example:n", 1),
        ("named", 1),
        ("data.json", 2),
        ("https://far.invalid/x/m.json", 1),
        ("https://example.invalid/v3/n.json", 2),
    ] {
        folder.write(
            "s/main.json",
            format!(r#"{{"properties": {{"a": {{"$ref": "{reference}"}}}}}}"#),
        );
        let run = folder.run(&["check", "--schema", "s/main.json", "a.ucl"]);
        assert_eq!(run.code, code, "{reference}: {run:?}");
    }
}

#[test]
fn prose_names_no_schema_and_a_key_does() {
    let strict = r#"{"properties": {"a": {"type": "number"}}, "additionalProperties": false}"#;
    let folder = Folder::with(&[("s.json", strict), ("the rules", strict)]);
    for (start, code, says) in [
        ("# schema: see the wiki", 0, ""),
        ("# schema: v2", 0, ""),
        ("# schema: 1.0", 0, ""),
        ("# schema: described in docs/s.json", 0, ""),
        ("\"$schema\" = 'http://json-schema.org/draft-07/schema#'", 0, ""),
        ("b { \"$schema\" = s.json }", 0, ""),
        ("\"$schema\" = 'https://example.invalid/s.json'", 0, "info[schema-not-found]"),
        ("# schema: the rules", 1, "error[wrong-type]"),
        ("# $schema: s.json", 1, "error[wrong-type]"),
        ("\"$schema\" = './s.json'", 1, "error[wrong-type]"),
        ("\"$schema\" = gone.json", 1, "warning[schema-not-found]"),
        ("\"$schema\" = 's#'", 1, "error[wrong-type]"),
        ("# schema: s.json#/properties/a", 1, "the file must be a number"),
        ("# schema: generated using gen.json", 0, ""),
        ("# schema: key/value", 0, ""),
        ("# schema: s.jsno", 2, ""),
        ("# schema: my rules.json", 2, ""),
    ] {
        folder.write("a.ucl", format!("{start}\na = x\n"));
        let run = folder.run(&["check", "--deny-warnings", "a.ucl"]);
        let count = run.out.matches("a.ucl:").count();
        assert!(
            run.code == code && run.out.contains(says) && count == usize::from(!says.is_empty()),
            "{start}: {run:?}"
        );
    }
    folder.write("a.ucl", "\"$schema\" = 'https://example.invalid/s'; a = 1");
    assert_eq!(folder.run(&["check", "--schema=s.json", "a.ucl"]), fine(""));
}
