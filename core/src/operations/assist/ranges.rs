//! What can be folded, and what a selection grows to.

use std::ops::Range;

use crate::{
    formats::Document,
    syntax::{Kind, Node},
    text::{Span, has_line_end, indentation_before, lines},
};

/// Lines that can be hidden behind the first of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// From within the first line to within the last. The line of a closing bracket is left out.
    pub span: Range<usize>,
    /// Whether the lines are comments.
    pub is_comment: bool,
}

/// The folds, in the order of the text. Some may be within one line.
pub fn folds(document: &Document) -> Vec<Fold> {
    let (text, mut folds) = (document.text(), Vec::<Fold>::new());
    let syntax = document.syntax();
    for node in syntax.root().descendants() {
        match node.kind() {
            Kind::Comment => match folds
                .last_mut()
                .filter(|it| it.is_comment && is_next_line(&text[it.span.end..node.start()]))
            {
                Some(run) => run.span.end = node.end(),
                None if indentation_before(text, node.start()).is_none()
                    && !has_line_end(node.text()) => {}
                None => folds.push(Fold { span: node.span(), is_comment: true }),
            },
            kind if kind.is_foldable() => {
                folds.extend(block(node).map(|span| Fold { span, is_comment: false }));
            }
            _ => {}
        }
    }
    folds
}

fn is_next_line(gap: &str) -> bool {
    gap.len() < 200 && gap.trim().is_empty() && lines(gap, 0..gap.len()).count() == 2
}

fn block(node: Node) -> Option<Span> {
    let (text, first, last) = (node.source(), node.children().next()?, node.children().last()?);
    let is_opener = first.kind().opens_block();
    if !is_opener && node.kind() != Kind::TextBlock || first.kind() == Kind::TextBlockContent {
        // A block without brackets hides behind the line of its key or dash.
        let head = node.preceding().find(|it| it.is_leaf() && it.kind() != Kind::Comment);
        return Some(
            head.filter(|it| it.kind().opens_indented_block() || it.kind() == Kind::Colon)?.start()
                ..node.end(),
        );
    }
    let end = match indentation_before(text, last.start()) {
        Some(blanks) => text[..blanks.start]
            .strip_suffix("\r\n")
            .map_or(blanks.start.saturating_sub(1), str::len),
        None => node.end(),
    };
    Some(node.start()..end.max(node.start()))
}

/// The stretches that hold an offset, from the whole document inwards.
pub fn selections(document: &Document, offset: usize) -> Vec<Range<usize>> {
    let mut spans = Vec::from_iter(Some(0..document.text().len()));
    let mut cursor = document.tree().walk();
    while cursor.goto_first_child_for_byte(offset).is_some() && cursor.node().start_byte() <= offset
    {
        spans.extend(cursor.node().is_named().then(|| cursor.node().byte_range()));
    }
    spans.dedup();
    spans
}
