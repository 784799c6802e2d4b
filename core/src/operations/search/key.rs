//! The entries at a key path.

use std::mem;

use super::{Capture, Match};
use crate::{
    data::{Data, Entries, KeyPath, Origin, Placed, Spelling, Step},
    diagnostics::Report,
    formats::{Document, Format, Options},
    syntax::{Kind, MAX_DEPTH, Node},
    text::Span,
};

pub fn find(document: &Document, path: &KeyPath) -> Vec<Match> {
    let (syntax, format) = (document.syntax(), document.language().0.format);
    let root = syntax.root();
    let find_as = |libucl| {
        let options = Options { libucl, ..Options::default() };
        let read =
            (!root.has_error()).then(|| document.read_syntax(&syntax, &options, format.place));
        let data = read.and_then(|it| it.ok()?.strict().value);
        matches(root, &data.unwrap_or_else(|| outline(root, format, 0)), path)
    };
    // Named sections are counted as an expansion counts them, and else as merged.
    let found = find_as(true);
    let may_differ = format.repeats_keys && path.0.iter().any(|it| matches!(it, Step::Index(_)));
    if found.is_empty() && may_differ { find_as(false) } else { found }
}

fn matches(root: Node, data: &Placed, path: &KeyPath) -> Vec<Match> {
    let resolution = data.resolve(path);
    let mut values = resolution.lost;
    for it in resolution.found {
        values.extend(it.losers.into_iter().chain(&it.value.replaced).chain([it.value]));
    }
    let own = values
        .iter()
        .flat_map(|it| it.children())
        .filter(|it| *it.spelling() == Spelling::BesideChildren);
    values.extend(own.flat_map(|it| it.replaced.iter().chain([it])).collect::<Vec<_>>());
    let values = values.into_iter().flat_map(Placed::values);
    let origins = values.flat_map(Placed::origins);
    let mut matches: Vec<_> = origins.map(|it| match_at(root, it)).collect();
    matches.sort_by_key(|it| (it.span.start, it.span.end));
    matches.dedup();
    matches
}

/// The keys and items of a file with errors, including those that a reader leaves out.
fn outline<'a>(parent: Node<'_, 'a>, format: &Format, depth: usize) -> Placed<'a> {
    let mut items = Vec::new();
    for node in parent.named_parts().take_while(|_| depth <= 2 * MAX_DEPTH) {
        if node.kind() == Kind::Pair {
            let mut names = (format.path)(node, &mut Report::default());
            names.truncate(MAX_DEPTH);
            let mut value = outline(node, format, depth + names.len());
            for name in names.into_iter().rev() {
                let key = node.child(Kind::Key).unwrap_or(node).span();
                value = Placed::object(Entries::from_iter([(name, value.named(key))]), node.span());
            }
            items.push(value);
        } else if node.kind().holds_data() {
            items.push(outline(node, format, depth + 1));
        } else if parent.kind() == Kind::Array {
            items.push(Placed::null(node.span()));
        }
    }
    match &mut items[..] {
        [only] if parent.kind() != Kind::Array => mem::take(only),
        _ => Placed::array(items, parent.span()),
    }
}

/// The pair that gave a value, or the value alone if it has no key.
fn match_at(root: Node, origin: &Origin) -> Match {
    let capture = |name: &str, node: Node| Capture {
        name: name.into(),
        kind: node.kind().name().into(),
        span: node.span(),
    };
    let around = |span: &Span| std::iter::successors(Some(root.innermost(span)), |it| it.parent());
    let pair =
        origin.key.as_ref().and_then(|key| around(key).find(|it| it.kind().is_head())?.parent());
    let Some(pair) = pair else {
        let node = around(&origin.span).find(|it| it.is_named()).unwrap_or(root);
        return Match { span: node.span(), captures: vec![capture("value", node)] };
    };
    let key = pair.child(Kind::Key).map(|it| capture("key", it));
    let value = pair.named_parts().find(|it| !it.kind().is_head()).map(|it| capture("value", it));
    Match { span: pair.span(), captures: key.into_iter().chain(value).collect() }
}
