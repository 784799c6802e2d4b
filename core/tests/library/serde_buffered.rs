//! The types that serde reads through a buffer of its own, without saying what it wants.

use std::{collections::BTreeMap, fmt::Debug};

use humanconf_core::{Language, from_str, from_str_strict, to_string, to_string_checked};
use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{UDL, UP};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(untagged)]
enum Untagged {
    S(String),
    N(i64),
    F(f64),
    B(bool),
    List(Vec<Untagged>),
    Variant(External),
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
enum External {
    One(u8),
    Two(u8, String),
    Named { on: bool },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "kind")]
enum Internal {
    Tcp { port: u16, name: String, weights: Vec<f32>, other: External },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Pair(u8, bool),
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Outer {
    #[serde(flatten)]
    inner: Inner,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Inner {
    ports: Vec<u16>,
    names: Vec<String>,
    on: bool,
}

#[track_caller]
fn assert_comes_back<T: Debug + DeserializeOwned + PartialEq + Serialize>(value: T) {
    let value = BTreeMap::from([('k', value)]);
    for &language in Language::ALL {
        let text = to_string(language, &value).unwrap();
        assert_eq!(from_str_strict(language, &text).as_ref(), Ok(&value), "{language}: {text}");
    }
}

#[test]
fn what_is_written_comes_back() {
    use Untagged::*;
    let texts = ["5", "true", "-1.5", "1e3", "yes", "007", "", "Infinity"].map(|it| S(it.into()));
    let variants = [External::One(1), External::Two(2, "3".into()), External::Named { on: true }];
    let values = [
        [N(5), N(-5), F(1.0), F(1e21), F(f64::INFINITY), B(false)].as_slice(),
        &texts,
        &variants.map(Variant),
    ]
    .concat();
    values.iter().cloned().for_each(assert_comes_back);
    assert_comes_back(List(values));

    let other = External::Named { on: false };
    assert_comes_back(Internal::Tcp {
        port: 80,
        name: "80".into(),
        weights: vec![0.5, 1.0],
        other,
    });
    assert_comes_back(Adjacent::Pair(1, true));
    let names = vec!["1".into(), "no".into()];
    assert_comes_back(Outer { inner: Inner { ports: vec![80], names, on: true } });
}

#[test]
fn unquoted_text_is_whatever_fits() {
    let inner = |ports: &[u16], name: &str| Inner {
        ports: ports.into(),
        names: vec![name.into()],
        on: true,
    };
    assert_eq!(
        from_str(UDL, "ports: [80]; names: [a]; on: yes;"),
        Ok(Outer { inner: inner(&[80], "a") })
    );
    assert_eq!(
        from_str(UP, "ports [80]\nnames [a]\non true"),
        Ok(Outer { inner: inner(&[80], "a") })
    );
    assert_eq!(
        from_str(UP, "ports []\nnames [7]\non!bool true"),
        Ok(Outer { inner: inner(&[], "7") })
    );
    assert_eq!(from_str(UP, "k 1.10"), Ok(BTreeMap::from([('k', Untagged::S("1.10".into()))])));
    assert_eq!(from_str(UDL, "k: 5;"), Ok(serde_json::json!({"k": "5"})));
}

#[test]
fn each_value_is_read_by_itself() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Id {
        N(u8),
        S(String),
    }
    let ids = BTreeMap::from([('a', Id::N(5)), ('b', Id::S("1.10".into()))]);
    assert_eq!(from_str(UDL, "a: 5; b: 1.10;"), Ok(ids));

    let inner = Inner { ports: vec![80, 7], names: vec!["80".into(), "true".into()], on: true };
    let text = "ports: [80; 7]; names: [80; true]; on: true;";
    assert_eq!(from_str::<Outer>(UDL, text).unwrap().inner, inner);
    assert_eq!(
        from_str::<Outer>(UP, "ports [80, 7]\nnames [80, true]\non true").unwrap().inner,
        inner
    );
    let error = from_str::<Outer>(UDL, "names: [1]; ports: [x]; on: true;").unwrap_err();
    assert!(error.message().ends_with("\"x\", expected u16"), "{error}");
}

#[test]
fn a_large_file_of_numbers_that_are_text_is_read() {
    #[derive(Deserialize)]
    struct Rest {
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let text: String = (0..3000).map(|it| format!("a_rather_long_key_{it:0200}: {it};")).collect();
    assert_eq!(from_str::<Rest>(UDL, &text).unwrap().rest.len(), 3000);
}

#[test]
fn a_variant_does_not_come_back_as_a_struct_that_takes_anything() {
    #[derive(Debug, Deserialize, PartialEq, Serialize)]
    #[serde(untagged)]
    enum Either {
        Variant(External),
        Struct { optional: Option<u8> },
    }
    assert_comes_back(Either::Variant(External::Named { on: true }));
}

#[test]
fn the_checked_form_fails_where_a_type_loses_a_value() {
    let value = |it| BTreeMap::from([('k', Some(it))]);
    for &language in Language::ALL {
        assert_eq!(
            to_string_checked(language, &value(Some(1))),
            to_string(language, &value(Some(1)))
        );
        let error = to_string_checked(language, &value(None)).unwrap_err();
        assert!(error.to_string().ends_with("another value"));
    }
}
