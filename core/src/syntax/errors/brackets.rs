//! Which brackets of a broken file are unmatched.
//!
//! After one lost bracket, error recovery may stumble over each later one. Pairing them
//! up again, by count and by indentation, finds the few that are wrong.

use crate::{
    syntax::{Kind, Node, State},
    text::{Locator, Span, indentation_before, is_blank, is_line_end, is_space},
};

/// Which of three shapes a bracket or a tag has, and whether it opens.
fn classify(node: Node) -> Option<(usize, bool)> {
    match node.kind() {
        _ if node.state() == State::Missing => None,
        Kind::OpenBrace | Kind::CloseBrace => Some((0, node.kind() == Kind::OpenBrace)),
        Kind::OpenBracket | Kind::CloseBracket => Some((1, node.kind() == Kind::OpenBracket)),
        Kind::OpeningTagMark | Kind::ClosingTagMark => {
            Some((2, node.kind() == Kind::OpeningTagMark))
        }
        _ => None,
    }
}

/// The word after a tag's `<+` or `<-`.
fn label<'a>(mark: Node<'_, 'a>) -> &'a str {
    let after = &mark.source()[mark.end()..];
    if mark.text().starts_with('<') {
        after.split(|c| is_space(c) || c == '>').next().unwrap_or("")
    } else {
        ""
    }
}

/// The indentation of a line, unless it is blank or a comment.
fn indentation(source: &str, line: Span) -> Option<usize> {
    let text = source[line.clone()].trim_start_matches(is_blank);
    (!text.is_empty() && !text.starts_with('#') && !text.starts_with("//"))
        .then(|| line.len() - text.len())
}

/// The openers that are never closed and the closers that close nothing.
pub fn unmatched<'s, 'a>(root: Node<'s, 'a>, locator: &Locator) -> Vec<Node<'s, 'a>> {
    let brackets: Vec<_> = root.descendants().filter_map(|it| Some((it, classify(it)?))).collect();
    let shape = |bracket: Node| classify(bracket).map_or(0, |(shape, _)| shape);

    // For each shape, how many more open than close, of those not yet blamed.
    let mut surplus = [0_isize; 3];
    for &(_, (shape, opens)) in &brackets {
        surplus[shape] += if opens { 1 } else { -1 };
    }

    let source = root.source();
    let line_of = |bracket: Node| locator.line_span(locator.line_of(bracket.start()));
    let line_indentation = |bracket: Node| {
        source[line_of(bracket)].bytes().take_while(|&byte| is_blank(byte.into())).count()
    };
    let (mut open, mut blamed) = (Vec::<Node>::new(), Vec::new());
    for (bracket, (_, opens)) in brackets {
        if opens {
            open.push(bracket);
            continue;
        }
        let indentation = indentation_before(source, bracket.start()).map(|blanks| blanks.len());
        let is_outside = |opener: Node| match label(bracket) {
            "" => indentation.is_some_and(|it| it < line_indentation(opener)),
            closed => closed != label(opener),
        };
        // An opener that ends its line has its closer at the start of one.
        let is_inside = |opener: Node| {
            (indentation.is_some() || source[opener.end()..].starts_with(is_line_end))
                && line_indentation(bracket) > line_indentation(opener)
        };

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

/// How many lines a guess from indentation may read, which keeps it linear.
const REACH: usize = 2000;

/// The line that lacks the opener for a closer, if the indentation shows one. That of the
/// lines inside `texts` shows nothing.
pub fn line_without_opener(closer: Node, texts: &[Span], locator: &Locator) -> Option<usize> {
    let (source, last) = (closer.source(), locator.line_of(closer.start()));
    let own = indentation_before(source, closer.start())?.len();
    let mut first_deeper = None;
    for line in (last.saturating_sub(REACH).max(1)..last).rev() {
        let span = locator.line_span(line);
        let next_text = texts.get(texts.partition_point(|text| text.end <= span.start));
        match indentation(source, span.clone()) {
            _ if next_text.is_some_and(|text| text.start < span.start) => {}
            Some(depth) if depth > own => first_deeper = Some(line),
            Some(depth) => {
                // After a line that is complete, the opener had a line of its own.
                let is_head = depth == own
                    && !source[span].trim_end().trim_end_matches([',', ';']).ends_with(['}', ']']);
                let is_blank = |it: &usize| source[locator.line_span(*it)].trim().is_empty();
                let first_deeper = first_deeper?;
                return Some(if is_head {
                    line
                } else {
                    Some(first_deeper - 1).filter(is_blank).unwrap_or(first_deeper)
                });
            }
            None => {}
        }
    }
    first_deeper.filter(|_| last <= REACH).map(|line| line.saturating_sub(1).max(1))
}

/// Whether the indentation shows that an opener's lines have ended before an offset.
pub fn has_ended_before(opener: Node, offset: usize, locator: &Locator) -> bool {
    let depth = |line| indentation(opener.source(), locator.line_span(line));
    let first = locator.line_of(opener.start());
    let mut later = (first + 1..=locator.line_of(offset)).take(REACH).filter_map(depth);
    later.next() > depth(first) && later.any(|it| Some(it) <= depth(first))
}
