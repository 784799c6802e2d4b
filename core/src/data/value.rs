//! The data that a file holds, and its JSON form.

use std::{
    borrow::Cow,
    fmt,
    io::{self, Write},
};

use indexmap::IndexMap;
use serde_json::ser::{CompactFormatter, Formatter, PrettyFormatter};

use crate::data::Number;

/// Entries in the order of the file.
pub type Object<'a> = Entries<'a, Value<'a>>;

/// A map from keys to any kind of value, in the order of the file.
pub type Entries<'a, T> = IndexMap<Cow<'a, str>, T, foldhash::fast::RandomState>;

/// Data in JSON's terms, borrowed from the file's text where it can be.
///
/// Its [`Display`](fmt::Display) form is JSON on one line.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value<'a> {
    /// Null, or a value that is omitted or empty.
    #[default]
    Null,
    /// True or false.
    Boolean(bool),
    /// A finite number.
    Number(Number<'a>),
    /// A string. NaN and the infinities are `NaN`, `Infinity` and `-Infinity`.
    String(Cow<'a, str>),
    /// A list.
    Array(Vec<Value<'a>>),
    /// A map.
    Object(Box<Object<'a>>),
}

impl<'a> Value<'a> {
    /// The value of a key, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        match self {
            Self::Object(object) => object.get(key),
            _ => None,
        }
    }

    /// Copies the borrowed text, so that the value can outlive its document.
    pub fn into_owned(self) -> Value<'static> {
        match self {
            Self::Null => Value::Null,
            Self::Boolean(boolean) => Value::Boolean(boolean),
            Self::Number(number) => Value::Number(number.into_owned()),
            Self::String(text) => Value::String(text.into_owned().into()),
            Self::Array(items) => Value::Array(items.into_iter().map(Self::into_owned).collect()),
            Self::Object(entries) => {
                let owned =
                    entries.into_iter().map(|(key, it)| (key.into_owned().into(), it.into_owned()));
                owned.collect::<Object>().into()
            }
        }
    }

    /// Writes JSON, either `compact` on one line or indented by two spaces.
    pub fn write_json(&self, out: &mut impl Write, compact: bool) -> io::Result<()> {
        if compact {
            self.write(out, &mut CompactFormatter)
        } else {
            self.write(out, &mut PrettyFormatter::new())
        }
    }

    // Not `Serialize`, which has no way to say a number of any size.
    fn write(&self, out: &mut impl Write, style: &mut impl Formatter) -> io::Result<()> {
        match self {
            Self::Null => style.write_null(out),
            Self::Boolean(boolean) => style.write_bool(out, *boolean),
            Self::Number(number) => style.write_number_str(out, number.as_str()),
            Self::String(string) => Ok(serde_json::to_writer(out, string)?),
            Self::Array(array) => {
                style.begin_array(out)?;
                for (index, value) in array.iter().enumerate() {
                    style.begin_array_value(out, index == 0)?;
                    value.write(out, style)?;
                    style.end_array_value(out)?;
                }
                style.end_array(out)
            }
            Self::Object(object) => {
                style.begin_object(out)?;
                for (index, (key, value)) in object.iter().enumerate() {
                    style.begin_object_key(out, index == 0)?;
                    serde_json::to_writer(&mut *out, key)?;
                    style.begin_object_value(out)?;
                    value.write(out, style)?;
                    style.end_object_value(out)?;
                }
                style.end_object(out)
            }
        }
    }
}

impl<'a> From<Object<'a>> for Value<'a> {
    fn from(object: Object<'a>) -> Self {
        Self::Object(Box::new(object))
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut json = Vec::new();
        self.write_json(&mut json, true).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&json))
    }
}
