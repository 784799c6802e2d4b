//! The ways in which a value can go into serde's buffer, the likeliest first.
//!
//! For `flatten` and for untagged and internally tagged enums, serde first copies the data, and only
//! then finds out which types it wants. But the text `5` may be a number or a string, and
//! `Tls { … }` a struct or a variant.

use serde::de::{Error as _, Visitor};

use super::{
    access::{Fields, Items},
    attempts::Subject,
    de::{Deserializer, Role, visit_scalar},
    error::{DeserializeError as Error, fingerprint},
};
use crate::{
    data::{Placed, Value},
    formats::{Record, guess_type, is_not_finite},
};

#[derive(Clone)]
pub enum Reading<'p> {
    Scalar(Value<'p>),
    Float(f64),
    /// A struct's fields, without its name.
    Fields(&'p Placed<'p>),
    Variant(&'p str, &'p Placed<'p>),
}

impl<'p> Deserializer<'p> {
    /// The reading that this attempt has chosen, if a value has several.
    pub fn reading(self) -> Result<Option<Reading<'p>>, Error> {
        let address = self.placed.address();
        let (subject, readings) = match (self.record(), self.placed.as_scalar()) {
            (Some(Record::Markup), _) if self.attempt.input.is_strict => {
                // A struct of optional fields would ignore all of it.
                return Err(Error::custom(
                    "expected a value, or a name with its fields, not markup",
                ));
            }
            (Some(Record::Named { name, fields }), _) => {
                let field = self.of(fields).only_field().placed;
                let mut readings = vec![Reading::Fields(fields), Reading::Variant(name, field)];
                if let (Some(_), short) = self.unqualified(name) {
                    readings.push(Reading::Variant(short, field));
                }
                (Subject::Name(name.into()), readings)
            }
            (_, Some(Value::Null)) if self.attempt.input.format.is_untyped => {
                let readings = vec![Reading::Scalar(Value::Null), Reading::Fields(self.placed)];
                (Subject::Null(address), readings)
            }
            (_, Some(Value::String(text))) if !self.attempt.is_all_text => {
                let Some(readings) = self.readings_of_text(text) else { return Ok(None) };
                (Subject::Text(address, fingerprint(text)), readings.into())
            }
            _ => return Ok(None),
        };
        let index = self.attempt.choose(subject, self.placed.origin.span.start, readings.len());
        Ok(readings.into_iter().nth(index))
    }

    fn readings_of_text(self, text: &'p str) -> Option<[Reading<'p>; 2]> {
        let (input, as_text) = (self.attempt.input, Reading::Scalar(Value::String(text.into())));
        let written = input.source.get(self.placed.origin.span.clone())?;
        let is_untyped = written == text && input.format.is_untyped;
        let (other, is_likelier) = match text {
            _ if is_not_finite(text) => {
                (Reading::Float(text.parse().ok()?), !written.starts_with(['"', '\'']))
            }
            "yes" | "no" if is_untyped => (Reading::Scalar(Value::Boolean(text == "yes")), false),
            _ => match (guess_type(text).filter(|_| is_untyped), self.unqualified(text)) {
                // Where a key could have named a type and has not, text is what was meant.
                (Some(value), _) => (
                    Reading::Scalar(value),
                    !(self.role == Role::Entry && input.format.annotation_help.is_some()),
                ),
                (None, (Some(_), short)) if !written.starts_with('"') => {
                    (Reading::Scalar(Value::String(short.into())), false)
                }
                _ => return None,
            },
        };
        Some(if is_likelier { [other, as_text] } else { [as_text, other] })
    }

    pub fn visit_reading<'de, V: Visitor<'de>>(
        self,
        reading: Reading<'p>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match reading {
            Reading::Scalar(value) => visit_scalar(&value, visitor),
            Reading::Float(float) => visitor.visit_f64(float),
            Reading::Variant(name, field) => visitor.visit_map(Fields::one(self, name, field)),
            Reading::Fields(fields) => match fields.as_items() {
                Some(items) => Items::visit(self, items, visitor),
                None => visitor.visit_map(Fields::of(self, fields)),
            },
        }
    }
}
