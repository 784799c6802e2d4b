//! The limit on how deep a file may nest.

use tree_sitter::{Parser, Tree};

use crate::syntax::{Kind, Kinds};

/// The most levels that a file may nest.
pub const MAX_DEPTH: usize = 1000;

/// The stack, in bytes, that is enough for any input within the limits, even in a debug build.
///
/// The library recurses once or twice for each level of nesting, on the thread that calls it. Usual
/// files need little. For files from others, call it on a thread of this size.
pub const STACK_SIZE: usize = 64 << 20;

/// A file nests more than [`MAX_DEPTH`] levels deep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("nested deeper than the limit of 1,000 levels; flatten the data")]
pub struct TooDeep;

/// Parses a text, unless it nests too deep.
///
/// Millions of open brackets would cost the parser gigabytes. So wherever a rough
/// count of brackets passes the limit, the text up to there is parsed first, and
/// its tree decides. Each such trial is twice as long as the last.
pub fn parse_within_limit(parser: &mut Parser, text: &[u8]) -> Result<Tree, TooDeep> {
    const MARGIN: usize = 1 << 16;
    let mut tried = 0;
    for offset in suspect_offsets(text) {
        if offset + MARGIN >= text.len() {
            break;
        }
        if offset >= 2 * tried {
            tried = offset + MARGIN;
            parse_and_measure(parser, &text[..tried], None)?;
        }
    }
    parse_and_measure(parser, text, None)
}

/// Parses a text unless it nests too deep, and reuses what it can of an edited tree, which was
/// within the limit. So the trials are needed only if much text has been added.
pub fn reparse_within_limit(
    parser: &mut Parser,
    text: &[u8],
    old: &Tree,
    added: usize,
) -> Result<Tree, TooDeep> {
    if added > MAX_DEPTH && suspect_offsets(text).next().is_some() {
        return parse_within_limit(parser, text);
    }
    parse_and_measure(parser, text, Some(old))
}

fn parse_and_measure(
    parser: &mut Parser,
    text: &[u8],
    old: Option<&Tree>,
) -> Result<Tree, TooDeep> {
    let tree = parser.parse(text, old).expect("parsing is never cancelled");
    if is_too_deep(&tree) { Err(TooDeep) } else { Ok(tree) }
}

/// Where the text seems to be deeper than the limit, in brackets and tags, in directives
/// that are attributes of each other, or in the dots of one name.
fn suspect_offsets(text: &[u8]) -> impl Iterator<Item = usize> {
    let [mut brackets, mut directives, mut dots] = [0_usize; 3];
    let mut quoted = false;
    let marks = text.iter().enumerate().filter(|(_, byte)| IS_MARK[usize::from(**byte)]);
    marks.map(|(offset, _)| offset).filter(move |&offset| {
        let previous = offset.checked_sub(1).map_or(0, |it| text[it]);
        match (previous, text[offset]) {
            (_, b'\n') => (quoted, dots) = (false, 0),
            (b'\\', _) => {}
            (_, b'"') => quoted = !quoted,
            _ if quoted => {}
            (_, b'{' | b'[' | b'(') | (b'<', b'+' | b'>') => brackets += 1,
            (_, b'}' | b']' | b')') | (b'<', b'-') => brackets = brackets.saturating_sub(1),
            (b':', b'<') => directives += 1,
            (_, b'>') => directives = directives.saturating_sub(1),
            (_, b'.') => dots += 1,
            (_, b',') => dots = 0,
            _ => {}
        }
        brackets.max(directives).max(dots) > MAX_DEPTH
    })
}

/// The bytes that the rough count looks at.
static IS_MARK: [bool; 256] = {
    let (mut table, mut marks) = ([false; 256], b"\n\"{}[]()<>+-.,".as_slice());
    while let [mark, rest @ ..] = marks {
        (table[*mark as usize], marks) = (true, rest);
    }
    table
};

fn is_too_deep(tree: &Tree) -> bool {
    let (root, kinds) = (tree.root_node(), Kinds::of(tree));
    let kind = |node| kinds.get(node).0;
    let mut cursor = root.walk();
    let mut pending = vec![(root, 0)];
    while let Some((parent, mut depth)) = pending.pop() {
        for node in parent.children(&mut cursor) {
            // What is left open in broken text is a row of siblings, and so is a dotted name.
            match kind(node) {
                Kind::OpenBrace
                | Kind::OpenBracket
                | Kind::OpenParen
                | Kind::OpenAngle
                | Kind::Diamond
                | Kind::OpeningTag
                    if parent.is_error() =>
                {
                    depth += 1
                }
                Kind::CloseBrace | Kind::CloseBracket | Kind::CloseParen | Kind::CloseAngle
                    if parent.is_error() =>
                {
                    depth = usize::saturating_sub(depth, 1);
                }
                Kind::Dot if kind(parent) == Kind::Key => depth += 1,
                _ => {}
            }
            // Most nodes are too small to reach the limit.
            if depth + node.descendant_count() > MAX_DEPTH {
                let depth = depth + usize::from(is_level(kind(node), kind(parent)));
                if depth > MAX_DEPTH {
                    return true;
                }
                pending.push((node, depth));
            }
        }
    }
    false
}

fn is_level(kind: Kind, parent: Kind) -> bool {
    match kind {
        Kind::Object | Kind::Array | Kind::Grouping | Kind::Tag | Kind::Arguments => true,
        Kind::Directive => matches!(parent, Kind::Directive | Kind::Attribute),
        _ => false,
    }
}
