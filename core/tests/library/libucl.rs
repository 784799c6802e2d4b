//! Texts that libucl e4b95c6 refuses or reads otherwise, and ones like them that it reads as we do.

use humanconf_core::{Code, Diagnostic, Document, Options, Source};

use crate::{UCL, parse};

fn warnings(document: &Document) -> Vec<Diagnostic> {
    let diagnostics = document.analyze(&Options::default()).unwrap().diagnostics;
    diagnostics.into_iter().filter(|it| it.code.name().starts_with("libucl-")).collect()
}

/// A text, a part of the warning, and what `--fix` makes of it.
type Case = (&'static str, &'static str, Option<&'static str>);

const MISREAD: &[Case] = &[
    ("t = 10s # note\n", "`10s` as a string", Some("t = 10s; # note\n")),
    ("a { m = 10k }", "a space follows", Some("a { m = 10k; }")),
    ("a = [1kb , 2]", "a space follows", Some("a = [1kb, 2]")),
    ("a = [5 /* c */]", "a block comment", Some("a = [5, /* c */]")),
    ("s = 1920x1080\n", "as 4224", Some("s = \"1920x1080\"\n")),
    ("s = 0x10s\n", "as 16", Some("s = \"0x10s\"\n")),
    ("s = -1.5x2d\n", "as 0", Some("s = \"-1.5x2d\"\n")),
    ("n = 1.5mb\n", "as 1048576", Some("n = 1572864.0\n")),
    ("n = 9999999999g\n", "64 bits", None),
    ("a = [\n  # c\n  \"x\"\n]\n", "the string `  \"x\"`", Some("a = [\n  # c\n\"x\"\n]\n")),
    ("a =\n /* c */ 1\n", "the string ` 1`", Some("a =\n /* c */1\n")),
    ("s \n= 8;", "on a later line", Some("s = 8;")),
    ("a 1 # {\nb = 2\n", "name of a section", Some("a = 1 # {\nb = 2\n")),
    ("a = 'x\r\ny';", "keeps the CR", Some("a = \"x\\ny\";")),
    ("a = '$x\r\ny';", "keeps the CR", None),
    ("a = <<E\nx\r\nE\n", "keeps each CR", Some("a = \"x\"\n")),
    ("a = b\\ \n", "drops the space", Some("a = \"b \"\n")),
    ("a = \"\\ud83c\\udf4e\"", "surrogate", Some("a = \"🍎\"")),
    ("\u{FEFF}a = 1", "byte-order mark", Some("a = 1")),
    ("# c\ra = 1\n", "only at LF", None),
    (".priority(priority=1)\na = 1\n", "reads `a = 1`", Some(".priority(priority=1) ;\na = 1\n")),
];

const REFUSED: &[Case] = &[
    ("a = [\n  # \"y\",\n  ];", "as a value", Some("a = [\n  # \"y\",\n];")),
    ("# c\n\n{ a = 1 }", "opening bracket", Some("# c\n{ a = 1 }")),
    ("\u{FEFF}# c\n", "byte-order mark", Some("# c\n")),
    ("\"a\"", "as a key", None),
    ("\"\" = 1", "empty key", None),
    ("a\"b\" {}", "right after a bare key", Some("a \"b\" {}")),
    ("a\n{\n}", "right after a bare key", Some("a {\n}")),
    ("p \"${D}/x\";", "name of a section", Some("p = \"${D}/x\";")),
    ("s \"a,b\" {}", "as a value", None),
    ("s \"a\" = {}", "after the name", Some("s \"a\" {}")),
    ("my key = [1];", "one key of several words", None),
    ("w {= 0.0;", "start of an object", None),
    ("n = 18446744073709551615", "out of range", None),
    ("n = 1e-999", "out of range", None),
    ("n = 99999999999999999999 x", "out of range", Some("n = \"99999999999999999999 x\"")),
    ("a = <<E\nE\n", "empty heredoc", Some("a = \"\"\n")),
    ("a = <<E\r\nx\r\nE\r\n", "CRLF", Some("a = \"x\"\r\n")),
    (".include\"a\"\n", "macro's name", Some(".include \"a\"\n")),
    (".include ${D}/a\n", "after `${D`", Some(".include \"${D}/a\"\n")),
    (".include(k=t\"r) \"a\"\n", "at their `)`", None),
    (".include \"a\", b = 1", "after a macro", Some(".include \"a\"; b = 1")),
];

const AGREED: &[&str] = &[
    "t = 10s; # note\nn = 5 # note\nm = 10k# note\na {m = 10k}",
    "a = [\n# c\n# d\n\"x\", # e\n  # f\n  1 ]",
    "a = # c\n  1; b \n 2; \"c\"\n3; d # c\n= 4",
    "# c\n/* d */{ \"a\": 1 }",
    "\n\n[1e3kb, 0x10k, 1.5k, 1.2.3, 10 apples, 1e, 0x, -9223372036854775808]",
    "a = 'x\\\r\ny';\r\nb = <<E\n\nE\n",
    "s \"a{\" b { } p = \"${D}\"; q \"x\"; r = [1]",
    ".include(priority 1, t = 1s ) \"${D}/a\";;\n.priority 2\nw = {= env.W =};",
    "k = <<\n",
];

#[test]
fn each_warning_says_what_libucl_does_and_is_fixed() {
    for (code, cases) in [(Code::LibuclMisreads, MISREAD), (Code::LibuclRefuses, REFUSED)] {
        for &(text, says, expected) in cases {
            let document = parse(UCL, text);
            let [warning] = &warnings(&document)[..] else { panic!("{text:?}") };
            assert_eq!(warning.code, code, "{text:?}");
            assert!(format!("{} {}", warning.message, warning.help).contains(says), "{warning:?}");

            let fixed = document.fixed(&Options::default()).unwrap();
            assert_eq!(fixed.as_ref().map(Document::text), expected, "{text:?}");
            assert!(fixed.iter().all(|it| warnings(it).is_empty()), "{text:?}");
        }
    }
}

#[test]
fn there_is_none_where_libucl_agrees() {
    AGREED.iter().for_each(|text| assert_eq!(warnings(&parse(UCL, text)), [], "{text:?}"));
}

#[test]
fn libucl_reads_no_utf16() {
    let source = Source::from_bytes(b"\xFF\xFEa\0 \x001\0".into()).unwrap();
    assert!(warnings(&Document::parse(UCL, source).unwrap())[0].message.contains("UTF-16"));
}
