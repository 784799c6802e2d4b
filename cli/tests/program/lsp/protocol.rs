use std::process::Command;

use fastrand::Rng;
use humanconf::Language;
use humanconf_test::{client::Client, example};
use serde_json::{Value, json};

use super::{Editor, position};
use crate::Folder;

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
fn random_edits_end_with_the_diagnostics_of_a_fresh_check() {
    let pieces = [
        "", "", "a", "é", "🍎", " ", "\n", "\r\n", "\"", "{", "}", "[", "]", ":", "::", "=", ";",
        "#", "```", "<<A\n", "1",
    ];
    let (mut editor, mut rng) = (Editor::new(&[]), Rng::with_seed(1));
    for (run, &language) in Language::ALL.iter().cycle().take(25).enumerate() {
        let (name, mut text) = (format!("{run}.{}", language.name()), example(language));
        let (uri, count) = (editor.uri(&name), 1 + run * 2);
        editor.open(&name, &text);
        for version in 1..=count {
            let place = |text: &str, at| {
                Some(text.floor_char_boundary(at))
                    .map(|it| it - usize::from(text[..it].ends_with('\r')))
                    .unwrap()
            };
            let start = place(&text, rng.usize(..=text.len()));
            let (end, typed) = (
                place(&text, start + rng.usize(..3)).max(start),
                pieces[rng.usize(..pieces.len())],
            );
            let range = [start, end]
                .map(|it| position(&text[..it]))
                .map(|it| ["line", "character"].map(|key| it[key].as_u64().unwrap() as usize));
            editor.client.change(&uri, version, range, typed);
            text.replace_range(start..end, typed);
            // Some versions are parsed, and some are superseded.
            if version < count && rng.bool() {
                editor.client.diagnostics(&uri, version);
            }
        }
        let published = editor.client.diagnostics(&uri, count);
        let published = published.iter().map(|it| {
            json!([
                it["range"]["start"]["line"].as_u64().unwrap() + 1,
                it["code"],
                it["message"].as_str().unwrap().lines().next()
            ])
        });
        let run =
            editor.folder.pipe(&["check", "--format=json", "--lang", language.name(), "-"], &text);
        let checked: Vec<Value> = serde_json::from_str(&run.out).unwrap();
        let checked = checked.iter().map(|it| json!([it["line"], it["code"], it["message"]]));
        assert_eq!(published.collect::<Vec<_>>(), checked.collect::<Vec<_>>(), "{text}");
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
fn the_server_ends_when_its_client_does() {
    let folder = Folder::with(&[]);
    let start = |params| Client::start(folder.command(&["lsp"]), params);
    assert_eq!(
        Client::spawn(folder.command(&["lsp"])).request("shutdown", Value::Null),
        Err(-32002)
    );
    assert_eq!(start(json!({})).hang_up(), Some(0));
    for (is_shut_down, code) in [(true, 0), (false, 1)] {
        let mut client = start(json!({}));
        if is_shut_down {
            assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
        }
        client.notify("exit", Value::Null);
        assert_eq!(client.process.wait().unwrap().code(), Some(code));
    }
    if cfg!(target_os = "linux") {
        let mut editor = Command::new("sleep").arg("100").spawn().unwrap();
        let mut client = start(json!({ "processId": editor.id() }));
        editor.kill().and_then(|()| editor.wait()).unwrap();
        assert!(client.process.wait().unwrap().success());
    }
}

#[test]
fn a_large_broken_file_is_checked_afresh_when_typing_pauses() {
    let mut editor = Editor::new(&[]);
    editor.open("a.ucl", &"a { b = [1, 2] }\n".repeat(7_000));
    editor.client.change(&editor.uri("a.ucl"), 1, [[9, 0], [9, 0]], "}");
    assert_eq!([editor.codes("a.ucl", 1), editor.codes("a.ucl", 1)], [["unmatched"]; 2]);
}
