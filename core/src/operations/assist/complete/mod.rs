//! The keys and values that may be typed at the cursor.

mod keys;
mod macros;
mod paths;
mod probe;
mod values;
mod word;

use std::ops::Range;

pub use self::paths::path_completions;
use self::{probe::Prober, word::Word};
use super::{prose::Prose, visit::Expand};
use crate::{data::Step, formats::Document, operations::schema::Schema, text::is_space};

/// One thing that may be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Its name in a list.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// The word that it replaces, which may be empty. It holds the cursor, and is on one line.
    pub span: Range<usize>,
    /// Its text in the format's own spelling. A key has its separator, unless one follows.
    pub text: String,
    /// What it means, as plain text.
    pub description: Option<String>,
    /// What it means, as Markdown.
    pub markdown: Option<String>,
    /// Whether the schema says that it is deprecated.
    pub is_deprecated: bool,
    /// How many bytes at the end of the text are a key's separator.
    separator_length: usize,
}

/// What a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A key, or an option of a macro.
    Key,
    /// A value.
    Value,
    /// A macro.
    Macro,
    /// The name of a file, in a path.
    File,
    /// The name of a folder, in a path.
    Folder,
}

impl Completion {
    fn new(kind: CompletionKind, label: &str, span: &Range<usize>, text: String) -> Self {
        let (description, markdown, is_deprecated, separator_length) = Default::default();
        let (label, span) = (label.into(), span.clone());
        Self { label, kind, span, text, description, markdown, is_deprecated, separator_length }
    }

    fn described(self, prose: Option<Prose>) -> Self {
        let (description, markdown) = prose.map(|it| (it.plain, it.markdown)).unzip();
        Self { description, markdown, ..self }
    }

    fn with_separator(self, separator: &str) -> Self {
        Self { text: self.text + separator, separator_length: separator.len(), ..self }
    }

    /// Adapts this completion for an editor that replaces nothing after the cursor, if what follows
    /// there can stay. `text` is that of the document.
    pub fn ending_at(self, text: &str, offset: usize) -> Option<Self> {
        let tail = &text[offset..self.span.end];
        if tail.is_empty() {
            return Some(self);
        }
        let head = self.text[..self.text.len() - self.separator_length].strip_suffix(tail)?;
        let (span, text) = (self.span.start..offset, head.to_owned());
        (!text.is_empty()).then_some(Self { span, text, separator_length: 0, ..self })
    }
}

/// What a schema, and the format's macros, allow at an offset.
///
/// A document that is valid stays so with any of them, once a new key has been given its value.
pub fn completions(document: &Document, offset: usize, schema: Option<&Schema>) -> Vec<Completion> {
    completions_with(document, offset, schema, &|_| None)
}

/// The [`completions`] of a document whose included files may rule out branches of the schema too.
pub fn completions_with(
    document: &Document,
    offset: usize,
    schema: Option<&Schema>,
    expand: Expand,
) -> Vec<Completion> {
    let text = document.text();
    let offset = text.floor_char_boundary(offset);
    let Some(word) = Word::at(document, offset) else { return Vec::new() };
    let prober = Prober::new(document, expand);
    if let Some(found) = macros::complete(&prober, &word) {
        return found;
    }
    let Some(schema) = schema else { return Vec::new() };

    let landing = prober.value(&word.span, word.gap(), schema);
    // Where braces may hold a value as well as entries, either may come first.
    let wants_value = landing.as_ref().is_some_and(|it| matches!(it.path[..], [.., Step::Key(_)]))
        && !text[..word.span.start].trim_end_matches(is_space).ends_with('{');
    let guide = landing.and_then(|it| it.guide);
    let mut found = guide.map(|it| values::complete(&prober, &word, &it)).unwrap_or_default();
    if !wants_value {
        found.extend(keys::complete(&prober, &word, offset, schema).into_iter().flatten());
    }
    found
}
