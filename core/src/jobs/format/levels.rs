//! How deep each line belongs.

use super::tokens::{Token, entry_of};
use crate::syntax::Kind;

/// A line is one level deeper than the line of the innermost bracket that is open, so several
/// brackets on one line make one level.
pub fn by_brackets(tokens: &mut [Token]) {
    let (mut open, mut level) = (Vec::new(), 0);
    for token in tokens {
        let node = token.node;
        if token.indentation.is_some() {
            let goes_on = entry_of(node).is_some_and(|entry| entry.start() < node.start());
            level = open.last().map_or(0, |it| it + 1)
                + usize::from(goes_on && node.kind() != Kind::Comment);
        }
        token.level = level;
        match node.kind() {
            Kind::OpenBrace | Kind::OpenBracket | Kind::OpenParen | Kind::OpenAngle => {
                open.push(level)
            }
            // One for the tag, and one for its head.
            Kind::OpeningTagMark => open.extend([level, level]),
            Kind::CloseBrace
            | Kind::CloseBracket
            | Kind::CloseParen
            | Kind::CloseAngle
            | Kind::ClosingTag => {
                level = open.pop().unwrap_or(0);
                if token.indentation.is_some() {
                    token.level = level;
                }
            }
            _ => {}
        }
    }
}

/// A line after `::` is a level deeper, and a line that moves left returns to the level that is
/// indented as it is. It fails if there is none, since the line could then belong to either of two.
pub fn by_indentation(tokens: &mut [Token]) -> Option<()> {
    // How far each open level is indented, and the comments that wait for the next entry.
    let (mut widths, mut comments) = (Vec::<usize>::new(), Vec::<usize>::new());
    let (mut level, mut opens_block) = (0, true);
    for index in 0..=tokens.len() {
        let kind = tokens.get(index).map(|it| it.node.kind());
        let width = tokens.get(index).map_or(Some(0), |it| it.indentation.map(str::len));
        match width {
            None => {}
            Some(_) if kind == Some(Kind::Comment) => comments.push(index),
            Some(width) => {
                level = match widths.last() {
                    Some(&last) if width > last && opens_block => widths.len(),
                    Some(&last) if width >= last => widths.len() - 1,
                    _ if widths.first().is_none_or(|&first| width <= first) => 0,
                    _ => widths.iter().position(|&it| it == width)?,
                };
                // A comment belongs to the entry after it, unless it is indented as a block that
                // ends there.
                for comment in comments.drain(..) {
                    let own = tokens[comment].indentation.map_or(0, str::len);
                    let block = widths.iter().rposition(|&it| it <= own && it > width);
                    tokens[comment].level = block.map_or(level, |it| it.max(level));
                }
                widths.resize(level + 1, width);
            }
        }
        if let Some(token) = tokens.get_mut(index).filter(|_| kind != Some(Kind::Comment)) {
            (token.level, opens_block) = (level, kind == Some(Kind::DoubleColon));
        }
    }
    Some(())
}
