//! Why a text does not fill a type.

use std::fmt;

use serde::de::{self, Unexpected};

use crate::{
    data::{KeyPath, Origin, Step},
    diagnostics::Diagnostic,
    syntax::TooDeep,
    text::{Locator, Position, Span},
};

/// An error in the text, or a value that does not fit its field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeserializeError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    message: String,
    path: KeyPath,
    offset: Option<usize>,
    position: Position,
    /// Whether the key is wrong, and not its value.
    is_of_key: bool,
    /// The bytes of the innermost value that was being read.
    site: Option<Span>,
    refused: Refused,
}

/// What a type has refused. In serde's buffer, this is all that tells which value it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refused {
    /// A scalar, by its [`fingerprint`].
    Scalar(String),
    /// Null, an array or an object.
    Structure,
    Unknown,
}

/// A text that is the same for a number or a boolean and for each text that spells it.
pub fn fingerprint(text: &str) -> String {
    match text {
        "yes" | "no" => (text == "yes").to_string(),
        _ => text.parse::<f64>().map_or_else(|_| text.into(), |it| it.to_string()),
    }
}

impl DeserializeError {
    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The keys that lead to the value. It is empty for an error in the text.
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
        self.0.site.get_or_insert_with(|| origin.span.clone());
        self
    }

    pub(super) fn site(&self) -> Span {
        self.0.site.clone().unwrap_or_default()
    }

    pub(super) fn refused(&self) -> &Refused {
        &self.0.refused
    }

    /// An error with serde's usual words.
    fn refusing(what: Unexpected, words: de::value::Error) -> Self {
        let scalar = |it: &dyn fmt::Display| Refused::Scalar(fingerprint(&it.to_string()));
        let mut error: Self = de::Error::custom(words);
        error.0.refused = match what {
            Unexpected::Bool(it) => scalar(&it),
            Unexpected::Unsigned(it) => scalar(&it),
            Unexpected::Signed(it) => scalar(&it),
            Unexpected::Float(it) => scalar(&it),
            Unexpected::Str(it) => scalar(&it),
            _ => Refused::Structure,
        };
        error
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
            site: None,
            refused: Refused::Unknown,
        }))
    }

    fn invalid_type(what: Unexpected, expected: &dyn de::Expected) -> Self {
        Self::refusing(what, de::Error::invalid_type(what, expected))
    }

    fn invalid_value(what: Unexpected, expected: &dyn de::Expected) -> Self {
        Self::refusing(what, de::Error::invalid_value(what, expected))
    }

    fn unknown_variant(name: &str, expected: &'static [&'static str]) -> Self {
        Self::refusing(Unexpected::Str(name), de::Error::unknown_variant(name, expected))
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
    fn from(Diagnostic { message, help, span, .. }: &Diagnostic) -> Self {
        let mut error: Self = de::Error::custom(format_args!("{message}; {help}"));
        error.0.offset = Some(span.start);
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
