//! From any type that serde can write to a value.

use std::any;

use serde::ser::{self, Error as _, Serialize};

use crate::{
    data::{Data, Entries, Notation, Number, Placed, Spelling, Value},
    formats::{Format, Records, guess_type, is_not_finite},
    operations::convert::WriteError,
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
    format: &'static Format,
    depth: usize,
    /// The Rust type of the value.
    type_name: &'static str,
}

/// An array or an object in the making.
pub struct Builder {
    inner: Serializer,
    /// The enum's variant that it is the content of.
    variant: Option<Variant>,
    /// An object's keys.
    keys: Option<Vec<String>>,
    values: Vec<Placed<'static>>,
}

impl Serializer {
    fn builder(self, variant: Option<Variant>, is_object: bool) -> Written<Builder> {
        if self.depth >= MAX_DEPTH {
            return Err(SerializeError::custom(TooDeep));
        }
        let inner = Self { depth: self.depth + 1, ..self };
        Ok(Builder { inner, variant, keys: is_object.then(Vec::new), values: Vec::new() })
    }

    fn write<T: Serialize + ?Sized>(self, value: &T) -> Written {
        value.serialize(Self { type_name: any::type_name::<T>(), ..self })
    }

    /// The format's own way to write an enum's variants, if it has one. An enum within an untagged
    /// one does not get it, since a reader could not tell it from a named struct there.
    fn records(self, enum_name: &str) -> Option<&'static Records> {
        let mut names = self.type_name.split(|c: char| !c.is_alphanumeric() && c != '_');
        self.format.records.as_ref().filter(|_| names.any(|it| it == enum_name))
    }

    fn variant(self, enum_name: &str, name: &'static str) -> Variant {
        Variant { name, records: self.records(enum_name) }
    }
}

pub fn to_placed<T: Serialize + ?Sized>(value: &T, format: &'static Format) -> Written {
    Serializer { format, depth: 0, type_name: "" }.write(value)
}

#[derive(Clone, Copy)]
struct Variant {
    name: &'static str,
    records: Option<&'static Records>,
}

impl Variant {
    fn with(self, fields: Placed<'static>) -> Placed<'static> {
        match self.records {
            Some(records) => (records.write)(self.name, fields),
            None => Placed::object([(self.name.into(), fields)].into_iter().collect(), 0..0),
        }
    }
}

fn number(text: String) -> Written {
    Ok(match &*text {
        "NaN" | "inf" | "-inf" => spelt(text.replace("inf", "Infinity"), Spelling::Bare),
        _ => Value::Number(Number::decimal(&text).into_owned()).into(),
    })
}

fn spelt(text: String, spelling: Spelling) -> Placed<'static> {
    Placed::from(Value::String(text.into())).noted(|_| Some(Notation::default().spelt(spelling)))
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
        Ok(match guess_type(value).is_some() || is_not_finite(value) {
            true => spelt(value.into(), Spelling::Quoted),
            false => Value::String(value.to_owned().into()).into(),
        })
    }

    fn serialize_bytes(self, value: &[u8]) -> Written {
        self.collect_seq(value)
    }

    fn serialize_none(self) -> Written {
        Ok(Placed::default())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Written {
        self.write(value)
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
        self.write(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        enum_name: &str,
        _: u32,
        name: &'static str,
        value: &T,
    ) -> Written {
        let (variant, field) =
            (self.variant(enum_name, name), self.builder(None, false)?.inner.write(value)?);
        // Where fields follow a name, they are in brackets even if there is just one.
        Ok(variant.with(if variant.records.is_some() {
            Placed::array(vec![field], 0..0)
        } else {
            field
        }))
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
        enum_name: &str,
        _: u32,
        name: &'static str,
        _: usize,
    ) -> Written<Builder> {
        self.builder(Some(self.variant(enum_name, name)), false)
    }

    fn serialize_map(self, _: Option<usize>) -> Written<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Written<Builder> {
        self.builder(None, true)
    }

    fn serialize_struct_variant(
        self,
        enum_name: &str,
        _: u32,
        name: &'static str,
        _: usize,
    ) -> Written<Builder> {
        self.builder(Some(self.variant(enum_name, name)), true)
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
        self.values.push(self.inner.write(value)?);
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
            Some(variant) => variant.with(value),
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
