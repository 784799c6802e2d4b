//! Between the protocol's lines and characters, and offsets in bytes.

use std::ops::Range as Span;

use humanconf_core::Edit;
use lsp_types::{Position, Range, TextEdit};

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

/// The lines of a text. A byte-order mark, if the client sent one, is a character like any other.
pub struct Positions<'a> {
    text: &'a str,
    encoding: Encoding,
    line_starts: Vec<usize>,
    /// After each character with more bytes than units: its end, and the sum of those so far.
    surplus: Vec<(usize, usize)>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str, encoding: Encoding) -> Self {
        let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes());
        let starts = ends.filter(|&it| !text[it..].starts_with("\r\n")).map(|it| it + 1);
        let mut surplus = Vec::new();
        if encoding == Encoding::Utf16 && !text.is_ascii() {
            let mut sum = 0;
            for (start, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                sum += c.len_utf8() - c.len_utf16();
                surplus.push((start + c.len_utf8(), sum));
            }
        }
        Self { text, encoding, line_starts: [0].into_iter().chain(starts).collect(), surplus }
    }

    fn units_before(&self, offset: usize) -> usize {
        let earlier = &self.surplus[..self.surplus.partition_point(|(end, _)| *end <= offset)];
        offset - earlier.last().map_or(0, |(_, sum)| *sum)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let character = self.units_before(offset) - self.units_before(self.line_starts[line]);
        Position::new(line as u32, character as u32)
    }

    pub fn range(&self, span: &Span<usize>) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(&edit.span), edit.text.clone())
    }

    /// A position past the end of its line is that end, and the start of the line after the last
    /// is the end of the text. Anything further has no offset.
    pub fn offset(&self, position: Position) -> Option<usize> {
        let (line, mut units) = (position.line as usize, position.character as usize);
        let Some(&start) = self.line_starts.get(line) else {
            return (line == self.line_starts.len() && units == 0).then_some(self.text.len());
        };
        let fits = |c: &char| {
            let length = if self.encoding == Encoding::Utf8 { c.len_utf8() } else { c.len_utf16() };
            let left = units.checked_sub(length).filter(|_| !matches!(c, '\n' | '\r'));
            left.inspect(|&left| units = left).is_some()
        };
        Some(start + self.text[start..].chars().take_while(fits).map(char::len_utf8).sum::<usize>())
    }
}
