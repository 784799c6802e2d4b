//! Writing UP, in which an annotation on the key gives a scalar its type.

use std::mem;

use super::{notation::has_reference, scalars::looks_typed};
use crate::{
    data::{Data, Feature, Notation, Placed, Shape, Spelling, Value},
    formats::{Brackets, Loss, Losses, Nesting, Style, indented, is_plain_key, margin, quoted},
    text::{Span, is_blank, is_space},
};

pub const STYLE: Style = Style {
    adapt,
    write,
    write_explicit: None,
    head,
    scalar: |value| scalar(&value.clone().into()),
    nesting: Nesting::Brackets(&BRACKETS),
    template_marks: &[],
    comment: |text| format!("#{text}"),
};

const BRACKETS: Brackets =
    Brackets { entry, item, scalar, empty_object: "{}", comma: ", ", entry_comma: "" };

const FENCE: &str = "```";

fn adapt(root: &mut Placed, losses: &mut Losses) {
    if !root.is_object() {
        let origin = root.origin.clone();
        let loss = Loss::new(
            "allows only key-value entries at the top level of a file",
            "the data is written under the key `value`",
        );
        losses.note(loss, origin.file, origin.span.start..origin.span.start);
        *root =
            Placed::object([("value".into(), mem::take(root))].into_iter().collect(), origin.span);
    }
    root.walk(&mut |placed| {
        losses.replace_controls(placed, false);
        note_features(placed, losses);
        let loss = Loss::new("cannot hold a line end in a key", "each is written as a space");
        losses
            .change_keys(placed, loss, |key, _| key.contains('\n').then(|| key.replace('\n', " ")));
        let loss =
            Loss::new("has no null for a key that ends in a colon", "the key gets `_` at its end");
        losses.change_keys(placed, loss, |key, value| {
            (key.ends_with(':') && value.shape == Shape::default()).then(|| format!("{key}_"))
        });
        let loss = Loss::new(
            "cannot hold a text that both has a line of three backticks and ends in a blank line",
            "the blank lines at its end are left out",
        );
        losses.change_text(placed, loss, |text| {
            (has_fence(text) && !suits_indented(text))
                .then(|| text.trim_end_matches(is_space).into())
        });
        placed.items().into_iter().flatten().for_each(|item| adapt_item(item, losses));
    });
}

fn note_features(placed: &Placed, losses: &mut Losses) {
    let mut note = |loss, span| losses.note(loss, placed.origin.file, span);
    if let Some(span) = placed.feature(Feature::LintRules) {
        note(Loss::of_feature(Feature::LintRules), span);
    }
    if placed.as_str().is_some_and(has_reference) && placed.feature(Feature::Variable).is_none() {
        let loss = Loss::of_meaning(
            "cannot keep the `$` in this text from starting a reference",
            "it is written as it is, and a program that resolves references will replace it",
        );
        note(loss, placed.origin.span.clone());
    }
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
    item.notation = Some(Box::new(Notation::default().spelt(Spelling::Bare)));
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

fn annotation<'p>(value: &'p Placed) -> &'p str {
    match (value.notation.as_deref(), &value.shape) {
        (Some(notation), _) if !notation.annotation.is_empty() => &notation.annotation,
        (_, Shape::Scalar(Value::Boolean(_))) => "!bool",
        (_, Shape::Scalar(Value::Number(number))) if number.is_integer() => "!int",
        (_, Shape::Scalar(Value::Number(_))) => "!float",
        _ => "",
    }
}

fn head(key: &str, value: &Placed) -> String {
    name(key) + annotation(value) + if value.shape == Shape::default() { "" } else { " " }
}

/// The text and the language of a value that is written as a block.
fn block<'p>(value: &'p Placed) -> Option<(&'p str, &'p str)> {
    let language = value.notation.as_ref().map_or("", |it| &it.language);
    Some((value.as_str().filter(|it| it.contains('\n') || !language.is_empty())?, language))
}

fn entry(out: &mut String, key: &str, value: &Placed, depth: usize) {
    let Some((text, language)) = block(value).filter(|_| !is_bare(value)) else {
        *out += &head(key, value);
        return match annotation(value).split('!').any(|it| it == "table") {
            true => table(out, value, depth),
            false => BRACKETS.value(out, value, depth),
        };
    };
    let (lines, margin) = (indented(text, depth + 1), margin(depth + 1));
    *out += &format!("{}{}!{}", name(key), annotation(value), margin.len());
    *out += &match text.contains(FENCE) && language.is_empty() && suits_indented(text) {
        true => format!(":{lines}"),
        false => format!(" {FENCE}{language}{lines}\n{margin}{FENCE}"),
    };
}

/// A table has its rows in braces.
fn table(out: &mut String, table: &Placed, depth: usize) {
    let entry = |out: &mut String, key: &str, value: &Placed, depth| {
        let rows = value.as_items().filter(|rows| key == "rows" && !rows.is_empty());
        let Some(rows) = rows.filter(|rows| rows.iter().all(|it| it.as_items().is_some())) else {
            return entry(out, key, value, depth);
        };
        *out += &(head(key, value) + "{\n");
        for row in rows {
            *out += &margin(depth + 1);
            BRACKETS.value(out, row, depth + 1);
            out.push('\n');
        }
        *out += &(margin(depth) + "}");
    };
    Brackets { entry, ..BRACKETS }.value(out, table, depth);
}

fn item(out: &mut String, item: &Placed, depth: usize, _: bool) {
    match block(item).filter(|_| !is_bare(item)) {
        Some((text, language)) => {
            *out += &format!("{FENCE}{language}\n{text}\n{}{FENCE}", margin(depth))
        }
        None => BRACKETS.value(out, item, depth),
    }
}

/// Whether a text was bare and can stay so: it is one word, or one call.
fn is_bare(placed: &Placed) -> bool {
    let is_word = |text: &str| {
        let is_plain = |c: char| c.is_alphanumeric() || "$_-./@+:".contains(c);
        !text.is_empty() && !text.ends_with(':') && text.chars().all(is_plain)
    };
    let is_call = |text: &str| {
        let is_all = |it: Span| it.len() == placed.origin.span.len() && it.len() == text.len();
        text.ends_with(')') && placed.feature(Feature::Variable).is_some_and(is_all)
    };
    *placed.spelling() == Spelling::Bare
        && placed.as_str().is_some_and(|text| is_word(text) || is_call(text))
}

/// A word is bare, unless it looks like a value of another type.
fn scalar(placed: &Placed) -> String {
    let is_word = |text: &str| {
        text.starts_with(|c: char| c.is_alphanumeric() || c == '/')
            && text.chars().all(|c| c.is_alphanumeric() || "_-./@+:".contains(c))
            && !text.ends_with(':')
            && !looks_typed(text)
            && *placed.spelling() != Spelling::Quoted
    };
    match placed.value() {
        Value::Null => String::new(),
        Value::String(text) if is_word(&text) || is_bare(placed) => text.into(),
        Value::String(text) => quoted(&text),
        value => value.to_string(),
    }
}
