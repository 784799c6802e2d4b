//! Writing ÜBER.

use super::read::VALUE_KEY;
use crate::{
    data::{Placed, Spelling, Value},
    formats::{Brackets, Nesting, Style, indented, is_plain_key, margin, quoted, suits_block},
    text::json_string,
};

pub const STYLE: Style = Style {
    adapt: |_, _| {},
    write: |root| if root.is_object() { BRACKETS.root(root) } else { json(root) },
    write_explicit: Some(|root| if root.is_object() { whole(&EXPLICIT, root) } else { json(root) }),
    head,
    scalar,
    nesting: Nesting::Brackets(&BRACKETS),
    template_marks: &[],
    comment: |text| format!("#{text}"),
};

const BRACKETS: Brackets = Brackets {
    entry: |out, key, value, depth| member(&BRACKETS, out, key, value, depth),
    item: |out, value, depth, is_last| item(&BRACKETS, out, value, depth, is_last),
    scalar: |placed| match placed.as_str().filter(|_| *placed.spelling() == Spelling::Bare) {
        Some(text) => text.into(),
        None => scalar(&placed.value()),
    },
    empty_object: "{}",
    comma: ", ",
    entry_comma: "",
};

/// What the draft's section 15 prefers for interchange: separators and commas everywhere.
const EXPLICIT: Brackets = Brackets {
    entry: |out, key, value, depth| member(&EXPLICIT, out, key, value, depth),
    item: |out, value, depth, is_last| item(&EXPLICIT, out, value, depth, is_last),
    entry_comma: ",",
    ..BRACKETS
};

/// The ABNF has only objects at the root. Anything else is ÜBER only by being JSON.
fn json(root: &Placed) -> String {
    const JSON: Brackets = Brackets {
        entry: |out, key, value, depth| {
            *out += &(json_text(key, true) + ": ");
            JSON.value(out, value, depth);
        },
        item: |out, item, depth, is_last| {
            JSON.value(out, item, depth);
            *out += if is_last { "" } else { "," };
        },
        scalar: |it| it.as_str().map_or_else(|| it.value().to_string(), |it| json_text(it, false)),
        ..EXPLICIT
    };
    whole(&JSON, root)
}

/// A JSON string that ÜBER reads the same. A dot would split a name, and four more digits after
/// `\u0001` would be taken for a part of the escape.
fn json_text(text: &str, is_name: bool) -> String {
    let (mut spelt, mut follows_escape) = (String::from('"'), false);
    for c in text.chars() {
        if is_name && c == '.' || follows_escape && c.is_ascii_hexdigit() {
            spelt += &format!("\\u{:04x}", c as u32);
        } else {
            let quoted = json_string(c.encode_utf8(&mut [0; 4]));
            spelt += &quoted[1..quoted.len() - 1];
        }
        follows_escape = ('\u{1}'..='\u{3}').contains(&c);
    }
    spelt + "\""
}

fn whole(style: &Brackets, root: &Placed) -> String {
    let mut out = String::new();
    style.value(&mut out, root, 0);
    out + "\n"
}

/// A dot splits any name but one in single quotes.
fn name(key: &str) -> String {
    if is_plain_key(key) {
        key.into()
    } else if key.contains('.') && !key.contains(|c: char| c == '\'' || c.is_control()) {
        format!("'{key}'")
    } else {
        escape_controls(&quoted(key), false).replace('.', "\\.")
    }
}

fn head(key: &str, value: &Placed) -> String {
    name(key) + if value.is_object() { " " } else { ": " }
}

/// An object that starts with `$value` is a member with both a value and children.
fn member(style: &Brackets, out: &mut String, key: &str, value: &Placed, depth: usize) {
    let first = value.entries().next().filter(|(key, it)| *key == VALUE_KEY && !it.is_object());
    let Some((_, own)) = first else {
        *out += &if style.entry_comma.is_empty() { head(key, value) } else { name(key) + ": " };
        return write_value(style, out, value, depth);
    };
    *out += &(name(key) + ": ");
    style.value(out, own, depth);
    if value.entries().nth(1).is_none() {
        return *out += " {}";
    }
    *out += " {\n";
    style.entries_from(1, out, value, depth + 1);
    *out += &(margin(depth) + "}");
}

fn item(style: &Brackets, out: &mut String, value: &Placed, depth: usize, is_last: bool) {
    write_value(style, out, value, depth);
    *out += if is_last { "" } else { "," };
}

fn write_value(style: &Brackets, out: &mut String, value: &Placed, depth: usize) {
    let Some(text) = value.as_str().filter(|it| suits_block(it)) else {
        return style.value(out, value, depth);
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
