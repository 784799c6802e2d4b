//! Diagnostics follow the files on disk, though the client says nothing of them.

use serde_json::json;

use super::Editor;

#[test]
fn a_schema_and_the_files_that_it_refers_to() {
    let mut editor = Editor::new(&[]);
    assert_eq!(editor.open("a.up", "# schema: s.json\na 1\n"), ["bad-schema"]);
    editor.folder.write("t.json", "{}");
    editor.folder.write("s.json", r#"{"$ref": "t.json"}"#);
    editor.await_codes("a.up", &[]);
    editor.folder.write("t.json", r#"{"required": ["b"]}"#);
    editor.await_codes("a.up", &["missing-key"]);
}

#[test]
fn a_project_file_and_an_include_that_appear() {
    let mut editor = Editor::new(&[("d/e/keep", "")]);
    assert_eq!(editor.open("a.up", "a 1\na 2\n"), ["duplicate-key"]);
    editor.folder.write("humanconf.ucl", "allow = [duplicate-key];");
    editor.await_codes("a.up", &[]);

    assert_eq!(
        editor.open("d/a.ucl", ".include(glob=true, try=true) \"$CURDIR/e/*.ucl\"\n"),
        [""; 0]
    );
    editor.folder.write("d/e/b.ucl", "a = [");
    editor.await_codes("d/a.ucl", &["unclosed"]);
}

#[test]
fn new_line_ends_count_once_they_are_saved() {
    let mut editor = Editor::new(&[]);
    for (name, sent) in [("a.huml", json!("a: 1\n")), ("b.huml", json!(null))] {
        assert_eq!(editor.open(name, "a: 1\r\n"), ["line-ending"]);
        editor.folder.write(name, "a: 1\n");
        let params = json!({ "textDocument": { "uri": editor.uri(name) }, "text": sent });
        editor.client.notify("textDocument/didSave", params);
        editor.await_codes(name, &[]);
    }
}

#[test]
fn inlay_hints_are_asked_for_again_when_an_override_changes() {
    let capabilities = json!({ "workspace": { "inlayHint": { "refreshSupport": true } } });
    let mut editor = Editor::with(&[], json!({ "capabilities": capabilities }));
    let (name, at) = ("rspamd/local.d/redis.conf", json!({ "line": 0, "character": 0 }));
    let range = json!({ "range": { "start": at, "end": at } });
    editor.open(name, "timeout = 1s;\n");
    assert_eq!(editor.ask("inlayHint", name, range.clone()), json!([]));
    editor.folder.write("rspamd/override.d/redis.conf", "timeout = 2s;\n");
    editor.client.answer("workspace/inlayHint/refresh", json!(null));
    assert_ne!(editor.ask("inlayHint", name, range), json!([]));
}
