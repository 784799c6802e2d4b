//! A value as the rules see it.

use super::types::Type;
use crate::data::{Placed, Shape, Value, is_float};

/// What a value counts as.
#[derive(Clone, Copy)]
pub enum View<'v> {
    Null,
    Boolean(bool),
    Number(&'v str),
    Text(&'v str),
    Array(&'v [Placed<'v>]),
    Object(&'v Placed<'v>),
}

impl<'v> View<'v> {
    pub fn of(placed: &'v Placed<'v>) -> Self {
        match &placed.shape {
            Shape::Scalar(Value::Boolean(boolean)) => Self::Boolean(*boolean),
            Shape::Scalar(Value::Number(number)) => Self::Number(number.as_str()),
            Shape::Scalar(Value::String(text)) => Self::Text(text),
            Shape::Scalar(_) => Self::Null,
            Shape::Array(items) | Shape::Repeated(items) => Self::Array(items),
            Shape::Object(_) => Self::Object(placed),
        }
    }

    /// What else a value can stand for, where its format has no way to give it a type.
    pub fn typed(placed: &'v Placed<'v>) -> Option<Self> {
        match Self::of(placed) {
            Self::Text("true" | "yes") => Some(Self::Boolean(true)),
            Self::Text("false" | "no") => Some(Self::Boolean(false)),
            Self::Text(text) if is_float(text) => Some(Self::Number(text)),
            // Nothing at all is how an empty block reads.
            Self::Null => Some(Self::Object(placed)),
            _ => None,
        }
    }

    /// Its type, which for any number is `Number`.
    pub fn kind(self) -> Type {
        match self {
            Self::Null => Type::Null,
            Self::Boolean(_) => Type::Boolean,
            Self::Number(_) => Type::Number,
            Self::Text(_) => Type::String,
            Self::Array(_) => Type::Array,
            Self::Object(_) => Type::Object,
        }
    }
}

/// Where a view of a value comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reading {
    AsWritten,
    /// From [`View::typed`].
    Typed,
    /// It is the value's key.
    Key,
}

#[derive(Clone, Copy)]
pub struct Subject<'v> {
    pub placed: &'v Placed<'v>,
    pub view: View<'v>,
    pub reading: Reading,
    /// All the values of its key.
    pub values: &'v [Placed<'v>],
}

impl<'v> Subject<'v> {
    /// Each value of a key, which is one unless the key is repeated.
    pub fn each(entry: &'v Placed<'v>) -> impl Iterator<Item = Self> {
        let (values, reading) = (entry.values(), Reading::AsWritten);
        values.iter().map(move |placed| Self { placed, view: View::of(placed), reading, values })
    }

    pub fn address(self) -> usize {
        self.placed.address()
    }
}

/// Which scalars of a format cannot be given a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Untyped {
    pub items: bool,
    pub others: bool,
}

impl Untyped {
    pub const NONE: Self = Self { items: false, others: false };
}
