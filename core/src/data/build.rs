//! What the readers build: a bare [`Value`], or one that knows where it was written.

use crate::{
    data::{Entries, Notation, Object, Placed, Value},
    text::Span,
};

/// Data under construction. A [`Value`] ignores every span, so places cost it nothing.
pub trait Data<'a>: Sized {
    /// Whether an object keeps its entries. If not, a reader need not collect them.
    const HAS_ENTRIES: bool = true;

    /// What is remembered of the entries that together make one object.
    type Parts: Default;

    fn scalar(value: Value<'a>, span: Span) -> Self;

    fn array(items: Vec<Self>, span: Span) -> Self;

    fn object(entries: Entries<'a, Self>, span: Span) -> Self;

    /// Notes the key that leads to this value.
    fn named(self, key: Span) -> Self;

    /// Notes how the value was written. Only data with places asks for it.
    fn noted(self, _notation: impl FnOnce(&Placed) -> Option<Notation>) -> Self {
        self
    }

    /// Notes one more entry that adds to an object.
    fn add_part(parts: &mut Self::Parts, key: Option<Span>, span: Span);

    /// An object of several entries, such as named sections or dotted names make.
    fn merged(entries: Entries<'a, Self>, parts: Self::Parts) -> Self;

    /// Makes this the first of the values of a repeated key.
    fn repeat(&mut self);

    /// Puts a value in the place of a null that stood in for it, alone or among repeated values.
    fn fill(&mut self, index: usize, value: Self) {
        match self.items() {
            Some(values) => values[index] = value,
            None => *self = value,
        }
    }

    /// Gives way to a later value of the same key.
    fn replace(&mut self, later: Self);

    /// The items of an array, or the values of a repeated key.
    fn items(&mut self) -> Option<&mut Vec<Self>>;

    /// Whether this is null or an empty object.
    fn is_nothing(&self) -> bool;

    fn null(span: Span) -> Self {
        Self::scalar(Value::Null, span)
    }
}

impl<'a> Data<'a> for Value<'a> {
    type Parts = ();

    fn scalar(value: Value<'a>, _: Span) -> Self {
        value
    }

    fn array(items: Vec<Self>, _: Span) -> Self {
        Self::Array(items)
    }

    fn object(entries: Object<'a>, _: Span) -> Self {
        entries.into()
    }

    fn named(self, _: Span) -> Self {
        self
    }

    fn add_part((): &mut (), _: Option<Span>, _: Span) {}

    fn merged(entries: Object<'a>, (): ()) -> Self {
        entries.into()
    }

    fn repeat(&mut self) {
        *self = Self::Array(vec![std::mem::take(self)]);
    }

    fn replace(&mut self, later: Self) {
        *self = later;
    }

    fn items(&mut self) -> Option<&mut Vec<Self>> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    fn is_nothing(&self) -> bool {
        match self {
            Self::Object(entries) => entries.is_empty(),
            other => *other == Self::Null,
        }
    }
}
