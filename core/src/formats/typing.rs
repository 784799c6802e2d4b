//! How a format's data maps to a program's types, where it does not do so as JSON's does.

use crate::data::{Number, Placed, Value};

/// The conventions of a format that writes the names of types and variants before their fields.
pub struct Records {
    /// What an object stands for, unless it is a plain one.
    pub read: for<'p> fn(&'p Placed<'p>) -> Option<Record<'p>>,
    /// A name with its fields.
    pub write: fn(&str, Placed<'static>) -> Placed<'static>,
    /// What stands between an enum's name and a variant's.
    pub qualifier: char,
    /// The other data that a file's root can stand for, given the file's text.
    pub other_roots: for<'p> fn(&Placed<'p>, &str) -> Vec<Placed<'p>>,
}

/// An object that is no plain map.
pub enum Record<'p> {
    /// The fields are an object, an array or null.
    Named { name: &'p str, fields: &'p Placed<'p> },
    /// Any other mix of text and structure.
    Markup,
}

/// Whether a text is how data spells NaN or an infinity.
pub fn is_not_finite(text: &str) -> bool {
    matches!(text, "NaN" | "Infinity" | "-Infinity")
}

/// The boolean or number that a text spells as JSON would, for formats whose scalars are text.
pub fn guess_type(text: &str) -> Option<Value<'_>> {
    let is_number = text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && text.ends_with(|c: char| c.is_ascii_digit())
        && serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
    match text.parse() {
        Ok(boolean) => Some(Value::Boolean(boolean)),
        Err(_) => is_number.then(|| Value::Number(Number::decimal(text))),
    }
}
