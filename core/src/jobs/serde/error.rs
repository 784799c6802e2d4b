//! Why a text does not fill a type.

use std::fmt;

use serde::de;

use crate::{
    data::{KeyPath, Origin, Step},
    diagnostics::Diagnostic,
    syntax::TooDeep,
    text::{Locator, Position},
};

/// A fault in the text, or a value that does not fit its field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeserializeError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    path: KeyPath,
    offset: Option<usize>,
    position: Position,
    /// Whether the key is at fault, and not its value.
    is_of_key: bool,
}

impl DeserializeError {
    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The keys that lead to the value. It is empty for a fault in the text.
    pub fn path(&self) -> &KeyPath {
        &self.0.path
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// Gives the error a place, unless something further in has.
    pub(super) fn at(mut self, origin: &Origin) -> Self {
        let span = if self.0.is_of_key { origin.head() } else { origin.span.clone() };
        self.0.offset.get_or_insert(span.start);
        self
    }

    pub(super) fn of_key(mut self) -> Self {
        self.0.is_of_key = true;
        self
    }

    pub(super) fn below(mut self, step: Step) -> Self {
        self.0.path.0.insert(0, step);
        self
    }

    pub(super) fn located_in(mut self, text: &str) -> Self {
        self.0.position = Locator::new(text).locate(self.0.offset.unwrap_or(0));
        self
    }
}

impl de::Error for DeserializeError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Box::new(Details {
            message: message.to_string(),
            path: KeyPath::default(),
            offset: None,
            position: Position { line: 1, column: 1 },
            is_of_key: false,
        }))
    }

    fn missing_field(field: &'static str) -> Self {
        Self::custom(format_args!("missing field `{field}`")).of_key()
    }
}

impl From<TooDeep> for DeserializeError {
    fn from(error: TooDeep) -> Self {
        de::Error::custom(error)
    }
}

impl From<&Diagnostic> for DeserializeError {
    fn from(fault: &Diagnostic) -> Self {
        let mut error: Self = de::Error::custom(format_args!("{}; {}", fault.message, fault.help));
        error.0.offset = Some(fault.span.start);
        error
    }
}

impl fmt::Display for DeserializeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: ", self.line(), self.column())?;
        if !self.path().0.is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for DeserializeError {}
