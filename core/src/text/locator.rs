//! From byte offsets to lines and columns.

use std::ops::Range;

use crate::text::{Span, content_start, is_line_end, lines};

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
