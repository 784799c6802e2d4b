use std::collections::HashSet;

use humanconf_core::{Code, Language, Locator, Options};
use humanconf_test::{example, shapes};

use crate::{HUML, UBER, UCL, UDL, UP, linted, parse};

/// Each diagnostic as `line:column severity code`.
fn errors(language: Language, text: &str) -> Vec<String> {
    let (document, mut locator) = (parse(language, text), Locator::new(text));
    let diagnostics = document.analyze(&Options::default()).unwrap().diagnostics;
    let describe = |it: humanconf_core::Diagnostic| {
        assert!([&it.message, &it.help].iter().all(|it| it.lines().count() == 1), "{it:?}");
        let place = locator.locate(it.span.start);
        format!("{}:{} {} {}", place.line, place.column, it.severity, it.code)
    };
    diagnostics.into_iter().map(describe).collect()
}

/// Texts with one error each.
const SINGLE_ERRORS: &[(Language, &str, &str)] = &[
    (UCL, "a = \"x\nb = 1\n", "1:5 error unclosed"),
    (UCL, "s {\n  a = 1;\n  b = <<E\nx\n}\n", "3:7 error unclosed"),
    (UCL, "s {\n  /* a /* b */\n  c = 1;\n}\n", "2:3 error unclosed"),
    (UCL, "s {\n  t {\n    a = 1;\n}\n", "2:5 error unclosed"),
    (UCL, "s {\n  a = [1, 2\n  b = 3;\n}\n", "2:7 error unclosed"),
    (UCL, "a = [\n  { b = 1; },\n    b = 2;\n  },\n  { b = 3; },\n]\n", "3:5 error unmatched"),
    (UCL, "a = ;\n", "1:3 error missing-value"),
    (UCL, "é = \"x\" b = 1\n", "1:9 error missing-separator"),
    (UCL, "a@b = 1\n", "1:2 error unquoted-string"),
    (UCL, "a = [, 1]\n", "1:6 error stray-comma"),
    (UCL, "a = 1\n{\nb = 1\n}\n", "2:1 error unexpected"),
    (UCL, "a == 1\n", "1:4 error unexpected"),
    (UCL, "{ a = 1 }\nb = 2\n", "2:1 error unexpected"),
    (UCL, "a = \"\\u12\"\n", "1:6 error bad-escape"),
    (UCL, "a = \"\\ud800\"\n", "1:6 warning bad-escape"),
    (UCL, "a = \"\t\"\n", "1:6 error control-character"),
    (UCL, "a =\nb = 1\n", "1:1 warning swallowed-entry"),
    (UCL, "a\n{\n}\n", "1:1 warning libucl-refuses"),
    (UCL, "a = <<E \n", "1:5 warning false-heredoc"),
    (UCL, "a = 1s \n", "1:5 warning libucl-misreads"),
    (UCL, ".inclde \"a\"\n", "1:1 warning unknown-macro"),
    (UCL, "a = “x y”;\n", "1:5 warning curly-quotes"),
    (UCL, "a = \"x y”;\n", "1:9 error curly-quotes"),
    (UCL, "// note\na = 1;\n", "1:1 warning false-comment"),
    (UCL, "a = 1 // note\n", "1:7 warning false-comment"),
    (UCL, "a = \"x\" // note\n", "1:9 error false-comment"),
    (UCL, "a = \"\\d+\\w\";\n", "1:6 warning lost-backslash"),
    (UCL, "a = 1 b = 2\n", "1:7 warning swallowed-entry"),
    (UCL, "a = 1 b=2\n", "1:7 warning swallowed-entry"),
    (UCL, "a = <<E\nx\nb = <<E\ny\nE\n", "1:5 warning swallowed-entry"),
    (UCL, "a = #fff\n\"b\"\n", "1:5 warning glued-comment"),
    (UCL, "a = << E\n<p>{</p>\n<b>\nE\nb = 1\n", "1:5 error false-heredoc"),
    (UCL, "a = <<end\nsome text\nend\nb = 1\n", "1:5 error false-heredoc"),
    (UCL, "a = 1;\n{{ if x }}\nb = {{ y }};\n{{ end }}\n", "2:1 error foreign-syntax"),
    (UCL, "a = 1\n[main]\nb = 2\n", "2:1 error foreign-syntax"),
    (UCL, "r \"x\"\n{\n  a = 1;\n}\n", "2:1 error unexpected"),
    (UCL, "s \n  r = 1\n  t = <<E\nx\nE\n}\n", "1:1 error unmatched"),
    (HUML, "a: 1\t# c\n", "1:5 error spacing"),
    (HUML, "a::\n  b: \"\"\"\n    x\n\t\t\"\"\"\n", "4:3 error indentation"),
    (HUML, "%HUML v0.2.0\na: \"\"\"\n x\ny\n\"\"\"\n", "3:1 warning indentation"),
    (HUML, "a: 1,\nb: 2\n", "1:5 error stray-comma"),
    (HUML, "a::\n  - b: 1\n    c: 2\n", "2:3 error foreign-syntax"),
    (HUML, "a: >-\n  one\n\n  two: x\nb: 1\n", "1:1 error foreign-syntax"),
    (HUML, "---\na: 1\n", "1:1 error foreign-syntax"),
    (HUML, "a: ~\n", "1:4 error foreign-syntax"),
    (HUML, "a: “x y”\n", "1:4 error curly-quotes"),
    (UP, "a [\n  x,\n  y,\n]\n", "2:4 warning stray-comma"),
    (UP, "a!int:80\n", "1:2 warning false-annotation"),
    (UP, "a ```\nx\nb ```sh\ny\n```\n", "1:3 warning swallowed-entry"),
    (UP, "a {\n!lint { }\n}\n", "2:1 warning bad-directive"),
    (UP, "a #fff\n", "1:3 warning glued-comment"),
    (UP, "a: “x y”\n", "1:4 warning curly-quotes"),
    (UP, "a{\n  b 1\n}\n", "1:1 error unmatched"),
    (UP, "a[1]\n", "1:2 warning missing-separator"),
    (UDL, "a: 1;\nb: {\n  t: [x; y;\n};\n", "3:6 error unclosed"),
    (UDL, "<+a>\n  <+b>x\n<-a>\n", "2:3 error unclosed"),
    (UDL, "a: “x”;", "1:4 warning curly-quotes"),
    (UBER, "a: Ada Byron\nb: 1\n", "1:8 warning split-value"),
    (UBER, "a: #fff\nb: 1\n", "1:4 warning glued-comment"),
    (UBER, "a..b: 1\n", "1:1 warning empty-name"),
    (UBER, "a: 0x1p-9999\n", "1:4 warning bad-number"),
    (UBER, "a: \"\"\"x\"\"\"\n", "1:4 error unexpected"),
    (HUML, "a:: 1,\n  2\nb: 1\n", "1:6 error stray-comma"),
    (UP, "a 80;\n", "1:5 warning foreign-syntax"),
    (UBER, "a: 1;\n", "1:5 warning foreign-syntax"),
    (HUML, "", "1:1 error empty-document"),
    (HUML, "a:1\n", "1:3 error spacing"),
    (HUML, "a:: 1 , 2\n", "1:6 error spacing"),
    (HUML, "a: 1 \n", "1:5 error spacing"),
    (HUML, "a: 1 #b\n", "1:6 error spacing"),
    (HUML, "a::\n  b: 1\n   c: 2\n  d: 3\n", "3:1 error indentation"),
    (HUML, "a::\n    b: 1\n    c: 2\n", "2:1 error indentation"),
    (HUML, "a::\n\t\tb: 1\n", "2:1 error indentation"),
    (HUML, "a::\n  b: \"\"\"\n    x\n\"\"\"\n", "4:1 error indentation"),
    (HUML, "a: 1\r\nb: 2\r\n", "1:5 warning line-ending"),
    (HUML, "a:\n  b: 1\n", "1:2 error wrong-indicator"),
    (HUML, "a:: 1, []\n", "1:8 error wrong-indicator"),
    (HUML, "a::\n  b: 1\n  - 2\n  - 3\n", "3:3 error mixed-block"),
    (HUML, "a::\n  b: two words\n  c: 1", "2:6 error unquoted-string"),
    (HUML, "a: {b: 1}\n", "1:4 error unexpected"),
    (HUML, "a:: [1, 2]\n", "1:5 error unexpected"),
    (HUML, "a.b: 1\n", "1:1 error unquoted-string"),
    (HUML, "a: 0xZ\n", "1:4 error bad-number"),
    (HUML, "a: 1E3\n", "1:4 error bad-number"),
    (HUML, "a: \"\\u0041\"\n", "1:5 error bad-escape"),
    (HUML, "a:: b: 1, \"b\": 2\n", "1:11 error duplicate-key"),
    (HUML, "a::\nb: 1\n", "1:2 error missing-value"),
    (HUML, "1\n2\n", "2:1 error unexpected"),
    (HUML, "%HUML v9\na: 1\n", "1:7 error version"),
    (HUML, "%HUML v0.2.0\na: ```\n```\n", "2:4 error version"),
    (HUML, "a: \"\"\"\n    b\n\"\"\"\n", "1:4 warning version"),
    (UP, "a!int 1.5\n", "1:7 error type-mismatch"),
    (UP, "a b c d e\n", "1:5 warning no-ambiguous-keys"),
    (UP, "a: b#c\n", "1:5 warning glued-comment"),
    (UP, "a\n{\nb 1\n}\n", "2:1 error unexpected"),
    (UP, "a 1\na 2\n", "2:1 warning duplicate-key"),
    (UP, "a [1,, 2]\n", "1:6 error stray-comma"),
    (UP, "a $f.g(1\nb 2\n", "1:7 error unclosed"),
    (UP, "t!table {\ncolumns [a]\nrows {\n[1, 2]\n}\n}\n", "1:1 warning table-shape"),
    (UP, "!lint { no-such-rule!level error }\n", "1:9 warning bad-directive"),
    (UP, "!lint { no-empty-values!level loud }\n", "1:31 error bad-directive"),
    (UP, "!lint { no-empty-values!level info }\na\n", "2:1 info no-empty-values"),
    (UDL, "<+a>x<-b>", "1:6 error mismatched-tag"),
    (UDL, "<+a>x<-a><-a> y", "1:10 error unmatched"),
    (UDL, "a: <->;", "1:4 error unmatched"),
    (UDL, "<a>:<>:<+b>x<->", "1:4 error missing-value"),
    (UDL, "<a>:<+b>x<->", "1:4 error unexpected"),
    (UDL, "a: 1\nb: 2;\n", "1:1 error missing-separator"),
    (UDL, "{a; b}", "1:5 error missing-separator"),
    (UDL, "a: \"x\nb: \"y\";\n", "1:4 error unclosed"),
    (UDL, "$compound: x", "1:1 error reserved-key"),
    (UDL, "<a>: b", "1:4 error missing-value"),
    (UBER, "a [1,]\n", "1:5 error stray-comma"),
    (UBER, "a: http://b\n", "1:8 warning empty-name"),
    (UBER, "{a 1} {b 2}", "1:7 error unexpected"),
    (UBER, "a{b 1}", "1:1 error missing-separator"),
    (UBER, "a 1 { $value 2 }\n", "1:7 error reserved-key"),
    (UBER, "a.$value 1\na 2\n", "2:1 error reserved-key"),
    (UBER, "a \"\\x110000\"\n", "1:4 error bad-escape"),
    (UBER, "a \"\"\"\n b\\\n\"\"\"\n", "2:3 error bad-escape"),
    (UBER, "a \"\"\" \n b\n\"\"\"\n", "1:6 error spacing"),
    (UBER, "[a, b]\n", "1:1 warning extension"),
    (UBER, "\"a\"/b\n", "1:1 error missing-separator"),
    (UBER, "a: 1,b", "1:6 warning extension"),
    (UBER, "a: 1\rb: 2\n", "1:5 warning line-ending"),
    (UP, "a 1\n# b\rc 2\n", "2:4 warning line-ending"),
    (UBER, "a 0x_\n", "1:3 warning bad-number"),
    (UBER, "a 'b\nc 1\n", "1:3 error unclosed"),
];

