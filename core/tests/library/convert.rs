use std::collections::BTreeMap;

use humanconf_core::{
    Language, Options, Severity,
    convert::{Converted, Target, WriteOptions, convert, convert_with},
    format::Indent,
    from_str, read_json, to_string,
};
use humanconf_test::{example, seeded};
use proptest::{collection::vec, prelude::*};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::{
    HUML, UBER, UCL, UDL, UP, parse,
    strategies::{data, text},
};

fn converted(json: &str, target: Target) -> Converted {
    let source = json.into();
    let root = read_json(&source).unwrap().value.unwrap();
    convert(root, target).unwrap_or_else(|error| panic!("{json}: {error}"))
}

/// The JSON of a text that passes `check` and `fmt --check`.
fn read_back(language: Language, text: &str) -> String {
    let document = parse(language, text);
    let analysis = document.analyze(&Options::default()).unwrap();
    assert!(analysis.diagnostics.iter().all(|it| it.severity != Severity::Error), "{text}");
    assert_eq!(
        document.formatted(&Options::default(), Indent::AsInFile).unwrap().edits,
        [],
        "{text}"
    );
    analysis.value.unwrap().to_string()
}

#[test]
fn each_format_looks_as_a_person_would_write_it() {
    let data = r#"{"name": "a b", "web": {"port": 80, "tags": ["x", "yes"], "motd": "Hi\n there"}, "jobs": [{"on": true}]}"#;
    for (target, expected) in [
        (
            Target::Format(UCL),
            "name = \"a b\";\n\nweb {\n  port = 80;\n  tags = [\"x\", \"yes\"];\n  motd = <<EOD\nHi\n there\nEOD\n}\n\njobs = [\n  {\n    on = true;\n  }\n];\n",
        ),
        (
            Target::Format(HUML),
            "%HUML v0.2.0\nname: \"a b\"\n\nweb::\n  port: 80\n  tags:: \"x\", \"yes\"\n  motd: \"\"\"\n    Hi\n     there\n  \"\"\"\n\njobs::\n  - ::\n    on: true\n",
        ),
        (
            Target::Format(UP),
            "name \"a b\"\n\nweb {\n  port!int 80\n  tags [x, \"yes\"]\n  motd!4 ```\n    Hi\n     there\n    ```\n}\n\njobs [\n  {\n    on!bool true\n  }\n]\n",
        ),
        (
            Target::Format(UDL),
            "name: a b;\n\nweb: {\n  port: 80;\n  tags: [x; yes];\n  motd: \"Hi\n there\";\n};\n\njobs: [\n  {\n    on: true;\n  };\n];\n",
        ),
        (
            Target::Format(UBER),
            "name: \"a b\"\n\nweb {\n  port: 80\n  tags: [\"x\", \"yes\"]\n  motd: \"\"\"\n    Hi\n     there\"\"\"\n}\n\njobs: [\n  {\n    on: true\n  }\n]\n",
        ),
        (
            Target::Yaml,
            "name: a b\n\nweb:\n  port: 80\n  tags:\n    - x\n    - \"yes\"\n  motd: |-\n    Hi\n     there\n\njobs:\n  - \"on\": true\n",
        ),
    ] {
        assert_eq!(converted(data, target).text, expected);
    }
}

#[test]
fn huml_avoids_the_spellings_that_other_parsers_refuse() {
    let data = r#"{"ports": ["8080:80"], "both": ["a", "b:c"], "lines": ["x\ny"], "one": ["a"]}"#;
    assert_eq!(
        converted(data, Target::Format(HUML)).text,
        "ports::\n  - \"8080:80\"\nboth::\n  - \"a\"\n  - \"b:c\"\nlines::\n  - \"x\\ny\"\none:: \"a\"\n"
    );
}

fn explicit(json: &str) -> String {
    let (source, mut options) = (json.into(), WriteOptions::default());
    options.explicit = true;
    let root = read_json(&source).unwrap().value.unwrap();
    convert_with(root, Target::Format(UBER), &options).unwrap().text
}

