//! An open file is checked with its includes.

use serde_json::json;

use super::{Editor, position};

#[test]
fn a_macro_that_cannot_run_is_reported() {
    let mut editor = Editor::new(&[("b.ucl", "")]);
    assert_eq!(editor.open("a.ucl", ".include \"gone.ucl\"\n"), ["bad-include"]);
    assert_eq!(editor.open("c.ucl", ".include(priority=99,tyr=true) \"b.ucl\"\n").len(), 2);
}

#[test]
fn a_schema_sees_what_is_included() {
    let schema = r#"{"required": ["b"], "properties": {"b": {"type": "integer"}}}"#;
    let mut editor = Editor::new(&[("s.json", schema), ("b.ucl", "b = 1;"), ("c.ucl", "\nb = x;")]);
    assert_eq!(editor.open("a.ucl", "# schema: s.json\n.include \"b.ucl\"\n"), [""; 0]);

    let uri = editor.uri("d.ucl");
    editor.client.open(&uri, "ucl", "# schema: s.json\n  .include \"c.ucl\"\n");
    let [shown] = &editor.client.diagnostics(&uri, 0)[..] else { panic!() };
    assert_eq!(shown["range"]["start"], position("\n  "));
    assert!(shown["message"].as_str().unwrap().starts_with("in c.ucl:2: "), "{shown}");
    let location = &shown["relatedInformation"][0]["location"];
    assert_eq!(location["uri"], editor.uri("c.ucl"));
    assert_eq!(location["range"]["start"], position("\nb = "));
}

#[test]
fn a_path_is_completed() {
    let mut editor = Editor::new(&[("d/b.ucl", ""), ("d/e/c.ucl", "")]);
    let items = editor.ask_at("completion", "a.ucl", ".include \"$CURDIR/d/|\"\n");
    let labels = Vec::from_iter(items.as_array().unwrap().iter().map(|it| it["label"].clone()));
    assert_eq!(json!(labels), json!(["b.ucl", "e/"]));
}

#[test]
fn a_failed_include_leaves_the_files_own_entries_to_the_schema() {
    let schema = r#"{"required": ["b"], "properties": {"a": {"type": "integer"}}}"#;
    let mut editor = Editor::new(&[("s.json", schema)]);
    let text = "# schema: s.json\na = x;\n.include \"gone.ucl\"\n";
    assert_eq!(editor.open("a.ucl", text), ["wrong-type", "bad-include"]);
    assert_eq!(editor.open("b.ucl", "# humanconf: allow bad-macro\na = 1;\n"), ["unused-allow"]);
}

#[test]
fn an_included_file_chooses_the_branch_of_a_schema() {
    let schema = "if { required = [kind] }
        then properties mode { enum = [r]; description = Files }
        else properties mode { enum = [tcp]; description = Network }";
    let mut editor = Editor::new(&[("s.ucl", schema), ("k.ucl", "kind = f;")]);
    let text = |rest| format!("# schema: s.ucl\n.include \"k.ucl\"\n{rest}\n");
    assert_eq!(editor.ask_at("completion", "a.ucl", &text("mode = |;"))[0]["label"], "r");
    assert!(editor.ask_at("hover", "b.ucl", &text("|mode = r;")).to_string().contains("Files"));

    let uri = editor.uri("c.ucl");
    editor.client.open(&uri, "ucl", "# schema: s.ucl\nmode = r;");
    assert!(
        editor.client.diagnostics(&uri, 0)[0]["message"].as_str().unwrap().ends_with("Network")
    );
}
