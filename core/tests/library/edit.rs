//! How `set` and `unset` write.

use humanconf_core::{
    Language, Options,
    edit::{EditError, Editor, NewValue},
    read_json,
};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

fn editor(language: Language, text: &str) -> Editor {
    Editor::new(parse(language, text), Options::default()).unwrap()
}

/// `KEY=VALUE` sets, `KEY:=JSON` sets data, and `KEY` alone removes.
fn edited(language: Language, text: &str, change: &str) -> Result<String, EditError> {
    let mut editor = editor(language, text);
    match change.split_once('=') {
        None => editor.unset(change)?,
        Some((key, value)) => {
            let source = value.into();
            let data = read_json(&source).unwrap().value;
            match key.strip_suffix(':') {
                Some(key) => editor.set(key, NewValue::Data(data.unwrap().value()))?,
                None => editor.set(key, NewValue::Written(value))?,
            };
        }
    }
    Ok(editor.document().text().into())
}

fn assert_edits(cases: &[(Language, &str, &str, &str)]) {
    for &(language, old, change, new) in cases {
        assert_eq!(edited(language, old, change).unwrap(), new, "{language}: {change} in {old:?}");
    }
}

#[test]
fn an_entry_keeps_all_but_its_value() {
    assert_edits(&[
        (UCL, "\"t\" : 1min, # c\n", "t=5min", "\"t\" : 5min, # c\n"),
        (UCL, "a = 'x';", "a=y z", "a = 'y z';"),
        (UCL, "a = x;", "a=y", "a = y;"),
        (UCL, "a = 10k;", "a=10000", "a = 10k;"),
        (UCL, "a = \"$B\";", "a=$B", "a = \"$B\";"),
        (UCL, "a = <<E\nx\nE\n", "a=y\nz", "a = <<E\ny\nz\nE\n"),
        (UCL, "a { # c\n  b = 1; # d\n}\nz = 1;\n", "a=2", "a = 2; # c\nz = 1;\n"),
        (UCL, "a = 1;\na = 2;\n", "a[1]=3", "a = 1;\na = 3;\n"),
        (HUML, "a: 1 # c\n", "a:={\"b\":[1,2]}", "a:: # c\n  b:: 1, 2\n"),
        (HUML, "a:: # c\n  b: 1\n", "a=x", "a: \"x\" # c\n"),
        (UP, "p!int  80\n", "p=81", "p!int  81\n"),
        (UP, "p!int 80\n", "p=http", "p http\n"),
        (UP, "t!dur 5s\n", "t=9s", "t!dur 9s\n"),
        (UP, "n: a b\n", "n=c d", "n: c d\n"),
        (UDL, "a: \"x\";", "a=5", "a: \"5\";"),
        (UDL, "a;\nb: 1;", "a=x", "a: x;\nb: 1;"),
        (UBER, "a.b = 1 { c 2 }", "a.b.$value=0x10", "a.b = 0x10 { c 2 }"),
    ]);
}

#[test]
fn a_value_is_only_ever_data() {
    assert_edits(&[
        (UCL, "a = 1;", "a=1; admin = true", "a = \"1; admin = true\";"),
        (UCL, "a = \"x\";", "a=$HOME", "a = '$HOME';"),
        (UCL, "a = \"x\";", "a=\"$HOME\"", "a = '$HOME';"),
        (UCL, "a = 'x';", "a={= b =}", "a = \"\\u007b= b =}\";"),
        (UCL, "a = x;", "a=C:\\dir", "a = \"C:\\\\dir\";"),
        (UCL, "a = 1;", "a=2 # c", "a = \"2 # c\";"),
        (UCL, "{\"a\": 1}", "b=$HOME", "{\"a\": 1, \"b\": \"\\u0024HOME\"}"),
        (UP, "a 1\n", "a=1 admin true", "a \"1 admin true\"\n"),
        (UBER, "a: 1\n", "a=1\nb: 2", "a: \"1\\nb: 2\"\n"),
    ]);
    assert!(matches!(edited(UP, "", "a=$vars.b"), Err(EditError::Unwritable(..))));
}

