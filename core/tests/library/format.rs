use fastrand::Rng;
use humanconf_core::{
    Document, Language, Options,
    format::{FormatError, Indent},
};
use humanconf_test::{example, seeded, write::write};
use proptest::{prelude::*, test_runner::TestRunner};

use crate::{
    HUML, UBER, UCL, UDL, UP, linted, parse,
    strategies::{self, data, edited, texts},
};

fn try_format(language: Language, text: &str, indent: Indent) -> Result<String, FormatError> {
    let formatted = parse(language, text).formatted(&Options::default(), indent)?;
    let mut edited = text.to_owned();
    formatted.edits.iter().rev().for_each(|it| edited.replace_range(it.span.clone(), &it.text));
    assert_eq!(edited, formatted.source.text());
    Ok(edited)
}

fn assert_formats(language: Language, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for text in [text, expected] {
            let formatted =
                try_format(language, text, Indent::AsInFile).map_err(|it| it.to_string());
            assert_eq!(formatted.as_deref(), Ok(*expected), "{text:?}");
        }
    }
}

#[test]
fn ucl() {
    assert_formats(
        UCL,
        &[
            (
                "\n\na=1 ;b :2,c  [ 1,2 ]# x  \n\n\n\nd{e=f}\n\n",
                "a = 1; b: 2, c [1, 2] # x\n\nd { e = f }\n",
            ),
            (
                "s  \"a\"{\nk =\nv;\nl=[{\nx=1\n},{\n}]\n      # c\n}",
                "s \"a\" {\n  k =\n    v;\n  l = [{\n    x = 1\n  }, {\n  }]\n  # c\n}\n",
            ),
            (
                "a {\nb = <<EOD\n x  \n\n\n\nEOD\n.m {  x\n y }\n}",
                "a {\n  b = <<EOD\n x  \n\n\n\nEOD\n  .m {  x\n y }\n}\n",
            ),
            (".include (try=true;priority=1)\"a\"", ".include(try=true;priority=1) \"a\"\n"),
            (
                ".include(try = true; priority = 1) \"a\"\n",
                ".include(try = true; priority = 1) \"a\"\n",
            ),
            (
                "b {\n.include(\ntry=true\n) \"x\"\n}",
                "b {\n  .include(\n    try=true\n  ) \"x\"\n}\n",
            ),
            ("a \\\n", "a \\\n"),
            (
                "a = {% if  x %}1{% endif %}\nb  =  \"{=  y  =}\"",
                "a = {% if  x %}1{% endif %}\nb = \"{=  y  =}\"\n",
            ),
            ("\u{FEFF}a {\r\nb=1 \r\n\r\n\r\n}", "\u{FEFF}a {\r\n  b = 1\r\n\r\n}\r\n"),
            (" \n", ""),
        ],
    );
}

#[test]
fn aligned_comments_stay_aligned() {
    let aligned = "a = 1;       # one\nlong = 22;   # two\n             # more\nb = 3;\n";
    assert_formats(
        UCL,
        &[
            (aligned, aligned),
            ("a=1;     # one\nlong=22; # two\n", "a = 1;     # one\nlong = 22; # two\n"),
            ("a {  # one\n     # two\n  b=1;\n}\n", "a {  # one\n     # two\n  b = 1;\n}\n"),
            ("a = 1;    # alone\n", "a = 1; # alone\n"),
        ],
    );
    for (language, text) in [
        (HUML, "a: 1     # one\nlong: 22 # two\n"),
        (UP, "a 1     # one\nlong 22 # two\n"),
        (UDL, "a: 1;     # one\nlong: 22; # two\n"),
        (UBER, "名前: 1  // one\nlong: 22 // two\n"),
    ] {
        assert_formats(language, &[(text, text)]);
    }
}

#[test]
fn a_commented_out_block_keeps_its_inner_indentation() {
    assert_formats(
        UCL,
        &[(
            "a {\n  d = 1;\n    #b {\n      #c = 1;\n    #}\n        # prose\n}\n",
            "a {\n  d = 1;\n  #b {\n    #c = 1;\n  #}\n  # prose\n}\n",
        )],
    );
    let text = "a::\n  # b::\n    # c: 1\n  d: 1\n  # e::\n  #   f: 1\n\n# Logs\ng: 1\n";
    assert_formats(HUML, &[(text, text)]);
}

