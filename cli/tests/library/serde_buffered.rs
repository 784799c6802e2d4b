//! The types that serde reads through a buffer of its own, without saying what it wants.

use std::{collections::BTreeMap, fmt::Debug};

use humanconf::{Language, from_str, from_str_strict, to_string, to_string_checked};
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
    let texts = ["5", "true", "-1.5", "1e3", "yes", "007", ""].map(|it| S(it.into()));
    let variants = [External::One(1), External::Two(2, "3".into()), External::Named { on: true }];
    let values =
        [[N(5), N(-5), F(1.0), F(1e21), B(false)].as_slice(), &texts, &variants.map(Variant)]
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
fn the_checked_form_fails_where_a_type_loses_a_value() {
    let value = |it| BTreeMap::from([('k', Untagged::F(it))]);
    for &language in Language::ALL {
        assert_eq!(to_string_checked(language, &value(0.5)), to_string(language, &value(0.5)));
        let error = to_string_checked(language, &value(f64::INFINITY)).unwrap_err();
        assert!(error.to_string().ends_with("another value"));
    }
}
