//! The changes that an editor offers for a diagnostic.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};

use super::unwrap::unwrap;
use crate::{
    data::Value,
    diagnostics::{Code, Detail, Diagnostic, Edit, Finding, Severity},
    formats::{Document, Options, is_plain_key},
    operations::allow::{AllowComments, PREFIX, VERBS},
    syntax::{Kind, Node},
    text::{LineIndex, Span, content_start, excerpt, margin_at},
};

/// One way to deal with a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuickFix {
    /// Its name in a menu.
    pub title: String,
    /// What it does.
    pub change: Change,
    /// Whether it removes the cause, and does not just silence the warning.
    pub is_preferred: bool,
}

/// What a [`QuickFix`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// It edits the text. The edits are in order, and do not overlap.
    Edits(Vec<Edit>),
    /// It gives the file this name, in the same folder.
    Rename(String),
}

impl QuickFix {
    /// The changes that remove the cause of one of a document's diagnostics, the best first.
    pub fn corrections(document: &Document, diagnostic: &Diagnostic) -> Vec<Self> {
        let new = |title, change| Self { title, change, is_preferred: true };
        let edit = |title, edit| new(title, Change::Edits(vec![edit]));
        let fix = diagnostic.fix.clone().map(|it| edit(format!("Fix: {}", diagnostic.message), it));
        let suggestion = diagnostic.suggestion.as_ref().filter(|_| fix.is_none()).map(|it| {
            let it = in_own_quotes(document.text(), it);
            edit(format!("Change to `{}`", excerpt(&it.text)), it)
        });
        let unwrapped =
            (diagnostic.detail == Detail::Wrapper).then(|| unwrap(document, &diagnostic.span));
        let unwrapped = unwrapped.flatten().map(|edits| {
            let key = excerpt(&document.text()[diagnostic.span.clone()]);
            new(format!("Move the settings out of `{key}`"), Change::Edits(edits))
        });
        let renamed = diagnostic.file_name.as_deref();
        let renamed =
            renamed.map(|it| new(format!("Rename the file to `{it}`"), Change::Rename(it.into())));
        [fix, suggestion, unwrapped, renamed].into_iter().flatten().collect()
    }

    /// The comments that silence one of a document's warnings. Each is tried on the whole document.
    pub fn allow_comments(document: &Document, diagnostic: &Diagnostic) -> Vec<Self> {
        let before = OnceCell::new();
        let comments =
            VERBS.into_iter().zip(["here", "in this file"]).filter_map(|(verb, place)| {
                let title = format!("Allow `{}` {place}", diagnostic.code);
                let change = Change::Edits(vec![allow(document, diagnostic, verb, &before)?]);
                Some(Self { title, change, is_preferred: false })
            });
        comments.collect()
    }
}

/// Takes back each suggestion about the data that would overwrite a macro or a variable, or would
/// give a key the name of another.
pub(super) fn drop_unsafe_suggestions<'d, 'f>(
    document: &'d Document,
    findings: impl Iterator<Item = &'f mut Finding>,
) {
    let (syntax, mut keys_in) = (OnceCell::new(), HashMap::<Span, HashSet<&str>>::default());
    for Finding { diagnostic, .. } in findings.filter(|it| it.file == 0) {
        diagnostic.suggestion.take_if(|Edit { span, text }| {
            let node = syntax.get_or_init(|| document.syntax()).root().innermost(span);
            let is_computed = node.ancestors().any(|it| it.kind().is_instruction())
                || node
                    .descendants()
                    .any(|it| it.kind().is_instruction() || it.kind() == Kind::Variable);
            let container =
                node.parent().filter(|_| node.kind() == Kind::Key).and_then(Node::parent);
            let quotes = ['"', '\''];
            let has_key = |container: Node<'_, 'd>| {
                let keys = keys_in.entry(container.span()).or_insert_with(|| {
                    let keys = container.children().filter_map(|it| it.child(Kind::Key));
                    keys.map(|it| it.text().trim_matches(quotes)).collect()
                });
                keys.contains(text.trim_matches(quotes))
            };
            is_computed || container.is_some_and(has_key)
        });
    }
}

/// A word that replaces one in quotes gets them too, so that a file of JSON stays that.
fn in_own_quotes(text: &str, Edit { span, text: new }: &Edit) -> Edit {
    let old = &text[span.clone()];
    let is_quoted = old.len() > 1 && old.starts_with('"') && old.ends_with('"');
    // The quotes themselves are the mistake of `"true"`.
    let keeps_quotes =
        is_quoted && is_plain_key(new) && !["true", "false", "null"].contains(&&**new);
    Edit { span: span.clone(), text: if keeps_quotes { format!("\"{new}\"") } else { new.clone() } }
}

/// The comment that silences a warning, in the first place where it does so and leaves the data alone.
/// `before` keeps the document's data, and the number of its diagnostics.
fn allow(
    document: &Document,
    diagnostic: &Diagnostic,
    verb: &str,
    before: &OnceCell<Option<(Value<'static>, usize)>>,
) -> Option<Edit> {
    let is_about_comment = matches!(diagnostic.code, Code::BadAllow | Code::UnusedAllow);
    let is_for_file = verb != VERBS[0];
    if diagnostic.severity == Severity::Error
        || is_about_comment
        || diagnostic.span == (0..0) && !is_for_file
    {
        return None;
    }
    let (text, lines) = (document.text(), LineIndex::new(document.text()));
    let comment = format!("# {PREFIX} {verb} {}", diagnostic.code);
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let insert = |at: usize, text| Edit { span: at..at, text };
    let above = |line: usize| {
        let start = lines.span(line, text).start.max(content_start(text));
        insert(start, format!("{}{comment}{line_end}", margin_at(text, start)))
    };
    let own = lines.line_of(diagnostic.span.start);
    let places: Vec<_> = match is_for_file {
        // A first line may have to stay the first.
        true => (usize::from(text.starts_with("#!"))..lines.count().min(2)).map(above).collect(),
        false => vec![above(own), insert(lines.span(own, text).end, format!(" {comment}"))],
    };

    let meaning = |document: &Document| {
        let analysis = document.analyze_leniently(&Options::default()).ok()?;
        Some((analysis.value?.into_owned(), analysis.diagnostics.len()))
    };
    let (value, count) = before.get_or_init(|| meaning(document)).as_ref()?;
    places.into_iter().find(|edit| {
        let at = edit.span.start;
        let Ok(new) = document.reparse([&text[..at], &edit.text, &text[at..]].concat().into())
        else {
            return false;
        };
        let shift = |it: usize| {
            if it >= at && diagnostic.span != (0..0) { it + edit.text.len() } else { it }
        };
        let span = shift(diagnostic.span.start)..shift(diagnostic.span.end);
        AllowComments::of(&new)
            .is_some_and(|it| it.silences(&Diagnostic { span, ..diagnostic.clone() }))
            && meaning(&new).is_some_and(|it| it.0 == *value && it.1 <= *count)
    })
}
