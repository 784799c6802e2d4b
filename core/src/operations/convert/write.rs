//! From data and comments to a text that is checked to hold them.

use super::{
    annotate::{Spot, annotate, make_room, retreat, spots},
    attach::{Note, Side, attach},
    comments::Comments,
    target::{WriteError, WriteOptions},
};
use crate::{
    data::Placed,
    formats::{Commented, Document, Language, Losses, Options, spaced_entries, yaml},
    operations::format::{FormatError, Indent},
    text::{LineIndex, MAX_SIZE},
};

pub fn write_verified(
    mut root: Placed,
    comments: &Comments,
    language: Language,
    options: &WriteOptions,
    losses: &mut Losses,
) -> Result<String, WriteError> {
    let style = &language.0.format.style;
    (style.adapt)(&mut root, losses);
    let notes = attach(&root, &comments.0);
    make_room(&mut root, &notes);
    let text = style.write_explicit.filter(|_| options.explicit).unwrap_or(style.write)(&root);
    let options = Options::default();
    // Each stage frees what the next does not need, since a tree is twenty times the size of its text.
    let (data, document) = if has_notes_already(&text, &root, &notes) {
        (root.into_value(), parse(language, text)?)
    } else {
        let bare = parse(language, text)?;
        let (spots, text) = (spots(&bare, &root)?, bare.text().to_owned());
        drop(bare);
        (root.into_value(), with_notes(language, &text, &spots, notes)?)
    };
    if document.analyze(&options)?.value != Some(data) {
        return Err(WriteError::Unproven(language));
    }
    match document.formatted(&options, Indent::Spaces(2)) {
        Ok(formatted) => Ok(formatted.source.text().into()),
        Err(FormatError::TooLarge) => Err(WriteError::TooLarge),
        Err(_) => Err(WriteError::Unproven(language)),
    }
}

/// Whether the notes are only blank lines that the writer has put around sections anyway, which
/// saves a parse.
fn has_notes_already(text: &str, root: &Placed, notes: &[Note]) -> bool {
    fn count(value: &Placed) -> usize {
        1 + value.children().map(count).sum::<usize>()
    }
    let mut next = 1;
    let numbered = spaced_entries(root, 0).map(|(_, value, is_apart)| {
        next += count(value);
        (next - count(value), is_apart)
    });
    let apart = Vec::from_iter(numbered.filter(|it| it.1).map(|it| it.0));
    let is_there = |it: &Note| {
        it.text.is_none() && it.side == Side::Above && apart.binary_search(&it.value).is_ok()
    };
    // A style with braces around the root has no sections.
    notes.is_empty() || !text.starts_with('{') && notes.iter().all(is_there)
}

fn parse(language: Language, text: String) -> Result<Document, WriteError> {
    if text.len() > MAX_SIZE {
        return Err(WriteError::TooLarge);
    }
    Ok(Document::parse(language, text.into())?.compacted())
}

/// A comment that would cause a diagnostic where it belongs is moved up, a few times at most.
fn with_notes(
    language: Language,
    bare: &str,
    spots: &[Spot],
    mut notes: Vec<Note>,
) -> Result<Document, WriteError> {
    for tries_left in (0..8).rev() {
        let (text, spans) = annotate(bare, spots, &mut notes, language.0.format.style.comment);
        let document = parse(language, text)?;
        let diagnostics = document.diagnostics(&Options::default())?;
        let trouble: Vec<_> = diagnostics.into_iter().map(|it| it.span).collect();
        if tries_left > 0 && retreat(&mut notes, &spans, spots, &trouble) {
            continue;
        }
        let count = Commented::of(document.syntax().root()).comments.len();
        if count == notes.iter().filter(|it| it.text.is_some()).count() {
            return Ok(document);
        }
        break;
    }
    Err(WriteError::Unproven(language))
}

pub fn write_yaml(root: &Placed, comments: &Comments) -> String {
    let (mut notes, (text, extents)) = (attach(root, &comments.0), yaml::write(root));
    if notes.is_empty() {
        return text;
    }
    let lines = LineIndex::new(&text);
    let spots = extents.into_iter().map(|(parent, span)| {
        let first = lines.span(lines.line_of(span.start), &text);
        Spot { parent, above: first.start, beside: Some(first.end), below: span.end }
    });
    annotate(&text, &Vec::from_iter(spots), &mut notes, |it| format!("#{it}")).0
}
