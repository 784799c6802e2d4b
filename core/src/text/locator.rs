//! From byte offsets to lines and columns.

use std::ops::Range;

use crate::text::{LineIndex, Span, content_start};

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
    lines: LineIndex,
    last: (usize, Position),
}

impl<'a> Locator<'a> {
    /// Indexes the lines of a text.
    pub fn new(text: &'a str) -> Self {
        let last = (content_start(text), Position { line: 1, column: 1 });
        Self { text, lines: LineIndex::new(text), last }
    }

    /// The position of an offset, which must lie between two characters.
    pub fn locate(&mut self, offset: usize) -> Position {
        let offset = offset.max(content_start(self.text));
        let line = self.line_of(offset);
        let count = |span: Span| self.text[span].chars().count();
        let column = match self.last {
            (from, last) if last.line == line && from <= offset => {
                last.column + count(from..offset)
            }
            (from, last) if last.line == line => last.column - count(offset..from),
            _ => 1 + count(self.line_span(line).start..offset),
        };
        self.last = (offset, Position { line, column });
        self.last.1
    }

    /// The line of an offset.
    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.line_of(offset) + 1
    }

    /// The offsets of a line, without its line end.
    pub fn line_span(&self, line: usize) -> Range<usize> {
        let span = self.lines.span(line - 1, self.text);
        span.start.max(content_start(self.text))..span.end
    }
}
