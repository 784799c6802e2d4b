//! Writing UP, in which an annotation on the key gives a scalar its type.

use std::mem;

use super::scalars::is_float;
use crate::{
    data::{Data, Placed, Shape, Value},
    formats::{Brackets, Loss, Losses, Style, indented, is_plain_key, margin, quoted},
    text::{is_blank, is_space},
};

pub const STYLE: Style = Style { adapt, write, head, scalar };

const BRACKETS: Brackets = Brackets { entry, item, scalar, empty_object: "{}", comma: ", " };

const FENCE: &str = "```";

fn adapt(root: &mut Placed, losses: &mut Losses) {
    if !matches!(root.shape, Shape::Object(_)) {
        let origin = root.origin.clone();
        let loss = Loss::new(
            "has only entries at the top of a file",
            "the data is written under the key `value`",
        );
        losses.note(loss, origin.file, origin.span.start..origin.span.start);
        *root =
            Placed::object([("value".into(), mem::take(root))].into_iter().collect(), origin.span);
    }
    root.walk(&mut |placed| {
        losses.replace_controls(placed, false);
        let loss = Loss::new("cannot hold a line end in a key", "each is written as a space");
        losses
            .change_keys(placed, loss, |key, _| key.contains('\n').then(|| key.replace('\n', " ")));
        let loss =
            Loss::new("has no null for a key that ends in a colon", "the key gets `_` at its end");
        losses.change_keys(placed, loss, |key, value| {
            (key.ends_with(':') && value.shape == Shape::default()).then(|| format!("{key}_"))
        });
        let loss = Loss::new(
            "cannot end a text with a blank line if that has a line of three backticks",
            "the blank lines at its end are left out",
        );
        losses.change_text(placed, loss, |text| {
            (has_fence(text) && !suits_indented(text))
                .then(|| text.trim_end_matches(is_space).into())
        });
        placed.items().into_iter().flatten().for_each(|item| adapt_item(item, losses));
    });
}

/// An item has no key, and so no annotation.
fn adapt_item(item: &mut Placed, losses: &mut Losses) {
    let loss = match &item.shape {
        Shape::Scalar(Value::Number(_)) => Loss::of_type("has no numbers in a list"),
        Shape::Scalar(Value::Boolean(_)) => Loss::of_type("has no booleans in a list"),
        Shape::Scalar(Value::Null) => {
            Loss::new("has no null in a list", "each is written as the text `null`")
        }
        _ => {
            losses.replace_controls(item, false);
            let loss = Loss::new(
                "cannot hold a line of three backticks in the text of a list's item",
                "a backslash is put before each",
            );
            return losses.change_text(item, loss, |text| {
                let lines = text
                    .split('\n')
                    .map(|line| if is_fence(line) { format!("\\{line}") } else { line.into() });
                has_fence(text).then(|| lines.collect::<Vec<_>>().join("\n"))
            });
        }
    };
    losses.spell(item, item.value().to_string(), loss);
}

fn is_fence(line: &str) -> bool {
    line.trim_matches(is_blank) == FENCE
}

fn has_fence(text: &str) -> bool {
    text.contains('\n') && text.split('\n').any(is_fence)
}

/// The lines after `key!2:` end with the last one that is not blank.
fn suits_indented(text: &str) -> bool {
    text.rsplit('\n').next().is_some_and(|last| !last.trim_matches(is_blank).is_empty())
}

fn write(root: &Placed) -> String {
    let mut out = String::new();
    BRACKETS.entries(&mut out, root, 0);
    out
}

fn name(key: &str) -> String {
    if is_plain_key(key) { key.into() } else { quoted(key) }
}

fn head(key: &str, value: &Placed) -> String {
    name(key)
        + match &value.shape {
            Shape::Scalar(Value::Null) => "",
            Shape::Scalar(Value::Boolean(_)) => "!bool ",
            Shape::Scalar(Value::Number(number)) if number.is_integer() => "!int ",
            Shape::Scalar(Value::Number(_)) => "!float ",
            _ => " ",
        }
}

fn entry(out: &mut String, key: &str, value: &Placed, depth: usize) {
    let Some(text) = value.as_str().filter(|it| it.contains('\n')) else {
        *out += &head(key, value);
        return BRACKETS.value(out, value, depth);
    };
    let (name, lines, dedent) = (name(key), indented(text, depth + 1), margin(depth + 1).len());
    *out += &match text.contains(FENCE) && suits_indented(text) {
        true => format!("{name}!{dedent}:{lines}"),
        false => format!("{name}!{dedent} {FENCE}{lines}\n{}{FENCE}", margin(depth + 1)),
    };
}

fn item(out: &mut String, item: &Placed, depth: usize, _: bool) {
    match item.as_str().filter(|it| it.contains('\n')) {
        Some(text) => *out += &format!("{FENCE}\n{text}\n{}{FENCE}", margin(depth)),
        None => BRACKETS.value(out, item, depth),
    }
}

/// A word is bare, unless it looks like a value of another type.
fn scalar(value: &Value) -> String {
    let is_word = |text: &str| {
        text.starts_with(|c: char| c.is_alphanumeric() || c == '/')
            && text.chars().all(|c| c.is_alphanumeric() || "_-./@+:".contains(c))
            && !text.ends_with(':')
            && !is_float(text)
            && !["true", "false", "yes", "no", "null"].contains(&text)
    };
    match value {
        Value::Null => String::new(),
        Value::String(text) if is_word(text) => text.to_string(),
        Value::String(text) => quoted(text),
        _ => value.to_string(),
    }
}
