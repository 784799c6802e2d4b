//! The editor's settings: where they come from, and which folder they are for.

use humanconf_test::{client::Client, folder::Folder};
use serde_json::{Value, json};

use super::{Editor, uri};

const NEEDS_B: &str = r#"{"required": ["b"]}"#;

fn settings(schema: &str) -> Value {
    json!({ "schemas": { "*.ucl": schema } })
}

#[test]
fn only_settings_that_are_ours_or_empty_replace_ours() {
    let mut editor = Editor::new(&[("s.json", NEEDS_B)]);
    let ours = settings("s.json");
    for (index, (pushed, expected)) in [
        (json!({ "humanconf": ours }), 1),
        (json!({ "python": {} }), 1),
        (Value::Null, 1),
        (json!({ "files": { "eol": "\n" } }), 1),
        (json!({}), 0),
        (ours, 1),
        (json!({ "humanconf": {} }), 0),
        (settings(&editor.uri("s.json")), 1),
    ]
    .into_iter()
    .enumerate()
    {
        editor.client.notify("workspace/didChangeConfiguration", json!({ "settings": pushed }));
        let codes = editor.open(&format!("{index}.ucl"), "a = 1;");
        assert_eq!(codes, ["missing-key"][..expected], "{pushed}");
    }
}

fn two_folders(mut params: Value) -> Editor {
    let folder = Folder::with(&[("a/s.json", NEEDS_B), ("b/s.json", "{}"), ("c/s.json", "false")]);
    let folders = ["a", "b"].map(|it| json!({ "name": it, "uri": uri(&folder.path(it)) }));
    params["workspaceFolders"] = json!(folders);
    let client = Client::on_thread(|input, output| drop(humanconf_lsp::serve(input, output)));
    Editor { client: client.initialized(params), folder }
}

#[test]
fn a_path_starts_at_the_files_own_folder_of_the_workspace() {
    let mut editor = two_folders(json!({ "initializationOptions": settings("s.json") }));
    let counts = ["a/x.ucl", "b/x.ucl", "c/x.ucl"].map(|it| editor.open(it, "b = 1;").len());
    assert_eq!(counts, [0, 0, 0]);
    assert_eq!(["a/y.ucl", "b/y.ucl"].map(|it| editor.open(it, "").len()), [1, 0]);

    let event = json!({ "added": [{ "name": "c", "uri": editor.uri("c") }], "removed": [] });
    editor.client.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(editor.codes("c/x.ucl", 0).len(), 1);
}

#[test]
fn a_client_that_can_be_asked_is_asked_for_each_folder() {
    let capabilities = json!({ "workspace": { "configuration": true } });
    let mut editor = two_folders(json!({ "capabilities": capabilities }));
    let answer = json!([null, settings("../a/s.json")]);
    let asked = editor.client.answer("workspace/configuration", answer);
    assert_eq!(asked["items"][1], json!({ "scopeUri": editor.uri("b"), "section": "humanconf" }));
    assert_eq!(["a/x.ucl", "b/x.ucl"].map(|it| editor.open(it, "").len()), [0, 1]);

    editor.client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    editor.client.answer("workspace/configuration", json!([settings("s.json"), {}]));
    editor.await_codes("a/x.ucl", &["missing-key"]);
    editor.await_codes("b/x.ucl", &[]);
}
