//! The value of text that has escapes in it.

use std::{borrow::Cow, iter::Peekable};

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, Node},
    text::{Span, excerpt, lines},
};

/// What an escape stands for.
pub enum Escape {
    /// A character, or one half of a surrogate pair.
    CodePoint(u32),
    Nothing,
    /// No escape of the format, with the help.
    Invalid(&'static str),
}

impl Escape {
    pub fn char(c: char) -> Self {
        Self::CodePoint(c.into())
    }

    /// A control character that C writes with a letter, if the format has that `letter`.
    pub fn control(letter: char, letters: &str) -> Option<Self> {
        let index = "abtnvfr".find(letter).filter(|_| letters.contains(letter))?;
        Some(Self::CodePoint(7 + index as u32))
    }

    pub fn digits(digits: &str, radix: u32) -> Self {
        let digits = digits.chars().filter_map(|c| c.to_digit(radix));
        match digits.fold(0_u32, |sum, digit| sum.saturating_mul(radix).saturating_add(digit)) {
            code @ ..=0x10FFFF => Self::CodePoint(code),
            _ => Self::Invalid("Unicode ends at U+10FFFF"),
        }
    }
}

/// What a format's escapes stand for, given the text after the first character.
pub type Meaning = fn(&str) -> Escape;

/// Decodes stretches of one node's text, from left to right.
pub struct Unescaper<'a, I: Iterator> {
    source: &'a str,
    escapes: Peekable<I>,
    meaning: Meaning,
}

pub fn unescaper<'a>(
    node: Node<'_, 'a>,
    meaning: Meaning,
) -> Unescaper<'a, impl Iterator<Item = Span>> {
    Unescaper { source: node.source(), escapes: escape_spans(node).peekable(), meaning }
}

pub fn escape_spans(node: Node) -> impl Iterator<Item = Span> {
    node.children().filter(|child| child.kind() == Kind::EscapeSequence).map(Node::span)
}

impl<'a, I: Iterator<Item = Span>> Unescaper<'a, I> {
    /// The value of a stretch that no escape straddles, with LF for each line end.
    pub fn decode(&mut self, span: Span, report: &mut Report) -> Cow<'a, str> {
        let mut value = String::new();
        let mut done = span.start;
        while let Some(mut escape) = self.escapes.next_if(|escape| escape.end <= span.end) {
            value += &with_lf(&self.source[done..escape.start.max(done)]);
            match self.meaning_of(&escape) {
                Escape::CodePoint(code) => value.push(self.character(code, &mut escape, report)),
                Escape::Nothing => {}
                Escape::Invalid(help) => {
                    let text = excerpt(&self.source[escape.clone()]);
                    let message = format!("`{text}` is not a valid escape");
                    report.error(Code::BadEscape, escape.clone(), message).help(help);
                    value += &self.source[escape.clone()];
                }
            }
            done = escape.end.max(done);
        }
        let rest = with_lf(&self.source[done..span.end]);
        if done == span.start { rest } else { (value + &rest).into() }
    }

    fn meaning_of(&self, escape: &Span) -> Escape {
        self.source.get(escape.start + 1..escape.end).map_or(Escape::Nothing, self.meaning)
    }

    /// Joins a high surrogate with the low one in the next escape.
    fn character(&mut self, code: u32, escape: &mut Span, report: &mut Report) -> char {
        if let Some(c) = char::from_u32(code) {
            return c;
        }
        if let Some(next) = self.escapes.peek().filter(|next| next.start == escape.end).cloned()
            && let (0xD800..0xDC00, Escape::CodePoint(low @ 0xDC00..0xE000)) =
                (code, self.meaning_of(&next))
            && let Some(Ok(c)) = char::decode_utf16([code as u16, low as u16]).next()
        {
            escape.end = next.end;
            self.escapes.next();
            return c;
        }
        report
            .warning(Code::BadEscape, escape.clone(), "half a surrogate pair is read as U+FFFD")
            .help("write both halves, or the character itself");
        char::REPLACEMENT_CHARACTER
    }
}

/// The span inside a node's quotes, or all of it if it has none.
pub fn inside_quotes(node: Node, quotes: &[char]) -> Span {
    let Some(quote) = node.text().chars().next().filter(|c| quotes.contains(c)) else {
        return node.span();
    };
    let is_closed = !node.has_error() && node.text()[1..].ends_with(quote);
    node.start() + 1..node.end() - usize::from(is_closed)
}

/// The value of a string or a key, quoted or not.
pub fn unquote<'a>(
    node: Node<'_, 'a>,
    quotes: &[char],
    meaning: Meaning,
    report: &mut Report,
) -> Cow<'a, str> {
    let inside = inside_quotes(node, quotes);
    match node.is_leaf() {
        true => with_lf(&node.source()[inside]),
        false => unescaper(node, meaning).decode(inside, report),
    }
}

pub fn with_lf(text: &str) -> Cow<'_, str> {
    if text.as_bytes().contains(&b'\r') {
        join_lines(lines(text, 0..text.len()).map(|line| &text[line]))
    } else {
        text.into()
    }
}

pub fn join_lines<'a>(lines: impl Iterator<Item = &'a str>) -> Cow<'a, str> {
    lines.collect::<Vec<_>>().join("\n").into()
}

/// The lines of a text block, without those of its first and last delimiter.
pub fn lines_between_delimiters(block: Node) -> Vec<Span> {
    let mut lines: Vec<_> = lines(block.source(), block.span()).skip(1).collect();
    lines.pop();
    lines
}

/// Reports the first control character of a node, but for line ends.
pub fn forbid_control_characters(node: Node, help: &str, report: &mut Report) {
    let is_forbidden = |byte: u8| byte < b' ' && !b"\r\n".contains(&byte);
    if let Some(index) = node.text().bytes().position(is_forbidden) {
        let what = match node.text().as_bytes()[index] {
            b'\t' => "a tab".into(),
            byte => format!("the control character U+{byte:04X}"),
        };
        let offset = node.start() + index;
        let message = format!("{what} must be escaped in a string");
        report.error(Code::ControlCharacter, offset..offset + 1, message).help(help);
    }
}