#[test]
fn explicit_uber_has_every_brace_separator_and_comma() {
    assert_eq!(
        explicit(r#"{"a": {"b": 1, "c": [{"d": null, "e": {}}, 2]}, "f": {"$value": 1, "g": 2}}"#),
        "{\n  a: {\n    b: 1,\n    c: [\n      {\n        d: null,\n        e: {}\n      },\n      2\n    ]\n  },\n  f: 1 {\n    g: 2\n  }\n}\n"
    );
}

#[test]
fn uber_that_is_no_object_is_json() {
    for data in [json!([{"a.b": "x\ny", "c": "\u{1}f600"}, "\u{7F}"]), json!("a\nb\u{1}")] {
        let text = converted(&data.to_string(), Target::Format(UBER)).text;
        assert_eq!(text.parse::<Value>().unwrap(), data);
        assert_eq!(explicit(&data.to_string()), text);
    }
}

#[test]
fn text_stays_text() {
    for text in [
        "yes",
        "10k",
        "1.0",
        "#x",
        "",
        "a.b",
        " a ",
        "null",
        "$HOME",
        "{= x =}",
        "a\nEOD\nb",
        "a\n```\nb",
        "a\n\"\"\"\nb",
        "a\n",
        "\n",
    ] {
        let key = text.replace('\n', "");
        let data = json!({ "k": text, "in": { key: text } }).to_string();
        for &language in Language::ALL {
            let converted = converted(&data, Target::Format(language));
            assert_eq!(
                (read_back(language, &converted.text), converted.losses),
                (data.clone(), vec![]),
                "{language}"
            );
        }
    }
}

#[test]
fn each_kind_of_loss_is_told_once_at_its_first_place() {
    let losses = |data: &str, language| {
        let found =
            converted(data, Target::Format(language)).losses.into_iter().map(|it| it.diagnostic);
        found.map(|it| format!("{} {}", &data[it.span], it.code)).collect::<Vec<_>>()
    };
    let data = r#"{"a": 1, "b": [2, true, null, 3, false]}"#;
    assert_eq!(losses(data, UDL), ["1 not-converted", "true not-converted"]);
    assert_eq!(losses(data, UP), ["2 not-converted", "true not-converted", "null not-converted"]);
    assert_eq!(losses("[1e999]", UCL), ["1e999 not-converted"]);
    assert_eq!(
        converted("[1e999, 1E2, 123456789012345678901234567890]", Target::Yaml).text,
        "- 1.0e+999\n- 1.0e+2\n- 123456789012345678901234567890\n"
    );
    assert_eq!(
        converted(r#"{"a\nb": "1", "a b": "2"}"#, Target::Format(UP)).text,
        "\"a b_\" \"1\"\n\"a b\" \"2\"\n"
    );
}

#[test]
fn every_example_comes_back_from_its_own_format() {
    for &language in Language::ALL {
        let document = parse(language, &example(language));
        let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
        let converted = convert(root.clone(), Target::Format(language)).unwrap();
        assert_eq!(read_back(language, &converted.text), root.value().to_string());
        let lost = converted.losses.iter().map(|it| &document.text()[it.diagnostic.span.clone()]);
        assert_eq!(lost.collect::<String>(), if language == UP { "!lint" } else { "" });
    }
    let document = parse(UCL, "k = 1; k { a = $B }");
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    assert_eq!(convert(root, Target::Format(UCL)).unwrap().text, "k = 1;\nk {\n  a = \"$B\";\n}\n");
}

fn any_text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        4 => text(),
        4 => r#"\n|\n\n|\n | \n|\t|```|"""|EOD|<<|\$A|\{[=%#]|[%=]\}|\$value|\$compound|“"#,
        1 => r"[\x00-\x1F\x7F\u{85}\u{A0}\u{2028}\u{FEFF}]",
    ];
    vec(piece, 0..5).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn data_comes_back_or_there_is_a_warning(data in data(any_text), is_complete: bool) {
        let data = if is_complete { data } else { data.as_object().unwrap().values().next().unwrap().clone() };
        for &language in Language::ALL {
            let converted = converted(&data.to_string(), Target::Format(language));
            let is_same = read_back(language, &converted.text).parse::<Value>().unwrap() == data;
            // A `$` that an application would take for a variable is a loss, but no change of data.
            let mut changes = converted.losses.iter().filter(|it| !it.diagnostic.message.contains("`$` in this text"));
            prop_assert_eq!(is_same, changes.next().is_none(), "{}: {}", language, converted.text);
            prop_assert!(is_same || ![UCL, UBER].contains(&language));
        }
        prop_assert_eq!(read_back(UBER, &explicit(&data.to_string())).parse::<Value>().unwrap(), data);
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Limit {
    None,
    Of(u128),
    Between(i8, i8),
    Rate { each: f32 },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Settings {
    zone: String,
    absent: Option<bool>,
    limits: Vec<Limit>,
    ports: BTreeMap<u16, bool>,
    far: f64,
}

#[test]
fn any_type_is_written_and_read_back() {
    let settings = Settings {
        zone: "10k".into(),
        absent: None,
        limits: vec![
            Limit::None,
            Limit::Of(u128::MAX),
            Limit::Between(-1, 1),
            Limit::Rate { each: 0.1 },
        ],
        ports: [(80, true)].into(),
        far: f64::INFINITY,
    };
    for language in [UCL, HUML, UP, UDL, UBER] {
        let text = to_string(language, &settings).unwrap();
        assert!(text.starts_with("zone"), "{text}");
        assert_eq!(from_str::<Settings>(language, &text).as_ref(), Ok(&settings), "{text}");
    }
    assert!(to_string(UP, &[1]).unwrap_err().to_string().contains("entries at the top level"));
    assert!(
        to_string(UCL, &BTreeMap::from([((1, 2), 3)]))
            .unwrap_err()
            .to_string()
            .contains("a key must be")
    );
}
