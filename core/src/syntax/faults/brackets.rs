//! Which brackets of a broken file have no partner.
//!
//! After one lost bracket, error recovery may stumble over each later one. Pairing them
//! up again, by count and by indentation, finds the few that are at fault.

use crate::{
    syntax::{Kind, Node, State},
    text::{Locator, indentation_before, is_blank},
};

/// The openers that are never closed and the closers that close nothing.
pub fn without_partner<'s, 'a>(root: Node<'s, 'a>, locator: &Locator) -> Vec<Node<'s, 'a>> {
    let is_bracket = |node: &Node| {
        matches!(
            node.kind(),
            Kind::OpenBrace | Kind::CloseBrace | Kind::OpenBracket | Kind::CloseBracket
        ) && node.state() != State::Missing
    };
    let brackets: Vec<_> = root.descendants().filter(is_bracket).collect();
    let shape = |bracket: Node| {
        usize::from(matches!(bracket.kind(), Kind::OpenBracket | Kind::CloseBracket))
    };
    let opens = |bracket: Node| matches!(bracket.kind(), Kind::OpenBrace | Kind::OpenBracket);

    // For each shape, how many more open than close, of those not yet blamed.
    let mut surplus = [0_isize; 2];
    for &bracket in &brackets {
        surplus[shape(bracket)] += if opens(bracket) { 1 } else { -1 };
    }

    let source = root.source();
    let line_indentation = |bracket: Node| {
        let line = &source[locator.line_span(locator.line_of(bracket.start()))];
        line.len() - line.trim_start_matches(is_blank).len()
    };
    let (mut open, mut blamed) = (Vec::<Node>::new(), Vec::new());
    for bracket in brackets {
        if opens(bracket) {
            open.push(bracket);
            continue;
        }
        let indentation = indentation_before(source, bracket.start()).map(|blanks| blanks.len());
        let is_outside = |opener: Node| indentation.is_some_and(|it| it < line_indentation(opener));
        let is_inside = |opener: Node| indentation.is_some_and(|it| it > line_indentation(opener));

        let mut was_mistyped = false;
        while !was_mistyped
            && let Some(opener) = open.pop_if(|opener| {
                surplus[shape(*opener)] > 0
                    && (shape(*opener) != shape(bracket) || is_outside(*opener))
            })
        {
            surplus[shape(opener)] -= 1;
            blamed.push(opener);
            was_mistyped = surplus[shape(bracket)] < 0 && !is_outside(opener);
        }
        let is_spare = surplus[shape(bracket)] < 0;
        let fits = |opener: &mut Node| {
            shape(*opener) == shape(bracket) && !(is_spare && is_inside(*opener))
        };
        if was_mistyped || open.pop_if(fits).is_none() {
            surplus[shape(bracket)] += 1;
            blamed.extend((!was_mistyped).then_some(bracket));
        }
    }
    blamed.extend(open);
    blamed
}
