use serde_json::{Value, json};

use super::Editor;

#[test]
fn a_diagnostic_appears_and_goes() {
    let mut editor = Editor::new(&[]);
    assert_eq!(editor.open("a b.huml", "a:  1\n"), ["spacing"]);
    let uri = editor.uri("a b.huml");
    editor.client.change(&uri, 1, [[0, 2], [0, 3]], "");
    assert_eq!(editor.codes("a b.huml", 1), [""; 0]);
    editor.client.change(&uri, 2, [[1, 0], [1, 0]], "a: 2\n");
    assert_eq!(editor.codes("a b.huml", 2), ["duplicate-key"]);
    editor.client.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(
        editor.client.wait_for(|it| it["params"]["uri"] == uri)["params"]["diagnostics"],
        json!([])
    );

    editor.client.open("untitled:1", "ÜBER", "a: [");
    assert_eq!(editor.client.diagnostics("untitled:1", 0).len(), 1);
}

#[test]
fn positions_count_what_the_client_counts() {
    for (encodings, first, second) in
        [(json!(["utf-16"]), 10, 7), (json!(["utf-16", "utf-8"]), 15, 9)]
    {
        let mut editor = Editor::with(
            &[],
            json!({ "capabilities": { "general": { "positionEncodings": encodings } } }),
        );
        let uri = editor.uri("a.uber");
        editor.client.open(&uri, "uber", "\u{FEFF}é: \"🍎\", é: 2\r\nb: \"🍎 \\q\"\r\n");
        let starts =
            |found: Vec<Value>| Vec::from_iter(found.iter().map(|it| it["range"]["start"].clone()));
        let expected =
            [json!({ "line": 0, "character": first }), json!({ "line": 1, "character": second })];
        assert_eq!(starts(editor.client.diagnostics(&uri, 0)), expected);
        editor.client.change(&uri, 1, [[1, second], [1, second + 1]], "");
        editor.client.change(&uri, 2, [[0, first], [0, first]], "x");
        assert_eq!(editor.codes("a.uber", 2), [""; 0]);
    }
}

#[test]
fn work_for_a_superseded_version_is_dropped() {
    let mut editor = Editor::new(&[]);
    let uri = editor.uri("a.ucl");
    editor.client.open(&uri, "ucl", &"a { b = [1, 2] }\n".repeat(20_000));
    (1..=200).for_each(|version| editor.client.change(&uri, version, [[0, 0], [0, 0]], "a"));
    assert_eq!(editor.codes("a.ucl", 200), [""; 0]);
    assert!(
        editor.client.passed.len() < 100,
        "{} versions were published",
        editor.client.passed.len()
    );
}

#[test]
fn the_server_goes_on_after_whatever_it_is_sent() {
    let mut editor = Editor::new(&[]);
    for (bytes, code) in [
        (&b"Content-Length: 3\r\n\r\n{]\xFF"[..], "-32700"),
        (b"Content-Length: many\r\n\r\n", "-32700"),
        (b"left over}Content-Length: 2\r\n\r\n[]", "-32600"),
    ] {
        editor.client.send_bytes(bytes);
        editor.client.wait_for(|it| it.as_str().is_some_and(|it| it.contains(code)));
    }
    assert_eq!(editor.client.request("no/such", json!({})), Err(-32601));
    assert_eq!(editor.client.request("textDocument/hover", json!({ "position": 1 })), Err(-32602));
    assert_eq!(editor.ask("documentSymbol", "unopened.ucl", json!({})), Value::Null);

    assert_eq!(editor.open("deep.ucl", &"[".repeat(2000)), ["limit"]);
    assert_eq!(editor.open("binary.ucl", "a = \0"), ["limit"]);
    editor.open("a.ucl", "a=1\n");
    editor.client.change(&editor.uri("a.ucl"), 1, [[7, 0], [8, 0]], "x");
    let message = editor.client.wait_for(|it| it["method"] == "window/showMessage");
    assert!(message["params"]["message"].as_str().unwrap().contains("out of range"));
    // Edits for a text that the editor may not have would spoil the one that it has.
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": true } });
    assert_eq!(editor.ask("formatting", "a.ucl", options), Value::Null);
    assert_eq!(editor.open("b.ucl", "a = ["), ["unclosed"]);
}

#[test]
fn a_large_broken_file_is_checked_afresh_when_typing_pauses() {
    let mut editor = Editor::new(&[]);
    editor.open("a.ucl", &"a { b = [1, 2] }\n".repeat(7_000));
    editor.client.change(&editor.uri("a.ucl"), 1, [[9, 0], [9, 0]], "}");
    assert_eq!([editor.codes("a.ucl", 1), editor.codes("a.ucl", 1)], [["unmatched"]; 2]);
}
