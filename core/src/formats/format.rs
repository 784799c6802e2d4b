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
    /// Whether a text is in another format that has the same extension.
    pub is_namesake: fn(&str) -> bool,
    pub terms: Terms,
    /// Checks a tree, which may be broken, and decodes it.
    pub read: for<'a> fn(Node<'_, 'a>, &mut Reader) -> Value<'a>,
    /// The keys that lead from a pair's object to its value.
    pub path: for<'a> fn(Node<'_, 'a>, &mut Report) -> Vec<Cow<'a, str>>,
}