/// A rule, a text that breaks it with the place, and one that does not.
const LINT_RULES: &[(&str, &str, &str, &str)] = &[
    ("require-line-oriented", "a \"b c\"\n", "2:3", "a: b c\nd \"e\"\n"),
    ("require-quoted", "a: b c\n", "2:4", "a \"b c\"\nd: e\n"),
    ("no-empty-values", "a \"\"\n", "2:1", "a []\n"),
    ("no-ambiguous-keys", "a b c\n", "2:5", "a { b 1, c 2 }\n"),
    ("require-type-annotations", "a true\n", "2:3", "a!bool true\nb \"1\"\nc 1.2.3\n"),
    ("no-trailing-whitespace", "a b \n", "2:4", "a ```\nb \n```\n"),
    (
        "consistent-indentation",
        "a {\n    b {\n      c 1\n    }\n}\n",
        "4:1",
        "a {\n    b [\n        c\n    ]\n}\n",
    ),
    ("prefer-line-oriented", "a \"b c\"\n", "2:3", "a \"b #c\"\n"),
    ("no-literal-quotes", "a: \"b\"\n", "2:4", "a!quoted: \"b\"\n"),
];

#[test]
fn one_error_gives_one_diagnostic() {
    let wrong = SINGLE_ERRORS
        .iter()
        .map(|(language, text, expected)| (text, expected, errors(*language, text)));
    let wrong: Vec<_> = wrong.filter(|(_, expected, found)| found != &[**expected]).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_only_looks_like_a_mistake_is_accepted() {
    for (language, text) in [
        (UCL, "a = http://h//p; b = \"a\\.b\\/\"; c = '\\d'; d = run -x a=1; e = “q” he said;\n"),
        (UCL, "w {\n  {= env.X =}\n}\n.include_map \"m\"\nc = # why\n1\n"),
        (HUML, "a:: x: 1, y: \"\"\"\n  t\n\"\"\"\nb:: 1, \"\"\"\n  “t”\n\n\"\"\"\n"),
        (UP, "a [\n  x, y\n]\nb!file://./s {\n}\nc # note\n"),
        (UDL, "a: He said “no”; b: {{c}};"),
        (UBER, "a 1 b 2\nc: 1 d: 2\ne: # the value\n  3\n"),
    ] {
        assert_eq!(errors(language, text), [""; 0], "{text}");
    }
}

#[test]
fn the_message_or_its_help_names_the_cause() {
    for (language, text, says) in [
        (UCL, ".inclde \"a\"\n", "did you mean `.include`?"),
        (UCL, "r \"x\"\n{\n}\n", "ended on the previous line"),
        (UCL, "a = 1; {\n}\n", "`;` ends the entry"),
        (UCL, "a = \"x\" {\n}\n", "is already the value"),
        (UCL, "a = 1\n[main]\n", "write `main { … }`"),
        (UP, "a = 1\n", "not use `=` after a key"),
        (UP, "a{\n  b 1\n}\n", "put a space before it"),
        (UP, "a [1,\n  2]\n", "must close there too"),
        (HUML, "a:: [1, 2]\n", "write `key:: 1, 2`"),
        (HUML, "- a: 1\n", "write `- ::`"),
        (HUML, "a: |\n  b\n", "between `\"\"\"`"),
    ] {
        let first =
            parse(language, text).analyze(&Options::default()).unwrap().diagnostics.remove(0);
        assert!(format!("{} {}", first.message, first.help).contains(says), "{text}: {first:?}");
    }
}

#[test]
fn each_lint_rule_of_up() {
    for &(rule, bad, place, good) in LINT_RULES {
        assert_eq!(errors(UP, &linted(&[rule], bad)), [format!("{place} error {rule}")]);
        assert_eq!(errors(UP, &linted(&[rule], good)), [""; 0], "{rule}");
        assert_eq!(errors(UP, bad).is_empty(), rule != "no-ambiguous-keys", "{rule} by default");
    }
    assert_eq!(errors(UP, "!lint { no-ambiguous-keys!level off }\na b c\n"), [""; 0]);
}

#[test]
fn all_the_errors_of_a_file_are_reported() {
    assert_eq!(
        errors(UCL, "a = \"x\nb\nc = \"\\u1\"\ns {\n  d = [1\n  e = 2;\n}\n}\n"),
        [
            "1:5 error unclosed",
            "2:1 error missing-value",
            "3:6 error bad-escape",
            "5:7 error unclosed",
            "8:1 error unmatched"
        ],
    );
    assert_eq!(errors(UCL, "a = 3e999"), ["1:5 warning bad-number", "1:5 warning libucl-refuses"]);
    assert_eq!(
        errors(HUML, "a: x\nb: y\nc:  1\nc: 2\nd::\n  e: \"z\n"),
        [
            "1:4 error unquoted-string",
            "2:4 error unquoted-string",
            "3:3 error spacing",
            "4:1 error duplicate-key",
            "6:6 error unclosed"
        ],
    );
    for &language in Language::ALL {
        assert_eq!(errors(language, &shapes::errors(language, 300)).len(), 300, "{language}");
    }
}

#[test]
fn messages_use_the_words_of_the_format() {
    for (language, text, message) in [
        (UCL, "\n\na = <<EOD\n", "heredoc EOD opened on line 3 is never closed"),
        (HUML, "a: \"\"\"\n", "multi-line string opened on line 1 is never closed"),
        (UP, "a {\n", "block opened on line 1 is never closed"),
        (UDL, "<+p>text", "tag `<+p>` opened on line 1 is never closed"),
        (UBER, "a \"\"\"\n", "text block opened on line 1 is never closed"),
    ] {
        assert_eq!(
            parse(language, text).analyze(&Options::default()).unwrap().diagnostics[0].message,
            message
        );
    }
}

#[test]
fn an_invisible_character_on_a_line_with_an_error_is_named() {
    let help =
        |text| parse(HUML, text).analyze(&Options::default()).unwrap().diagnostics.remove(0).help;
    assert!(help("a:\u{a0}1\n").ends_with("note the invisible character U+00A0 on this line"));
    assert_eq!(help("\u{feff}a:  1\nb: \"\u{a0}\"\n"), "use one space");
}

#[test]
fn the_examples_have_no_error() {
    for &language in Language::ALL {
        assert_eq!(errors(language, &example(language)), [""; 0], "{language}");
    }
}

#[test]
fn every_code_is_tested() {
    let mut tested: HashSet<_> =
        SINGLE_ERRORS.iter().filter_map(|case| case.2.rsplit(' ').next()).collect();
    tested.extend(LINT_RULES.iter().map(|case| case.0).chain([Code::NotJson.name()]));
    let of_several_files = [
        include_str!("expand.rs"),
        include_str!("options.rs"),
        include_str!("schema.rs"),
        include_str!("schema_verdicts.rs"),
        include_str!("convert.rs"),
        include_str!("allow.rs"),
    ]
    .concat();
    for code in Code::ALL {
        let is_tested =
            tested.contains(code.name()) || of_several_files.contains(&format!(" {code}\""));
        assert!(is_tested, "{code} has no test");
    }
}
