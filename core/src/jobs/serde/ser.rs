//! From any type that serde can write to a value.

use serde::ser::{self, Error as _, Serialize};

use crate::{
    data::{Number, Object, Value},
    jobs::convert::WriteError,
    syntax::{MAX_DEPTH, TooDeep},
};

/// Why a value has no text in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SerializeError(String);

impl ser::Error for SerializeError {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

impl From<WriteError> for SerializeError {
    fn from(error: WriteError) -> Self {
        Self::custom(error)
    }
}

type Outcome<T = Value<'static>> = Result<T, SerializeError>;

/// Unlike `serde_json`'s, it keeps the order of keys, integers of 128 bits, and NaN.
#[derive(Clone, Copy)]
pub struct Serializer {
    pub depth: usize,
}

/// An array or an object in the making.
pub struct Builder {
    inner: Serializer,
    /// The enum's variant that it is the content of.
    variant: Option<&'static str>,
    /// An object's keys.
    keys: Option<Vec<String>>,
    values: Vec<Value<'static>>,
}

impl Serializer {
    fn builder(self, variant: Option<&'static str>, is_object: bool) -> Outcome<Builder> {
        if self.depth >= MAX_DEPTH {
            return Err(SerializeError::custom(TooDeep));
        }
        let inner = Self { depth: self.depth + 1 };
        Ok(Builder { inner, variant, keys: is_object.then(Vec::new), values: Vec::new() })
    }
}

fn number(text: String) -> Outcome {
    Ok(match &*text {
        "NaN" => Value::String(text.into()),
        "inf" | "-inf" => Value::String(text.replace("inf", "Infinity").into()),
        _ => Value::Number(Number::decimal(&text).into_owned()),
    })
}

macro_rules! numbers {
    ($($method:ident: $type:ty),*) => {
        $(fn $method(self, value: $type) -> Outcome { number(format!("{value:?}")) })*
    };
}

impl ser::Serializer for Serializer {
    type Ok = Value<'static>;
    type Error = SerializeError;
    type SerializeSeq = Builder;
    type SerializeTuple = Builder;
    type SerializeTupleStruct = Builder;
    type SerializeTupleVariant = Builder;
    type SerializeMap = Builder;
    type SerializeStruct = Builder;
    type SerializeStructVariant = Builder;

    numbers! {
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i128: i128, serialize_u128: u128, serialize_f32: f32, serialize_f64: f64
    }

    fn serialize_bool(self, value: bool) -> Outcome {
        Ok(Value::Boolean(value))
    }

    fn serialize_char(self, value: char) -> Outcome {
        self.serialize_str(&value.to_string())
    }

    fn serialize_str(self, value: &str) -> Outcome {
        Ok(Value::String(value.to_owned().into()))
    }

    fn serialize_bytes(self, value: &[u8]) -> Outcome {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Outcome {
        Ok(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Outcome {
        Ok(Value::Null)
    }

    fn serialize_unit_struct(self, _: &str) -> Outcome {
        Ok(Value::Null)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Outcome {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Outcome {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Outcome {
        self.collect_map([(variant, value)])
    }

    fn serialize_seq(self, _: Option<usize>) -> Outcome<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Outcome<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Builder> {
        self.builder(Some(variant), false)
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Outcome<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Builder> {
        self.builder(Some(variant), true)
    }
}

impl Builder {
    fn add_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome<()> {
        self.keys.get_or_insert_default().push(match key.serialize(self.inner)? {
            Value::String(text) => text.into(),
            key @ (Value::Number(_) | Value::Boolean(_)) => key.to_string(),
            _ => {
                return Err(SerializeError::custom(
                    "a key must be a string, a number or a boolean",
                ));
            }
        });
        Ok(())
    }

    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome<()> {
        self.values.push(value.serialize(self.inner)?);
        Ok(())
    }

    fn finish(self) -> Outcome {
        let value = match self.keys {
            Some(keys) => {
                keys.into_iter().map(Into::into).zip(self.values).collect::<Object>().into()
            }
            None => Value::Array(self.values),
        };
        Ok(match self.variant {
            Some(name) => Object::from_iter([(name.into(), value)]).into(),
            None => value,
        })
    }
}

macro_rules! builders {
    ($($trait:ident { $($method:ident($($key:ident)?) => $add:ident),* })*) => {$(
        impl ser::$trait for Builder {
            type Ok = Value<'static>;
            type Error = SerializeError;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Outcome<()> {
                $(self.add_key($key)?;)?
                self.$add(value)
            })*

            fn end(self) -> Outcome {
                self.finish()
            }
        }
    )*};
}

builders! {
    SerializeSeq { serialize_element() => add }
    SerializeTuple { serialize_element() => add }
    SerializeTupleStruct { serialize_field() => add }
    SerializeTupleVariant { serialize_field() => add }
    SerializeMap { serialize_key() => add_key, serialize_value() => add }
    SerializeStruct { serialize_field(key) => add }
    SerializeStructVariant { serialize_field(key) => add }
}
