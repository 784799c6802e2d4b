//! The five languages.

use std::fmt;

use crate::{data::Value, formats::Format};

/// One of the formats.
#[derive(Clone, Copy)]
pub struct Language(pub(crate) &'static Definition);

/// What `tree-sitter.json` says of a language, with the code that knows it.
pub struct Definition {
    pub name: &'static str,
    pub title: &'static str,
    /// Globs for the ends of its files' paths.
    pub patterns: &'static [&'static str],
    /// Globs for the paths that are not its files, whatever `patterns` says.
    pub exceptions: &'static [&'static str],
    pub grammar: fn() -> tree_sitter::Language,
    pub highlights: &'static str,
    pub injections: &'static str,
    pub format: &'static Format,
}

impl Language {
    /// For a file whose format is not known from its name. It reads JSON too.
    pub(crate) const FALLBACK: Self = Self::UCL;

    /// Finds a language by its [name](Self::name) or [title](Self::title), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        Self::ALL.iter().copied().find(|it| it.name() == name || it.title().to_lowercase() == name)
    }

    /// Whether a text is in another format with this one's extension, as UniFFI's `.udl` is.
    #[doc(hidden)]
    pub fn is_namesake(self, text: &str) -> bool {
        self.0.format.is_other_format.is_some_and(|it| it(text))
    }

    /// Whether another format has this one's extension, so that only the text tells them apart.
    #[doc(hidden)]
    pub fn shares_extension(self) -> bool {
        self.0.format.is_other_format.is_some()
    }

    /// Whether its files can include others, in a way that this library expands.
    #[doc(hidden)]
    pub fn has_includes(self) -> bool {
        self.0.format.macros.is_some()
    }

    /// The grammar's name, such as `uber`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The name in prose, such as `ÜBER`.
    pub fn title(self) -> &'static str {
        self.0.title
    }

    /// Glob patterns for the ends of the paths of this language's files.
    pub fn file_patterns(self) -> &'static [&'static str] {
        self.0.patterns
    }

    /// The tree-sitter grammar.
    pub fn grammar(self) -> tree_sitter::Language {
        (self.0.grammar)()
    }

    /// A tree-sitter parser that is set to the grammar.
    pub fn parser(self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&self.grammar()).expect("the grammar's ABI is supported");
        parser
    }

    /// A key in the format's spelling, with all that stands between it and a value of this kind.
    ///
    /// ```
    /// # use humanconf_core::{Language, Value};
    /// assert_eq!(Language::UP.spell_key("use tls", Value::Boolean(true)), "\"use tls\"!bool ");
    /// assert_eq!(Language::HUML.spell_key("ports", Value::Array(vec![])), "ports:: ");
    /// ```
    #[doc(hidden)]
    pub fn spell_key(self, key: &str, value: Value) -> String {
        (self.0.format.style.head)(key, &value.into())
    }

    /// A scalar in the format's spelling.
    #[doc(hidden)]
    pub fn spell_scalar(self, value: &Value) -> String {
        (self.0.format.style.scalar)(value)
    }

    /// The place in [`ALL`](Self::ALL).
    pub(crate) fn index(self) -> usize {
        Self::ALL.iter().position(|&it| it == self).expect("the list is complete")
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.title())
    }
}
