//! The five languages.

use std::fmt;

use crate::formats::{Format, huml, uber, ucl, udl, up};

/// One of the formats.
#[derive(Clone, Copy)]
pub struct Language(pub(crate) &'static Format);

impl Language {
    /// UCL, the configuration language of libucl, rspamd and FreeBSD's pkg.
    pub const UCL: Self = Self(&ucl::FORMAT);
    /// HUML, versions 0.1 and 0.2.
    pub const HUML: Self = Self(&huml::FORMAT);
    /// UP, after its 2025 syntax reference.
    pub const UP: Self = Self(&up::FORMAT);
    /// UDL, version 0.3.1.
    pub const UDL: Self = Self(&udl::FORMAT);
    /// ÜBER, after draft-smith-uber-00.
    pub const UBER: Self = Self(&uber::FORMAT);

    /// All the languages.
    pub const ALL: &[Self] = &[Self::UCL, Self::HUML, Self::UP, Self::UDL, Self::UBER];

    /// Finds a language by its [name](Self::name) or [title](Self::title), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        Self::ALL.iter().copied().find(|it| it.name() == name || it.title().to_lowercase() == name)
    }

    /// Whether a text is in another format with this one's extension, as UniFFI's `.udl` is.
    pub fn is_namesake(self, text: &str) -> bool {
        (self.0.files.is_namesake)(text)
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
        self.0.files.patterns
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

    /// The place in [`ALL`](Self::ALL).
    #[cfg(any(feature = "highlight", feature = "paths"))]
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
