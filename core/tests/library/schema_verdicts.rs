//! The verdicts where JSON Schema meets repeated keys, untyped text, drafts and deep recursion.

use humanconf_core::{
    Options, Severity,
    check::{Checker, ProjectChoice, Scope, Settings},
    expand::FileSystem,
    schema::Schema,
};
use serde_json::{Value as Json, json};

use crate::{
    HUML, UCL, UDL, UP, parse,
    schema::{failures, places, words},
};

const NONE: [&str; 0] = [];

fn fits(rules: &Json, data: &str) -> bool {
    places(&format!("{rules:#}"), UCL, data).is_empty()
}

#[test]
fn a_verdict_does_not_depend_on_the_size_of_a_sibling() {
    let (hosts, port) = (
        json!({"properties": {"hosts": {"type": "string"}}}),
        json!({"properties": {"port": {"maximum": 100}}}),
    );
    for rules in [
        json!({"anyOf": [hosts, port]}),
        json!({"oneOf": [hosts, port]}),
        json!({"if": hosts, "else": port}),
    ] {
        for count in [1, 255, 256, 2000] {
            let text = |last| format!("hosts = [{}]; port = 1; port = {last}", "1,".repeat(count));
            assert_eq!(
                (fits(&rules, &text(9999)), fits(&rules, &text(2))),
                (false, true),
                "{rules} {count}"
            );
        }
    }
}

#[test]
fn a_branch_must_fit_all_the_values_of_a_key() {
    let of = |kind| json!({"properties": {"k": {"type": kind}}});
    let rules = json!({"anyOf": [of("integer"), of("string")]});
    assert_eq!(["k = 1; k = 2", "k = 1; k = x"].map(|it| fits(&rules, it)), [true, false]);
    let rules = json!({"const": {"k": [1, 2]}});
    assert_eq!(["k = [1, 2]", "k = 1; k = 2"].map(|it| fits(&rules, it)), [true, false]);
}

#[test]
fn each_keyword_accepts_and_refuses() {
    let number = json!({"type": "number"});
    for (keywords, good, bad) in [
        (json!({"const": "tcp"}), "tcp", "udp"),
        (json!({"enum": [1, [2], {"a": null}]}), "1.0", "[2, 2]"),
        (json!({"exclusiveMinimum": 0}), "0.001", "0"),
        (json!({"maximum": 5, "exclusiveMaximum": true}), "4", "5"),
        (json!({"minimum": -1.5}), "-1.5", "-1.51"),
        (json!({"maximum": 9_007_199_254_740_992_u64}), "9007199254740992", "9007199254740993"),
        (json!({"multipleOf": 0.1}), "0.3", "0.35"),
        (json!({"multipleOf": 8}), "1e3", "1e2"),
        (json!({"pattern": "^(?!x)\\d+$"}), "'12'", "'١٢'"),
        (json!({"uniqueItems": true}), "[1, '1', {a = 1}]", "[{a = 1; b = 2}, {b = 2.0; a = 1}]"),
        (json!({"prefixItems": [number], "items": false}), "[1]", "[1, 2]"),
        (json!({"items": [number], "additionalItems": false}), "[1]", "[1, 2]"),
        (json!({"contains": number, "maxContains": 1}), "[x, 1]", "[1, 2]"),
        (
            json!({"allOf": [{"prefixItems": [{}]}], "contains": number, "unevaluatedItems": false}),
            "[x, 1]",
            "[x, 1, y]",
        ),
        (json!({"propertyNames": {"maxLength": 1}}), "{a = 1}", "{ab = 1}"),
        (json!({"dependentRequired": {"a": ["b"]}}), "{b = 1}", "{a = 1}"),
        (json!({"dependencies": {"a": {"maxProperties": 1}}}), "{a = 1}", "{a = 1; b = 2}"),
        (
            json!({"patternProperties": {"^x": number}, "additionalProperties": false}),
            "{xa = 1}",
            "{a = 1}",
        ),
        (json!({"oneOf": [number, {"type": "integer"}]}), "1.5", "1"),
        (json!({"oneOf": [{"const": "a"}, {"const": "b"}]}), "b", "c"),
        (json!({"properties": {"old": false}}), "{new = 1}", "{old = 1}"),
        (
            json!({"$ref": "http://json-schema.org/draft-07/schema#"}),
            "{minLength = 1}",
            "{not { minLength = -1 }}",
        ),
        (
            json!({"$ref": "http://json-schema.org/draft-04/schema#/definitions/positiveInteger"}),
            "0",
            "-1",
        ),
    ] {
        let rules = json!({"properties": {"k": keywords}});
        assert_eq!(
            [good, bad].map(|it| fits(&rules, &format!("k = {it}\n"))),
            [true, false],
            "{keywords}"
        );
    }
}

