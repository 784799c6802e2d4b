//! serde's view of placed data.

use std::{marker::PhantomData, slice, time::Duration};

use serde::{
    de::{
        self, DeserializeOwned, DeserializeSeed, Error as _, IntoDeserializer, Unexpected, Visitor,
        value::{MapAccessDeserializer, SeqDeserializer},
    },
    forward_to_deserialize_any,
};

use super::error::DeserializeError as Error;
use crate::{
    data::{Data, Entries, Placed, Shape, Step, Value},
    formats::{Format, Language},
    text::excerpt,
};

pub fn fill<T: DeserializeOwned>(root: &Placed, format: &'static Format) -> Result<T, Error> {
    Deserializer { placed: root, format, is_entry: false }.fill(PhantomData)
}

#[derive(Clone, Copy)]
struct Deserializer<'p> {
    placed: &'p Placed<'p>,
    format: &'static Format,
    /// Whether this is all that a key holds, and not one of its items.
    is_entry: bool,
}

impl<'p> Deserializer<'p> {
    fn fill<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self).map_err(|error| error.at(&self.placed.origin))
    }

    fn scalar(self) -> Option<&'p Value<'p>> {
        if let Shape::Scalar(value) = &self.placed.shape { Some(value) } else { None }
    }

    /// The text of a scalar whose format has not said what it is.
    fn untyped(self) -> Option<&'p str> {
        match self.scalar()? {
            Value::String(text) if self.format.untyped.is_some() => Some(text),
            _ => None,
        }
    }

    /// The scalar as a number, if it is one or may stand for one.
    fn number(self) -> Option<&'p str> {
        let is_number = |text: &&str| text.parse::<f64>().is_ok();
        match self.scalar()? {
            Value::Number(number) => Some(number.as_str()),
            Value::String(text) if matches!(&**text, "NaN" | "Infinity" | "-Infinity") => {
                Some(text)
            }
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
            _ => de::Deserializer::deserialize_any(self, visitor),
        }
    }

    fn items<'de, V: Visitor<'de>>(self, items: &[Placed], visitor: V) -> Result<V::Value, Error> {
        let mut access = Items { format: self.format, items, next: 0 };
        let value = visitor.visit_seq(&mut access)?;
        match access.next < items.len() {
            true => Err(Error::invalid_length(items.len(), &&*format!("{} items", access.next))),
            false => Ok(value),
        }
    }

    fn entries(self, entries: &'p Entries<'p, Placed<'p>>) -> Fields<'p> {
        Fields { format: self.format, entries, next: 0 }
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
        match &self.placed.shape {
            Shape::Scalar(Value::Boolean(boolean)) => visitor.visit_bool(*boolean),
            Shape::Scalar(Value::Number(number)) => visit_integer(number.as_str(), visitor),
            Shape::Scalar(Value::String(text)) => visitor.visit_str(text),
            Shape::Scalar(_) => visitor.visit_unit(),
            Shape::Array(items) | Shape::Repeated(items) => self.items(items, visitor),
            Shape::Object(entries) => visitor.visit_map(self.entries(entries)),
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
        match self.scalar() {
            Some(Value::Null) => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.placed.shape {
            Shape::Scalar(_) | Shape::Object(_) if self.is_entry && self.format.repeats_keys => {
                self.items(slice::from_ref(self.placed), visitor)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.placed.shape {
            // UDL's `{}` is nothing, and so is a key of UP's with no block after it.
            Shape::Scalar(Value::Null) if self.format.untyped.is_some() => {
                visitor.visit_map(self.entries(&Entries::default()))
            }
            Shape::Array(_) => Err(Error::invalid_type(Unexpected::Seq, &visitor)),
            _ => self.mismatch(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name != "Duration" || fields != ["secs", "nanos"] || self.scalar().is_none() {
            return self.deserialize_map(visitor);
        }
        let seconds = self.number().and_then(|text| text.parse().ok());
        let duration = seconds
            .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
            .ok_or_else(|| Error::custom("expected a time or a number of seconds, from zero up"))?;
        let parts = [duration.as_secs(), duration.subsec_nanos().into()];
        visitor.visit_seq(SeqDeserializer::new(parts.into_iter()))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match &self.placed.shape {
            Shape::Scalar(Value::String(name)) => {
                visitor.visit_enum(name.as_ref().into_deserializer())
            }
            Shape::Object(entries) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(self.entries(entries)))
            }
            _ => {
                Err(Error::custom("expected a variant's name, or an object with it as its one key"))
            }
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    single! { deserialize_char deserialize_str deserialize_string deserialize_unit }

    forward_to_deserialize_any! { bytes byte_buf unit_struct tuple tuple_struct identifier }
}

struct Items<'p> {
    format: &'static Format,
    items: &'p [Placed<'p>],
    next: usize,
}

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(placed) = self.items.get(self.next) else { return Ok(None) };
        self.next += 1;
        let item = Deserializer { placed, format: self.format, is_entry: false }.fill(seed);
        item.map(Some).map_err(|error| error.below(Step::Index(self.next - 1)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len() - self.next)
    }
}

struct Fields<'p> {
    format: &'static Format,
    entries: &'p Entries<'p, Placed<'p>>,
    next: usize,
}

impl<'de> de::MapAccess<'de> for Fields<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some((key, value)) = self.entries.get_index(self.next) else { return Ok(None) };
        // A key is text in every format, and so may stand for a number as UDL's text does.
        let placed = Placed::scalar(Value::String(key.as_ref().into()), value.origin.head());
        let key_data =
            Deserializer { placed: &placed, format: Language::UDL.0.format, is_entry: false };
        key_data.fill(seed).map(Some).map_err(|error| error.below(Step::Key(key.to_string())))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let (key, placed) = self.entries.get_index(self.next).expect("its key came first");
        self.next += 1;
        let value = Deserializer { placed, format: self.format, is_entry: true }.fill(seed);
        value.map_err(|error| error.below(Step::Key(key.to_string())))
    }
}
