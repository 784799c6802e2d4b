//! Editing texts together with their trees, and listing a tree's nodes.

use std::{iter, ops::Range};

use tree_sitter::{InputEdit, Node, Parser, Point, Tree};

pub fn parse(parser: &mut Parser, text: &str) -> Tree {
    parser.parse(text, None).expect("parsing is never cancelled")
}

/// Replaces a range of a text, and returns the edit to apply to its tree.
pub fn edit(text: &mut String, range: Range<usize>, replacement: &str) -> InputEdit {
    let point = |text: &str, offset: usize| {
        let line_start = text[..offset].rfind('\n').map_or(0, |index| index + 1);
        Point::new(text[..offset].matches('\n').count(), offset - line_start)
    };
    let (start_position, old_end_position) = (point(text, range.start), point(text, range.end));
    let new_end_byte = range.start + replacement.len();
    text.replace_range(range.clone(), replacement);
    InputEdit {
        start_byte: range.start,
        old_end_byte: range.end,
        new_end_byte,
        start_position,
        old_end_position,
        new_end_position: point(text, new_end_byte),
    }
}

/// Every node of a tree, with its parent, in the order of the text.
pub fn nodes(tree: &Tree) -> impl Iterator<Item = (Node<'_>, Option<Node<'_>>)> {
    let mut pending = vec![(tree.root_node(), None)];
    iter::from_fn(move || {
        let (node, parent) = pending.pop()?;
        let first = pending.len();
        pending.extend(node.children(&mut node.walk()).map(|child| (child, Some(node))));
        pending[first..].reverse();
        Some((node, parent))
    })
}
