//! Reading YAML, TOML and JSON with comments.

use humanconf_core::{
    Locator,
    convert::{Foreign, Foreign::*, ImportError, import},
};

/// The data as JSON, and then each diagnostic's line and code.
fn read(format: Foreign, text: &str) -> String {
    let source = text.into();
    let analysis = import(format, &source).unwrap().0;
    let findings = analysis.diagnostics.iter().chain(&analysis.losses);
    let findings =
        findings.map(|it| format!("{}:{}", Locator::new(text).locate(it.span.start).line, it.code));
    let value = analysis.value.as_ref().map(|it| it.value().to_string());
    Vec::from_iter(value.into_iter().chain(findings)).join(" ")
}

#[test]
fn yaml_is_version_1_2() {
    for (text, expected) in [
        (
            "[yes, on, ~, True, '1', 1:30, 0o17, 0xF, -.5, 1e3, 2001-02-03]",
            r#"["yes","on",null,true,"1","1:30",15,15,-0.5,1e3,"2001-02-03"]"#,
        ),
        (
            "\u{FEFF}é: 123456789012345678901234567890\r\n1: |\r\n  a\r\n  b\r\nnone:\r\n",
            r#"{"é":123456789012345678901234567890,"1":"a\nb\n","none":null}"#,
        ),
        ("[!!str 1, !!int '2', !!float 3, ! 4]", r#"["1",2,3.0,"4"]"#),
        (
            "a: &a {x: 1, y: 1}\nb:\n  x: 2\n  <<: [*a, {y: 3, z: 3}]\n'<<': 1",
            r#"{"a":{"x":1,"y":1},"b":{"x":2,"y":1,"z":3},"<<":1}"#,
        ),
        ("---\na: 1\n---\n# Nothing\n", r#"{"a":1}"#),
        ("# Nothing\n", "null"),
        (
            "a: 0644\nb: 1_000\nc: .inf",
            r#"{"a":644,"b":"1_000","c":"Infinity"} 1:bad-number 2:bad-number 3:not-json"#,
        ),
        ("a: 1\nb: !Ref c", r#"{"a":1,"b":"c"} 2:not-converted"#),
        ("%YAML 1.1\n---\nyes", r#""yes" 2:version"#),
        ("a: 1\n---\nb: 2", "3:unexpected"),
        ("a: 1\n? [b]\n: 2", "2:not-json"),
        ("a: 1\na: 2", "2:duplicate-key"),
        ("é: 1\nb: c: d", "2:unexpected"),
        ("a: 1\nb: &b [*b]", "2:unexpected"),
        ("a: *none", "1:unexpected"),
        ("<<: 1", "1:unexpected"),
        ("!!int a", "1:type-mismatch"),
    ] {
        assert_eq!(read(Yaml, text), expected, "{text}");
    }
}

#[test]
fn aliases_that_multiply_and_deep_nesting_meet_a_limit() {
    let level = |it: usize| format!("a{}: &a{0} [{}]\n", it + 1, format!("*a{it}, ").repeat(10));
    let text: String = ["a0: &a0 x\n".into()].into_iter().chain((0..30).map(level)).collect();
    assert_eq!(import(Yaml, &text.into()).unwrap_err(), ImportError::Aliases { line: 7 });
    for deep in ["- ", "["].map(|it| it.repeat(1100).into()) {
        assert!(matches!(import(Yaml, &deep), Err(ImportError::TooDeep(_))));
    }
}

#[test]
fn toml_and_json_with_comments() {
    for (format, text, expected) in [
        (
            Toml,
            "b = 0xFF\na.c = +1_000\nf = 1_0.5\n[[t]]\ns = \"\"\"\r\nx\r\ny\"\"\"",
            r#"{"b":255,"a":{"c":1000},"f":10.5,"t":[{"s":"x\ny"}]}"#,
        ),
        (
            Toml,
            "\u{FEFF}a = 1\nd = 1979-05-27T07:32:00Z",
            r#"{"a":1,"d":"1979-05-27T07:32:00Z"} 2:not-converted"#,
        ),
        (Toml, "a = 1\na = 2", "2:unexpected"),
        (Jsonc, "// é\n{\"a//\": [1, /* , */], \"b\": 1e400,}", r#"{"a//":[1],"b":1e400}"#),
        (Jsonc, "/* a\n */ [,]", "2:unexpected"),
        (Jsonc, "[1]\n/* open", "2:unexpected"),
    ] {
        assert_eq!(read(format, text), expected, "{text}");
    }
}
