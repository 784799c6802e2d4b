//! The names and options of UCL's macros.

use crate::{
    formats::{Language, ucl::lint::MACROS},
    jobs::{document::Document, expand::options_of},
    syntax::Kind,
    text::{Span, is_space},
};

/// The macro's name or option at an offset, and what it does.
pub fn meaning_at(document: &Document, offset: usize) -> Option<(Span, &'static str)> {
    let node = document.tree().root_node().named_descendant_for_byte_range(offset, offset + 1)?;
    let text = &document.text()[node.byte_range()];
    let meaning = match Kind::named(node.kind()) {
        Kind::MacroName => MACROS.iter().find(|(name, _)| *name == &text[1..])?.1,
        Kind::Key => {
            let name = open_call(document, node.start_byte())?;
            options_of(name).iter().find(|it| it.name == text)?.meaning
        }
        _ => return None,
    };
    Some((node.byte_range(), meaning))
}

/// Each macro's name with its dot, and what it does.
pub fn names(language: Language) -> impl Iterator<Item = (String, &'static str)> {
    let known = MACROS.into_iter().filter(move |_| language == Language::UCL);
    known.map(|(name, meaning)| (format!(".{name}"), meaning))
}

/// The name of the macro whose parenthesis is open at an offset. It goes by the text, since
/// until that is closed there is no such node.
pub fn open_call(document: &Document, offset: usize) -> Option<&str> {
    /// How far back the parenthesis may be.
    const REACH: usize = 500;
    let text = document.text();
    let before = &text[text.floor_char_boundary(offset.saturating_sub(REACH))..offset];
    let (head, options) =
        before.rsplit_once('(').filter(|_| document.language() == Language::UCL)?;
    let name = head
        .trim_end()
        .rsplit(|c| is_space(c) || c == ';' || c == '{')
        .next()?
        .strip_prefix('.')?;
    (!options.contains(')') && !options_of(name).is_empty()).then_some(name)
}
