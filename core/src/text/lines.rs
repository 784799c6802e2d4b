//! Lines, and the white space in them.

use std::{iter, ops::Range};

pub type Span = Range<usize>;

/// The offset after any byte-order mark.
pub fn content_start(text: &str) -> usize {
    text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()
}

pub fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// The white space within a line, as the grammars read it.
pub fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x0B' | '\x0C')
}

pub fn is_space(c: char) -> bool {
    is_blank(c) || is_line_end(c)
}

pub fn has_line_end(text: &str) -> bool {
    text.bytes().any(|byte| is_line_end(byte.into()))
}

/// The offset of the first CR that no LF follows.
pub fn first_lone_cr(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'\r', text.as_bytes()).find(|&it| !text[it..].starts_with("\r\n"))
}

/// The lines within a span, without their line ends. The last may be empty.
pub fn lines(text: &str, span: Span) -> impl Iterator<Item = Span> + Clone {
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
pub fn indentation_before(text: &str, offset: usize) -> Option<Span> {
    let before = text[..offset].trim_end_matches(is_blank);
    let starts_line = before.len() <= content_start(text) || before.ends_with(is_line_end);
    starts_line.then_some(before.len()..offset)
}

/// The blanks at the end of each line, but for those inside the `kept` spans, which are in order.
pub fn trailing_blanks<'a>(text: &'a str, kept: &'a [Span]) -> impl Iterator<Item = Span> + 'a {
    let blanks = lines(text, 0..text.len())
        .map(|line| line.start + text[line.clone()].trim_end_matches(is_blank).len()..line.end);
    blanks.filter(|blanks| !blanks.is_empty()).filter(|blanks| {
        let next = kept.partition_point(|span| span.end <= blanks.start);
        kept.get(next).is_none_or(|span| span.start > blanks.start)
    })
}

/// The characters that the formats' comment marks are made of.
pub const COMMENT_MARKS: [char; 4] = ['#', '/', '*', '!'];

/// The quotes that word processors write in place of `"` and `'`.
pub const CURLY_QUOTES: [char; 6] = ['“', '”', '„', '‘', '’', '‚'];

/// The least stretch of each text outside which the two are the same. It parts no CRLF.
pub fn difference(old: &str, new: &str) -> (Span, Span) {
    const CHUNK: usize = 64;
    let (a, b) = (old.as_bytes(), new.as_bytes());
    let mut head =
        old.floor_char_boundary(shared_length(a.chunks(CHUNK).zip(b.chunks(CHUNK)), false));
    head -= usize::from(old[..head].ends_with('\r'));
    let tail = shared_length(a[head..].rchunks(CHUNK).zip(b[head..].rchunks(CHUNK)), true);
    let mut end = old.ceil_char_boundary(old.len() - tail);
    end += usize::from(old[end..].starts_with('\n'));
    (head..end, head..new.len() - (old.len() - end))
}

/// How many bytes two texts share at their start or their end, given their chunks from there.
fn shared_length<'t>(chunks: impl Iterator<Item = (&'t [u8], &'t [u8])>, from_end: bool) -> usize {
    let mut length = 0;
    for (a, b) in chunks {
        if a != b {
            let same = |(a, b): &(&u8, &u8)| a == b;
            return length
                + match from_end {
                    true => a.iter().rev().zip(b.iter().rev()).take_while(same).count(),
                    false => a.iter().zip(b).take_while(same).count(),
                };
        }
        length += a.len();
    }
    length
}

/// The line that an offset is in, without its line end or a byte-order mark.
pub fn line_around(text: &str, offset: usize) -> Span {
    let start = memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]);
    let end = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]);
    let start = start.map_or(content_start(text).min(offset), |it| it + 1);
    start..end.map_or(text.len(), |it| offset + it)
}

/// The line before the one that starts at an offset.
pub fn line_before(text: &str, start: usize) -> Option<Span> {
    let before = &text[..start];
    let end = before.strip_suffix("\r\n").or(before.strip_suffix(is_line_end))?.len();
    Some(line_around(text, end))
}

/// The line after the one that ends at an offset. A final line end starts an empty one.
pub fn line_after(text: &str, end: usize) -> Option<Span> {
    let after = &text[end..];
    let rest = after.strip_prefix("\r\n").or(after.strip_prefix(is_line_end))?;
    Some(line_around(text, text.len() - rest.len()))
}

/// The blanks that the line around an offset starts with.
pub fn margin_at(text: &str, offset: usize) -> &str {
    let line = &text[line_around(text, offset)];
    &line[..line.len() - line.trim_start_matches(is_blank).len()]
}

pub fn is_all_space(text: &str) -> bool {
    text.chars().all(is_space)
}
