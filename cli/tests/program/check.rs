use std::fs;

use serde_json::{Value, json};

use crate::{Folder, fine};

#[test]
fn a_diagnostic_has_its_place_excerpt_and_help() {
    let folder = Folder::with(&[("a.huml", "a: 1\n\"é\":  2\n"), ("b.huml", "a: 1\n")]);
    let run = folder.run(&["check", "a.huml"]);
    let expected = "\
a.huml:2:5: error[spacing]: exactly one space must come after `:`
  |
2 | \"é\":  2
  |     ^^
  |
  = help: use one space

";
    assert_eq!(
        (run.code, &*run.out, &*run.err),
        (1, expected, "1 error, 1 problem that --fix can fix\n")
    );
    assert_eq!(folder.run(&["check", "b.huml"]), fine(""));
    assert_eq!(folder.run(&["check", "--format", "json", "b.huml"]), fine("[]\n"));

    let list: Value =
        serde_json::from_str(&folder.run(&["check", "--format", "json", "a.huml"]).out).unwrap();
    let diagnostic = json!({
        "file": "a.huml", "line": 2, "column": 5, "end_line": 2, "end_column": 7, "severity": "error",
        "code": "spacing", "message": "exactly one space must come after `:`", "help": "use one space",
        "excerpt": "\"é\":  2", "fixable": true,
    });
    assert_eq!(list, json!([diagnostic]));
}

#[test]
fn a_long_line_is_cut_to_its_error() {
    let text = format!("a:: {}2,3{}\n", "\"é\", ".repeat(5000), ", 1".repeat(5000));
    let out = Folder::with(&[("a.huml", &text)]).run(&["check", "a.huml"]).out;
    assert!(out.starts_with("a.huml:1:25007:") && out.contains("2,3") && out.len() < 600, "{out}");
}

#[test]
fn warnings_pass_and_an_unreadable_file_stops_no_other() {
    let folder = Folder::with(&[("a.up", "a b c\n"), ("b.ucl", "a = \"\n")]);
    assert_eq!(folder.run(&["check", "a.up"]).code, 0);
    let run = folder.run(&["check", "x.up", "b.ucl"]);
    assert!(run.code == 2 && run.out.starts_with("b.ucl:1:5:"), "{run:?}");
}

#[test]
fn folders_are_walked_in_order_without_ignored_files() {
    let folder = Folder::with(&[
        (".gitignore", "built/\n"),
        ("notes.txt", "}"),
        ("built/a.ucl", "}"),
        (".git/a.ucl", "}"),
        ("x.conf", "}"),
    ]);
    let mut names: Vec<_> =
        (0..300).map(|index| format!("d{}/f{index:03}.uber", index % 7)).collect();
    names.push(".hidden/a.up".into());
    names.iter().for_each(|name| folder.write(name, "}\n"));
    names.sort();

    let files = |args: &[&str]| -> Vec<String> {
        let list: Vec<Value> =
            serde_json::from_str(&folder.run(&[&["check", "--format=json"], args].concat()).out)
                .unwrap();
        list.iter().map(|it| it["file"].as_str().unwrap().trim_start_matches("./").into()).collect()
    };
    assert_eq!(files(&["."]), names);
    assert_eq!(files(&["--lang=ucl", "."]), ["x.conf"]);
    assert_eq!(files(&["built/a.ucl", "built/a.ucl"]), ["built/a.ucl"]);
}

#[test]
fn fix_keeps_the_encoding_and_the_line_ends() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[("a.huml", "\u{FEFF}a:1 #é")]);
    folder.write("b.huml", utf16("\u{FEFF}a:  \"é\"\r\n"));

    assert_eq!(folder.run(&["check", "--fix", "."]).err, "2 files fixed, 1 warning\n");
    assert_eq!(fs::read_to_string(folder.path("a.huml")).unwrap(), "\u{FEFF}a: 1 # é");
    assert_eq!(fs::read(folder.path("b.huml")).unwrap(), utf16("\u{FEFF}a: \"é\"\r\n"));
    assert_eq!(folder.run(&["check", "--fix", "."]).err, "1 warning\n");
}

#[cfg(unix)]
#[test]
fn fix_replaces_the_file_behind_a_link_and_keeps_its_permissions() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    let folder = Folder::with(&[("real/a.huml", "a:1\n")]);
    fs::set_permissions(folder.path("real/a.huml"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real/a.huml", folder.path("link.huml")).unwrap();
    let inode = || fs::metadata(folder.path("real/a.huml")).unwrap().ino();
    let old = inode();

    assert_eq!(folder.run(&["check", "--fix", "link.huml"]).code, 0);
    let new = inode();
    assert!(folder.path("link.huml").is_symlink() && new != old);
    assert_eq!(fs::read_to_string(folder.path("real/a.huml")).unwrap(), "a: 1\n");
    assert_eq!(fs::metadata(folder.path("real/a.huml")).unwrap().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder.path("real")).unwrap().count(), 1);

    folder.run(&["check", "--fix", "link.huml"]);
    assert_eq!(inode(), new, "a second run writes nothing");
}

#[test]
fn fix_passes_standard_input_through() {
    let run = Folder::with(&[]).pipe(&["check", "--fix", "--lang=huml", "-"], "a:1\na: 2\n");
    assert_eq!((run.code, &*run.out), (1, "a: 1\na: 2\n"));
    assert!(run.err.starts_with("<stdin>:2:1: error[duplicate-key]"));
}

#[test]
fn warnings_can_be_allowed_or_denied() {
    let text = "a = 1s # note\n.inclde \"b\"\n";
    let folder = Folder::with(&[("a.ucl", text), ("b.ucl", "a = \"x\n")]);
    let run = |args: &[&str]| folder.run(&[&["check"], args].concat());
    assert_eq!([run(&["a.ucl"]).code, run(&["--deny-warnings", "a.ucl"]).code], [0, 1]);

    let one = run(&["--allow", "libucl-misreads", "--fix", "a.ucl"]);
    assert!(one.out.contains("unknown-macro") && !one.out.contains("libucl-misreads"), "{one:?}");
    assert_eq!(std::fs::read_to_string(folder.path("a.ucl")).unwrap(), text);
    let both =
        ["--allow", "libucl-misreads", "--allow", "unknown-macro", "--deny-warnings", "a.ucl"];
    assert_eq!(run(&both), fine(""));

    assert_eq!(run(&["--allow", "unclosed", "b.ucl"]).code, 1);
    let unknown = run(&["--allow", "libucl-misread", "a.ucl"]);
    assert!(unknown.code == 2 && unknown.err.contains("libucl-misreads"), "{unknown:?}");
}
