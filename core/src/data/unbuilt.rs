//! What a reader builds when only its diagnostics are wanted.

use crate::{
    data::{Data, Entries, Value},
    text::Span,
};

/// As much of a value as any check asks about. An object's entries are freed as soon as it is read.
#[derive(Default)]
pub enum Unbuilt {
    #[default]
    Nothing,
    Something,
    List(Vec<Self>),
}

impl<'a> Data<'a> for Unbuilt {
    const HAS_ENTRIES: bool = false;
    type Parts = ();

    fn scalar(value: Value<'a>, _: Span) -> Self {
        if value.is_nothing() { Self::Nothing } else { Self::Something }
    }

    fn array(items: Vec<Self>, _: Span) -> Self {
        Self::List(items)
    }

    fn object(entries: Entries<'a, Self>, _: Span) -> Self {
        Self::merged(entries, ())
    }

    fn named(self, _: Span) -> Self {
        self
    }

    fn add_part((): &mut (), _: Option<Span>, _: Span) {}

    fn merged(entries: Entries<'a, Self>, (): ()) -> Self {
        if entries.is_empty() { Self::Nothing } else { Self::Something }
    }

    fn repeat(&mut self) {
        *self = Self::List(vec![std::mem::take(self)]);
    }

    fn replace(&mut self, later: Self) {
        *self = later;
    }

    fn items(&mut self) -> Option<&mut Vec<Self>> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    fn is_nothing(&self) -> bool {
        matches!(self, Self::Nothing)
    }
}
