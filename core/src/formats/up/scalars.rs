//! UP's strings, and the texts that annotations convert.

use std::borrow::Cow;

use crate::{
    data::{is_float, split_sign},
    diagnostics::Report,
    syntax::{Escape, Kind, Node, join_lines, lines_between_delimiters, unquote},
    text::lines,
};

pub fn is_integer(text: &str) -> bool {
    let digits = split_sign(text).1;
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a text looks like a value of another type.
pub fn looks_typed(text: &str) -> bool {
    is_float(text) || ["true", "false", "yes", "no", "null"].contains(&text)
}

pub fn string<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    let value = unquote(
        node,
        &['"'],
        |escaped| escaped.chars().next().map_or(Escape::Nothing, Escape::char),
        report,
    );
    // A key that ends in a colon is one token, so its escapes are no nodes.
    if node.is_leaf() && node.text().starts_with('"') && value.contains('\\') {
        let pieces: Vec<_> = value.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect();
        return pieces.join("\\").into();
    }
    value
}

/// The lines of a text block, each less up to `dedent` spaces.
pub fn text_block<'a>(node: Node<'_, 'a>, dedent: usize) -> Cow<'a, str> {
    let is_fenced = node.child(Kind::Backticks).is_some();
    let lines = if is_fenced {
        lines_between_delimiters(node)
    } else {
        lines(node.source(), node.span()).collect()
    };
    join_lines(lines.into_iter().map(|line| {
        let line = &node.source()[line];
        &line[dedent.min(line.len() - line.trim_start_matches(' ').len())..]
    }))
}
