//! serde's view of what is inside an array, an object and an enum's variant.

use serde::de::{self, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

use super::{de::Deserializer, error::DeserializeError as Error};
use crate::data::{Data, Entries, Placed, Shape, Step, Value};

pub struct Items<'p> {
    parent: Deserializer<'p>,
    items: &'p [Placed<'p>],
    next: usize,
}

impl<'p> Items<'p> {
    pub fn visit<'de, V: Visitor<'de>>(
        parent: Deserializer<'p>,
        items: &'p [Placed<'p>],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let mut access = Self { parent, items, next: 0 };
        let value = visitor.visit_seq(&mut access)?;
        match access.next < items.len() {
            true => Err(Error::invalid_length(items.len(), &&*format!("{} items", access.next))),
            false => Ok(value),
        }
    }
}

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(placed) = self.items.get(self.next) else { return Ok(None) };
        self.next += 1;
        let item = self.parent.of(placed).fill(seed);
        item.map(Some).map_err(|error| error.below(Step::Index(self.next - 1)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len() - self.next)
    }
}

pub struct Fields<'p> {
    parent: Deserializer<'p>,
    entries: Option<&'p Entries<'p, Placed<'p>>>,
    /// The one entry, if it stands in no object.
    only: Option<(&'p str, &'p Placed<'p>)>,
    next: usize,
}

impl<'p> Fields<'p> {
    /// The entries of an object. Anything else has none.
    pub fn of(parent: Deserializer<'p>, object: &'p Placed<'p>) -> Self {
        let entries =
            if let Shape::Object(entries) = &object.shape { Some(&**entries) } else { None };
        Self { parent, entries, only: None, next: 0 }
    }

    pub fn one(parent: Deserializer<'p>, key: &'p str, value: &'p Placed<'p>) -> Self {
        Self { parent, entries: None, only: Some((key, value)), next: 0 }
    }

    fn current(&self) -> Option<(&'p str, &'p Placed<'p>)> {
        let entry = self.entries.and_then(|it| it.get_index(self.next));
        entry.map(|(key, value)| (&**key, value)).or(self.only.filter(|_| self.next == 0))
    }
}

impl<'de> de::MapAccess<'de> for Fields<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some((key, value)) = self.current() else { return Ok(None) };
        let placed = Placed::scalar(Value::String(key.into()), value.origin.head());
        let result = self.parent.of_key(&placed).fill(seed);
        result.map(Some).map_err(|error| error.below(Step::Key(key.into())))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let (key, placed) = self.current().expect("its key came first");
        self.next += 1;
        let value = self.parent.of_entry(placed).fill(seed);
        value.map_err(|error| error.below(Step::Key(key.into())))
    }
}

/// A variant whose fields follow its name, as in `Uniform [0; 10]`.
pub struct Variant<'p> {
    pub name: &'p str,
    pub fields: Deserializer<'p>,
}

impl Variant<'_> {
    fn within<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|it| it.at(&self.fields.placed.origin).below(Step::Key(self.name.into())))
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let name: de::value::StrDeserializer<Error> = self.name.into_deserializer();
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        let has_fields = self.fields.placed.children().next().is_some();
        self.within(if has_fields {
            Err(Error::custom("this variant has no fields"))
        } else {
            Ok(())
        })
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.within(self.fields.only_field().fill(seed))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.within(self.fields.positional_fields(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.within(self.fields.named_fields(visitor))
    }
}
