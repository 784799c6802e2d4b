use crate::{Folder, fine};

#[test]
fn fmt_rewrites_files_and_leaves_a_broken_one_alone() {
    let folder =
        Folder::with(&[("d/a.ucl", "a{\nb=1\n}"), ("d/b.huml", "a:  1"), ("d/c.ucl", "a{\nb=1")]);
    let run = folder.run(&["fmt", "d"]);
    assert!(
        run.code == 1
            && run.err.contains("error[unclosed]")
            && run.err.contains("c.ucl: not formatted"),
        "{run:?}"
    );
    assert_eq!(
        ["d/a.ucl", "d/b.huml", "d/c.ucl"].map(|it| folder.text(it)),
        ["a {\n  b = 1\n}\n", "a: 1\n", "a{\nb=1"]
    );
    assert_eq!(folder.run(&["fmt", "--check", "d/a.ucl", "d/b.huml"]), fine(""));
}

#[test]
fn fmt_check_prints_a_diff_and_changes_nothing() {
    let text = format!("\n\na=1\n{}z = 1", "k = 1\n".repeat(8));
    let folder = Folder::with(&[("a.ucl", &text)]);
    let run = folder.run(&["fmt", "--check", "a.ucl"]);
    let context = " k = 1\n".repeat(3);
    let diff = format!(
        "--- a.ucl\n+++ a.ucl\n@@ -1,6 +1,4 @@\n-\n-\n-a=1\n+a = 1\n{context}\
         @@ -9,4 +7,4 @@\n{context}-z = 1\n\\ No newline at end of file\n+z = 1\n"
    );
    assert_eq!((run.code, run.out, folder.text("a.ucl")), (1, diff, text));
}

#[test]
fn fmt_is_a_filter_that_never_swallows_its_input() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.pipe(&["fmt", "--lang=ucl", "-"], "a=1"), fine("a = 1\n"));
    let run = folder.pipe(&["fmt", "--lang=ucl", "-"], "a=[");
    assert_eq!((run.code, &*run.out), (1, "a=["));
}

#[test]
fn fmt_takes_the_indent_from_editorconfig() {
    let (rules, text) =
        ("root = true\n[*]\nindent_size = 4\n[*.up]\nindent_style = tab\n", "a {\n  b 1\n}\n");
    let folder = Folder::with(&[
        (".editorconfig", rules),
        ("d/a.uber", text),
        ("d/a.up", text),
        ("a.huml", "a::\n  b: 1\n"),
    ]);
    assert_eq!(folder.run(&["fmt", "."]), fine(""));
    let texts = ["d/a.uber", "d/a.up", "a.huml"].map(|it| folder.text(it));
    assert_eq!(texts, ["a {\n    b 1\n}\n", "a {\n\tb 1\n}\n", "a::\n  b: 1\n"]);
}

#[test]
fn fmt_keeps_the_encoding() {
    let utf16 = |text: &str| {
        [0xFEFF]
            .into_iter()
            .chain(text.encode_utf16())
            .flat_map(u16::to_be_bytes)
            .collect::<Vec<_>>()
    };
    let folder = Folder::with(&[]);
    std::fs::write(folder.path("a.uber"), utf16("é :1\r\n")).unwrap();
    assert_eq!(folder.run(&["fmt", "a.uber"]), fine(""));
    assert_eq!(std::fs::read(folder.path("a.uber")).unwrap(), utf16("é: 1\r\n"));
}

#[test]
fn convert_reads_json_by_its_name_or_a_flag() {
    let folder = Folder::with(&[("a.JSON", r#"{"a.b": 1e999}"#), ("b.json", "{\n\"a\": yes}")]);
    assert_eq!(folder.run(&["convert", "a.JSON", "--to", "uber"]), fine("'a.b': 1e999\n"));
    assert_eq!(
        folder.pipe(&["convert", "-", "--from", "json", "--to", "yaml"], "[{}]"),
        fine("- {}\n")
    );
    assert_eq!(
        folder.pipe(&["convert", "-", "--from", "up", "--to", "json"], "a b"),
        fine("{\n  \"a\": \"b\"\n}\n")
    );
    let run = folder.run(&["convert", "b.json", "--to", "ucl"]);
    assert!(
        run.code == 1 && run.out.is_empty() && run.err.starts_with("b.json:2:6: error"),
        "{run:?}"
    );
    assert_eq!(folder.run(&["convert", "a.JSON", "--to", "xml"]).code, 2);
}

#[test]
fn convert_warns_once_of_each_kind_in_the_file_that_holds_it() {
    let folder = Folder::with(&[
        ("a.ucl", "h = $H\n.include b.ucl\n.priority 1"),
        ("b.ucl", "# one\nn = 1 # two\nm = 2"),
    ]);
    let heads = |err: &str| {
        Vec::from_iter(err.lines().filter(|it| it.contains("warning[")).map(String::from))
    };
    let run = folder.run(&["convert", "a.ucl", "--to", "udl", "--expand", "--var", "H=x"]);
    assert_eq!((run.code, &*run.out), (0, "h: x;\n# one\nn: 1; # two\nm: 2;\n"));
    assert_eq!(heads(&run.err), ["b.ucl:2:5: warning[not-converted]: UDL has no numbers"]);
    assert_eq!(
        heads(&folder.run(&["convert", "a.ucl", "--to", "huml"]).err),
        [
            "a.ucl:1:5: warning[not-converted]: HUML cannot keep this variable",
            "a.ucl:2:1: warning[not-json]: the macro `.include` is not expanded",
        ]
    );
}

#[test]
fn fmt_check_fails_only_with_a_diff() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.pipe(&["fmt", "--check", "--lang=ucl", "-"], "a \\\n"), fine(""));
    for text in ["a = 1\r", "a = 1", "a = 1\n\n", "a = 1 \\\n\n\n"] {
        let run = folder.pipe(&["fmt", "--check", "--lang=ucl", "-"], text);
        assert_eq!(run.code == 1, run.out.contains("\n@@"), "{text:?}: {run:?}");
    }
}

#[test]
fn convert_has_an_explicit_style_for_uber() {
    let folder = Folder::with(&[("a.ucl", "a = 1; b = 2")]);
    let run = |target| folder.run(&["convert", "a.ucl", "--explicit", "--to", target]);
    assert_eq!(run("uber"), fine("{\n  a: 1,\n  b: 2\n}\n"));
    assert!(run("ucl").code == 2 && run("ucl").err.contains("--to uber"));
}

#[test]
fn convert_reads_other_formats_with_their_comments() {
    let folder = Folder::with(&[
        ("a.YML", "a: x # c\n"),
        ("a.toml", "a = 'x' # c"),
        ("a.json", "{\"a\": \"x\" // c\n}"),
    ]);
    for args in [&["a.YML"][..], &["a.toml"], &["a.json", "--from", "jsonc"]] {
        let convert = |more: &[&str]| folder.run(&[&["convert"], args, more].concat());
        assert_eq!(convert(&["--to", "up"]), fine("a x # c\n"));
        assert_eq!(convert(&["--to", "up", "--no-comments"]), fine("a x\n"));
        assert!(convert(&["--to", "json"]).err.contains("comments are left out"));
    }
    let strict = folder.run(&["convert", "a.json", "--to", "up"]);
    assert!(strict.code == 1 && strict.err.contains("--from jsonc"), "{strict:?}");
}
