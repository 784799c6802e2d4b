//! The encodings of structs and enums in UDL's specification.

use std::collections::BTreeMap;

use humanconf_core::{from_str, from_str_strict, to_string};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::UDL;

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
struct Tls {
    cert: Option<String>,
    verify: Option<bool>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Point(u8, u8);

#[derive(Debug, Deserialize, PartialEq)]
struct Meters(u8);

#[derive(Debug, Deserialize, PartialEq)]
struct Rows(Vec<Vec<u8>>);

#[derive(Debug, Deserialize, PartialEq)]
struct Empty;

#[derive(Debug, Deserialize, PartialEq, Serialize)]
enum Source {
    Default,
    Range(u8, u8),
    Host { name: String },
    Port(u16),
    Ports(Vec<u16>),
    Secure(Tls),
    Maybe(Option<u8>),
    Nothing {},
}

fn value<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let map = from_str_strict::<BTreeMap<String, T>>(UDL, &format!("k: {text};"));
    Ok(map.map_err(|it| it.to_string())?.remove("k").unwrap())
}

fn tls() -> Tls {
    Tls { cert: Some("a.pem".into()), verify: Some(true) }
}

#[test]
fn a_struct_may_have_its_name_before_it() {
    for text in [
        "{ cert: a.pem; verify: true }",
        "Tls { cert: a.pem; verify: true }",
        "Tls{cert: a.pem; verify: yes}",
    ] {
        assert_eq!(value(text), Ok(tls()));
    }
    for text in ["[1; 2]", "Point [1; 2]"] {
        assert_eq!(value(text), Ok(Point(1, 2)));
    }
    for text in ["5", "[5]", "Meters [5]"] {
        assert_eq!(value(text), Ok(Meters(5)));
    }
    for text in ["[[1]]", "Rows [[[1]]]"] {
        assert_eq!(value(text), Ok(Rows(vec![vec![1]])));
    }
    for text in ["{}", "Empty", "Empty {}"] {
        assert_eq!(value(text), Ok(Empty));
        assert_eq!(value(&text.replace("Empty", "Tls")), Ok(Tls::default()));
    }
}

#[test]
fn no_other_markup_passes_for_a_struct() {
    assert!(value::<Tls>("Ssl { cert: a }").unwrap_err().ends_with("the struct `Tls`, not `Ssl`"));
    for text in
        ["Tls { cert: a } more", "<tls>:{ cert: a }", "{ cert: a } { verify: no }", "Tls [a]"]
    {
        assert!(value::<Tls>(text).is_err(), "{text}");
    }
    assert!(
        value::<Empty>("Empty { a: b }").is_err() && value::<Point>("Point [1; 2; 3]").is_err()
    );
    assert_eq!(value::<Tls>("Tls { verify: 1 }").unwrap_err().split(':').nth(1), Some(" k.verify"));
}

#[test]
fn markup_is_still_there_for_a_type_that_asks_for_it() {
    #[derive(Deserialize)]
    struct Directive {
        #[serde(rename = "$directive")]
        label: String,
    }
    assert_eq!(value::<Directive>("<b>").unwrap().label, "b");
    assert!(value::<serde_json::Map<_, _>>("A { b: c }").unwrap().contains_key("$compound"));
    assert_eq!(value::<serde_json::Value>("A [1]").unwrap()["$compound"][1][0], "1");
}

#[test]
fn a_variant_is_written_and_read_with_its_fields_after_it() {
    for (variant, text) in [
        (Source::Default, "Default"),
        (Source::Range(0, 10), "Range [0; 10]"),
        (Source::Host { name: "a".into() }, "Host {\n  name: a;\n}"),
        (Source::Port(80), "Port [80]"),
        (Source::Ports(vec![80]), "Ports [\n  [80];\n]"),
        (Source::Ports(vec![]), "Ports [\n  [];\n]"),
        (Source::Maybe(None), "Maybe [{}]"),
        (Source::Nothing {}, "Nothing {:}"),
    ] {
        assert_eq!(to_string(UDL, &variant).unwrap().trim_end(), text);
        assert_eq!(from_str(UDL, text).as_ref(), Ok(&variant));
        assert_eq!(value(&format!("Source::{text}")), Ok(variant));
    }
    assert_eq!(value("Ports [80]"), Ok(Source::Ports(vec![80])));
    assert_eq!(value("Ports [80; 81]"), Ok(Source::Ports(vec![80, 81])));
    assert_eq!(value("Secure { cert: a.pem; verify: true }"), Ok(Source::Secure(tls())));
    assert_eq!(value("{ Range: [1; 2] }"), Ok(Source::Range(1, 2)));
    for text in ["Other::Default", "Default [1]", "Range [1]", "Port [1; 2]", "Port [1] [2]"] {
        assert!(value::<Source>(text).is_err(), "{text}");
    }
}

#[test]
fn the_wanted_type_decides_the_kind_of_the_root() {
    assert_eq!(from_str(UDL, "7"), Ok(7));
    for (text, items) in [
        ("7", vec![7]),
        ("7;", vec![7]),
        ("7; 8", vec![7, 8]),
        ("[7; 8]", vec![7, 8]),
        ("", vec![]),
        ("# none\n", vec![]),
    ] {
        assert_eq!(from_str::<Vec<u8>>(UDL, text), Ok(items), "{text}");
    }
    assert_eq!(from_str(UDL, "[7; 8]"), Ok(vec![vec![7, 8]]));
    assert_eq!(from_str(UDL, "Tls { cert: a.pem; verify: true }"), Ok(vec![tls()]));
    assert_eq!(from_str(UDL, "a; b;"), Ok(BTreeMap::from([('a', ()), ('b', ())])));
    assert!(from_str::<Vec<Tls>>(UDL, "cert: a;").is_err());
    assert!(from_str::<BTreeMap<char, ()>>(UDL, "[a; b]").is_err());
    assert!(from_str::<Vec<u8>>(UDL, "x").unwrap_err().to_string().ends_with("expected u8"));
}

#[test]
fn names_work_beside_and_inside_flatten() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Inner {
        tls: Tls,
        source: Option<Source>,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    struct Outer {
        #[serde(flatten)]
        inner: Inner,
    }
    let text = "Outer { tls: Tls { cert: a.pem; verify: true }; }";
    assert_eq!(value(text), Ok(Outer { inner: Inner { tls: tls(), source: None } }));
    let source = Some(Source::Host { name: "a".into() });
    let text = text.replace("; }", "; source: Source::Host { name: a }; }");
    assert_eq!(value(&text), Ok(Outer { inner: Inner { tls: tls(), source } }));

    let inner = |text: &str| value::<Outer>(&format!("{{ {text} }}")).map(|it| it.inner);
    assert_eq!(inner("tls: Tls [a.pem; true]").unwrap().tls, tls());
    assert_eq!(
        inner("tls: Tls {}; source: Source::Default").unwrap().source,
        Some(Source::Default)
    );
    assert_eq!(inner("tls: {}; source: Port [80]").unwrap().source, Some(Source::Port(80)));
    for markup in ["<Tls verify:true>", "{ verify: true } { cert: a }", "a { verify: true } b"] {
        assert!(inner(&format!("tls: {markup}")).unwrap_err().contains("not markup"));
    }
}
