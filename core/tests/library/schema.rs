use humanconf_core::{
    Language, Options, Step,
    schema::{self, Schema},
};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

/// Each failure as the text that it points at and its code, and then in words.
pub fn failures(rules: &str, language: Language, text: &str) -> Vec<(String, String)> {
    let document = parse(language, text);
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    let found = Schema::parse(UCL, rules).unwrap().validate(&root, language);
    let found = found.into_iter().map(|it| it.diagnostic);
    found
        .map(|it| {
            (format!("{} {}", &text[it.span], it.code), format!("{}; {}", it.message, it.help))
        })
        .collect()
}

pub fn places(rules: &str, language: Language, text: &str) -> Vec<String> {
    failures(rules, language, text).into_iter().map(|it| it.0).collect()
}

pub fn words(rules: &str, language: Language, text: &str) -> String {
    let [(_, words)] = &failures(rules, language, text)[..] else {
        panic!("{:?}", failures(rules, language, text))
    };
    words.clone()
}

const SERVER: &str = "properties s { additionalProperties = false; required = [host]
    properties { port { type = integer; maximum = 99 }  host { type = string } } }";

#[test]
fn every_failure_is_at_its_key_or_value_in_every_format() {
    for (language, text) in [
        (UCL, "s { port = 100; prt = 1 }"),
        (HUML, "s::\n  port: 100\n  prt: 1\n"),
        (UP, "s {\n  port!int 100\n  prt 1\n}"),
        (UBER, "s.port: 100\ns.prt: 1"),
    ] {
        assert_eq!(
            places(SERVER, language, text),
            ["s missing-key", "100 invalid-value", "prt unknown-key"],
            "{language}"
        );
    }
    assert_eq!(places(SERVER, UDL, "s: {host: h; port: x}"), ["x wrong-type"]);
    let named = "additionalProperties { additionalProperties { properties n { type = integer } } }";
    assert_eq!(places(named, UCL, "w a { n = 1 }\nw b { n = x }"), ["x wrong-type"]);
    assert_eq!(
        places("additionalProperties = false", UCL, "a = 1; b = 2"),
        ["a unknown-key", "b unknown-key"]
    );
    assert_eq!(
        places(
            r#"properties { "a/~b" { type = "null" }  "0" { type = "null" } }"#,
            UCL,
            r#""a/~b" = 1; "0" = 2"#
        ),
        ["1 wrong-type", "2 wrong-type"]
    );
}

#[test]
fn a_misspelt_name_gets_the_nearest() {
    assert!(words(SERVER, UCL, "s { host = h; prot = 1 }").ends_with("did you mean `port`?"));
    assert!(words(SERVER, UCL, "s { host = h; portnumber = 1 }").ends_with("use `port` or `host`"));
    assert_eq!(places("required = [host]", UCL, "a = 1; hots = 2"), ["hots missing-key"]);
    assert!(words("required = [host, port]", UCL, "host = h").ends_with("the schema requires it"));
    assert!(
        words("properties a { enum = [info, debug] }", UCL, "a = inof")
            .ends_with("did you mean `info`?")
    );
}

#[test]
fn text_in_an_untyped_format_comes_with_the_help() {
    assert!(
        words(SERVER, UP, "s {\n  host h\n  port 80\n}").contains("write `!int` after the key")
    );
    assert!(words("properties a { enum = [1, 2] }", UP, "a 1").contains("`!int`"));
    assert!(words(SERVER, UCL, "s { host = h; port = '80' }").contains("without quotes"));
}

#[test]
fn each_value_of_a_repeated_key_is_validated_by_itself() {
    let either = "properties k { anyOf = [{ type = integer }, { type = boolean }] }";
    assert_eq!(
        places(either, UCL, "k = 1; k = on; k = x; k = y"),
        ["x wrong-type", "y wrong-type"]
    );
    assert!(words("properties k { type = array }", UCL, "k = []; k = 1").contains("repeated key"));
    assert!(places("maxProperties = 1", UCL, "k = 1; k = 2").is_empty());
    let nested =
        "properties a { properties b { maximum = 0; maxValues = 2 } } properties c { maximum = 0 }";
    let text = "a { b = 1; b = 2 } c = 3; a { b = 0; b = 4; b = 5 }";
    let numbers = ["1", "2", "3", "4", "b", "5"].map(|it| format!("{it} invalid-value"));
    assert_eq!(places(nested, UCL, text), numbers);
    assert!(
        words("properties k { minValues = 2 }", UCL, "k = [1, 2]")
            .contains("at least 2 values, but has 1")
    );
    assert!(places("properties k { not { maxValues = 1 } }", UCL, "k = 1; k = 2").is_empty());
}

#[test]
fn a_large_value_beside_a_repeated_key_fails_once_and_truly() {
    let rules = "anyOf = [{ properties { big { type = array; items { maximum = 1 } }  k { maximum = 1 } } }, { type = array }]";
    let text = |last| format!("k = 1; k = 3; big = [{}{last}]; k = 1", "1, ".repeat(300));
    assert_eq!(places(rules, UCL, &text(1)), ["3 invalid-value"]);
    assert_eq!(places(rules, UCL, &text(2)), ["3 invalid-value", "2 invalid-value"]);
}

#[test]
fn numbers_times_and_lengths_follow_the_specification() {
    assert!(words("properties t { maximum = 5 }", UCL, "t = 10s").contains("at most 5"));
    assert_eq!(places("properties t { type = integer }", UCL, "t = 10s"), ["10s wrong-type"]);
    assert!(places("properties t { maxLength = 1; format = email }", UCL, "t = \"ü\"").is_empty());
    assert!(
        places("properties n { type = integer }", HUML, "n: 123456789012345678901234567890\n")
            .is_empty()
    );
    assert_eq!(places("properties n { maximum = 1 }", UBER, "n: 1e999").len(), 1);
}

