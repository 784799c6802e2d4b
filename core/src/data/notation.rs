//! What a value's spelling says beyond its data.

use crate::text::Span;

/// How a value was written, where that matters. A writer of the same format keeps it, and
/// conversion to any other warns of each of its features.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Notation {
    /// The name of the format.
    pub format: &'static str,
    pub spelling: Spelling,
    /// The type annotation on the key, with its marks.
    pub annotation: String,
    /// The language that a text block is marked with.
    pub language: String,
    /// Whether an item has a comment or a blank line, for which a list on one line has no room.
    pub needs_own_line: bool,
    /// Each with its place.
    pub features: Vec<(Feature, Span)>,
}

/// How a value was spelt.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Spelling {
    /// In a way that does not matter.
    #[default]
    Any,
    /// Without quotes. In a format that has types, only NaN and the infinities are such text.
    Bare,
    Quoted,
    /// As the parts of one expression. A path goes through them without naming their key.
    Parts,
    /// As the value of a key that has children too.
    BesideChildren,
    /// As several named sections, such as `worker "a" {} worker "b" {}`.
    Sections,
    /// With this text, such as `10min`.
    Exact(String),
}

/// A meaning that JSON's data has no place for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The text has a variable that the application fills in.
    Variable,
    /// Besides its variables, the text has characters that only look like one.
    EscapedVariable,
    Annotation,
    BlockLanguage,
    /// The file sets its own lint rules.
    LintRules,
}

impl Notation {
    pub fn new(format: &'static str) -> Self {
        Self { format, ..Self::default() }
    }

    pub fn spelt(self, spelling: Spelling) -> Self {
        Self { spelling, ..self }
    }

    pub fn with(mut self, feature: Feature, span: Span) -> Self {
        self.features.push((feature, span));
        self
    }

    pub fn place_of(&self, feature: Feature) -> Option<Span> {
        self.features.iter().find(|it| it.0 == feature).map(|it| it.1.clone())
    }
}
