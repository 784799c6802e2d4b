//! Clients differ in what they can take.

use serde_json::{Value, json};

use super::{Client, Editor, applied, position};

fn plain_editor() -> Editor {
    let schema = r#"{"properties": {"t": {"markdownDescription": "A **wait**"}}}"#;
    Editor::with(&[("s.json", schema)], json!({ "capabilities": {} }))
}

#[test]
fn one_without_markdown_gets_plain_text() {
    let mut editor = plain_editor();
    let hover = &editor.ask_at("hover", "a.ucl", "|a = 10min;")["contents"];
    assert_eq!(hover["kind"], "plaintext");
    assert!(!hover["value"].as_str().unwrap().contains(['`', '*']), "{hover}");
    let items = editor.ask_at("completion", "b.ucl", "# schema: s.json\n|");
    assert!(items[0]["documentation"].is_string(), "{items}");
}

#[test]
fn one_without_nested_symbols_gets_a_flat_list() {
    let mut editor = plain_editor();
    editor.open("a.ucl", "a {\n  b = 1;\n}\n");
    let symbols = editor.ask("documentSymbol", "a.ucl", json!({}));
    assert_eq!([&symbols[1]["name"], &symbols[1]["containerName"]], ["b", "a"]);
    assert_eq!(symbols[1]["location"]["range"]["start"], position("a {\n  "));
}

#[test]
fn one_without_code_actions_gets_commands_that_hold_for_one_version() {
    let (mut editor, text) = (plain_editor(), "a:  1\n");
    editor.open("a.huml", text);
    let (command, uri) = (editor.actions("a.huml").remove(0), editor.uri("a.huml"));
    assert_eq!(editor.client.request("workspace/executeCommand", command.clone()), Ok(Value::Null));
    let asked = editor.client.answer("workspace/applyEdit", json!({ "applied": true }));
    assert_eq!(applied(text, asked["edit"]["changes"][&uri].as_array().unwrap()), "a: 1\n");

    editor.client.change(&uri, 1, [[0, 0], [0, 0]], "b");
    assert!(editor.client.request("workspace/executeCommand", command).is_err());
}

#[test]
fn a_uri_is_taken_and_given_back_as_the_client_spells_it() {
    let mut editor = Editor::new(&[("[prod] ü/s.json", r#"{"required": ["b"]}"#)]);
    let uri = format!("{}/[prod] ü/a.ucl", editor.uri("").trim_end_matches('/'));
    editor.client.open(&uri, "ucl", "# schema: s.json\na = 1;\n");
    assert_eq!(editor.client.diagnostics(&uri, 0)[0]["code"], "missing-key");
}

fn legend(client: &str) -> Value {
    let mut server = Client::on_thread(|input, output| drop(humanconf_lsp::serve(input, output)));
    let result = server.request("initialize", json!({ "clientInfo": { "name": client } })).unwrap();
    result["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"].clone()
}

#[test]
fn semantic_tokens_are_for_editors_without_tree_sitter() {
    assert!(["Neovim", "helix", "Zed Preview"].iter().all(|it| legend(it).is_null()));
    let (mut editor, legend) = (Editor::new(&[]), legend("Visual Studio Code"));
    editor.open("a.ucl", "/* 🍎\r\n b */ a = 1;\nc = true;\n");
    let tokens = |answer: Value| {
        let data: Vec<usize> = serde_json::from_value(answer["data"].clone()).unwrap();
        let name = |kind: usize| legend[kind].as_str().unwrap();
        Vec::from_iter(data.chunks(5).map(|it| format!("{:?} {}", &it[..3], name(it[3]))))
    };
    assert_eq!(
        tokens(editor.ask("semanticTokens/full", "a.ucl", json!({}))),
        [
            "[0, 0, 5] comment",
            "[1, 0, 5] comment",
            "[0, 6, 1] property",
            "[0, 4, 1] number",
            "[1, 0, 1] property",
            "[0, 4, 4] boolean"
        ]
    );
    let range = json!({ "range": { "start": position("\n\n"), "end": position("\n\n\n") } });
    assert_eq!(
        tokens(editor.ask("semanticTokens/range", "a.ucl", range)),
        ["[2, 0, 1] property", "[0, 4, 4] boolean"]
    );
}