#[test]
fn a_new_entry_is_like_its_siblings_and_can_be_taken_back() {
    let cases = [
        (
            UCL,
            "a {\r\n\tb: 'x',\r\n\tc: 1\r\n}",
            "a.d=y",
            "a {\r\n\tb: 'x',\r\n\tc: 1,\r\n\td: 'y'\r\n}",
        ),
        (UCL, "a   = 1;\nbcd = 2;", "ef=3", "a   = 1;\nbcd = 2;\nef  = 3;"),
        (UCL, "a = 1;\n.include \"b\"\n", "c=2", "a = 1;\nc = 2;\n.include \"b\"\n"),
        (
            UCL,
            "{% if a %}\nb = 1;\n{% endif %}\n",
            "c=2",
            "{% if a %}\nb = 1;\n{% endif %}\nc = 2;\n",
        ),
        (UCL, "# About\n", "a=1", "# About\n\na = 1;\n"),
        (UCL, "", "a=x", "a = \"x\";\n"),
        (UCL, "a {}", "a.b=1", "a { b = 1 }"),
        (
            UCL,
            "{\n  \"a\": 1\n}",
            "b:={\"c\":[]}",
            "{\n  \"a\": 1,\n  \"b\": {\n    \"c\": []\n  }\n}",
        ),
        (HUML, "a:: {} # c\n", "a.b=1", "a:: # c\n  b: 1\n"),
        (
            UP,
            "a {\n    b 1\n}\n",
            "a.c=x\ny",
            "a {\n    b 1\n    c!6 ```\n      x\n      y\n      ```\n}\n",
        ),
        (UDL, "a: {:};\nb: 1", "c=x", "a: {:};\nb: 1;\nc: x"),
        (UDL, "a: {:};", "a.b=x", "a: { b: x };"),
        (UBER, "a.b = 1\n", "a.c=2", "a.b = 1\na.c = 2\n"),
    ];
    assert_edits(&cases);
    for (language, old, change, new) in cases {
        let key = change.split([':', '=']).next().unwrap();
        assert_eq!(edited(language, new, key).unwrap(), old);
    }
}

#[test]
fn items_are_appended_and_parents_made() {
    assert_edits(&[
        (UCL, "l = [1,2];", "l[]=3", "l = [1,2,3];"),
        (UCL, "l = [\n  1, # c\n];", "l[]=2", "l = [\n  1, # c\n  2,\n];"),
        (UCL, "r = 1;\nr = 2;\nz = 0;\n", "r[]=3", "r = 1;\nr = 2;\nr = 3;\nz = 0;\n"),
        (UCL, "w \"a\" { n = 1; }\n", "w.b.n=2", "w \"a\" { n = 1; }\nw \"b\" {\n  n = 2;\n}\n"),
        (UCL, "a = 1;\n", "b.c[]=5min", "a = 1;\nb {\n  c = [5min];\n}\n"),
        (HUML, "l:: 1, 0x2\n", "l[].a=1", "l::\n  - 1\n  - 0x2\n  - ::\n    a: 1\n"),
        (HUML, "l:: \"a\"\n", "l[]=b:c", "l::\n  - \"a\"\n  - \"b:c\"\n"),
        (UP, "l [\n  a\n]\n", "l[]=b", "l [\n  a\n  b\n]\n"),
    ]);
}