#[test]
fn the_keywords_tell_the_draft_unless_it_is_named() {
    let beside = json!({"$ref": "#/definitions/n", "maximum": 0});
    let mut rules = json!({"definitions": {"n": {"type": "integer"}}, "properties": {"a": beside}});
    let verdicts = |rules: &Json| ["a = 1", "a = 0.0", "b = 2"].map(|it| fits(rules, it));
    assert_eq!(verdicts(&rules), [true, false, true]);
    // A key or a choice that is named like a keyword is none.
    rules["properties"]["const"] = json!({"enum": [{"if": 1}]});
    assert_eq!(verdicts(&rules), [true, false, true]);
    rules["properties"]["b"] = json!({"const": 1});
    assert_eq!(verdicts(&rules), [false, true, false]);
    for (draft, expected) in [
        ("http://json-schema.org/draft-04/schema#", [true, false, true]),
        ("https://json-schema.org/draft-07/schema", [true, true, false]),
        ("https://json-schema.org/draft/2020-12/schema", [false, true, false]),
    ] {
        rules["$schema"] = draft.into();
        assert_eq!(verdicts(&rules), expected, "{draft}");
    }
}

#[test]
fn a_dynamic_reference_leads_to_the_outermost_anchor() {
    let list = json!({"$id": "list", "items": {"$dynamicRef": "#item"}, "$defs": {"any": {"$dynamicAnchor": "item"}}});
    let of = |kind| json!({"$id": kind, "$ref": "list", "$defs": {"own": {"$dynamicAnchor": "item", "type": kind}}});
    let rules =
        json!({"$defs": {"list": list}, "properties": {"s": of("string"), "n": of("number")}});
    assert_eq!(
        places(&format!("{rules:#}"), UCL, "s = [a, 1]; n = [b, 2]"),
        ["1 wrong-type", "b wrong-type"]
    );
}

#[test]
fn text_that_cannot_have_a_type_fits_the_type_that_it_reads_as() {
    let number = json!({"type": "integer"});
    for (item, good, bad) in [
        (json!({"type": "integer", "maximum": 99}), "80", "443"),
        (json!({"allOf": [number, {"maximum": 99}]}), "+8", "443"),
        (json!({"maximum": 99}), "x", "443"),
        (json!({"type": "integer"}), "-1", "1.5"),
        (json!({"type": "number"}), "1e3", "inf"),
        (json!({"type": "boolean"}), "yes", "on"),
        (json!({"enum": [1, true]}), "true", "2"),
        (json!({"type": "string", "maxLength": 2}), "80", "443"),
        (json!({"pattern": "^8"}), "80", "443"),
        (json!({"oneOf": [{"type": "string", "maxLength": 2}, number]}), "80", "1.5"),
    ] {
        let rules = format!("{:#}", json!({"properties": {"k": {"items": item}}}));
        for (language, text) in
            [(UP, format!("k [{good}, {bad}]")), (UDL, format!("k: [{good}; {bad}]"))]
        {
            let found = places(&rules, language, &text);
            assert!(found.len() == 1 && found[0].starts_with(bad), "{item} {text}: {found:?}");
        }
    }
    let rules = "properties ports { items { type = integer } }";
    assert_eq!(places(rules, UP, "ports!int [80, 443]"), NONE);
    assert!(!words(rules, UP, "ports [x]").contains("!int"));
    assert_eq!(places(rules, HUML, "ports:: \"80\", 1\n"), ["\"80\" wrong-type"]);
    let either =
        "oneOf = [{ properties a { type = string } }, { properties a { type = integer } }]";
    assert_eq!(places(either, UDL, "a: 80"), NONE);
    assert_eq!(
        places("properties a { type = object; required = [b] }", UDL, "a: {}"),
        ["a missing-key"]
    );
}

