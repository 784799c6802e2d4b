//! From any type that serde can write to a value.

use serde::ser::{self, Error as _, Serialize};

use crate::{
    data::{Data, Entries, Notation, Number, Placed, Spelling, Value},
    formats::{Format, guess_type},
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

type Written<T = Placed<'static>> = Result<T, SerializeError>;

/// Unlike `serde_json`'s, it keeps the order of keys, integers of 128 bits, and NaN.
#[derive(Clone, Copy)]
pub struct Serializer {
    pub format: &'static Format,
    pub depth: usize,
}

/// An array or an object in the making.
pub struct Builder {
    inner: Serializer,
    /// The enum's variant that it is the content of.
    variant: Option<&'static str>,
    /// An object's keys.
    keys: Option<Vec<String>>,
    values: Vec<Placed<'static>>,
}

impl Serializer {
    fn builder(self, variant: Option<&'static str>, is_object: bool) -> Written<Builder> {
        if self.depth >= MAX_DEPTH {
            return Err(SerializeError::custom(TooDeep));
        }
        let inner = Self { depth: self.depth + 1, ..self };
        Ok(Builder { inner, variant, keys: is_object.then(Vec::new), values: Vec::new() })
    }

    /// An enum's variant with its fields.
    fn variant(self, name: &str, fields: Placed<'static>) -> Placed<'static> {
        match &self.format.records {
            Some(records) => (records.write)(name, fields),
            None => Placed::object([(name.to_owned().into(), fields)].into_iter().collect(), 0..0),
        }
    }
}

fn number(text: String) -> Written {
    Ok(match &*text {
        "NaN" => Value::String(text.into()),
        "inf" | "-inf" => Value::String(text.replace("inf", "Infinity").into()),
        _ => Value::Number(Number::decimal(&text).into_owned()),
    }
    .into())
}

macro_rules! numbers {
    ($($method:ident: $type:ty),*) => {
        $(fn $method(self, value: $type) -> Written { number(format!("{value:?}")) })*
    };
}

impl ser::Serializer for Serializer {
    type Ok = Placed<'static>;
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

    fn serialize_bool(self, value: bool) -> Written {
        Ok(Value::Boolean(value).into())
    }

    fn serialize_char(self, value: char) -> Written {
        self.serialize_str(&value.to_string())
    }

    fn serialize_str(self, value: &str) -> Written {
        let text = Placed::from(Value::String(value.to_owned().into()));
        Ok(text.noted(|_| guess_type(value).map(|_| Notation::default().spelt(Spelling::Quoted))))
    }

    fn serialize_bytes(self, value: &[u8]) -> Written {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Written {
        Ok(Placed::default())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Written {
        Ok(Placed::default())
    }

    fn serialize_unit_struct(self, _: &str) -> Written {
        Ok(Placed::default())
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Written {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Written {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Written {
        let mut builder = self.builder(None, false)?;
        builder.add(value)?;
        // Where fields follow a name, they are in brackets even if there is just one.
        let is_bracketed = self.format.records.is_some();
        Ok(self.variant(
            variant,
            if is_bracketed { builder.finish()? } else { builder.values.remove(0) },
        ))
    }

    fn serialize_seq(self, _: Option<usize>) -> Written<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple(self, _: usize) -> Written<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Written<Builder> {
        self.builder(None, false)
    }

    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Builder> {
        self.builder(Some(variant), false)
    }

    fn serialize_map(self, _: Option<usize>) -> Written<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Written<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Written<Builder> {
        self.builder(Some(variant), true)
    }
}

impl Builder {
    fn add_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Written<()> {
        self.keys.get_or_insert_default().push(match key.serialize(self.inner)?.value() {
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

    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Written<()> {
        self.values.push(value.serialize(self.inner)?);
        Ok(())
    }

    fn finish(self) -> Written {
        let value = match self.keys {
            Some(keys) => {
                let count = keys.len();
                let entries: Entries<_> =
                    keys.into_iter().map(Into::into).zip(self.values).collect();
                if entries.len() < count {
                    return Err(SerializeError::custom("a map or a struct has one key twice"));
                }
                Placed::object(entries, 0..0)
            }
            None => Placed::array(self.values, 0..0),
        };
        Ok(match self.variant {
            Some(name) => self.inner.variant(name, value),
            None => value,
        })
    }
}

macro_rules! builders {
    ($($trait:ident { $($method:ident($($key:ident)?) => $add:ident),* })*) => {$(
        impl ser::$trait for Builder {
            type Ok = Placed<'static>;
            type Error = SerializeError;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Written<()> {
                $(self.add_key($key)?;)?
                self.$add(value)
            })*

            fn end(self) -> Written {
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
