//! What each format must provide.

use std::borrow::Cow;

use crate::{
    data::Value,
    diagnostics::Report,
    formats::Reader,
    syntax::{Node, faults::Terms},
};

/// All that the library knows of a format.
pub struct Format {
    pub name: &'static str,
    pub title: &'static str,
    pub files: Files,
    pub grammar: fn() -> tree_sitter::Language,
    pub highlights: &'static str,
    pub injections: &'static str,
    pub terms: Terms,
    /// Checks a tree, which may be broken, and decodes it.
    pub read: for<'a> fn(Node<'_, 'a>, &mut Reader) -> Value<'a>,
    /// The keys that lead from a pair's object to its value.
    pub path: for<'a> fn(Node<'_, 'a>, &mut Report) -> Vec<Cow<'a, str>>,
}

/// Which files are in a format.
pub struct Files {
    /// Globs for the ends of their paths.
    pub patterns: &'static [&'static str],
    /// Globs for the paths that are not, whatever `patterns` says.
    pub exceptions: &'static [&'static str],
    /// Whether a text is in another format that has the same extension.
    pub is_namesake: fn(&str) -> bool,
}

impl Files {
    pub const fn named(patterns: &'static [&'static str]) -> Self {
        Self { patterns, exceptions: &[], is_namesake: |_| false }
    }
}
