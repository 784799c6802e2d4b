use std::{collections::HashSet, fs};

use humanconf::{Code, Language, Locator, Options};
use humanconf_test::{example, root, shapes};

use crate::{HUML, UBER, UCL, UDL, UP, linted, parse};

/// Each diagnostic as `line:column severity code`.
fn faults(language: Language, text: &str) -> Vec<String> {
    let (document, mut locator) = (parse(language, text), Locator::new(text));
    let diagnostics = document.analyze(&Options::default()).unwrap().diagnostics;
    let describe = |it: humanconf::Diagnostic| {
        assert!(!it.message.is_empty() && !it.help.is_empty(), "{it:?}");
        let place = locator.locate(it.span.start);
        format!("{}:{} {} {}", place.line, place.column, it.severity, it.code)
    };
    diagnostics.into_iter().map(describe).collect()
}

/// Texts with one fault each.
const SINGLE_FAULTS: &[(Language, &str, &str)] = &[
    (UCL, "a = \"x\nb = 1\n", "1:5 error unclosed"),
    (UCL, "s {\n  a = 1;\n  b = <<E\nx\n}\n", "3:7 error unclosed"),
    (UCL, "s {\n  /* a /* b */\n  c = 1;\n}\n", "2:3 error unclosed"),
    (UCL, "s {\n  t {\n    a = 1;\n}\n", "2:5 error unclosed"),
    (UCL, "s {\n  a = [1, 2\n  b = 3;\n}\n", "2:7 error unclosed"),
    (UCL, "a = [\n  { b = 1; },\n    b = 2;\n  },\n  { b = 3; },\n]\n", "4:3 error unmatched"),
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
    (UCL, "a = 3e999\n", "1:5 warning bad-number"),
    (UCL, "a =\nb = 1\n", "1:1 warning swallowed-entry"),
    (UCL, "a\n{\n}\n", "1:1 warning libucl-refuses"),
    (UCL, "a = <<E \n", "1:5 warning false-heredoc"),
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
fn one_fault_gives_one_diagnostic() {
    let wrong = SINGLE_FAULTS
        .iter()
        .map(|(language, text, expected)| (text, expected, faults(*language, text)));
    let wrong: Vec<_> = wrong.filter(|(_, expected, found)| found != &[**expected]).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_lint_rule_of_up() {
    for &(rule, bad, place, good) in LINT_RULES {
        assert_eq!(faults(UP, &linted(&[rule], bad)), [format!("{place} error {rule}")]);
        assert_eq!(faults(UP, &linted(&[rule], good)), [""; 0], "{rule}");
        assert_eq!(faults(UP, bad).is_empty(), rule != "no-ambiguous-keys", "{rule} by default");
    }
    assert_eq!(faults(UP, "!lint { no-ambiguous-keys!level off }\na b c\n"), [""; 0]);
}

#[test]
fn all_the_faults_of_a_file_are_reported() {
    assert_eq!(
        faults(UCL, "a = \"x\nb\nc = \"\\u1\"\ns {\n  d = [1\n  e = 2;\n}\n}\n"),
        [
            "1:5 error unclosed",
            "2:1 error missing-value",
            "3:6 error bad-escape",
            "5:7 error unclosed",
            "8:1 error unmatched"
        ],
    );
    assert_eq!(
        faults(HUML, "a: x\nb: y\nc:  1\nc: 2\nd::\n  e: \"z\n"),
        [
            "1:4 error unquoted-string",
            "2:4 error unquoted-string",
            "3:3 error spacing",
            "4:1 error duplicate-key",
            "6:6 error unclosed"
        ],
    );
    for &language in Language::ALL {
        assert_eq!(faults(language, &shapes::faults(language, 300)).len(), 300, "{language}");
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
fn an_invisible_character_on_a_faulty_line_is_named() {
    let help =
        |text| parse(HUML, text).analyze(&Options::default()).unwrap().diagnostics.remove(0).help;
    assert!(help("a:\u{a0}1\n").ends_with("mind the invisible U+00A0 on this line"));
    assert_eq!(help("\u{feff}a:  1\nb: \"\u{a0}\"\n"), "use one space");
}

#[test]
fn the_examples_have_no_fault() {
    for &language in Language::ALL {
        assert_eq!(faults(language, &example(language)), [""; 0], "{language}");
    }
}

#[test]
fn every_code_is_tested_and_in_the_manual() {
    let manual = fs::read_to_string(root().join("docs/diagnostics.md")).unwrap();
    let mut tested: HashSet<_> =
        SINGLE_FAULTS.iter().filter_map(|case| case.2.rsplit(' ').next()).collect();
    tested.extend(LINT_RULES.iter().map(|case| case.0).chain([Code::NotJson.name()]));
    for code in Code::ALL {
        assert!(tested.contains(code.name()), "{code} has no test");
        assert!(manual.contains(&format!("| `{code}` |")), "{code} is not in the manual");
    }
}
