//! Data that knows where each key and value was written.

use std::{mem, ops::Range, slice};

use crate::{
    data::{Data, Entries, Feature, Notation, Object, Spelling, Value},
    text::Span,
};

/// Where a value was written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The number of the file, which is 0 for the document itself.
    pub file: usize,
    /// The bytes of the key, or of the part of a dotted name, that leads to the value.
    pub key: Option<Range<usize>>,
    /// The bytes of the value, or of its whole entry if it is omitted.
    pub span: Range<usize>,
    /// The priority that UCL's macros gave it, from 0 to 15.
    pub priority: u8,
    /// Whether UCL's `.inherit` copied it from there.
    pub is_inherited: bool,
}

impl Origin {
    /// The key's bytes, or else the value's.
    pub fn head(&self) -> Range<usize> {
        self.key.as_ref().unwrap_or(&self.span).clone()
    }
}

/// A value with the places where it, and all within it, was written.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Placed<'a> {
    /// The value.
    pub shape: Shape<'a>,
    /// Where it was written first.
    pub origin: Origin,
    /// The later entries that were merged into this object or array.
    pub merged: Vec<Origin>,
    /// The other values that its key was given, and that lost to this one.
    pub replaced: Vec<Placed<'a>>,
    pub(crate) notation: Option<Box<Notation>>,
}

/// What a [`Placed`] value is.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape<'a> {
    /// Any [`Value`] but an array or an object.
    Scalar(Value<'a>),
    /// A list that was written as one.
    Array(Vec<Placed<'a>>),
    /// The values of a key that UCL repeats. In a [`Value`] they are an array too.
    Repeated(Vec<Placed<'a>>),
    /// A map, in the order of the file.
    Object(Box<Entries<'a, Placed<'a>>>),
}

impl Default for Shape<'_> {
    fn default() -> Self {
        Self::Scalar(Value::Null)
    }
}

impl<'a> Placed<'a> {
    pub(crate) fn new(shape: Shape<'a>, origin: Origin) -> Self {
        Self { shape, origin, merged: Vec::new(), replaced: Vec::new(), notation: None }
    }

    /// All the entries that made it.
    pub(crate) fn origins(&self) -> impl Iterator<Item = &Origin> {
        [&self.origin].into_iter().chain(&self.merged)
    }

    /// Where its notation has a feature.
    pub(crate) fn feature(&self, feature: Feature) -> Option<Span> {
        self.notation.as_ref()?.place_of(feature)
    }

    pub(crate) fn spelling(&self) -> &Spelling {
        self.notation.as_ref().map_or(&Spelling::Any, |it| &it.spelling)
    }

    /// The value of a key, if this is an object that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        match &self.shape {
            Shape::Object(entries) => entries.get(key),
            _ => None,
        }
    }

    /// The keys and values of an object. Anything else has none.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Self)> {
        let entries =
            if let Shape::Object(entries) = &self.shape { Some(entries.iter()) } else { None };
        entries.into_iter().flatten().map(|(key, value)| (&**key, value))
    }

    /// How many keys an object has. Anything else has none.
    pub(crate) fn entry_count(&self) -> usize {
        if let Shape::Object(entries) = &self.shape { entries.len() } else { 0 }
    }

    pub(crate) fn is_object(&self) -> bool {
        matches!(self.shape, Shape::Object(_))
    }

    /// The items of a list, or else this alone, for where one item needs no brackets.
    pub(crate) fn items_or_self(&self) -> &[Self] {
        self.as_items().unwrap_or(slice::from_ref(self))
    }

    /// Tells it from every other value that exists at the same time.
    pub(crate) fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub(crate) fn as_scalar(&self) -> Option<&Value<'a>> {
        if let Shape::Scalar(value) = &self.shape { Some(value) } else { None }
    }

    /// The text, if this is a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Shape::Scalar(Value::String(text)) = &self.shape { Some(text) } else { None }
    }

    /// The items of an array, or the values of a repeated key.
    pub fn as_items(&self) -> Option<&[Self]> {
        if let Shape::Array(items) | Shape::Repeated(items) = &self.shape {
            Some(items)
        } else {
            None
        }
    }

    /// The items, or the values of the entries.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.as_items().into_iter().flatten().chain(self.entries().map(|(_, value)| value))
    }

    /// Calls `visit` on this value, and then on all that it has within it.
    pub(crate) fn walk(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        match &mut self.shape {
            Shape::Scalar(_) => {}
            Shape::Array(items) | Shape::Repeated(items) => {
                items.iter_mut().for_each(|it| it.walk(visit))
            }
            Shape::Object(entries) => entries.values_mut().for_each(|it| it.walk(visit)),
        }
    }

    /// The values of its key: those of a repeated one, or else this alone.
    pub fn values(&self) -> &[Self] {
        if let Shape::Repeated(values) = &self.shape { values } else { slice::from_ref(self) }
    }

    /// Copies the borrowed text, so that the value can outlive its document.
    pub fn into_owned(self) -> Placed<'static> {
        let all = |items: Vec<Self>| items.into_iter().map(Self::into_owned).collect();
        let shape = match self.shape {
            Shape::Scalar(value) => Shape::Scalar(value.into_owned()),
            Shape::Array(items) => Shape::Array(all(items)),
            Shape::Repeated(values) => Shape::Repeated(all(values)),
            Shape::Object(entries) => {
                let owned =
                    entries.into_iter().map(|(key, it)| (key.into_owned().into(), it.into_owned()));
                Shape::Object(Box::new(owned.collect()))
            }
        };
        let Self { origin, merged, replaced, notation, .. } = self;
        Placed { shape, origin, merged, replaced: all(replaced), notation }
    }

    /// The value without its places, whose memory is freed on the way.
    pub(crate) fn into_value(self) -> Value<'a> {
        match self.shape {
            Shape::Scalar(value) => value,
            Shape::Array(items) | Shape::Repeated(items) => {
                let mut values = Vec::with_capacity(items.len());
                values.extend(items.into_iter().map(Self::into_value));
                Value::Array(values)
            }
            Shape::Object(entries) => entries
                .into_iter()
                .map(|(key, it)| (key, it.into_value()))
                .collect::<Object>()
                .into(),
        }
    }

    /// The value without its places.
    pub fn value(&self) -> Value<'_> {
        match &self.shape {
            Shape::Scalar(Value::String(text)) => Value::String(text.as_ref().into()),
            Shape::Scalar(value) => value.clone(),
            Shape::Array(items) | Shape::Repeated(items) => {
                Value::Array(items.iter().map(Self::value).collect())
            }
            Shape::Object(entries) => {
                let entries = entries.iter().map(|(key, it)| (key.as_ref().into(), it.value()));
                entries.collect::<Object>().into()
            }
        }
    }
}