#[test]
fn only_the_closest_branch_is_reported() {
    let rules = "properties a { oneOf = [
        { type = string },
        { type = object; properties kind { enum = [file] }  required = [path] },
        { type = object; properties kind { enum = [net] }  required = [host, port] } ] }";
    assert!(words(rules, UCL, "a = 1").starts_with("`a` must be a string or an object, but is 1"));
    let missing: Vec<_> =
        failures(rules, UCL, "a { kind = net; path = p }").into_iter().map(|it| it.1).collect();
    assert!(
        missing.len() == 2 && missing[0].contains("`host`") && missing[1].contains("`port`"),
        "{missing:?}"
    );
    assert!(words(rules, UCL, "a { kind = x; path = p }").contains(r#"`"file"` or `"net"`"#));
}

#[test]
fn long_values_are_cut() {
    let long = "x".repeat(5000);
    let choices: Vec<_> = (0..500).map(|it| format!("c{it}")).collect();
    let rules = format!("additionalProperties {{ enum = [{}] }}", choices.join(", "));
    assert!(words(&rules, UCL, &format!("{long} = {long}")).len() < 300);
}

#[test]
fn a_schema_may_be_in_any_format() {
    let document = parse(UCL, "a = 7; b = 1");
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    for (language, rules) in [
        (HUML, "properties::\n  a::\n    maximum: 5\nadditionalProperties: false\n"),
        (UP, "properties {\n  a {\n    maximum 5\n  }\n}\nadditionalProperties false"),
        (UDL, "properties: {a: {maximum: 5}}; additionalProperties: false"),
        (UBER, "properties.a.maximum: 5\nadditionalProperties: false"),
    ] {
        assert_eq!(
            Schema::parse(language, rules).unwrap().validate(&root, UCL).len(),
            2,
            "{language}"
        );
    }
}

#[test]
fn a_schema_that_cannot_work_is_an_error() {
    let chain: String = (0..5000)
        .map(|it| format!("d{it} {{ \"$ref\" = \"#/definitions/d{}\" }}\n", it + 1))
        .collect();
    let chain = format!("\"$ref\" = \"#/definitions/d0\"; definitions {{ {chain} d5000 {{}} }}");
    for (rules, says) in [
        (r##""$ref" = "#""##, "endless loop"),
        (r##"properties a { anyOf = [{ not { "$ref" = "#/properties/a" } }] }"##, "endless loop"),
        (&chain, "a chain of more than"),
        (r##"items { "$ref" = "#/nowhere" }"##, "/nowhere"),
        (r#""$ref" = "http://example.invalid/a.json""#, "network is never used"),
        ("\ntype = strnig", ":2: not valid in draft-04, at `/type`"),
        ("pattern = \"(\"", "regex"),
        ("maxValues = many", "maxValues"),
        ("[1]", "an object"),
        ("# nothing", "empty"),
        ("a {", ":1: "),
        (".include \"other.ucl\"", "not expanded"),
    ] {
        let error = Schema::parse(UCL, rules).expect_err(says).to_string();
        assert!(error.contains(says), "{error}");
    }
    assert_eq!(
        places(
            r##"type = object; additionalProperties { "$ref" = "#" }"##,
            UCL,
            "a { b { c = 1 } }"
        ),
        ["1 wrong-type"]
    );
}

#[test]
fn a_comment_before_the_first_entry_names_the_schema() {
    for (language, text, path) in [
        (UCL, "\u{FEFF}# A file\r\n#schema:  my rules.json \r\na = 1", Some("my rules.json")),
        (UCL, "/* schema: s */ a = 1", Some("s")),
        (UCL, "{\n  # schema: s\n  a = 1 }", Some("s")),
        (UCL, "# schema: s\na = [", Some("s")),
        (UCL, "a = 1\n# schema: s", None),
        (UCL, "# the schema: s\n# schema:\na = 1", None),
        (HUML, "%HUML v0.2.0\n# schema: s\na: 1\n", Some("s")),
        (UP, "# schema: s\na 1", Some("s")),
        (UDL, "# schema: s\na: 1", Some("s")),
        (UBER, "// schema: s\na: 1", Some("s")),
        (UCL, "# $schema: s.json\na = 1", Some("s.json")),
        (UCL, "# schema: 'my rules'\na = 1", None),
        (UCL, "# schema: \"s.json\"\na = 1", Some("s.json")),
        (UCL, "# schema: s.json (the new one)\na = 1", Some("s.json")),
        (UCL, "# schema: see docs/s.json\n# schema: t.json\na = 1", Some("t.json")),
    ] {
        assert_eq!(schema::named_in(&parse(language, text)).map(|it| &text[it]), path, "{text}");
    }
}

#[test]
fn the_guide_follows_references_branches_and_patterns() {
    let rules = r##"patternProperties "^w" { items { "$ref" = "#/definitions/w" } }
        definitions w { description = "A worker"; allOf = [{ properties a { enum = [1, x] } }, { properties b { type = boolean } }] }"##;
    let schema = Schema::parse(UCL, rules).unwrap();
    let guide = schema.guide(&[Step::Key("workers".into()), Step::Index(3)]);
    assert_eq!((guide.description(), guide.keys()), (Some("A worker"), vec!["a", "b"]));
    let values = |key: &str| {
        Vec::from_iter(guide.at(&Step::Key(key.into())).values().iter().map(|it| it.to_string()))
    };
    assert_eq!([values("a"), values("b")], [["1", "\"x\""], ["true", "false"]]);
}
