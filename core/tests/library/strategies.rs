//! Random data, and random mistakes in valid texts.

use humanconf_core::Language;
use humanconf_test::{corpus, example};
use proptest::{collection::vec, prelude::*, sample::Index};
use serde_json::Value;

pub fn text() -> impl Strategy<Value = String> {
    prop_oneof![r#"[a-c 0-9é🍎#/*:;,=$.!<>{}\[\]'"\\`-]{0,6}"#, "true|null|10k|1e3|inf|a b"]
}

/// An object with at least one entry.
pub fn data<S: Strategy<Value = String> + 'static>(
    text: fn() -> S,
) -> impl Strategy<Value = Value> {
    let object = move |values| {
        vec((text(), values), 0..5).prop_map(|entries| Value::Object(entries.into_iter().collect()))
    };
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        (-4_000..4_000).prop_map(|it| Value::from(f64::from(2 * it + 1) / 16.0)),
        text().prop_map(Value::from),
    ];
    let value = scalar.prop_recursive(4, 24, 4, move |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Value::from), object(inner)]
    });
    object(value.boxed()).prop_map(|mut root| {
        root["first"] = "entry".into();
        root
    })
}

/// The tests' valid texts in a format.
pub fn texts(language: Language) -> Vec<String> {
    let mut texts = corpus::inputs(language);
    texts.extend([String::new(), example(language)]);
    texts
}

/// One of some texts, in which a few short stretches are replaced by what is `typed`.
pub fn edited(
    texts: Vec<String>,
    typed: impl Strategy<Value = String>,
    most_cut: usize,
) -> impl Strategy<Value = String> {
    (any::<Index>(), vec((any::<Index>(), 0..=most_cut, typed), 1..6)).prop_map(
        move |(text, edits)| {
            let mut text = text.get(&texts).clone();
            for (place, length, typed) in edits {
                let start = text.floor_char_boundary(place.index(text.len() + 1));
                text.replace_range(start..text.floor_char_boundary(start + length), &typed);
            }
            text
        },
    )
}