#[test]
fn what_libucl_minds_stays() {
    assert_formats(
        UCL,
        &[
            ("a {max=10k}", "a {max = 10k}\n"),
            ("a {max=10k  }", "a { max = 10k }\n"),
            (
                "a=10s# c\nb=10s   # c\nc=10s  \nd=10  \n",
                "a = 10s# c\nb = 10s # c\nc = 10s \nd = 10\n",
            ),
            ("a {\nb = [ # c\n1,\n2]\n}", "a {\n  b = [ # c\n1,\n    2]\n}\n"),
            ("key  \n  {\n}", "key \n{\n}\n"),
            ("a=<<EOD \nb=1", "a = <<EOD \nb = 1\n"),
        ],
    );
}

#[test]
fn huml() {
    assert_formats(
        HUML,
        &[
            (
                "a::\n    b :  1#c\n    c::  1 ,2\n    # end\n # next\nd::\n -  ::\n     e: 1",
                "a::\n  b: 1 # c\n  c:: 1, 2\n  # end\n# next\nd::\n  - ::\n    e: 1\n",
            ),
            (
                "a::\n   b: \"\"\" \n      x \n\n   \"\"\"\n",
                "a::\n  b: \"\"\"\n     x \n\n  \"\"\"\n",
            ),
        ],
    );
    assert_formats(
        HUML,
        &[("a::\n    b::\n        c: 1\n    d: 2\n", "a::\n  b::\n    c: 1\n  d: 2\n")],
    );
    assert_eq!(try_format(HUML, "a::\n\tb: 1\n", Indent::Tab).unwrap(), "a::\n  b: 1\n");
}

#[test]
fn up() {
    assert_formats(
        UP,
        &[
            (
                "a  {\nb!int   1  #c\nc:   two  words \nd [ 1 ,2 ]\ne {x 1,y 2}\n}",
                "a {\n  b!int 1 #c\n  c: two  words\n  d [1, 2]\n  e { x 1, y 2 }\n}\n",
            ),
            (
                "a {\nb ```\n x \n```\nc!1:\n y\nd 1\n}",
                "a {\n  b ```\n x \n```\nc!1:\n y\nd 1\n}\n",
            ),
        ],
    );
    let text = linted(&["consistent-indentation"], "a {\n  b 1\n}\n");
    assert_eq!(try_format(UP, &text, Indent::Tab).unwrap(), text);
}

#[test]
fn udl() {
    assert_formats(
        UDL,
        &[
            ("a :b ;c:{d:[1 ;2];e:{ : }};", "a: b; c: { d: [1; 2]; e: {:} };\n"),
            (
                "a: {\n<+p  x:y>\none  two \n     three<b>:{c}   d\n<-p>\n};",
                "a: {\n  <+p x:y>\n    one  two\n    three<b>:{c} d\n  <-p>\n};\n",
            ),
            ("a: one\ntwo\\ \n<b>;\nc: {d:#}", "a: one\n  two\\ \n  <b>;\nc: { d: #}\n"),
        ],
    );
}

#[test]
fn uber() {
    assert_formats(
        UBER,
        &[(
            "a :1 ,b:=2\nc   [ 1  2 ]//x\nd: on{\ne=\"\"\"\n x\n   y\"\"\"\n}",
            "a: 1, b := 2\nc [1 2] //x\nd: on {\n  e = \"\"\"\n    x\n      y\"\"\"\n}\n",
        )],
    );
}

#[test]
fn the_indent_is_the_one_given_or_else_the_files_own() {
    let text = "a {\n    b {\n   c = 1\n    }\n}\nd {\n    e = 1\n}\n";
    let third_line = |text, indent| {
        try_format(UCL, text, indent).unwrap().lines().nth(2).unwrap().replace("c = 1", "")
    };
    assert_eq!(third_line(text, Indent::AsInFile), " ".repeat(8));
    assert_eq!(third_line(text, Indent::Spaces(3)), " ".repeat(6));
    assert_eq!(third_line(text, Indent::Tab), "\t\t");
    let with_tabs = text.replace("    ", "\t");
    assert_eq!(third_line(&with_tabs, Indent::AsInFile), "\t\t");
    assert_eq!(third_line(&with_tabs, Indent::AnySpaces), "    ");
}

