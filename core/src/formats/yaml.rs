//! Writing the YAML that versions 1.1 and 1.2 read alike.

use std::fmt::Write;

use crate::{
    data::{Placed, Value},
    formats::{indented, margin, spaced_entries, suits_block},
    text::{Span, is_space, json_string},
};

/// For each value, in the order of [`Placed::walk`]: its container's number and its entry's bytes.
type Extents = Vec<(usize, Span)>;

pub fn write(root: &Placed) -> (String, Extents) {
    let (mut out, mut extents) = (String::new(), vec![(0, 0..0)]);
    match root.children().next() {
        Some(_) => block(&mut out, &mut extents, root, 0, false),
        None => out = scalar(&root.value()) + "\n",
    }
    extents[0].1.end = out.len() - 1;
    (out, extents)
}

/// The lines of a mapping or a sequence. The first may follow a `- ` that is written already.
fn block(
    out: &mut String,
    extents: &mut Extents,
    placed: &Placed,
    depth: usize,
    mut follows_dash: bool,
) {
    /// A key on the line of its value may have 1,024 characters.
    const LONGEST_KEY: usize = 1000;
    let parent = extents.len() - 1;
    let mut entry = |out: &mut String, head: &str, value: &Placed, is_item: bool| {
        if !std::mem::take(&mut follows_dash) {
            *out += &margin(depth);
        }
        let number = extents.len();
        extents.push((parent, out.len()..0));
        *out += head;
        if !rest_of_line(out, value, depth) {
            out.push(if is_item { ' ' } else { '\n' });
            block(out, extents, value, depth + 1, is_item);
        }
        extents[number].1.end = out.len() - 1;
    };
    for (key, value, is_apart) in spaced_entries(placed, depth) {
        *out += if is_apart { "\n" } else { "" };
        let head = match string(key) {
            key if key.len() > LONGEST_KEY => format!("? {key}\n{}:", margin(depth)),
            key => key + ":",
        };
        entry(out, &head, value, false);
    }
    placed.as_items().unwrap_or_default().iter().for_each(|it| entry(out, "-", it, true));
}

/// Writes a value that starts on the line of its key or dash, and tells whether it is one.
fn rest_of_line(out: &mut String, value: &Placed, depth: usize) -> bool {
    let is_literal = |text: &&str| {
        suits_block(text)
            && !text.starts_with(is_space)
            && !text.ends_with("\n\n")
            && !text.contains(is_special)
    };
    let text = match value.as_str().filter(is_literal) {
        Some(text) => match text.strip_suffix('\n') {
            Some(lines) => format!("|{}", indented(lines, depth + 1)),
            None => format!("|-{}", indented(text, depth + 1)),
        },
        None if value.children().next().is_none() => scalar(&value.value()),
        None => return false,
    };
    *out += &format!(" {text}\n");
    true
}

fn scalar(value: &Value) -> String {
    match value {
        Value::String(text) => string(text),
        // Version 1.1 knows a float by its point, and an exponent by its sign.
        Value::Number(number) => match number.as_str().split_once(['e', 'E']) {
            Some((digits, exponent)) => {
                let point = if digits.contains('.') { "" } else { ".0" };
                format!(
                    "{digits}{point}e{}{exponent}",
                    if exponent.starts_with(['+', '-']) { "" } else { "+" }
                )
            }
            None => number.as_str().into(),
        },
        _ => value.to_string(),
    }
}

/// What one version takes for a line end, or does not allow as it is.
fn is_special(c: char) -> bool {
    matches!(c, '\x7F'..='\u{9F}' | '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

fn string(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    // Some parsers take `e3` for a number.
    let is_exponent = text.strip_prefix(['e', 'E']).is_some_and(|it| it.parse::<i64>().is_ok());
    let is_plain = text.starts_with(|c: char| c.is_alphabetic() || c == '/')
        && text.chars().all(|c| c.is_alphanumeric() || "_-./@ ".contains(c))
        && !text.ends_with(' ')
        && !is_exponent
        && !KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(text));
    if is_plain {
        return text.into();
    }
    json_string(text).chars().fold(String::new(), |mut escaped, c| {
        let _ = if is_special(c) {
            write!(escaped, "\\u{:04x}", c as u32)
        } else {
            escaped.write_char(c)
        };
        escaped
    })
}
