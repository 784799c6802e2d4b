//! Where the lines of a text start.

use std::ops::Range;

/// The start of each line of a text. Lines count from 0.
#[derive(Clone, Debug)]
pub struct LineIndex(Vec<usize>);

impl LineIndex {
    /// Indexes lines that end in LF, CRLF or a lone CR.
    pub fn new(text: &str) -> Self {
        let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
        Self::of_ends(ends.filter(|&it| !text[it..].starts_with("\r\n")))
    }

    /// Indexes lines that end in LF or CRLF, as programs do that take a lone CR for a character.
    pub fn without_lone_cr(text: &str) -> Self {
        Self::of_ends(memchr::memchr_iter(b'\n', text.as_bytes()))
    }

    fn of_ends(ends: impl Iterator<Item = usize>) -> Self {
        Self([0].into_iter().chain(ends.map(|it| it + 1)).collect())
    }

    /// How many lines there are. The last may be empty.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The line that holds an offset.
    pub fn line_of(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset) - 1
    }

    /// The offsets of a line of the indexed text, without its line end.
    pub fn span(&self, line: usize, text: &str) -> Range<usize> {
        let end_before = |next: &usize| next - if text[..*next].ends_with("\r\n") { 2 } else { 1 };
        self.0[line]..self.0.get(line + 1).map_or(text.len(), end_before)
    }
}
