//! Lines, columns, and text that is safe to show.

use std::{borrow::Cow, iter, ops::Range};

pub(crate) type Span = Range<usize>;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column in characters, from 1. A byte-order mark takes none.
    pub column: usize,
}

/// Turns byte offsets into [`Position`]s.
///
/// Each answer costs only the distance from the one before, so that many places
/// on one long line take linear time.
pub struct Locator<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
    last: (usize, Position),
}

impl<'a> Locator<'a> {
    /// Indexes the lines of a text.
    pub fn new(text: &'a str) -> Self {
        let line_starts: Vec<_> =
            lines(text, content_start(text)..text.len()).map(|it| it.start).collect();
        Self { text, last: (line_starts[0], Position { line: 1, column: 1 }), line_starts }
    }

    /// The position of an offset, which must lie between two characters.
    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.max(self.line_starts[0]);
        let line = self.line_of(offset);
        let count = |span: Span| self.text[span].chars().count();
        let column = match self.last {
            (from, last) if last.line == line && from <= offset => {
                last.column + count(from..offset)
            }
            (from, last) if last.line == line => last.column - count(offset..from),
            _ => 1 + count(self.line_starts[line - 1]..offset),
        };
        self.last = (offset, Position { line, column });
        self.last.1
    }

    /// The line of an offset.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset).max(1)
    }

    /// The offsets of a line, without its line end.
    pub fn line_span(&self, line: usize) -> Range<usize> {
        let start = self.line_starts[line - 1];
        let end = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start..start + self.text[start..end].trim_end_matches(is_line_end).len()
    }
}

/// The offset after any byte-order mark.
pub(crate) fn content_start(text: &str) -> usize {
    text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()
}

pub(crate) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// The white space within a line, as the grammars read it.
pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x0B' | '\x0C')
}

pub(crate) fn is_space(c: char) -> bool {
    is_blank(c) || is_line_end(c)
}

pub(crate) fn has_line_end(text: &str) -> bool {
    text.bytes().any(|byte| is_line_end(byte.into()))
}

/// The lines within a span, without their line ends. The last may be empty.
pub(crate) fn lines(text: &str, span: Span) -> impl Iterator<Item = Span> + Clone {
    let mut next = Some(span.start);
    iter::from_fn(move || {
        let start = next?;
        let end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[start..span.end]);
        let end = end.map(|length| start + length);
        next = end.map(|end| end + if text[end..span.end].starts_with("\r\n") { 2 } else { 1 });
        Some(start..end.unwrap_or(span.end))
    })
}

/// The blanks before an offset, if nothing else comes before it on its line.
pub(crate) fn indentation_before(text: &str, offset: usize) -> Option<Span> {
    let before = text[..offset].trim_end_matches(is_blank);
    let starts_line = before.len() <= content_start(text) || before.ends_with(is_line_end);
    starts_line.then_some(before.len()..offset)
}

/// The blanks at the end of each line, but for those inside the `kept` spans, which are in order.
pub(crate) fn trailing_blanks<'a>(
    text: &'a str,
    kept: &'a [Span],
) -> impl Iterator<Item = Span> + 'a {
    let blanks = lines(text, 0..text.len())
        .map(|line| line.start + text[line.clone()].trim_end_matches(is_blank).len()..line.end);
    blanks.filter(|blanks| !blanks.is_empty()).filter(|blanks| {
        let next = kept.partition_point(|span| span.end <= blanks.start);
        kept.get(next).is_none_or(|span| span.start > blanks.start)
    })
}

/// Writes control characters as symbols, so that a terminal shows them and does not obey them.
/// Tabs, LF and CRLF stay as they are.
///
/// ```
/// assert_eq!(humanconf::printable("\x1b[2J\tok\r\n"), "␛[2J\tok\r\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_harmless = |index: usize, c: char| {
        !c.is_control() || c == '\t' || c == '\n' || text[index..].starts_with("\r\n")
    };
    if text.char_indices().all(|(index, c)| is_harmless(index, c)) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    for (index, c) in text.char_indices() {
        match c {
            _ if is_harmless(index, c) => shown.push(c),
            '\0'..='\x1F' => shown.extend(char::from_u32('␀' as u32 + c as u32)),
            '\x7F' => shown.push('␡'),
            _ => shown.push_str(&format!("<U+{:04X}>", c as u32)),
        }
    }
    shown.into()
}

/// The start of a text, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let shown: String = text.chars().take_while(|&c| !is_line_end(c)).take(LENGTH).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}
