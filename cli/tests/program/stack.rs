//! The deepest input within the limits, on the main stack of 1 MiB that Windows gives a program.

use std::process::{Command, Stdio};

use humanconf::Language;
use humanconf_test::{
    client::{Client, position, uri},
    shapes,
};
use serde_json::json;

use crate::Folder;

fn on_small_stack(folder: &Folder, args: &[&str]) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -s 1024 && exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_humanconf")]);
    shell.args(args).current_dir(folder.path(""));
    shell
}

fn deep_files() -> Vec<(String, String)> {
    let around = |open: &str, inside: &str, close: &str, count| {
        [&open.repeat(count), inside, &close.repeat(count)].concat()
    };
    let nested = Language::ALL.iter().map(|it| (it.name(), shapes::nested(*it, 1000)));
    let others = [
        ("ucl", around("a {\n", "", "}\n", 999)),
        ("ucl", around(".include(", "", ") \"none\"\n", 990)),
        ("ucl", "a ".repeat(999) + "{}"),
        ("uber", "a.".repeat(999) + "a 1"),
        ("up", around("a {\n", "", "}\n", 999)),
        ("udl", around("<+a> b ", "c", " <->", 999)),
        ("udl", around("a {", "b", "}", 999)),
    ];
    let numbered = nested.chain(others).enumerate();
    numbered.map(|(index, (extension, text))| (format!("{index}.{extension}"), text)).collect()
}

/// Each level of the data passes through a chain of references.
fn deep_schema() -> String {
    let link = |it: usize| json!({ "allOf": [{ "$ref": format!("#/$defs/{}", it + 1) }] });
    let mut links: serde_json::Map<_, _> = (0..20).map(|it| (it.to_string(), link(it))).collect();
    links.insert(
        "20".into(),
        json!({ "items": { "$ref": "#" }, "additionalProperties": { "$ref": "#" } }),
    );
    json!({ "$ref": "#/$defs/0", "$defs": links }).to_string()
}

#[test]
fn no_command_overflows() {
    let folder = Folder::with(&[("schema.json", &deep_schema()), ("other.ucl", "")]);
    for (name, text) in deep_files() {
        folder.write(&name, text);
        for command in [
            "check --fix --expand",
            "check --schema schema.json",
            "check other.ucl",
            "explain .",
            "fmt --check",
            "highlight",
            "convert --to yaml",
            "convert --to udl",
            "convert --to huml --expand",
            "search --key a",
            "get .",
            "set z 1",
            "unset a",
        ] {
            let args: Vec<_> = command.split(' ').chain([&*name]).collect();
            let output = on_small_stack(&folder, &args).stdout(Stdio::null()).output().unwrap();
            assert!(output.status.code().is_some_and(|it| it <= 2), "{command} {name}: {output:?}");
        }
    }
}

#[test]
fn the_arguments_of_macros_count_as_nesting_across_includes() {
    let folder = Folder::with(&[]);
    for number in 0..15 {
        let inner = format!(".include \"{}.ucl\"", number + 1);
        folder.write(
            &format!("{number}.ucl"),
            ".priority(".repeat(990) + &inner + &") \"1\"\n".repeat(990),
        );
    }
    let run = folder.run(&["check", "--expand", "0.ucl"]);
    assert!(run.code == 2 && run.err.contains("limit of 1,000 levels"), "{}", run.err);
}

#[test]
fn the_server_does_not_overflow() {
    let folder = Folder::with(&[("schema.json", &deep_schema())]);
    let settings = json!({ "schemas": { "*": folder.path("schema.json") } });
    let params = json!({ "capabilities": {}, "initializationOptions": settings });
    let mut client = Client::start(on_small_stack(&folder, &["lsp"]), params);
    for (name, text) in deep_files() {
        let uri = uri(&folder.path(&name));
        client.open(&uri, "", &text);
        let at = position(&text[..text.len() / 2]);
        let params = json!({
            "textDocument": { "uri": uri }, "position": at, "positions": [at],
            "options": { "tabSize": 2, "insertSpaces": true },
        });
        for method in [
            "hover",
            "completion",
            "documentSymbol",
            "foldingRange",
            "selectionRange",
            "formatting",
        ] {
            assert!(client.request(&format!("textDocument/{method}"), params.clone()).is_ok());
        }
    }
    assert_eq!(client.hang_up(), Some(0));
}
