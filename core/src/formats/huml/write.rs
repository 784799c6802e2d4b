//! Writing HUML 0.2, in the spellings that pyhuml and huml-js read too. Both take an inline list
//! with a colon in it for a dict, and refuse a multi-line string as a list's item.

use crate::{
    data::{Number, Placed, Shape, Value},
    formats::{
        Losses, Style, indented, is_plain_key, margin, on_one_line, quoted, spaced_entries,
        suits_block,
    },
};

pub const STYLE: Style = Style { adapt, write, write_explicit: None, head, scalar };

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
        Shape::Scalar(value) => out = scalar(value) + "\n",
        _ if root.children().next().is_none() => out = format!("{}\n", root.value()),
        _ => block(&mut out, root, 0),
    }
    // The versions read a multi-line string differently.
    if out.contains(" \"\"\"\n") { format!("%HUML v0.2.0\n{out}") } else { out }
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
        line(
            out,
            if matches!(item.shape, Shape::Scalar(_)) { SCALAR_ITEM } else { "- :: " },
            item,
            depth,
        );
    }
}

fn line(out: &mut String, head: &str, value: &Placed, depth: usize) {
    let rest = match &value.shape {
        Shape::Scalar(Value::String(text))
            if head != SCALAR_ITEM && suits_block(text) && !text.contains("\"\"\"") =>
        {
            Some(format!("\"\"\"{}\n{}\"\"\"", indented(text, depth + 1), margin(depth)))
        }
        Shape::Scalar(value) => Some(scalar(value)),
        _ if value.children().next().is_none() => Some(value.value().to_string()),
        _ => value
            .as_items()
            .and_then(|items| on_one_line(items, |it| scalar(&it.value()), ", "))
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

fn scalar(value: &Value) -> String {
    match value {
        Value::String(text) => string(text),
        _ => value.to_string(),
    }
}

/// A vertical tab is written as it is, since pyhuml does not know `\v`.
fn string(text: &str) -> String {
    let escapes = [('\x08', "\\b"), ('\t', "\\t"), ('\n', "\\n"), ('\x0C', "\\f"), ('\r', "\\r")];
    let needed = escapes.into_iter().filter(|(c, _)| text.contains(*c));
    needed.fold(quoted(text), |text, (c, escape)| text.replace(c, escape))
}