impl<'a> From<Value<'a>> for Placed<'a> {
    /// The value, as if all of it were written at the start of the first file.
    fn from(value: Value<'a>) -> Self {
        let shape = match value {
            Value::Array(items) => Shape::Array(items.into_iter().map(Self::from).collect()),
            Value::Object(entries) => Shape::Object(Box::new(
                entries.into_iter().map(|(key, it)| (key, it.into())).collect(),
            )),
            scalar => Shape::Scalar(scalar),
        };
        Self::new(shape, Origin::default())
    }
}

impl<'a> Data<'a> for Placed<'a> {
    type Parts = Vec<Origin>;

    fn scalar(value: Value<'a>, span: Span) -> Self {
        Self::new(Shape::Scalar(value), Origin { span, ..Origin::default() })
    }

    fn array(mut items: Vec<Self>, span: Span) -> Self {
        items.shrink_to_fit();
        Self::new(Shape::Array(items), Origin { span, ..Origin::default() })
    }

    fn object(entries: Entries<'a, Self>, span: Span) -> Self {
        Self::new(Shape::Object(Box::new(entries)), Origin { span, ..Origin::default() })
    }

    fn named(mut self, key: Span) -> Self {
        self.origin.key = Some(key);
        self
    }

    fn noted(mut self, notation: impl FnOnce(&Placed) -> Option<Notation>) -> Self {
        self.notation = notation(&self).map(Box::new).or(self.notation);
        self
    }

    fn add_part(parts: &mut Vec<Origin>, key: Option<Span>, span: Span) {
        parts.push(Origin { key, span, ..Origin::default() });
    }

    fn merged(entries: Entries<'a, Self>, parts: Vec<Origin>) -> Self {
        let mut parts = parts.into_iter();
        let first = Self::new(Shape::Object(Box::new(entries)), parts.next().unwrap_or_default());
        // Collecting would keep the memory of `parts`, though most objects have only one.
        Self { merged: parts.as_slice().into(), ..first }
    }

    fn repeat(&mut self) {
        let (origin, replaced) = (self.origin.clone(), mem::take(&mut self.replaced));
        *self = Self { replaced, ..Self::new(Shape::Repeated(vec![mem::take(self)]), origin) };
    }

    fn fill(&mut self, index: usize, value: Self) {
        if index == 0 {
            self.origin = value.origin.clone();
        }
        match self.items() {
            Some(values) => values[index] = value,
            None => *self = value,
        }
    }

    fn replace(&mut self, later: Self) {
        let mut earlier = mem::replace(self, later);
        let mut losers = mem::take(&mut earlier.replaced);
        losers.push(earlier);
        losers.append(&mut self.replaced);
        self.replaced = losers;
    }

    fn items(&mut self) -> Option<&mut Vec<Self>> {
        match &mut self.shape {
            Shape::Array(items) | Shape::Repeated(items) => Some(items),
            _ => None,
        }
    }

    fn is_nothing(&self) -> bool {
        match &self.shape {
            Shape::Scalar(value) => value.is_nothing(),
            Shape::Object(entries) => entries.is_empty(),
            _ => false,
        }
    }
}
