//! `lsp` as a process, and beside `check`.

use std::process::Command;

use fastrand::Rng;
use humanconf::Language;
use humanconf_test::{
    client::{Client, position, uri},
    example,
};
use serde_json::{Value, json};

use crate::Folder;

#[test]
fn random_edits_end_with_the_diagnostics_of_a_fresh_check() {
    let pieces = [
        "", "", "a", "é", "🍎", " ", "\n", "\r\n", "\"", "{", "}", "[", "]", ":", "::", "=", ";",
        "#", "```", "<<A\n", "1",
    ];
    let (folder, mut rng) = (Folder::with(&[]), Rng::with_seed(1));
    let mut client = Client::start(folder.command(&["lsp"]), json!({}));
    for (run, &language) in Language::ALL.iter().cycle().take(25).enumerate() {
        let (name, mut text) = (format!("{run}.{}", language.name()), example(language));
        let (uri, count) = (uri(&folder.path(&name)), 1 + run * 2);
        client.open(&uri, "", &text);
        client.diagnostics(&uri, 0);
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
            client.change(&uri, version, range, typed);
            text.replace_range(start..end, typed);
            // Some versions are parsed, and some are superseded.
            if version < count && rng.bool() {
                client.diagnostics(&uri, version);
            }
        }
        let published = client.diagnostics(&uri, count);
        let published = published.iter().map(|it| {
            json!([
                it["range"]["start"]["line"].as_u64().unwrap() + 1,
                it["code"],
                it["message"].as_str().unwrap().lines().next()
            ])
        });
        let run = folder.pipe(&["check", "--format=json", "--lang", language.name(), "-"], &text);
        let checked: Vec<Value> = serde_json::from_str(&run.out).unwrap();
        let checked = checked.iter().map(|it| json!([it["line"], it["code"], it["message"]]));
        assert_eq!(published.collect::<Vec<_>>(), checked.collect::<Vec<_>>(), "{text}");
    }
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
        assert_eq!(client.exit_code(), Some(code));
    }
    if cfg!(target_os = "linux") {
        let mut editor = Command::new("sleep").arg("100").spawn().unwrap();
        let mut client = start(json!({ "processId": editor.id() }));
        editor.kill().and_then(|()| editor.wait()).unwrap();
        assert_eq!(client.exit_code(), Some(0));
    }
}
