//! ÜBER's names, strings, text blocks and numbers of any size.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::{
    data::{Number, Value, hex_float, split_radix, split_sign},
    diagnostics::{Code, Report},
    formats::Reader,
    syntax::{
        Escape, Kind, Node, escape_spans, forbid_control_characters, inside_quotes, unescaper,
    },
    text::{Span, excerpt, is_blank, lines},
};

pub const QUOTES: &[char] = &['"', '\''];
const ESCAPE_IT: &str = "write it as an escape, such as `\\t`, or use spaces";

/// A part of a dotted name, and where it is written.
type Segment<'a> = (Cow<'a, str>, Span);

/// Most names have one segment, and then need no allocation.
type Segments<'a> = SmallVec<[Segment<'a>; 1]>;

pub fn segments<'a>(pair: Node<'_, 'a>, report: &mut Report) -> Segments<'a> {
    let Some(key) = pair.child(Kind::Key) else {
        return smallvec![("".into(), pair.start()..pair.start())];
    };
    let mut path = Segments::new();
    if key.child(Kind::NameAtom).is_none() {
        push_segments(key, &mut path, report);
    }
    for atom in key.parts().filter(|part| part.kind() == Kind::NameAtom) {
        push_segments(atom, &mut path, report);
    }
    path
}

/// Dots split a double-quoted atom too, unless they are escaped.
fn push_segments<'a>(atom: Node<'_, 'a>, path: &mut Segments<'a>, report: &mut Report) {
    if atom.text().starts_with(QUOTES) {
        forbid_control_characters(atom, ESCAPE_IT, report);
    }
    if atom.is_leaf() && !atom.text().contains(['"', '\'', '\\']) {
        return path.push((atom.text().into(), atom.span()));
    }
    check_backslashes(atom, report);
    let Span { mut start, end } = inside_quotes(atom, QUOTES);
    let mut unescaper = unescaper(atom, escape);
    let mut written = atom.start();
    if atom.text().starts_with('"') {
        for dot in outside_escapes(atom, b'.') {
            path.push((unescaper.decode(start..dot, report), written..dot));
            (start, written) = (dot + 1, dot + 1);
        }
    }
    path.push((unescaper.decode(start..end, report), written..atom.end()));
}

pub fn check_characters(node: Node, report: &mut Report) {
    forbid_control_characters(node, ESCAPE_IT, report);
    check_backslashes(node, report);
}

fn check_backslashes(node: Node, report: &mut Report) {
    if !node.text().as_bytes().contains(&b'\\') {
        return;
    }
    for offset in outside_escapes(node, b'\\').take_while(|_| !node.text().starts_with('\'')) {
        report
            .error(Code::BadEscape, offset..offset + 1, "a backslash cannot end a line")
            .help("write `\\\\` for a literal backslash");
    }
}

/// The offsets at which a node has a character that is no part of an escape.
fn outside_escapes(node: Node, character: u8) -> impl Iterator<Item = usize> {
    let mut escapes = escape_spans(node).peekable();
    node.span().filter(move |&offset| {
        node.source().as_bytes()[offset] == character && {
            while escapes.next_if(|escape| escape.end <= offset).is_some() {}
            escapes.peek().is_none_or(|escape| !escape.contains(&offset))
        }
    })
}

pub fn escape(text: &str) -> Escape {
    match text.chars().next() {
        Some('u' | 'x') if text.len() > 1 => Escape::digits(&text[1..], 16),
        Some('u' | 'x') => Escape::Invalid(
            "write `\\x41`, `\\u0041` or `\\u{41}`, or `\\\\` for a literal backslash",
        ),
        Some('0'..='7') => Escape::digits(text, 8),
        Some('e') => Escape::char('\x1B'),
        Some('s') => Escape::char(' '),
        Some(c) if " \\'\"/.#!@,{}[]:=".contains(c) => Escape::char(c),
        letter => letter.and_then(|letter| Escape::control(letter, "abtnvfr")).unwrap_or(
            Escape::Invalid("write `\\\\` for a literal backslash, or use single quotes"),
        ),
    }
}

/// Strips the common indentation and trailing spaces, and then reads escapes, as JEP 378 does.
pub fn text_block(node: Node, report: &mut Report) -> String {
    let after_quotes = node.text().trim_start_matches('"');
    let blanks = node.end() - after_quotes.len()
        ..node.end() - after_quotes.trim_start_matches(is_blank).len();
    if !blanks.is_empty() {
        report
            .error(Code::Spacing, blanks.clone(), "white space follows the opening `\"\"\"`")
            .help("remove it")
            .fix(blanks, "");
    }
    let Some(content) = node.child(Kind::TextBlockContent) else { return String::new() };
    check_characters(content, report);

    let source = node.source();
    let indentation =
        |line: &Span| line.len() - source[line.clone()].trim_start_matches(is_blank).len();
    let lines = lines(source, content.span());
    let significant =
        lines.clone().filter(|line| indentation(line) < line.len() || line.end == content.end());
    let common = significant.map(|line| indentation(&line)).min().unwrap_or(0);

    let escape_ends: Vec<_> = escape_spans(content).map(|escape| escape.end).collect();
    let mut unescaper = unescaper(content, escape);
    let decoded = lines.map(|line| {
        let end = line.start + source[line.clone()].trim_end_matches(is_blank).len();
        // An escaped space is not a trailing one.
        let end = if end < line.end && escape_ends.binary_search(&(end + 1)).is_ok() {
            end + 1
        } else {
            end
        };
        unescaper.decode(end.min(line.start + common)..end, report)
    });
    decoded.collect::<Vec<_>>().join("\n")
}

pub fn number<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let (sign, unsigned) = split_sign(node.text());
    let signed = |float: f64| if sign.is_empty() { float } else { -float };
    let (radix, digits) = match split_radix(unsigned) {
        Some(prefixed) => prefixed,
        None if unsigned.starts_with(['N', 'I']) => {
            return reader.float(signed(unsigned.parse().unwrap_or(f64::NAN)), node);
        }
        None if unsigned.starts_with('0') && !unsigned.contains(['.', 'e', 'E']) => (8, unsigned),
        None => (10, unsigned),
    };
    if !digits.contains(|c: char| c.is_digit(radix)) {
        let message =
            format!("`{}` is a number without digits, and is read as zero", excerpt(node.text()));
        reader
            .report
            .warning(Code::BadNumber, node.span(), message)
            .help("put it in quotes if it is text");
    }
    match (radix, digits.split_once(['p', 'P'])) {
        (10, _) => Value::Number(Number::decimal(node.text())),
        (_, Some((significand, exponent))) => {
            let float = hex_float(significand, exponent);
            if float == 0.0 && significand.contains(|c: char| c.is_ascii_hexdigit() && c != '0') {
                let message = format!(
                    "`{}` is too small for a float, and is read as zero",
                    excerpt(node.text())
                );
                reader
                    .report
                    .warning(Code::BadNumber, node.span(), message)
                    .help("write it in decimal, which keeps every digit");
            }
            reader.float(signed(float), node)
        }
        (_, None) => Value::Number(Number::integer(sign, digits, radix, 1)),
    }
}
