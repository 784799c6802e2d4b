//! Clients disagree on whether a lone CR ends a line, and no edit may depend on that.

use serde_json::{Value, json};

use super::{Editor, applied};

fn formatting(editor: &mut Editor, name: &str) -> Value {
    editor.ask("formatting", name, json!({ "options": { "tabSize": 2, "insertSpaces": true } }))
}

#[test]
fn nothing_after_a_lone_cr_is_edited() {
    let mut editor = Editor::new(&[]);
    let text = "# one\r# two\nretries     = 1;\nhost = \"mail.example.org\";\n";
    assert_eq!(editor.open("a.ucl", text), ["line-ending"]);
    assert_eq!(formatting(&mut editor, "a.ucl"), Value::Null);

    editor.open("b.ucl", "# one\r# two\nt = 10s \n");
    let everywhere =
        json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 3, "character": 0 } });
    for only in ["quickfix", "source.fixAll"] {
        let params =
            json!({ "range": everywhere, "context": { "diagnostics": [], "only": [only] } });
        for action in editor.ask("codeAction", "b.ucl", params).as_array().unwrap() {
            let edits = &action["edit"]["changes"][editor.uri("b.ucl")];
            assert_eq!(edits[0]["range"]["end"]["line"], 0, "{action}");
        }
    }
    assert_eq!(editor.ask_at("completion", "c.ucl", "# one\r# two\n.inc|"), json!([]));
    assert_ne!(editor.ask_at("completion", "d.ucl", ".inc|\n# one\r# two\n"), json!([]));
}

#[test]
fn what_comes_before_it_is() {
    let (mut editor, text) = (Editor::new(&[]), "a=1\n# one\r# two\n");
    editor.open("a.ucl", text);
    let edits = formatting(&mut editor, "a.ucl");
    assert_eq!(applied(text, edits.as_array().unwrap()), "a = 1\n# one\r# two\n");
}

#[test]
fn a_change_after_it_ends_the_edits_unless_the_client_is_known() {
    for (name, is_known) in [("Neovim", true), ("helix", true), ("other", false)] {
        let mut editor =
            Editor::with(&[], json!({ "capabilities": {}, "clientInfo": { "name": name } }));
        editor.open("a.ucl", "# one\r# two\na=1\n");
        let (start, end) = if is_known { ([0, 5], [0, 6]) } else { ([0, 5], [1, 0]) };
        editor.client.change(&editor.uri("a.ucl"), 1, [start, end], "\n");
        assert!(editor.codes("a.ucl", 1).is_empty());
        assert_eq!(formatting(&mut editor, "a.ucl")[0]["range"]["start"]["line"] == 2, is_known);
    }
}
