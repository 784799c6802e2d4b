//! serde's view of placed data.

use std::{slice, time::Duration};

use serde::{
    de::{
        self, DeserializeSeed, Error as _, IntoDeserializer, Unexpected, Visitor,
        value::{MapAccessDeserializer, SeqDeserializer},
    },
    forward_to_deserialize_any,
};

use super::{
    access::{Fields, Items, Variant},
    attempts::Attempt,
    error::DeserializeError as Error,
    visitors::{is_buffer, is_derived},
};
use crate::{
    data::{Placed, Shape, Value},
    formats::{Record, is_not_finite},
    text::excerpt,
};

#[derive(Clone, Copy)]
pub struct Deserializer<'p> {
    pub placed: &'p Placed<'p>,
    pub attempt: &'p Attempt<'p>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The root, or an array's item.
    Value,
    /// A key, which is text in every format, and may stand for a number.
    Key,
    /// All that a key holds.
    Entry,
    /// The one field of a newtype, which was in brackets.
    OnlyField,
    /// A newtype's content, which may be its one field in brackets.
    Newtype,
}

impl<'p> Deserializer<'p> {
    pub fn new(placed: &'p Placed<'p>, attempt: &'p Attempt<'p>) -> Self {
        Self { placed, attempt, role: Role::Value }
    }

    pub fn of(self, placed: &'p Placed<'p>) -> Self {
        Self::new(placed, self.attempt)
    }

    pub fn of_key(self, placed: &'p Placed<'p>) -> Self {
        Self { role: Role::Key, ..self.of(placed) }
    }

    pub fn of_entry(self, placed: &'p Placed<'p>) -> Self {
        Self { role: Role::Entry, ..self.of(placed) }
    }

    /// A newtype's field, given what follows its name.
    pub fn only_field(self) -> Self {
        match self.placed.as_items() {
            Some([field]) => Self { role: Role::OnlyField, ..self.of(field) },
            _ => self,
        }
    }

    /// For a type that is no sequence, takes the brackets off a newtype's field.
    fn unwrapped(self) -> Self {
        if self.role == Role::Newtype { self.only_field() } else { self }
    }

    pub fn fill<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self).map_err(|error| error.at(&self.placed.origin))
    }

    fn scalar(self) -> Option<&'p Value<'p>> {
        self.unwrapped().placed.as_scalar()
    }

    /// The text of a scalar whose format has not said what it is.
    fn untyped(self) -> Option<&'p str> {
        let is_untyped = self.role == Role::Key || self.attempt.input.format.is_untyped;
        self.unwrapped().placed.as_str().filter(|_| is_untyped)
    }

    /// The scalar as a number, if it is one or may stand for one.
    fn number(self) -> Option<&'p str> {
        let is_number = |text: &&str| text.parse::<f64>().is_ok();
        match self.scalar()? {
            Value::Number(number) => Some(number.as_str()),
            Value::String(text) if is_not_finite(text) => Some(text),
            _ => self.untyped().filter(is_number),
        }
    }

    /// Offers a value that is not what the field asked for, so that the field says what it wants.
    fn mismatch<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.placed.shape {
            Shape::Repeated(values) => Err(Error::custom(format_args!(
                "the key is given {} times, expected {}",
                values.len(),
                &visitor as &dyn de::Expected
            ))
            .of_key()
            .at(&values[1].origin)),
            _ => de::Deserializer::deserialize_any(self.unwrapped(), visitor),
        }
    }

    pub fn record(self) -> Option<Record<'p>> {
        (self.attempt.input.format.records.as_ref()?.read)(self.placed)
    }

    /// A name without that of its enum before it.
    pub fn unqualified(self, name: &str) -> (Option<&str>, &str) {
        let parts = self
            .attempt
            .input
            .format
            .records
            .as_ref()
            .and_then(|it| name.rsplit_once(it.qualifier));
        parts.map_or((None, name), |(owner, variant)| (Some(owner), variant))
    }

    /// A struct's fields, without its name before them. `wanted` is that name, if serde tells it.
    fn struct_fields(self, wanted: Option<&str>) -> Result<Self, Error> {
        let has_names = self.attempt.input.format.records.is_some();
        match (self.record(), wanted) {
            (Some(Record::Named { name, .. }), Some(wanted)) if name != wanted => {
                let name = excerpt(name);
                Err(Error::custom(format_args!("expected the struct `{wanted}`, not `{name}`")))
            }
            (Some(Record::Named { fields, .. }), _) => Ok(self.of(fields)),
            (Some(Record::Markup), _) => Err(Error::custom(
                "expected a struct's fields, with nothing but its name before them",
            )),
            (None, Some(_)) if has_names && self.placed.as_str() == wanted => {
                Ok(self.of(&self.attempt.input.null))
            }
            (None, _) => Ok(self),
        }
    }

    pub fn named_fields<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.placed.shape {
            // Where scalars are text, nothing at all is how an empty block reads.
            Shape::Scalar(Value::Null) if self.attempt.input.format.is_untyped => {
                visitor.visit_map(Fields::of(self, self.placed))
            }
            Shape::Array(_) => Err(Error::invalid_type(Unexpected::Seq, &visitor)),
            _ => self.mismatch(visitor),
        }
    }

    pub fn positional_fields<'de, V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.placed.shape == Shape::default() && self.attempt.input.format.records.is_some() {
            true => Items::visit(self, &[], visitor),
            false => de::Deserializer::deserialize_any(self, visitor),
        }
    }
}

