use humanconf_core::{HumlVersion, Language, Options};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

fn json_with(language: Language, text: &str, options: Options) -> String {
    let document = parse(language, text);
    let analysis = document.analyze(&options).unwrap();
    analysis.value.unwrap_or_else(|| panic!("{text:?}: {:?}", analysis.diagnostics)).to_string()
}

/// Each text means its JSON, with LF and with CRLF.
#[track_caller]
fn means(language: Language, cases: &[(&str, &str)]) {
    for (text, json) in cases {
        for saved in [text.to_string(), format!("\u{FEFF}{}", text.replace('\n', "\r\n"))] {
            assert_eq!(json_with(language, &saved, Options::default()), *json, "{saved:?}");
        }
    }
}

#[test]
fn ucl_numbers() {
    means(
        UCL,
        &[
            (
                "[3k, 3KB, 2m, 1.5kb, 0x10k, -0xA, 007, 1., 2E3]",
                "[3000,3072,2000000,1536.0,16000,-10,7,1.0,2E3]",
            ),
            (
                "[90s, 2MIN, 250ms, 2h, 1d, 1w, 1y, 2ks]",
                "[90.0,120.0,0.25,7200.0,86400.0,604800.0,31536000.0,2000.0]",
            ),
            (
                "[98765432109876543210987, 99999999999999999999k]",
                "[98765432109876543210987,99999999999999999999000]",
            ),
            ("[nan, inf, 7e9999, 4 cats]", r#"["NaN","Infinity","7e9999","4 cats"]"#),
        ],
    );
}

#[test]
fn ucl_strings() {
    means(
        UCL,
        &[
            (r#"a = "\u00e9\ud83c\udf4e\n\q $X""#, r#"{"a":"é🍎\nq $X"}"#),
            ("a = 'x\\n\\'\\\ny\nz'", r#"{"a":"x\\n'y\nz"}"#),
            ("a = x\\,y  # z\nb = {= t =}/c", r#"{"a":"x,y","b":"{= t =}/c"}"#),
            ("a = <<E\n\n x\\n\nE\nb = <<E\nE\n", r#"{"a":"\n x\\n","b":""}"#),
        ],
    );
}

#[test]
fn ucl_repeated_keys_and_sections() {
    means(
        UCL,
        &[
            ("b = [1]; a = 2; b = 3; b = []", r#"{"b":[[1],3,[]],"a":2}"#),
            ("s a b { x = 1 }\ns a c { }\ns d [2]", r#"{"s":{"a":{"b":{"x":1},"c":{}},"d":[2]}}"#),
            ("s a { x = 1 }\ns a { x = 2 }", r#"{"s":{"a":[{"x":1},{"x":2}]}}"#),
            ("s = 1\ns a { }\ns = 2\ns b { }", r#"{"s":[1,{"a":{},"b":{}},2]}"#),
            (".include \"x\"\n# nothing else", "{}"),
        ],
    );
    let mut options = Options::default();
    options.libucl = true;
    assert_eq!(json_with(UCL, "s a { }\ns b c { }", options), r#"{"s":[{"a":{}},{"b":{"c":{}}}]}"#);
}

#[test]
fn huml() {
    means(
        HUML,
        &[
            (
                "a:: +1_0, 0xff, -0o17, 0b11, 1., 1e3, -inf",
                r#"{"a":[10,255,-15,3,1.0,1e3,"-Infinity"]}"#,
            ),
            (
                "- ::\n  a:: b: \"\\v\\\"\"\n- :: []\n- null\n",
                r#"[{"a":{"b":"\u000b\""}},[],null]"#,
            ),
            (
                "%HUML v0.2.0\na::\n  b: \"\"\"\n     x \n\n    y\n  \"\"\"\n",
                r#"{"a":{"b":" x \n\ny"}}"#,
            ),
            ("%HUML v0.1.0\na: \"\"\"\n     x \n\"\"\"\n", r#"{"a":"x"}"#),
            ("a: ```\n   x\n```\nb: \"\"\"\n   y\n\"\"\"\n", r#"{"a":" x","b":"y"}"#),
        ],
    );
}

#[test]
fn the_huml_directive_comes_before_the_option() {
    let (text, mut options) = ("a: \"\"\"\n   x\n\"\"\"\n", Options::default());
    options.huml_version = Some(HumlVersion::V0_1);
    assert_eq!(json_with(HUML, text, options), r#"{"a":"x"}"#);
    assert_eq!(json_with(HUML, &format!("%HUML v0.2.0\n{text}"), options), r#"{"a":" x"}"#);
}

#[test]
fn up() {
    means(
        UP,
        &[
            (
                "a!int +007\nb!float .5\nc!boolean no\nd!dur 5\ne 5\nf\ng:\n",
                r#"{"a":7,"b":0.5,"c":false,"d":"5","e":"5","f":null,"g":""}"#,
            ),
            (
                "a!quoted: x y\nb!quoted \"z\"\nc: \"# d\" # e\n",
                r##"{"a":"\"x y\"","b":"\"z\"","c":"# d"}"##,
            ),
            ("\"a\\\"b:\" c d\ne \"\\\\ \\n\"\n", r#"{"a\"b:":"c d","e":"\\ \\n"}"#),
            (
                "a!2 ```\n x\n    y\n```\nb!2:\n   z\n\n  w\n\nc!2:\n",
                r#"{"a":"x\n  y","b":" z\n\nw","c":""}"#,
            ),
            ("a!int $f.g(1,\n 2)\n", r#"{"a":"$f.g(1,\n 2)"}"#),
            ("a [\n x y\n n {\n  b 1\n }\n]\n", r#"{"a":["x y",{"n":{"b":"1"}}]}"#),
            ("t!table {\n columns [a]\n rows {\n }\n}\n", r#"{"t":{"columns":["a"],"rows":[]}}"#),
        ],
    );
}

#[test]
fn udl() {
    means(
        UDL,
        &[
            ("a  b # c\n d\\ \\;:: e", r#""a b d ;: e""#),
            ("a; \"b\n:: \\\"\"; ; {}; {{c}}", r#"["a","b\n:: \"",null,null,"c"]"#),
            ("f; k\\:: {:}", r#"{"f":null,"k:":{}}"#),
            ("{a {b}\"c\"}", r#"{"$compound":["a","b","c"],"spaces":[true,false]}"#),
            (
                "<+a k:v f>:1 x<-a>",
                r#"{"$directive":"a","attributes":{"k":"v","f":null},"arguments":["1","x"]}"#,
            ),
            ("", "null"),
        ],
    );
}

#[test]
fn the_two_notations_of_udl_agree() {
    for (left, right) in [("<+b>x <i>:y<->", "<b>:{x <i>:y}"), ("<b>:<>:<i>:x", "<b>:{ <i>:x }")] {
        assert_eq!(
            json_with(UDL, left, Options::default()),
            json_with(UDL, right, Options::default())
        );
    }
}

#[test]
fn uber_paths() {
    means(
        UBER,
        &[
            ("\"a.b\".'c.d'.e\\.f 1", r#"{"a":{"b":{"c.d":{"e.f":1}}}}"#),
            (".a. 1\n", r#"{"":{"a":{"1":null}}}"#),
            (".a.: 1", r#"{"":{"a":{"":1}}}"#),
            (
                "a.b 1\na 2\na { c 3 }\nd:\nd.e: 4\n",
                r#"{"a":{"$value":2,"b":1,"c":3},"d":{"e":4}}"#,
            ),
            ("a 1\na 2\n@x y", r#"{"a":2}"#),
            ("{\"$value\": 1}", r#"{"$value":1}"#),
        ],
    );
}

#[test]
fn uber_scalars() {
    means(
        UBER,
        &[
            ("[017 0B11 -0x_F +1_0 00.5 1.e1 1e400]", "[15,3,-15,10,0.5,1.0e1,1e400]"),
            ("[0x1_0000_0000_0000_0000]", "[18446744073709551616]"),
            (
                "[0x.8p1 -0x1.8p-1 0x1p-1074 0x1p-1075 0x1.00000000000008p0 0x1.00000000000018p0 0x1p1024]",
                r#"[1.0,-0.75,5e-324,0.0,1.0,1.0000000000000004,"Infinity"]"#,
            ),
            (
                r#"["\u00e9ab\u0001F34E\x41\101\e\s" \u01F34Ea '\n']"#,
                r#"["éab🍎AA\u001b ","🍎a","\\n"]"#,
            ),
            ("a \"\"\"\n    x  \n\n      \\ty\\ \n   \"\"\"", r#"{"a":" x\n\n   \ty \n"}"#),
        ],
    );
}

#[test]
fn what_json_cannot_hold_is_a_loss_and_no_error() {
    for (language, text, losses) in [
        (UCL, ".priority 1\na = nan\nb = \"{= c =}\"\n{# d #}", 3),
        (HUML, "%HUML v0.2.0\na: inf\n", 1),
        (UP, "!use [a]\n!lint {\n}\n", 1),
        (UBER, "@a b\nc NaN\n", 2),
    ] {
        let document = parse(language, text);
        let analysis = document.analyze(&Options::default()).unwrap();
        assert_eq!(
            (analysis.diagnostics.len(), analysis.losses.len(), analysis.value.is_some()),
            (0, losses, true),
            "{text}"
        );
    }
    let document = parse(UCL, "{% if a %}\nb = 1\n");
    let analysis = document.analyze(&Options::default()).unwrap();
    assert!(analysis.diagnostics.is_empty() && analysis.value.is_none());
}

#[test]
fn one_call_gives_a_value_or_an_error() {
    use humanconf_core::{Error, load};
    let folder = humanconf_test::folder::Folder::with(&[
        ("a.up", "a!int 1"),
        ("b.up", "\na!int x"),
        ("c.txt", ""),
    ]);
    assert_eq!(load(folder.path("a.up")).unwrap().to_string(), r#"{"a":1}"#);
    assert!(
        matches!(load(folder.path("b.up")), Err(Error::Invalid { position, .. }) if position.line == 2)
    );
    assert!(matches!(load(folder.path("c.txt")), Err(Error::UnknownFormat)));
    assert!(matches!(load(folder.path("d.up")), Err(Error::Read(_))));
    assert!(matches!(humanconf_core::parse(UCL, &"[".repeat(2000)), Err(Error::TooDeep(_))));
}
