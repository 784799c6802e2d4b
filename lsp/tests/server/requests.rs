use serde_json::{Value, json};

use super::{Editor, applied};

#[test]
fn a_quick_fix_fixes_one_error_and_another_action_all() {
    let (mut editor, text) = (Editor::new(&[]), "a:  1\nb:  2\n");
    editor.open("a.huml", text);
    let cursor = json!({ "line": 1, "character": 0 });
    let params =
        json!({ "range": { "start": cursor, "end": cursor }, "context": { "diagnostics": [] } });
    let actions = editor.ask("codeAction", "a.huml", params);
    let results = actions.as_array().unwrap().iter().map(|it| {
        (
            it["kind"].as_str().unwrap(),
            applied(text, it["edit"]["changes"][editor.uri("a.huml")].as_array().unwrap()),
        )
    });
    assert_eq!(
        results.collect::<Vec<_>>(),
        [("quickfix", "a:  1\nb: 2\n".into()), ("source.fixAll", "a: 1\nb: 2\n".into())]
    );
}

#[test]
fn formatting_is_small_edits() {
    let (mut editor, text) = (
        Editor::new(&[(".editorconfig", "[*]\nindent_size = 3")]),
        "a {\r\n\"🍎\"=1\r\n\r\n\r\n}\r\n",
    );
    let options = json!({ "options": { "tabSize": 8, "insertSpaces": true } });
    editor.open("a.ucl", text);
    let edits = editor.ask("formatting", "a.ucl", options.clone()).as_array().unwrap().clone();
    assert_eq!(applied(text, &edits), "a {\r\n   \"🍎\" = 1\r\n\r\n}\r\n");
    assert!(edits.iter().all(|it| it["newText"].as_str().unwrap().trim().is_empty()));
    editor.open("b.ucl", "a={");
    assert_eq!(editor.ask("formatting", "b.ucl", options), Value::Null);
}

const NESTED: [(&str, &str); 5] = [
    ("a.ucl", "# x\n# y\ns {\n  n = 1\n  l = [\n    { k = v }\n  ]\n}\n"),
    ("a.huml", "# x\n# y\ns::\n  n: 1\n  l::\n    - :: k: \"v\"\n"),
    ("a.up", "# x\n# y\ns {\n  n 1\n  l [\n    { k v }\n  ]\n}\n"),
    ("a.udl", "# x\n# y\ns: {\n  n: 1;\n  l: [\n    { k: v }\n  ]\n}\n"),
    ("a.uber", "# x\n# y\ns {\n  n: 1\n  l: [\n    { k: v }\n  ]\n}\n"),
];

#[test]
fn symbols_folds_and_selections_in_every_format() {
    fn names(symbols: &Value) -> String {
        let symbols = symbols.as_array().into_iter().flatten();
        symbols
            .map(|it| format!("({}{})", it["name"].as_str().unwrap(), names(&it["children"])))
            .collect()
    }
    let mut editor = Editor::new(&[]);
    for (name, text) in NESTED {
        editor.open(name, text);
        assert_eq!(
            names(&editor.ask("documentSymbol", name, json!({}))),
            "(s(n)(l([0](k))))",
            "{name}"
        );

        let folds = editor.ask("foldingRange", name, json!({}));
        let folds =
            folds.as_array().unwrap().iter().map(|it| json!([it["startLine"], it["endLine"]]));
        assert_eq!(
            Value::from_iter(folds),
            json!([[0, 1], [2, if name == "a.huml" { 5 } else { 6 }], [4, 5]]),
            "{name}"
        );

        let found = editor.ask(
            "selectionRange",
            name,
            json!({ "positions": [{ "line": 3, "character": 2 }] }),
        );
        let ranges =
            std::iter::successors(Some(&found[0]), |it| it.get("parent")).map(|it| &it["range"]);
        let ranges: Vec<_> = ranges.collect();
        assert_eq!(ranges[0]["end"], json!({ "line": 3, "character": 3 }), "{name}");
        assert_eq!(
            Value::from_iter(ranges.iter().rev().take(2).map(|it| it["start"]["line"].clone())),
            json!([0, 2]),
            "{name}"
        );
    }
}

#[test]
fn hover_gives_the_path_and_the_decoded_value() {
    let mut editor =
        Editor::new(&[("s.json", r#"{"properties": {"t": {"description": "The wait"}}}"#)]);
    for (name, text, expected) in [
        ("a.ucl", "g \"n\" { t = 1|0min; }", "`g.n.t` = `600` seconds"),
        ("a.ucl", "k = 1; |k = 2kb;\nbroken = [", "`k` = `2048` bytes"),
        ("a.ucl", "# schema: s.json\n|t = \"`\"", "`t` = `` \"`\" ``\n\nThe wait"),
        ("a.ucl", ".include(t|ry=true) \"x\"", "Continue if the file is missing."),
        ("a.huml", "a:: 1, 0x|10\n", "`a[1]` = `16`"),
        ("a.up", "|p!int 80", "`p` = `80`"),
        ("a.udl", "a: { b: one\n  t|wo }", "`a.b` = `\"one two\"`"),
        ("a.uber", "a.x: 1\n|a.y: yes", "`a` = `{\"x\":1,\"y\":true}`"),
    ] {
        assert_eq!(editor.ask_at("hover", name, text)["contents"]["value"], expected);
    }
    assert_eq!(editor.ask_at("hover", "a.ucl", "# no|te\na = 1"), Value::Null);
}

#[test]
fn a_schema_comes_from_a_comment_or_a_setting_and_an_open_one_counts() {
    let files = [("s/n.ucl", "additionalProperties { type = number }"), ("s/any.json", "{}")];
    let mut editor = Editor::with(
        &files,
        json!({ "initializationOptions": { "schemas": { "d/*.huml": "s/n.ucl" } } }),
    );
    assert_eq!(editor.open("d/a.huml", "a: true\n"), ["wrong-type"]);
    assert_eq!(editor.open("d/b.huml", "# schema: ../s/any.json\na: true\n"), [""; 0]);
    assert_eq!(editor.open("c.huml", "# schema: gone.json\na: true\n"), ["bad-schema"]);

    editor.open("s/n.ucl", "additionalProperties { type = boolean }");
    assert_eq!(editor.codes("d/a.huml", 0), [""; 0]);
    let settings = json!({ "humanconf": { "schemas": { "*.huml": "gone.json" } } });
    editor.client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    assert_eq!(editor.codes("d/a.huml", 0), ["bad-schema"]);
}
