//! What each format must provide.

use std::borrow::Cow;

use crate::{
    data::{Placed, Unbuilt, Value},
    diagnostics::Report,
    formats::{Layout, Macros, Reader, Records, Style},
    syntax::{Node, errors::Terms},
};

/// All that the library knows of a format.
pub struct Format {
    /// Whether a text is in another format that has the same extension.
    pub is_other_format: Option<fn(&str) -> bool>,
    pub terms: Terms,
    /// Whether a scalar is text unless something says otherwise.
    pub is_untyped: bool,
    /// If a key can say which type its value has: how to do so for one of JSON Schema's types.
    pub annotation_help: Option<fn(&str) -> String>,
    pub records: Option<Records>,
    pub macros: Option<&'static Macros>,
    /// Whether a key may be given several values, and so a list of one needs no brackets.
    pub repeats_keys: bool,
    /// Checks a tree, which may be broken.
    pub check: fn(Node, &mut Reader) -> Unbuilt,
    /// Checks a tree, and decodes it.
    pub read: for<'a> fn(Node<'_, 'a>, &mut Reader) -> Value<'a>,
    /// Checks and decodes a tree, with the places of the keys and values.
    pub place: for<'a> fn(Node<'_, 'a>, &mut Reader) -> Placed<'a>,
    /// The keys that lead from a pair's object to its value.
    pub path: for<'a> fn(Node<'_, 'a>, &mut Report) -> Vec<Cow<'a, str>>,
    /// The unit of what a number decodes to, given its text.
    pub unit: fn(&str) -> Option<&'static str>,
    pub layout: Layout,
    pub style: Style,
}

impl Format {
    /// A key in the format's spelling, with no separator.
    pub fn spell_name(&self, key: &str) -> String {
        (self.style.head)(key, &Placed::default()).trim_end_matches([' ', '=', ':']).into()
    }
}
