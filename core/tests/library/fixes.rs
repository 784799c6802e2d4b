use humanconf_core::{Language, Options};

use crate::{HUML, UP, linted, parse};

fn fixed(language: Language, text: &str) -> Option<String> {
    let fixed = parse(language, text).fixed(&Options::default()).unwrap()?;
    assert!(
        fixed.fixed(&Options::default()).unwrap().is_none(),
        "a second run changes {:?}",
        fixed.text()
    );
    Some(fixed.text().into())
}

#[test]
fn huml_spacing() {
    let text = "%HUML  v0.2.0\n#top \na :1#b\r\n \nc::\n  -2\n  -  ::  d:1 ,e: \"x  y\"\nf:: [ ]\ng: \"\"\" \n  kept \n\"\"\" \n";
    let expected = "%HUML v0.2.0\n# top\na: 1 # b\r\n\nc::\n  - 2\n  - :: d: 1, e: \"x  y\"\nf:: []\ng: \"\"\"\n  kept \n\"\"\"\n";
    assert_eq!(fixed(HUML, text).as_deref(), Some(expected));
}

#[test]
fn what_has_no_one_safe_fix_is_left() {
    assert_eq!(fixed(HUML, "a::\n   b: 1\n"), None);
    assert_eq!(fixed(HUML, "a:  1\nb: \"open\n"), None);
    assert_eq!(fixed(UP, "name Ada Byron\nurl: a#b\n"), None);
    assert_eq!(fixed(UP, &linted(&["require-line-oriented"], "s { a \"b c\", d 1 }\n")), None);
}

#[test]
fn up_quoting_and_white_space() {
    for (rules, text, expected) in [
        (
            &["require-line-oriented"][..],
            "a!x \"b c\" # d\ne \"f #g\"\n",
            "a!x: b c # d\ne: \"f #g\"\n",
        ),
        (&["prefer-line-oriented"], "a \"b \\\"c\\\"\"\ne \" f g\"\n", "a: b \"c\"\ne \" f g\"\n"),
        (&["require-quoted"], "a: b \"c\\ # d\n", "a \"b \\\"c\\\\\" # d\n"),
        (&["no-literal-quotes"], "a: \"b c\"\nd: \"#e\"\n", "a: b c\nd \"#e\"\n"),
        (
            &["require-quoted", "require-line-oriented"],
            "a: b c\nd \"e f\"\n",
            "a: \"b c\"\nd: \"e f\"\n",
        ),
        (&["require-quoted", "no-literal-quotes"], "a: \"b c\"\n", "a \"b c\"\n"),
        (&["no-trailing-whitespace"], "a: b \t\n \nc ```\nd \n```\n", "a: b\n\nc ```\nd \n```\n"),
        (
            &["consistent-indentation"],
            "a {\n\tb {\n     c 1\n }\n }\n",
            "a {\n  b {\n    c 1\n  }\n}\n",
        ),
    ] {
        assert_eq!(fixed(UP, &linted(rules, text)), Some(linted(rules, expected)), "{rules:?}");
    }
}