#[test]
fn an_entry_goes_with_its_own_comments_and_no_others() {
    assert_edits(&[
        (
            UCL,
            "a = 1;\n# Not b\n\n# b\nb = 2; # b\n# c\nc = 3;\n",
            "b",
            "a = 1;\n# Not b\n\n# c\nc = 3;\n",
        ),
        (UCL, "# schema: s\n# a\na = 1;\nb = 2;\n", "a", "# schema: s\nb = 2;\n"),
        (UCL, "a = 1;\n\nb = 2;\n\nc = 3;\n", "b", "a = 1;\n\nc = 3;\n"),
        (UCL, "a = 1; b = 2; # c\n", "b", "a = 1; # c\n"),
        (UCL, "l = [1, 2, 3]", "l[0]", "l = [2, 3]"),
        (HUML, "l::\n  # c\n  - ::\n    a: 1\n", "l[0]", "l:: []\n"),
        (HUML, "a: 1\n", "a", "{}\n"),
        (UP, "a 1\nb 2\na 3\n", "a", "b 2\n"),
        (UBER, "a.b: 1\nc: 2\na.d: 3\n", "a", "c: 2\n"),
    ]);
}

#[test]
fn what_is_not_one_entry_is_an_error() {
    let text = "r = 1; r = 2; s = 1; l = [{ a = 1 }]; w { a = 1 } w { b = 2 }";
    for (change, message) in [
        ("r=3", "`r` has several values; choose one by its index, as in `r[0]`"),
        ("w.b=3", "`w` has several values; choose one by its index, as in `w[1].b`"),
        ("l.a", "`l` has several values; choose one by its index, as in `l[0].a`"),
        ("s.a=1", "`s` is not an object"),
        ("s[]=1", "`s` is not a list"),
        ("l[1]=1", "`l` has no item 1, since its length is 1; `l[]` appends one"),
        ("l[0].b", "`l[0].b` is not set; the nearest keys that are set: w.b"),
        ("a..b=1", "the key is empty or has an empty part; write a path such as `log.level`"),
    ] {
        assert_eq!(edited(UCL, text, change).unwrap_err().to_string(), message);
    }
    let broken = Editor::new(parse(UCL, "a = ["), Options::default());
    assert!(matches!(broken, Err(EditError::Broken(_))));
}

#[test]
fn an_entry_knows_its_parts() {
    let text = "# a\n\n# b\nkey \"n\" { } , /* c */ # d\n";
    let entry = editor(UCL, text).entries("key.n").unwrap().remove(0);
    let parts = [entry.key.unwrap(), entry.separator, entry.value, entry.delimiter.unwrap()];
    let spans = parts.into_iter().chain(entry.above).chain(entry.beside);
    assert_eq!(
        Vec::from_iter(spans.map(|it| &text[it])),
        ["key \"n\"", " ", "{ }", ",", "# b", "/* c */", "# d"]
    );
}

#[test]
fn comments_after_an_entry_can_be_its_own() {
    let (block, continued) =
        ("a::\n  b: 1\n  # c: 2\nz: 1\n", "a = 1; # one\n       # two\nb = 2;\n");
    assert_edits(&[
        (HUML, block, "z", "a::\n  b: 1\n  # c: 2\n"),
        (HUML, block, "a", "z: 1\n"),
        (HUML, "a::\n  b: 1\n  # c: 2\n", "z=1", block),
        (UCL, continued, "b", "a = 1; # one\n       # two\n"),
        (UCL, continued, "a", "b = 2;\n"),
        (UCL, "# Copyright\n# Terms\na = 1;\n", "a", "# Copyright\n# Terms\n"),
    ]);
}

#[test]
fn no_comment_is_left_where_libucl_would_misread_it() {
    assert_edits(&[
        (UCL, "l = [\n  1,\n\n  # b\n\n  2\n]\n", "l[0]", "# b\nl = [\n  2\n]\n"),
        (UCL, "l = [ # c\n]\n", "l[]=a", "# c\nl = [\n  \"a\"\n]\n"),
    ]);
}

#[test]
fn line_ends_are_those_of_the_neighbour() {
    assert_edits(&[
        (UCL, "a = 1;\nb = 2;\r\n", "c=3", "a = 1;\nb = 2;\r\nc = 3;\r\n"),
        (HUML, "%HUML v0.2.0\nn: 9", "n", "%HUML v0.2.0\n{}"),
        (HUML, "z:: 1 # c\n", "z[0]", "z:: [] # c\n"),
    ]);
}
