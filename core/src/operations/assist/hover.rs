//! What there is to say of the key or value under the cursor.

use std::ops::Range;

use super::{
    layers::effect,
    prose::Prose,
    shown::shown,
    visit::{Expand, data, trail, visit},
};
use crate::{
    data::{KeyPath, Placed, Shape},
    formats::Document,
    operations::{
        expand::Expansion,
        schema::{Focus, Schema},
    },
};

/// Words about a stretch of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The key or value that they are about.
    pub span: Range<usize>,
    /// Its path and decoded value, and then whatever else is known.
    pub markdown: String,
    /// The hover text with no markup.
    pub plain: String,
}

/// Describes what is at an offset. `tree` is an expansion that holds the document, and its number there.
pub fn hover(
    document: &Document,
    offset: usize,
    schema: Option<&Schema>,
    tree: Option<(&Expansion, usize)>,
) -> Option<Hover> {
    hover_with(document, offset, schema, tree, &|_| None)
}

/// The [`hover`] of a document whose included files may rule out branches of the schema too.
pub fn hover_with(
    document: &Document,
    offset: usize,
    schema: Option<&Schema>,
    tree: Option<(&Expansion, usize)>,
    expand: Expand,
) -> Option<Hover> {
    let new = |span, Prose { plain, markdown }| Hover { span, markdown, plain };
    let language = document.language();
    let macros = language.0.format.macros;
    if let Some((span, meaning)) = macros.and_then(|it| (it.meaning_at)(document, offset)) {
        return Some(new(span, Prose::own(meaning)));
    }
    let root = data(document)?;
    let mut found = None;
    visit(&root, &mut |placed, path, _| {
        let value = matches!(placed.shape, Shape::Scalar(_)).then_some(&placed.origin.span);
        let mut spans = placed.origins().filter_map(|it| it.key.as_ref()).chain(value);
        if let Some(span) = spans.find(|it| it.contains(&offset)) {
            found = Some((placed, KeyPath(path.into()), span.clone()));
        }
    });
    let (placed, path, span) = found?;

    let name = match path.0.is_empty() {
        true => Prose::own("The file"),
        false => Prose::default().code(&path.to_string()),
    };
    let head = name.text(" = ").then(&shown(placed, document.text(), language));
    let described = schema.and_then(|schema| {
        let expanded = expand(document);
        let is_twin = |it: &Placed| {
            it.origins().any(|it| {
                (it.file, &it.key, &it.span) == (0, &placed.origin.key, &placed.origin.span)
            })
        };
        let (root, trail) = expanded
            .as_ref()
            .and_then(|it| Some((it, trail(it, &is_twin)?)))
            .or_else(|| Some((&root, trail(&root, &|it| it.address() == placed.address())?)))?;
        let guide = schema.guide_to(Focus { root, trail: &trail, unfinished: None }, language);
        let of_key = Prose::of(&guide);
        let of_value = placed.as_scalar().and_then(|it| guide.constants().remove(&it.to_string()));
        let of_value = of_value.as_ref().and_then(Prose::of);
        let is_new = |it: &Prose| of_key.as_ref().is_none_or(|old| old.plain != it.plain);
        Prose::paragraphs([of_key.clone(), of_value.filter(is_new)])
    });
    let effect = tree.and_then(|(expansion, file)| effect(expansion, file, &span, language));
    Some(new(span, Prose::paragraphs([Some(head), described, effect])?))
}
