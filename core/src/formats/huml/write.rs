//! Writing HUML 0.2, in the spellings that pyhuml and huml-js read too. Both take an inline list
//! with a colon in it for a dict, and refuse a multi-line string as a list's item.

use crate::{
    data::{Number, Placed, Shape, Spelling, Value},
    formats::{
        Losses, Nesting, Style, indented, is_plain_key, margin, on_one_line, quoted,
        spaced_comment, spaced_entries, suits_block,
    },
};

pub const STYLE: Style = Style {
    adapt,
    write,
    write_explicit: None,
    head,
    scalar,
    nesting: Nesting::Indentation(item_mark),
    template_marks: &[],
    comment: spaced_comment,
};

const VERSION: &str = "%HUML v0.2.0\n";
const SCALAR_ITEM: &str = "- ";

fn adapt(root: &mut Placed, losses: &mut Losses) {
    root.walk(&mut |placed| {
        losses.replace_controls(placed, true);
        losses.spell_huge_float(placed);
        if let Shape::Scalar(Value::Number(number)) = &mut placed.shape
            && number.as_str().contains('E')
        {
            *number = Number::decimal(&number.as_str().to_lowercase()).into_owned();
        }
    });
}

fn write(root: &Placed) -> String {
    let mut out = String::new();
    match &root.shape {
        // In quotes, other parsers would take it for a list.
        Shape::Scalar(Value::String(text))
            if text.contains(',') && fits_block(&format!("\n{text}")) =>
        {
            return format!("{VERSION}{}\n", text_block(text, 0));
        }
        Shape::Scalar(_) => out = placed_scalar(root) + "\n",
        _ if root.children().next().is_none() => out = format!("{}\n", root.value()),
        _ => block(&mut out, root, 0),
    }
    // The versions read a multi-line string differently.
    if out.contains(" \"\"\"\n") { format!("{VERSION}{out}") } else { out }
}

fn head(key: &str, value: &Placed) -> String {
    let name = if is_plain_key(key) { key.into() } else { string(key) };
    name + if matches!(value.shape, Shape::Scalar(_)) { ": " } else { ":: " }
}

fn block(out: &mut String, vector: &Placed, depth: usize) {
    for (key, value, is_apart) in spaced_entries(vector, depth) {
        *out += if is_apart { "\n" } else { "" };
        line(out, &head(key, value), value, depth);
    }
    for item in vector.as_items().unwrap_or_default() {
        line(out, item_mark(item), item, depth);
    }
}

fn item_mark(item: &Placed) -> &'static str {
    if matches!(item.shape, Shape::Scalar(_)) { SCALAR_ITEM } else { "- :: " }
}

fn line(out: &mut String, head: &str, value: &Placed, depth: usize) {
    let rest = match &value.shape {
        Shape::Scalar(Value::String(text)) if head != SCALAR_ITEM && fits_block(text) => {
            Some(text_block(text, depth))
        }
        Shape::Scalar(_) => Some(placed_scalar(value)),
        _ if value.children().next().is_none() => Some(value.value().to_string()),
        _ => value
            .as_items()
            .and_then(|items| on_one_line(items, placed_scalar, ", "))
            .filter(|line| !line.contains(':')),
    };
    match rest {
        Some(rest) => *out += &format!("{}{head}{rest}\n", margin(depth)),
        None => {
            *out += &format!("{}{}\n", margin(depth), head.trim_end());
            block(out, value, depth + 1);
        }
    }
}

fn fits_block(text: &str) -> bool {
    suits_block(text) && !text.contains("\"\"\"")
}

fn text_block(text: &str, depth: usize) -> String {
    format!("\"\"\"{}\n{}\"\"\"", indented(text, depth + 1), margin(depth))
}

fn placed_scalar(placed: &Placed) -> String {
    match placed.as_str().filter(|_| *placed.spelling() == Spelling::Bare) {
        Some(text) => text.replace("Infinity", "inf").to_lowercase(),
        None => scalar(&placed.value()),
    }
}

fn scalar(value: &Value) -> String {
    match value {
        Value::String(text) => string(text),
        _ => value.to_string(),
    }
}

/// A vertical tab and a backspace are written as they are, since pyhuml does not know `\v`, nor
/// huml-js `\b`.
fn string(text: &str) -> String {
    let escapes = [('\t', "\\t"), ('\n', "\\n"), ('\x0C', "\\f"), ('\r', "\\r")];
    let needed = escapes.into_iter().filter(|(c, _)| text.contains(*c));
    needed.fold(quoted(text), |text, (c, escape)| text.replace(c, escape))
}
