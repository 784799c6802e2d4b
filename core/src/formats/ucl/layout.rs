//! UCL's white space, of which libucl minds more than the format does.

use super::libucl::{numbers, stops::BLANKS};
use crate::{
    diagnostics::Code,
    formats::{Counts, Gap, Layout, Space},
    syntax::{Kind, Node},
    text::{has_line_end, is_blank, is_line_end},
};

pub const LAYOUT: Layout = Layout { space, accepts, ..Layout::BRACKETS };

/// libucl must read the result the same. Of a file that it refuses, it reads nothing that could change.
fn accepts(counts: Counts) -> bool {
    let [misread, refused] = [Code::LibuclMisreads, Code::LibuclRefuses].map(counts);
    refused[0] > 0 || refused[1] == 0 && misread[0] == misread[1]
}

fn space(gap: &Gap) -> Space {
    let (left, code) = (gap.left, gap.code);
    let is_in = |node: Node, kind| node.parent().is_some_and(|it| it.kind() == kind);
    let is_name = matches!(left.kind(), Kind::Key | Kind::SectionName);
    let wanted = match gap.kinds() {
        // Authors write a macro's arguments more tightly than entries, each in their own way.
        _ if is_in_arguments(left) && !has_line_end(gap.text) => return Space::Kept,
        (Kind::Comment, _) | (Kind::Document, Kind::Comment) if awaits_value(gap) => {
            return Space::Kept;
        }
        // libucl takes a line that starts with a separator for text.
        _ if matches!(gap.first.kind(), Kind::Equals | Kind::Colon) => return kept_on_line(gap),
        // libucl takes the blanks after an unquoted body for part of it, and the next line for a
        // body that is left out.
        _ if is_in(left, Kind::Macro) && !left.text().starts_with(['"', '{', '.']) => {
            return kept_on_line(gap);
        }
        (Kind::MacroName, Kind::OpenParen) => Space::None,
        (Kind::MacroName | Kind::CloseParen, _) if !is_in(gap.right, Kind::Macro) => {
            return kept_on_line(gap);
        }
        (Kind::MacroName | Kind::CloseParen, _) => Space::One,
        // Without what follows it, this might open a heredoc.
        (Kind::BareString, _) if left.text().starts_with("<<") || left.text().ends_with('\\') => {
            return if gap.right.kind() == Kind::Document {
                Space::Kept
            } else {
                kept_on_line(gap)
            };
        }
        // libucl wants a blank after a bare key, and without one a quoted key is a lone string.
        _ if is_name
            && (!left.text().starts_with('"') || !is_mark(gap.right))
            && gap.text.starts_with(BLANKS)
            && has_line_end(gap.text) =>
        {
            Space::Needed
        }
        (Kind::Template, _) | (_, Kind::Template) => Space::IfAny,
        (Kind::OpenBrace, _) if ends_tight(code) => Space::None,
        _ => gap.usual(),
    };
    after_number(gap, wanted)
}

/// Whether a macro's parenthesis is open after a token.
fn is_in_arguments(token: Node) -> bool {
    let is_open = |it: Node| it.kind() == Kind::Arguments && token.end() < it.end();
    std::iter::successors(token.parent(), |it| it.parent()).any(is_open)
}

fn is_mark(token: Node) -> bool {
    matches!(token.kind(), Kind::OpenBrace | Kind::OpenBracket | Kind::Equals | Kind::Colon)
}

fn kept_on_line(gap: &Gap) -> Space {
    if gap.text.starts_with(is_line_end) { Space::None } else { Space::Kept }
}

/// Whether libucl looks for a value after a comment here, and so would take white space for one.
fn awaits_value(gap: &Gap) -> bool {
    let is_bracket = |node: Node| matches!(node.kind(), Kind::Object | Kind::Array);
    match gap.code.kind() {
        Kind::Document => gap.opening.is_some_and(is_bracket),
        Kind::OpenBracket | Kind::MacroName | Kind::CloseParen => true,
        // Its blanks are passed on the line of the key, and a bracket may come on any line.
        Kind::Key | Kind::SectionName | Kind::Equals | Kind::Colon => {
            has_line_end(gap.code.gap_to(gap.left))
        }
        _ => false,
    }
}

/// For libucl a number with a suffix is text if a space follows it.
fn minds_space(token: Node) -> bool {
    let text = token.text();
    matches!(token.kind(), Kind::Number | Kind::BareString)
        && text.ends_with(|c: char| c.is_ascii_alphabetic())
        && numbers::read(text) != numbers::Reading::Text
        && numbers::read(&format!("{text} ")) == numbers::Reading::Text
}

fn after_number(gap: &Gap, wanted: Space) -> Space {
    match gap.text.chars().next() {
        _ if !minds_space(gap.left) => wanted,
        Some(c) if is_blank(c) => Space::Needed,
        _ => Space::None,
    }
}

/// Whether an object on one line can have no space before its `}`, and so has none after its `{`.
fn ends_tight(brace: Node) -> bool {
    brace.parent().is_some_and(|object| {
        let last = object.descendants().nth_back(1);
        last.is_some_and(|it| it.end() + 1 == object.end() && minds_space(it))
            && !has_line_end(object.text())
    })
}