#[test]
fn a_wrong_value_does_not_make_its_siblings_unknown() {
    let net =
        json!({"properties": {"kind": {"const": "net"}, "port": {"type": "integer"}, "host": {}}});
    let file = json!({"properties": {"kind": {"const": "file"}, "path": {}}});
    for mut rules in [
        json!({"allOf": [net]}),
        json!({"$ref": "#/$defs/net", "$defs": {"net": net}}),
        json!({"oneOf": [file, net]}),
        json!({"anyOf": [net, {"required": ["host"]}]}),
        json!({"if": {"required": ["host"]}, "then": net}),
    ] {
        rules["unevaluatedProperties"] = false.into();
        let found = |text| places(&format!("{rules:#}"), UCL, text);
        assert_eq!(found("kind = net; port = x; host = h"), ["x wrong-type"], "{rules}");
        assert_eq!(
            found("kind = net; port = x; host = h; hots = 1"),
            ["x wrong-type", "hots unknown-key"]
        );
    }
    let rules = format!("{:#}", json!({"oneOf": [file, net], "unevaluatedProperties": false}));
    assert!(words(&rules, UCL, "kind = file; port = 1").contains("with the other settings"));
}

#[test]
fn annotations_are_not_enforced_and_deprecation_is_a_warning() {
    let rules = r#"properties { a { contentMediaType = "application/json"; contentEncoding = base64; deprecated = false }
        b { deprecated = true; description = "Use `c`." }
        c { anyOf = [{ const = old; deprecated = true }, { const = new }] } }"#;
    let (schema, document) =
        (Schema::parse(UCL, rules).unwrap(), parse(UCL, "a = '%'; b = 1; c = new; c = old"));
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    assert_eq!(schema.validate(&root, UCL), []);
    let found = schema.check(&document, &Options::default()).unwrap();
    assert!(found.iter().all(|it| it.severity == Severity::Warning));
    let places =
        found.iter().map(|it| format!("{} {}", &document.text()[it.span.clone()], it.code));
    assert_eq!(Vec::from_iter(places), ["b deprecated", "old deprecated"]);
    assert_eq!(found[0].help, "Use `c`.");
}

