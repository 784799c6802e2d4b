//! What differs on Windows: drives, backslashes, case, and how a file is replaced.

use std::{fs, os::windows::fs::OpenOptionsExt};

use humanconf_test::client::{Client, uri};
use serde_json::json;

use crate::{Folder, fine};

const LAYERS: [(&str, &str); 2] = [
    ("etc/main.ucl", "a = 1;\n.include(glob=true, priority=1) \"$CURDIR/local.d/*.ucl\"\n"),
    ("etc/local.d/a.ucl", "a = 2;\n"),
];

#[test]
fn each_spelling_of_a_path_finds_the_includes() {
    let folder = Folder::with(&LAYERS);
    let whole = folder.path("etc/main.ucl").to_str().unwrap().replace('/', "\\");
    let rooted = whole[2..].to_owned();
    for path in [
        r"etc\main.ucl",
        r".\ETC\Main.UCL",
        &whole,
        &whole.to_lowercase(),
        &format!(r"\\?\{whole}"),
        &rooted,
    ] {
        assert_eq!(folder.run(&["get", "--expand", "a", path]), fine("2\n"), "{path}");
    }
    let places = folder.run(&["explain", "a", r"etc\main.ucl"]).out;
    assert!(places.contains("etc/local.d/a.ucl:1") && !places.contains('\\'), "{places}");
}

#[test]
fn the_project_file_and_variables_take_backslashes() {
    let project = r#"exclude = ['old\*']; schemas { "etc\\*.UCL" = 'schemas\s.json' } variables { D = '.\etc' }"#;
    let folder = Folder::with(&[
        ("humanconf.ucl", project),
        ("schemas/s.json", r#"{ "$ref": "t.json" }"#),
        ("schemas/t.json", r#"{ "required": ["wanted"] }"#),
        ("old/a.ucl", "a = ["),
        ("etc/a.ucl", "a = 1"),
        ("main.ucl", ".include \"$D/a.ucl\""),
    ]);
    let run = folder.run(&["check", "."]);
    assert!(
        run.out.starts_with("./etc/a.ucl:1:1: error[missing-key]") && run.err == "1 error\n",
        "{run:?}"
    );
    assert_eq!(folder.run(&["get", "--expand", "a", "main.ucl"]), fine("1\n"));
}

#[test]
fn a_file_with_a_hard_link_or_in_use_is_left_alone() {
    let folder = Folder::with(&[
        ("linked.huml", "a:  1\n"),
        ("open.huml", "a:  1\n"),
        ("free.huml", "a:  1\n"),
    ]);
    fs::hard_link(folder.path("linked.huml"), folder.path("other")).unwrap();
    const FILE_SHARE_READ: u32 = 1;
    let _open = fs::OpenOptions::new()
        .read(true)
        .share_mode(FILE_SHARE_READ)
        .open(folder.path("open.huml"));
    let run = folder.run(&["check", "--fix", "."]);
    assert!(run.err.contains("2 hard links") && run.err.contains("has it open"), "{run:?}");
    let texts = ["linked.huml", "open.huml", "free.huml"].map(|it| folder.text(it));
    assert_eq!(texts, ["a:  1\n", "a:  1\n", "a: 1\n"]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4);
}

#[test]
fn the_server_answers_with_the_editors_own_spelling_of_a_drive() {
    let folder = Folder::with(&LAYERS);
    // VS Code's: a small letter, and an escaped colon.
    let spelt = |name: &str| {
        let uri = uri(&folder.path(name));
        format!("file:///{}%3A{}", uri[8..9].to_lowercase(), &uri[10..])
    };
    let mut client = Client::start(folder.command(&["lsp"]), json!({ "rootUri": spelt("") }));
    LAYERS.iter().for_each(|(name, text)| client.open(&spelt(name), "ucl", text));
    let place = json!({ "textDocument": { "uri": spelt(LAYERS[0].0) }, "position": { "line": 1, "character": 40 } });
    let found = client.request("textDocument/definition", place).unwrap();
    assert_eq!(found[0]["uri"], spelt(LAYERS[1].0));
}

#[test]
fn the_root_of_a_drive_is_no_url_and_a_wildcard_is_explained() {
    let folder =
        Folder::with(&[("main.ucl", ".include \"$ROOT/$REST/a.ucl\""), ("a.ucl", "a = 1")]);
    let whole = humanconf::paths::text(&folder.path("")).into_owned();
    let (root, rest) =
        (format!("--var=ROOT={}", &whole[..3]), format!("--var=REST={}", &whole[3..]));
    assert_eq!(folder.run(&["get", "--expand", &root, &rest, "a", "main.ucl"]), fine("1\n"));
    assert!(folder.run(&["check", "*.ucl"]).err.contains("name the folder"));
}