#[test]
fn an_unclear_structure_is_refused_with_its_errors() {
    for (language, text) in [
        (UCL, "a {\nb=1"),
        (UCL, "a = \"x\" b = 1"),
        (HUML, "a::\n    b: 1\n  c: 2\n"),
        (HUML, "db::\n  tls::\n    on: true\n\t\tkey: 1\n"),
        (HUML, "db::\n\ttls::\n\t\ton: true\n    key: 1\n"),
        (HUML, "a::\n  b: 1\n    c: 2\n"),
        (UDL, "<+a> x <-b>"),
    ] {
        let outcome = try_format(language, text, Indent::AsInFile);
        assert!(
            matches!(&outcome, Err(FormatError::Broken(errors)) if !errors.is_empty()),
            "{text}: {outcome:?}"
        );
    }
}

#[test]
fn the_examples_are_formatted() {
    for &language in Language::ALL {
        assert_formats(language, &[(&example(language), &example(language))]);
    }
}

fn comments(document: &Document) -> Vec<String> {
    let mut pending = vec![document.tree().root_node()];
    let mut found = Vec::new();
    while let Some(node) = pending.pop() {
        pending.extend(node.children(&mut node.walk()));
        found.extend(
            (node.kind() == "comment")
                .then(|| document.text()[node.byte_range()][1..].trim().to_owned()),
        );
    }
    found
}

#[test]
fn any_valid_text_keeps_its_value_and_comments_and_settles_in_one_run() {
    for &language in Language::ALL {
        let typed = prop_oneof![8 => "[ \t]{1,3}|\n[ \t]{0,5}| ?\n\n\n| # c \n", 1 => r"[,;:=#{}\[\]\\k]|/\* c \*/|\r\n"];
        let result =
            TestRunner::new(seeded(3000)).run(&edited(texts(language), typed, 0), |text| {
                let document = parse(language, &text);
                let Some(value) = document.analyze(&Options::default()).unwrap().value else {
                    return Ok(());
                };
                let once = try_format(language, &text, Indent::AsInFile);
                prop_assert!(once.is_ok(), "{language}: {once:?}");
                let once = parse(language, &once.unwrap());
                let squeezed =
                    |text: &str| text.replace(|c: char| c.is_ascii_whitespace() || c == '\x0B', "");
                prop_assert_eq!(squeezed(once.text()), squeezed(&text));
                prop_assert_eq!(once.analyze(&Options::default()).unwrap().value, Some(value));
                prop_assert_eq!(comments(&once), comments(&document));
                prop_assert_eq!(
                    try_format(language, once.text(), Indent::AsInFile).unwrap(),
                    once.text()
                );
                Ok(())
            });
        result.unwrap_or_else(|error| panic!("{language}: {error}"));
    }
}

/// Any blanks before each line. In HUML, where they are the structure, any width for each level.
fn scrambled(language: Language, text: &str, rng: &mut Rng) -> String {
    let mut widths = vec![0];
    let lines = text.lines().map(|line| {
        let words = line.trim_start();
        let margin: String = if language == HUML {
            let level = (line.len() - words.len()) / 2;
            widths.resize(level + 1, widths[widths.len() - 1] + rng.usize(2..6));
            " ".repeat(widths[level])
        } else {
            (0..rng.usize(..9)).map(|_| [' ', ' ', '\t'][rng.usize(..3)]).collect()
        };
        format!("{margin}{words}\n")
    });
    lines.collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn scrambled_indentation_comes_back_to_one_form(data in data(strategies::text), seed: u64) {
        for &language in Language::ALL {
            let text = write(language, &data);
            let Ok(form) = try_format(language, &text, Indent::Spaces(2)) else {
                // The tests' writer does not know that a key of UP may not end in a colon.
                prop_assert!(language == UP && text.contains(":\""), "{language}: {text}");
                continue;
            };
            let scrambled = scrambled(language, &text, &mut Rng::with_seed(seed));
            prop_assert_eq!(try_format(language, &scrambled, Indent::Spaces(2)).unwrap(), form);
        }
    }
}
