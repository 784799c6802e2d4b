//! How a file names its schema: in a comment, or with the key `$schema`.

use std::{ops::Range, path::Path};

use super::finder::is_url;
use crate::{
    formats::{Document, Language},
    syntax::{Kind, Node},
    text::{COMMENT_MARKS, Span, is_blank, is_line_end},
};

/// What may be the path or the URL of a file's schema.
pub struct Mention {
    pub text: String,
    pub span: Span,
    pub source: Naming,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// `# schema: PATH`
    Comment,
    /// `# $schema: PATH`, which other programs read too.
    DollarComment,
    Key,
}

/// The top-level key that names a schema.
pub const KEY: &str = "$schema";

/// The bytes of the path in a comment `# schema: PATH` or `# $schema: PATH` before the first entry.
///
/// Any of the format's comment marks will do. The path is relative to the file.
#[doc(hidden)]
pub fn named_in(document: &Document) -> Option<Range<usize>> {
    let is_name = |it: &Mention| !it.text.contains(is_blank) || looks_like_path(&it.text);
    in_comments(document).into_iter().find(is_name).map(|it| it.span)
}

/// All the mentions in a file, in the order in which they count.
#[cfg(feature = "check")]
pub fn mentions(document: &Document) -> impl Iterator<Item = Mention> {
    let in_key = || {
        let place = document.language().0.format.place;
        let analysis = document.read(&Default::default(), place).ok()?;
        let root = analysis.value?;
        let value = &root.get(KEY)?.values()[0];
        Some(Mention {
            text: value.as_str()?.into(),
            span: value.origin.span.clone(),
            source: Naming::Key,
        })
    };
    let in_key = std::iter::once_with(move || document.text().contains(KEY).then(in_key).flatten());
    in_comments(document).into_iter().chain(in_key.flatten())
}

fn in_comments(document: &Document) -> Vec<Mention> {
    /// Adds the mentions in a node, and tells whether it ends before the first entry.
    fn collect(node: Node, found: &mut Vec<Mention>) -> bool {
        match node.kind() {
            Kind::Comment => found.extend(in_comment(node.source(), node.span())),
            Kind::Document | Kind::Object | Kind::Array | Kind::Error => {
                return node.children().all(|it| collect(it, found));
            }
            kind => return kind == Kind::Directive || !node.is_named(),
        }
        true
    }
    let mut found = Vec::new();
    if memchr::memmem::find(document.text().as_bytes(), b"schema:").is_some() {
        collect(document.syntax().root(), &mut found);
    }
    found
}

fn in_comment(text: &str, comment: Span) -> Option<Mention> {
    let body = text[comment.clone()].trim_start_matches(COMMENT_MARKS).trim_start();
    let source = if body.starts_with('$') { Naming::DollarComment } else { Naming::Comment };
    let rest = body.strip_prefix('$').unwrap_or(body).strip_prefix("schema:")?;
    let rest = rest.trim_start_matches(is_blank);
    let line = rest.split(is_line_end).next()?;
    let line = line.strip_suffix("*/").unwrap_or(line).trim_end();

    // The path may be in quotes, or have a note after it.
    let quoted = line.strip_prefix(['"', '\'']).and_then(|it| it.split_once(&line[..1]));
    let first_word = line.split(is_blank).next().filter(|it| has_schema_extension(it));
    let path = quoted.map(|it| it.0).or(first_word).unwrap_or(line);
    let start = comment.end - rest.len() + usize::from(quoted.is_some());
    (!path.is_empty()).then(|| Mention {
        text: path.into(),
        span: start..start + path.len(),
        source,
    })
}

fn has_schema_extension(text: &str) -> bool {
    let text = text.split('#').next().unwrap_or(text);
    let is_known = |it: &str| {
        ["json", "json5", "jsonc", "schema", "yaml", "yml"].contains(&it)
            || Language::from_path(Path::new(text)).is_some()
    };
    text.rsplit_once('.').is_some_and(|it| is_known(&it.1.to_lowercase()))
}

/// Whether a text is meant as a path or a URL even if there is no such file, and is not prose.
pub fn looks_like_path(text: &str) -> bool {
    const OF_PROSE: [&str; 15] = [
        "a", "as", "at", "by", "for", "from", "in", "is", "like", "of", "per", "see", "the", "to",
        "cf.",
    ];
    let mut words = text.split(is_blank).map(|it| it.trim_matches(['(', ':']).to_lowercase());
    if words.clone().count() > 2 || words.any(|it| OF_PROSE.contains(&&*it)) {
        return false;
    }
    // A short extension may be a misspelt one. A number there is a version's.
    let is_extension =
        |it: &str| (2..=4).contains(&it.len()) && it.chars().all(|c| c.is_ascii_alphabetic());
    has_schema_extension(text)
        || !text.contains(is_blank)
            && (is_url(text)
                || text.starts_with(['/', '.', '~']) && text.contains(['/', '\\'])
                || text.contains('/') && text.contains("schema")
                || text.rsplit_once('.').is_some_and(|it| is_extension(it.1)))
}
