//! Writing ÜBER.

use crate::{
    data::{Placed, Shape, Value},
    formats::{Brackets, Style, indented, is_plain_key, quoted, suits_block},
};

pub const STYLE: Style =
    Style { adapt: |_, _| {}, write: |root| BRACKETS.root(root), head, scalar };

const BRACKETS: Brackets = Brackets {
    entry: |out, key, value, depth| {
        *out += &head(key, value);
        write_value(out, value, depth);
    },
    item: |out, item, depth, is_last| {
        write_value(out, item, depth);
        *out += if is_last { "" } else { "," };
    },
    scalar,
    empty_object: "{}",
    comma: ", ",
};

/// A dot splits any name but one in single quotes.
fn head(key: &str, value: &Placed) -> String {
    let name = if is_plain_key(key) {
        key.into()
    } else if key.contains('.') && !key.contains(|c: char| c == '\'' || c.is_control()) {
        format!("'{key}'")
    } else {
        escape_controls(&quoted(key), false).replace('.', "\\.")
    };
    name + if matches!(value.shape, Shape::Object(_)) { " " } else { ": " }
}

fn write_value(out: &mut String, value: &Placed, depth: usize) {
    let Some(text) = value.as_str().filter(|it| suits_block(it)) else {
        return BRACKETS.value(out, value, depth);
    };
    let ends_in_quote = text.ends_with('"');
    let text = text[..text.len() - usize::from(ends_in_quote)].replace('\\', "\\\\");
    let mut text = escape_controls(&text, true).replace("\"\"", "\"\\\"")
        + if ends_in_quote { "\\\"" } else { "" };
    // The spaces that all lines start with would be taken for indentation.
    if !text.ends_with('\n') && text.split('\n').all(|it| it.is_empty() || it.starts_with(' ')) {
        text = text.replacen(' ', "\\s", 1);
    }
    *out += "\"\"\"";
    *out += &indented(&(text + "\"\"\""), depth + 1);
}

fn scalar(value: &Value) -> String {
    match value {
        Value::String(text) => escape_controls(&quoted(text), false),
        _ => value.to_string(),
    }
}

/// The digits after a plain `\u` could be taken for more of it, so they are in braces.
fn escape_controls(text: &str, keeps_lines: bool) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' if !keeps_lines => escaped += "\\n",
            '\r' => escaped += "\\r",
            '\t' => escaped += "\\t",
            _ if c.is_control() && c != '\n' => escaped.extend(c.escape_unicode()),
            _ => escaped.push(c),
        }
    }
    escaped
}