/// Without remembered verdicts, neither of these would ever end.
#[test]
fn branches_that_multiply_give_the_one_error() {
    let branch =
        |op| json!({"type": "object", "properties": {"arg": {"$ref": "#"}, "op": {"const": op}}});
    let rules = format!("{:#}", json!({"oneOf": [branch("a"), branch("b"), branch("c")]}));
    let text = format!("{}op = z{}", "op = b; arg {\n".repeat(60), "\n}".repeat(60));
    assert!(
        words(&rules, UCL, &text).contains(r#"must be `"a"`, `"b"` or `"c"`, but is the text "z""#)
    );

    let level = |it: usize| {
        format!(
            "d{it} {{ allOf = [{{ \"$ref\" = \"#/definitions/d{0}\" }}, {{ \"$ref\" = \"#/definitions/d{0}\" }}] }}\n",
            it + 1
        )
    };
    let levels: String = (0..70).map(level).collect();
    let rules = format!(
        "properties a {{ \"$ref\" = \"#/definitions/d0\" }}\ndefinitions {{ {levels} d70 {{ maximum = 1 }} }}"
    );
    assert_eq!(places(&rules, UCL, "a = 1; a = 2"), ["2 invalid-value"]);
}

#[test]
fn the_last_of_many_mistakes_still_gets_its_suggestion() {
    let names: Vec<_> = (0..1000).map(|it| format!("{:x}-name", it * 7919 + 70_000)).collect();
    let text: String = names.iter().map(|it| format!("k = 'q{}'\n", &it[1..])).collect();
    let found =
        failures(&format!("{:#}", json!({"properties": {"k": {"enum": names}}})), UCL, &text);
    assert_eq!(found.len(), 1000);
    assert!(found[999].1.ends_with(&format!("{}`?", &names[999][1..])), "{:?}", found[999]);
}

#[test]
fn a_pattern_that_takes_too_long_is_never_a_pass() {
    let text = format!("k = '{}'", "a".repeat(60));
    for rules in [r#"pattern = "^((?=a)a+)+\\1b""#, r#"not { pattern = "^((?=a)a+)+\\1b" }"#] {
        let found = failures(&format!("properties k {{ {rules} }}"), UCL, &text);
        assert!(found.iter().any(|it| it.1.contains("too many steps")), "{found:?}");
    }
}

#[test]
fn a_file_with_nothing_to_check_with_is_refused() {
    for (language, rules, says) in [
        (UP, "schema server\nfields {\n  port!int 1\n}", "UP's own notation"),
        (UCL, "host = a; port = 1", "seems to be data"),
        (UCL, "name = a; version = '1'; type = module", "manifest of a package"),
        (UCL, "port { type = integer }", "put them in `properties`"),
        (UCL, "type = object; propertes { a {} }", "did you mean `properties`?"),
        (UCL, "definitions { a { type = string } }", "only has definitions"),
        (
            UCL,
            "\"$schema\" = 'http://json-schema.org/draft-04/schema'; const = 1",
            "draft-04 has no keyword `const`",
        ),
    ] {
        let error = Schema::parse(language, rules).expect_err(says).to_string();
        assert!(error.contains(says), "{error}");
    }
    for rules in ["{}", "true", "description = Anything"] {
        assert_eq!(places(rules, UCL, "a = 1"), NONE);
    }
}

#[test]
fn a_schema_on_the_network_gets_a_remark() {
    let checker =
        Checker::new(std::sync::Arc::new(FileSystem), Settings::default(), ProjectChoice::Nearest);
    let document = parse(HUML, "# $schema: https://example.invalid/s\na: 1\n");
    let checked = checker.check(&document, &checker.settings_without_project(None), Scope::File);
    let found = checked.unwrap().findings.into_iter().map(|it| it.diagnostic);
    let found = found.map(|it| format!("{} {}", it.severity, it.code));
    assert_eq!(Vec::from_iter(found), ["info schema-not-found"]);
}

#[test]
fn no_value_hides_behind_another_of_its_key() {
    let root = json!({"required": ["k"], "properties": {"k": {"const": "root"}}});
    for rules in [
        json!({"not": root}),
        json!({"not": {"enum": [{"k": "root"}]}}),
        json!({"if": root, "then": {"required": ["cert"]}}),
        json!({"not": {"if": root, "else": false}}),
        json!({"oneOf": [root, {"required": ["k"]}]}),
    ] {
        let verdicts =
            ["k = a; k = b", "k = root; k = b", "k = a; k = root"].map(|it| fits(&rules, it));
        assert_eq!(verdicts, [true, false, false], "{rules}");
    }
}

#[test]
fn all_parts_read_untyped_text_alike() {
    for (one, other, text, is_valid) in [
        (json!({"type": "integer"}), json!({"not": {"minimum": 100}}), "5", true),
        (json!({"type": "string"}), json!({"maximum": 3}), "10", true),
        (json!({"type": "object"}), json!({"required": ["x"]}), "{}", false),
        (json!({"items": {"type": "number"}}), json!({"uniqueItems": true}), "[1; 1.0]", false),
        (json!({"items": {"type": "string"}}), json!({"uniqueItems": true}), "[1; 1.0]", true),
        (json!({"type": ["integer", "string"]}), json!({"maximum": 3}), "10", false),
        (
            json!({}),
            json!({"enum": Vec::from_iter((0..20).map(|it| json!({"n": [it]})))}),
            "{n: [7]}",
            true,
        ),
    ] {
        let rules = json!({"properties": {"a": one}, "allOf": [{"properties": {"a": other}}]});
        assert_eq!(
            places(&format!("{rules:#}"), UDL, &format!("a: {text};")).is_empty(),
            is_valid,
            "{rules}"
        );
    }
}

#[test]
fn a_schema_under_a_key_that_is_no_keyword_has_its_draft_too() {
    let inner = json!({"properties": {"k": {"const": "tcp"}, "n": {"exclusiveMinimum": 0}}});
    let rules = json!({"$ref": "#/components/schemas/A", "components": {"schemas": {"A": inner}}});
    assert_eq!(
        ["k = tcp; n = 1", "k = udp", "n = 0"].map(|it| fits(&rules, it)),
        [true, false, false]
    );
}

#[test]
fn a_wrong_constant_is_reported_in_place_of_the_keys_of_its_branch() {
    let branch = json!({"properties": {"a": {"const": true}, "b": {}}});
    for mut rules in [json!({"anyOf": [branch, {}]}), json!({"if": branch})] {
        rules["unevaluatedProperties"] = false.into();
        assert_eq!(places(&format!("{rules:#}"), UCL, "a = false; b = 1"), ["false invalid-value"]);
    }
}
