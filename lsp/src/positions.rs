//! Between the protocol's lines and characters, and offsets in bytes.

use std::ops::Range as Span;

use humanconf_core::{Edit, LineIndex, first_lone_cr};

use crate::protocol::{Position, Range, TextEdit};

/// How a client counts positions.
#[derive(Clone, Copy)]
pub struct Counting {
    pub encoding: Encoding,
    /// The protocol ends a line at a lone CR. Neovim and Helix are known not to.
    pub ignores_lone_cr: bool,
}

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
    lines: LineIndex,
    /// The offset of the first lone CR, after which clients disagree on positions.
    lone_cr: Option<usize>,
    /// Whether this client is known to count that as a character.
    ignores_lone_cr: bool,
    /// After each character with more bytes than units: its end, and the sum of those so far.
    surplus: Vec<(usize, usize)>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str, Counting { encoding, ignores_lone_cr }: Counting) -> Self {
        // Neovim takes a file with nothing but CRs for one of the classic Mac OS.
        let ignores_lone_cr = ignores_lone_cr && text.contains('\n');
        let lines =
            if ignores_lone_cr { LineIndex::without_lone_cr(text) } else { LineIndex::new(text) };
        let mut surplus = Vec::new();
        if encoding == Encoding::Utf16 && !text.is_ascii() {
            let mut sum = 0;
            for (start, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                sum += c.len_utf8() - c.len_utf16();
                surplus.push((start + c.len_utf8(), sum));
            }
        }

        Self { text, encoding, lines, lone_cr: first_lone_cr(text), ignores_lone_cr, surplus }
    }

    fn units_before(&self, offset: usize) -> usize {
        let earlier = &self.surplus[..self.surplus.partition_point(|(end, _)| *end <= offset)];
        offset - earlier.last().map_or(0, |(_, sum)| *sum)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.lines.line_of(offset);
        let character =
            self.units_before(offset) - self.units_before(self.lines.span(line, self.text).start);
        Position { line: line as u32, character: character as u32 }
    }

    pub fn range(&self, span: &Span<usize>) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// An edit that every client applies alike, or `None` if it depends on how lines are counted.
    pub fn edit(&self, edit: &Edit) -> Option<TextEdit> {
        let adds_lone_cr = first_lone_cr(&edit.text).is_some();
        (self.lone_cr.is_none_or(|it| edit.span.end <= it) && !adds_lone_cr)
            .then(|| TextEdit { range: self.range(&edit.span), new_text: edit.text.clone() })
    }

    /// Whether the client may have meant another place by the position of an offset.
    pub fn is_ambiguous(&self, offset: usize) -> bool {
        !self.ignores_lone_cr && self.lone_cr.is_some_and(|it| it <= offset)
    }

    /// A position past the end of its line is that end, and the start of the line after the last
    /// is the end of the text. Anything further has no offset.
    pub fn offset(&self, position: Position) -> Option<usize> {
        let (line, mut units) = (position.line as usize, position.character as usize);
        if line >= self.lines.count() {
            return (line == self.lines.count() && units == 0).then_some(self.text.len());
        }
        let span = self.lines.span(line, self.text);
        let (start, content) = (span.start, &self.text[span]);
        let fits = |c: &char| {
            let length = if self.encoding == Encoding::Utf8 { c.len_utf8() } else { c.len_utf16() };
            units.checked_sub(length).inspect(|&left| units = left).is_some()
        };
        Some(start + content.chars().take_while(fits).map(char::len_utf8).sum::<usize>())
    }
}
