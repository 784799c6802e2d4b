//! The names of files and folders, in the path of an include.

use std::{collections::BTreeSet, path::Path};

use super::{Completion, CompletionKind, word::Word};
use crate::{formats::Document, operations::expand::Expander};

/// What may be typed at an offset, if that is in the quoted path of a macro. `path` is the document's.
pub fn path_completions(
    document: &Document,
    offset: usize,
    expander: &Expander,
    path: &Path,
) -> Vec<Completion> {
    let text = document.text();
    let offset = text.floor_char_boundary(offset);
    let Some((macros, word)) = document.language().0.format.macros.zip(Word::at(document, offset))
    else {
        return Vec::new();
    };
    let is_path = word.span.start < offset && (macros.takes_path_at)(document, word.span.start);
    let Some(quote) = word.quote().filter(|_| is_path) else { return Vec::new() };

    let (typed, after) = (&text[word.span.start + 1..offset], &text[offset..word.span.end]);
    let (folder, name) = typed.split_at(typed.rfind('/').map_or(0, |it| it + 1));
    let length = after.find(['/', quote]).unwrap_or(after.len());
    let (span, next) = (offset - name.len()..offset + length, after[length..].chars().next());
    let new = |name: &str, is_folder: bool| {
        let (kind, label) = match is_folder {
            true => (CompletionKind::Folder, format!("{name}/")),
            false => (CompletionKind::File, name.to_owned()),
        };
        let text = match next {
            Some('/') => is_folder.then(|| name.into())?,
            None if !is_folder => format!("{name}{quote}"),
            _ => label.clone(),
        };
        Some(Completion::new(kind, &label, &span, text))
    };

    expander.around(document.language(), path, |inner, folders| {
        let mut found = BTreeSet::new();
        // The working folder comes last, and is an editor's own.
        let places = (macros.places_of)(inner, folder, folders);
        for place in places.iter().filter(|it| it.is_absolute()) {
            for entry in inner.loader.list(place).unwrap_or_default() {
                let needs_escape = |c: char| c.is_control() || "\\\"'${".contains(c);
                let is_offered = |it: &&str| {
                    (name.starts_with('.') || !it.starts_with('.'))
                        && !it.contains(needs_escape)
                        && place.join(it) != path
                };
                let is_folder =
                    |it: &str| inner.loader.resolve(&place.join(it)).is_ok_and(|it| it.is_dir());
                found.extend(
                    entry.to_str().filter(is_offered).map(|it| (it.to_owned(), is_folder(it))),
                );
            }
        }
        let known = if inner.main_file(path).is_some() { inner } else { expander };
        let variables = known.variables.iter().filter(|it| Path::new(&it.1).is_dir());
        let variables = [macros.own_folder].into_iter().chain(variables.map(|it| &*it.0));
        let variables = variables.filter(|_| folder.is_empty() && quote == '"').map(|it| {
            (if name.starts_with("${") { format!("${{{it}}}") } else { format!("${it}") }, true)
        });
        found.into_iter().chain(variables).filter_map(|it| new(&it.0, it.1)).collect()
    })
}