pub fn visit_scalar<'de, V: Visitor<'de>>(value: &Value, visitor: V) -> Result<V::Value, Error> {
    match value {
        Value::Boolean(boolean) => visitor.visit_bool(*boolean),
        Value::Number(number) => visit_integer(number.as_str(), visitor),
        Value::String(text) => visitor.visit_str(text),
        _ => visitor.visit_unit(),
    }
}

fn visit_integer<'de, V: Visitor<'de>>(text: &str, visitor: V) -> Result<V::Value, Error> {
    if let Ok(integer) = text.parse() {
        visitor.visit_u64(integer)
    } else if let Ok(integer) = text.parse() {
        visitor.visit_i64(integer)
    } else {
        visitor.visit_f64(text.parse().unwrap_or(f64::NAN))
    }
}

macro_rules! integers {
    ($($method:ident $visit:ident,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            let Some(text) = self.number() else { return self.mismatch(visitor) };
            // A suffix can make a whole number a float, as in `1.5k` and `10s`.
            match text.strip_suffix(".0").unwrap_or(text).parse() {
                Ok(integer) => visitor.$visit(integer),
                Err(_) => Err(Error::invalid_value(Unexpected::Other(&excerpt(text)), &visitor)),
            }
        }
    )*};
}

macro_rules! single {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            self.mismatch(visitor)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Deserializer<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if is_buffer::<V>()
            && self.role != Role::Key
            && let Some(reading) = self.reading()?
        {
            return self.visit_reading(reading, visitor);
        }
        match &self.placed.shape {
            Shape::Scalar(value) => visit_scalar(value, visitor),
            Shape::Array(items) | Shape::Repeated(items) => Items::visit(self, items, visitor),
            Shape::Object(_) => visitor.visit_map(Fields::of(self, self.placed)),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.untyped() {
            Some("true" | "yes") => visitor.visit_bool(true),
            Some("false" | "no") => visitor.visit_bool(false),
            _ => self.mismatch(visitor),
        }
    }

    integers! {
        deserialize_i8 visit_i8, deserialize_i16 visit_i16, deserialize_i32 visit_i32,
        deserialize_i64 visit_i64, deserialize_i128 visit_i128,
        deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32,
        deserialize_u64 visit_u64, deserialize_u128 visit_u128,
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_f64(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.number().and_then(|text| text.parse().ok()) {
            Some(float) => visitor.visit_f64(float),
            None => self.mismatch(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.placed.shape == Shape::default() {
            true => visitor.visit_none(),
            false => visitor.visit_some(self),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let fields = self.unwrapped().struct_fields(Some(name))?;
        let is_empty = fields.placed.as_scalar().is_none() && fields.placed.children().count() == 0;
        match is_empty && self.attempt.input.format.records.is_some() {
            true => visitor.visit_unit(),
            false => fields.deserialize_any(visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(match self.record() {
            Some(Record::Named { name: found, fields }) if found == name => {
                self.of(fields).only_field()
            }
            None if self.attempt.input.format.records.is_some()
                && self.placed.as_items().is_some() =>
            {
                Self { role: Role::Newtype, ..self }
            }
            _ => self,
        })
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_list_of_one = self.role == Role::OnlyField
            || self.role == Role::Entry && self.attempt.input.format.repeats_keys;
        match is_list_of_one && self.placed.as_items().is_none() {
            true => Items::visit(self, slice::from_ref(self.placed), visitor),
            false => self.deserialize_any(visitor),
        }
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.struct_fields(Some(name))?.positional_fields(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match is_derived::<V>() {
            true => self.unwrapped().struct_fields(None)?.named_fields(visitor),
            false => self.unwrapped().named_fields(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name != "Duration" || fields != ["secs", "nanos"] || self.scalar().is_none() {
            let this = self.unwrapped();
            // A struct may be made for the very keys that markup has in JSON.
            let is_markup =
                this.placed.entries().next().is_some_and(|(key, _)| fields.contains(&key));
            return if is_markup { this } else { this.struct_fields(Some(name))? }
                .named_fields(visitor);
        }
        let seconds = self.number().and_then(|text| text.parse().ok());
        let duration =
            seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or_else(
                || Error::custom("expected a time or a number of seconds that is not negative"),
            )?;
        let parts = [duration.as_secs(), duration.subsec_nanos().into()];
        visitor.visit_seq(SeqDeserializer::new(parts.into_iter()))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        own_name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let this = self.unwrapped();
        let variant = |name| match this.unqualified(name) {
            (Some(owner), variant) if owner == own_name && !variants.contains(&name) => variant,
            _ => name,
        };
        match (&this.placed.shape, this.record()) {
            (_, Some(Record::Named { name, fields })) => {
                visitor.visit_enum(Variant { name: variant(name), fields: this.of(fields) })
            }
            (Shape::Scalar(Value::String(name)), _) => {
                visitor.visit_enum(variant(name).into_deserializer())
            }
            (Shape::Object(entries), _) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(Fields::of(this, this.placed)))
            }
            _ if self.attempt.input.format.records.is_some() => Err(Error::custom(
                "expected a variant's name, with nothing but its fields after it",
            )),
            _ => {
                Err(Error::custom("expected a variant's name, or an object with it as its one key"))
            }
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    single! { deserialize_char deserialize_str deserialize_string deserialize_unit }

    forward_to_deserialize_any! { bytes byte_buf tuple identifier }
}
