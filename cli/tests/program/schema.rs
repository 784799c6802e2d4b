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
        (&["--schema", "ping.json"], "without end"),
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
