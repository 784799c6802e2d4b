//! How deep each line belongs.

use super::tokens::Token;
use crate::syntax::Kind;

/// A line is one level deeper than the line of the innermost bracket that is open, so several
/// brackets on one line make one level.
pub fn by_brackets(tokens: &mut [Token]) {
    let (mut open, mut level) = (Vec::new(), 0);
    for token in tokens {
        let node = token.node;
        if token.indentation.is_some() {
            let goes_on = node.entry().is_some_and(|entry| entry.start() < node.start());
            level = open.last().map_or(0, |it| it + 1)
                + usize::from(goes_on && node.kind() != Kind::Comment);
        }
        token.level = level;
        open.extend(std::iter::repeat_n(level, node.kind().brackets_opened()));
        if node.kind().closes_bracket() {
            level = open.pop().unwrap_or(0);
            if token.indentation.is_some() {
                token.level = level;
            }
        }
    }
}

/// A line after `::` is a level deeper, and any other is at the open level that is indented as it
/// is. It fails wherever a line could belong to either of two levels.
///
/// A tab has no agreed width. So one line is deeper than another only if it starts with the same
/// blanks, and has more.
pub fn by_indentation(tokens: &mut [Token]) -> Option<()> {
    // How each open level is indented, and the comments that wait for the next entry.
    let (mut open, mut comments) = (Vec::<&str>::new(), Vec::<usize>::new());
    let mut previous = Line { indentation: "", level: 0, vector: None };
    for index in 0..=tokens.len() {
        let kind = tokens.get(index).map(|it| it.node.kind());
        match tokens.get(index).map_or(Some(""), |it| it.indentation) {
            None => {}
            Some(_) if kind == Some(Kind::Comment) => comments.push(index),
            Some(indentation) => {
                let level = match kind {
                    Some(_) if !open.is_empty() => level_of(indentation, &open, &previous)?,
                    _ => 0,
                };
                // A comment belongs to the entry after it, unless it is indented as a block that
                // ends there.
                for comment in comments.drain(..) {
                    let own = tokens[comment].indentation.map_or(0, str::len);
                    let is_in = |it: &&str| it.len() <= own && it.len() > indentation.len();
                    tokens[comment].level = open.iter().rposition(is_in).unwrap_or(0).max(level);
                }
                open.resize(level + 1, indentation);
                if indentation.len() < open[level].len() {
                    open[level] = indentation;
                }
                previous = Line { indentation, level, vector: None };
            }
        }
        if let Some(token) = tokens.get_mut(index).filter(|_| kind != Some(Kind::Comment)) {
            token.level = previous.level;
            previous.vector = match kind {
                Some(kind) if kind.opens_indented_block() => Some(Vector::Block),
                _ => previous.vector.map(|_| Vector::Inline),
            };
        }
    }
    Some(())
}

struct Line<'a> {
    indentation: &'a str,
    level: usize,
    vector: Option<Vector>,
}

/// Where the entries after a line's `::` are.
#[derive(Clone, Copy, PartialEq)]
enum Vector {
    Inline,
    Block,
}

fn level_of(indentation: &str, open: &[&str], previous: &Line) -> Option<usize> {
    let added = |outer: &str| indentation.strip_prefix(outer).filter(|it| !it.is_empty());
    if previous.vector == Some(Vector::Block) {
        return added(previous.indentation).map(|_| open.len());
    }
    let exact = open.iter().position(|&it| it == indentation);
    // One space too many is a typing mistake. With more, the line looks like a child of the one
    // before it, which cannot have any.
    let is_one_off = previous.vector.is_none() && added(open[open.len() - 1]) == Some(" ");
    let is_at_root = open[0].starts_with(indentation);
    exact.or(is_one_off.then_some(open.len() - 1)).or(is_at_root.then_some(0))
}
