//! `get`, `set` and `unset`.

use crate::{Folder, fine};

#[test]
fn get_prints_text_or_json() {
    let folder = Folder::with(&[
        ("a.ucl", "s = \"a b\"; log { n = 1k }\n.include \"b.ucl\""),
        ("b.ucl", "z = no"),
    ]);
    assert_eq!(folder.run(&["get", "s", "a.ucl"]), fine("a b\n"));
    assert_eq!(folder.run(&["get", "log", "a.ucl"]), fine("{\n  \"n\": 1000\n}\n"));
    assert_eq!(folder.run(&["get", "--expand", "z", "a.ucl"]), fine("false\n"));
    let missing = folder.run(&["get", "lgo.n", "a.ucl"]);
    assert!(
        missing.code == 1 && missing.out.is_empty() && missing.err.contains("are set: log.n"),
        "{missing:?}"
    );
}

#[test]
fn a_value_is_read_as_the_flags_say() {
    let folder = Folder::with(&[]);
    let set = |args: &[&str]| {
        folder.pipe(&[&["set", "--lang", "ucl", "a"], args, &["-"]].concat(), "a = 0;")
    };
    assert_eq!(set(&["-5"]), fine("a = -5;"));
    assert_eq!(set(&["--string", "5"]), fine("a = \"5\";"));
    assert_eq!(set(&["[1]", "--json"]), fine("a = [1];"));
    assert_eq!(set(&["--json", "[1"]).code, 2);
}

#[test]
fn a_file_is_left_alone_unless_it_changes() {
    let folder = Folder::with(&[("a.up", "a 1\n"), ("b.ucl", "a = [")]);
    let modified = || folder.path("a.up").metadata().unwrap().modified().unwrap();
    let before = modified();
    assert_eq!(folder.run(&["set", "a", "1", "a.up"]), fine(""));
    assert_eq!(folder.run(&["set", "a.b", "1", "a.up"]).code, 1);
    assert_eq!(folder.run(&["unset", "b", "a.up"]).code, 1);
    assert_eq!(modified(), before);

    let broken = folder.run(&["set", "b", "1", "b.ucl"]);
    assert!(broken.code == 1 && broken.err.contains("[unclosed]"), "{broken:?}");
    assert_eq!(folder.text("b.ucl"), "a = [");
    assert_eq!(folder.pipe(&["unset", "--lang", "ucl", "a", "-"], "a = [").out, "a = [");
}

#[test]
fn a_missing_file_is_made_only_on_request() {
    let folder = Folder::with(&[]);
    let refused = folder.run(&["set", "a.b", "1", "a.huml"]);
    assert!(refused.code == 2 && refused.err.contains("--create"), "{refused:?}");
    assert_eq!(folder.run(&["set", "--create", "a.b", "1", "a.huml"]), fine(""));
    assert_eq!(folder.text("a.huml"), "a::\n  b: 1\n");
    assert_eq!(folder.run(&["set", "--create", "a", "1", "a.txt"]).code, 2);
}

#[test]
fn the_encoding_stays() {
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    let folder = Folder::with(&[]);
    folder.write("a.uber", utf16("\u{FEFF}a: 1\r\n"));
    assert_eq!(folder.run(&["set", "é", "2", "a.uber"]), fine(""));
    assert_eq!(
        std::fs::read(folder.path("a.uber")).unwrap(),
        utf16("\u{FEFF}a: 1\r\n\"é\": 2\r\n")
    );
}

#[test]
fn only_what_is_new_is_reported() {
    let name = "rspamd/local.d/greylist.conf";
    let folder = Folder::with(&[
        (name, "expier = 1d;\n"),
        ("a.huml", "# schema: s.json\na: 1\n"),
        ("s.json", r#"{"required": ["a"]}"#),
    ]);
    let run = folder.run(&["set", "timeuot", "5min", name]);
    assert!(
        run.code == 0 && run.err.contains("`timeout`") && !run.err.contains("expier"),
        "{run:?}"
    );

    let run = folder.run(&["unset", "a", "a.huml"]);
    assert!(run.code == 1 && run.err.contains("[missing-key]"), "{run:?}");
    assert_eq!(folder.text("a.huml"), "# schema: s.json\n{}\n");
}
