//! Comments that silence warnings.

use std::{collections::BTreeMap, sync::Arc};

use humanconf_core::{
    Language, Locator,
    check::{Checker, ProjectChoice, Scope, Settings},
    expand::FileSystem,
    from_str_strict,
};
use humanconf_test::folder::Folder;

use crate::{HUML, UBER, UCL, UDL, UP, parse};

fn checker() -> Checker {
    Checker::new(Arc::new(FileSystem), Settings::default(), ProjectChoice::None)
}

/// Each diagnostic as `line code`.
fn found(language: Language, text: &str) -> Vec<String> {
    let checked = checker().check(&parse(language, text), &Default::default(), Scope::File);
    let diagnostics = checked.unwrap().findings.into_iter().map(|it| it.diagnostic);
    diagnostics
        .map(|it| format!("{} {}", Locator::new(text).line_of(it.span.start), it.code))
        .collect()
}

/// A line before, a line with a warning, its code, and the format's comment marks.
const WARNED: [(Language, &str, &str, &str, &[&str]); 5] = [
    (UCL, "z = 1;", "a = \"\\d\";", "lost-backslash", &["# @", "#@", "/* @ */"]),
    (HUML, "z: 1", "a: \"\"\"", "version", &["# @"]),
    (UP, "a 1", "a 2", "duplicate-key", &["# @"]),
    (UDL, "a: 1;", "a: 2;", "duplicate-key", &["# @"]),
    (UBER, "a: 1", "a: 2", "duplicate-key", &["# @", "// @", "! @", "/* @ */"]),
];

#[test]
fn a_comment_silences_its_own_line_the_next_entry_or_the_file() {
    for (language, before, line, code, marks) in WARNED {
        let rest = if language == HUML { "    x\n\"\"\"\n" } else { "" };
        assert_eq!(found(language, &format!("{before}\n{line}\n{rest}")), [format!("2 {code}")]);
        for mark in marks {
            let [allow, allow_file] = ["allow", "allow-file"]
                .map(|it| mark.replace('@', &format!("humanconf: {it} {code}")));
            for text in [
                format!("{before}\n{line} {allow}\n{rest}"),
                format!("{before}\n{allow}\n\n# More.\n{line}\n{rest}"),
                format!("{before}\n{line}\n{rest}{allow_file}\n"),
            ] {
                assert_eq!(found(language, &text), [""; 0], "{text}");
            }
            let misplaced = format!("{before} {allow}\n{line}\n{rest}");
            assert_eq!(found(language, &misplaced), ["1 unused-allow".into(), format!("2 {code}")]);
        }
    }
}

#[test]
fn a_comment_reaches_one_line_only() {
    let text = "# humanconf: allow lost-backslash\ns { a = \"\\d\";\n  b = \"\\d\";\n}\n";
    assert_eq!(found(UCL, text), ["3 lost-backslash"]);
    assert_eq!(found(UCL, &text.replace('\n', "\r\n")), ["3 lost-backslash"]);
    assert_eq!(
        found(UBER, "a: 1\n/* humanconf: allow duplicate-key */ a: 2\na: 3"),
        ["3 duplicate-key"]
    );
    assert_eq!(
        found(UP, "a 1\na 2 # note\n# humanconf: allow duplicate-key\na 3"),
        ["2 duplicate-key"]
    );
    assert_eq!(
        found(UP, "s {\n  a 1\n  # humanconf: allow duplicate-key\n}\ns 2"),
        ["3 unused-allow", "5 duplicate-key"]
    );
    assert_eq!(found(UP, "a \"# humanconf: allow-file duplicate-key\"\na 2"), ["2 duplicate-key"]);
}

#[test]
fn each_code_of_a_comment_is_judged_by_itself() {
    let with = |list: &str| found(UBER, &format!("a: 1\na: “b” # humanconf: {list}\n"));
    assert_eq!(with("allow duplicate-key,curly-quotes -- from the old site"), [""; 0]);
    assert_eq!(with("allow duplicate-key, curly-quotes, empty-name"), ["2 unused-allow"]);
    assert_eq!(with("allow duplicate-key, curly-qoutes"), ["2 curly-quotes", "2 bad-allow"]);
    for list in ["allow", "ignore duplicate-key", "alow duplicate-key", "allow_file duplicate-key"]
    {
        assert_eq!(with(list)[2..], ["2 bad-allow"]);
    }
    assert_eq!(with("a checker").len(), 2);
}

#[test]
fn the_forms_that_people_type_are_understood() {
    for text in [
        "/*\n * Kept as it is.\n * humanconf: allow lost-backslash\n */\na = \"\\d\";",
        "a = \"\\d\"; # A pattern. # humanconf: allow lost-backslash",
        "a = \"\\d\"; # Humanconf: allow\u{A0}lost-backslash",
        "# a = \"\\d\"; # humanconf: allow lost-backslash\nb = 1;",
    ] {
        assert_eq!(found(UCL, text), [""; 0], "{text}");
    }
}

#[test]
fn an_error_cannot_be_silenced() {
    assert_eq!(found(HUML, "a:  1 # humanconf: allow spacing\n"), ["1 spacing", "1 unused-allow"]);
    assert_eq!(
        found(HUML, "# humanconf: allow-file duplicate-key\na: 1\na: 2\n"),
        ["1 unused-allow", "3 duplicate-key"]
    );
}

#[test]
fn a_comment_is_not_called_unused_if_its_warning_was_not_looked_for() {
    for code in ["unknown-option", "libucl-misreads", "not-json", "wrapped-module"] {
        assert_eq!(found(UCL, &format!(".include \"a\" # humanconf: allow {code}\n")), [""; 0]);
    }
    assert_eq!(found(UCL, "a = 1; # humanconf: allow libucl-misreads\n"), ["1 unused-allow"]);
    assert_eq!(found(UCL, "# humanconf: allow libucl-misreads\nt = 10s \na = ["), ["3 unclosed"]);
}

#[test]
fn each_included_file_has_its_own_comments() {
    let main =
        "s { .include(tyr=true) \"$CURDIR/local.d/s.conf\" # humanconf: allow unknown-option\n}\n";
    let folder = Folder::with(&[
        ("a.ucl", main),
        ("local.d/s.conf", "# humanconf: allow wrapped-module, bad-macro\ns { a = \"\\d\"; }\n"),
        ("local.d/t.conf", "# humanconf: allow-file unread-file, lost-backslash\n"),
        ("local.d/u.conf", "# humanconf: allow unread-file\na = 1;\n"),
    ]);
    let settings = checker().settings_for(&folder.path("a.ucl")).unwrap();
    let checked = checker().check(&parse(UCL, main), &settings, Scope::Includes).unwrap();
    let found = checked.findings.iter().map(|it| format!("{} {}", it.file, it.diagnostic.code));
    assert_eq!(found.collect::<Vec<_>>(), ["1 unused-allow", "1 lost-backslash"]);
}

#[test]
fn a_silenced_warning_is_not_fixed_and_does_not_fail_strict_reading() {
    let text = "a = 10s \n# humanconf: allow libucl-misreads\nb = 10s \n";
    let fixed = checker().fix(&parse(UCL, text), &Default::default()).unwrap().unwrap();
    assert!(!fixed.text().starts_with("a = 10s \n") && fixed.text().ends_with("b = 10s \n"));
    let text = "a 1\na 2 # humanconf: allow duplicate-key\n";
    assert_eq!(from_str_strict(UP, text), Ok(BTreeMap::from([('a', 2)])));
}
