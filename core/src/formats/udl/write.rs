//! Writing UDL, with its directives and compounds where the data has their shape.

use super::markup::{COMPOUND_KEY, DIRECTIVE_KEY, Markup, markup};
use crate::{
    data::{Placed, Shape, Spelling, Value},
    formats::{Brackets, Loss, Losses, Nesting, Style, margin, quoted, spaced_comment},
};

pub const STYLE: Style = Style {
    adapt,
    write,
    write_explicit: None,
    head: |key, _| word(key) + ": ",
    scalar,
    nesting: Nesting::Brackets(&BRACKETS),
    template_marks: &[],
    comment: |text| if text.starts_with('#') { format!("#{text}") } else { spaced_comment(text) },
};

const BRACKETS: Brackets = Brackets {
    entry: |out, key, value, depth| {
        *out += &word(key);
        if value.shape != Shape::default() {
            *out += ": ";
            expression(out, value, depth);
        }
        out.push(';');
    },
    item: |out, item, depth, _| {
        expression(out, item, depth);
        out.push(';');
    },
    scalar: |placed| match placed.as_str().filter(|_| *placed.spelling() == Spelling::Quoted) {
        Some(text) => quoted(text),
        None => scalar(&placed.value()),
    },
    empty_object: "{:}",
    comma: "; ",
    entry_comma: "",
};

fn adapt(placed: &mut Placed, losses: &mut Losses) {
    losses.replace_controls(placed, false);
    let markup = markup(placed);
    let is_compound = matches!(markup, Some(Markup::Compound { .. }));
    if markup.is_none() {
        let loss =
            Loss::new("reserves the keys `$directive` and `$compound`", "each gets `_` at its end");
        losses.change_keys(placed, loss, |key, _| {
            [DIRECTIVE_KEY, COMPOUND_KEY].contains(&key).then(|| format!("{key}_"))
        });
    }
    let loss = match &mut placed.shape {
        Shape::Scalar(Value::Number(_)) => Loss::of_type("has no numbers"),
        Shape::Scalar(Value::Boolean(_)) => Loss::of_type("has no booleans"),
        Shape::Scalar(_) => return,
        Shape::Array(items) | Shape::Repeated(items) => {
            return items.iter_mut().for_each(|it| adapt(it, losses));
        }
        Shape::Object(entries) => {
            let count = if is_compound { 1 } else { entries.len() };
            return entries.values_mut().take(count).for_each(|it| adapt(it, losses));
        }
    };
    losses.spell(placed, placed.value().to_string(), loss);
}

fn write(root: &Placed) -> String {
    // Without a colon, the entries would be read as a sequence.
    if markup(root).is_none() && root.children().any(|it| it.shape != Shape::default()) {
        return BRACKETS.root(root);
    }
    let mut out = String::new();
    expression(&mut out, root, 0);
    out + "\n"
}

fn expression(out: &mut String, placed: &Placed, depth: usize) {
    match markup(placed) {
        None => BRACKETS.value(out, placed, depth),
        Some(Markup::Directive { label, attributes, arguments }) => {
            *out += &format!("<{}", word(label));
            for (key, value) in attributes.entries() {
                *out += &format!(" {}", word(key));
                if value.shape != Shape::default() {
                    operand(out, value, depth);
                }
            }
            out.push('>');
            arguments.iter().for_each(|it| operand(out, it, depth));
        }
        Some(Markup::Compound { parts, spaces }) => compound(out, parts, spaces, depth),
    }
}

fn compound(out: &mut String, parts: &[Placed], spaces: &[Placed], depth: usize) {
    const WIDTH: usize = 60;
    for (index, part) in parts.iter().enumerate() {
        let before = index
            .checked_sub(1)
            .map(|it| (&parts[it], spaces[it].shape == Shape::Scalar(Value::Boolean(true))));
        if before.is_some_and(|(_, has_space)| has_space) {
            // A name stays beside its fields.
            let is_long = parts.len() > 2
                && out.len() >= WIDTH
                && out.bytes().rev().take(WIDTH).all(|it| it != b'\n');
            *out += &if is_long { format!("\n{}", margin(depth + 1)) } else { " ".into() };
        }
        match part.as_str() {
            // Bare words would run together with the words or the argument before them.
            Some(text)
                if before.is_some_and(|(it, has_space)| {
                    it.as_str().is_some() || !has_space && out.ends_with(is_word_character)
                }) =>
            {
                *out += &quoted(text)
            }
            _ if matches!(markup(part), Some(Markup::Compound { .. })) => {
                grouping(out, part, depth)
            }
            _ => expression(out, part, depth),
        }
    }
}

/// What a colon gives to a directive or an attribute.
fn operand(out: &mut String, value: &Placed, depth: usize) {
    out.push(':');
    match value.as_str() {
        Some(text) => *out += &word(text),
        None if markup(value).is_some() => grouping(out, value, depth),
        None => expression(out, value, depth),
    }
}

fn grouping(out: &mut String, value: &Placed, depth: usize) {
    out.push('{');
    expression(out, value, depth);
    out.push('}');
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || "_-.,/@+=!?'()%&*".contains(c)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_word_character)
}

fn word(text: &str) -> String {
    if is_word(text) && !text.starts_with(['+', '-']) { text.into() } else { quoted(text) }
}

fn scalar(value: &Value) -> String {
    match value {
        Value::Null => "{}".into(),
        Value::String(text) if text.split(' ').all(is_word) => text.to_string(),
        Value::String(text) => quoted(text),
        _ => value.to_string(),
    }
}
