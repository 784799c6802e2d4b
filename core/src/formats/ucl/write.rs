//! Writing UCL, in the spellings that libucl reads the same.

use super::scalars::{count_variables, number_value};
use crate::{
    data::{Feature, Placed, Spelling, Value},
    formats::{Brackets, Loss, Losses, Nesting, Style, is_plain_key, margin, suits_block},
    text::json_string,
};

pub const STYLE: Style = Style {
    adapt,
    write: |root| BRACKETS.root(root),
    write_explicit: None,
    head,
    scalar: |value| scalar(&value.clone().into()),
    nesting: Nesting::Brackets(&BRACKETS),
    template_marks: &TEMPLATE_MARKS,
    comment,
};

const BRACKETS: Brackets =
    Brackets { entry, item, scalar, empty_object: "{}", comma: ", ", entry_comma: "" };

fn adapt(root: &mut Placed, losses: &mut Losses) {
    root.walk(&mut |placed| {
        losses.spell_huge_float(placed);
        if placed.feature(Feature::EscapedVariable).is_some() {
            let loss = Loss::of_meaning(
                "cannot keep the `$` in this text from starting a variable",
                "it is written in double quotes, where libucl fills in any variable of that name",
            );
            losses.note(loss, placed.origin.file, placed.origin.span.clone());
        }
    });
}

fn name(key: &str) -> String {
    if is_plain_key(key) { key.into() } else { double_quoted(key) }
}

fn head(key: &str, value: &Placed) -> String {
    name(key) + if value.is_object() { " " } else { " = " }
}

fn entry(out: &mut String, key: &str, values: &Placed, depth: usize) {
    let (own_name, mut statements) = (name(key), Vec::new());
    split(own_name.clone(), values, &mut statements);
    for (index, (names, value)) in statements.into_iter().enumerate() {
        if index > 0 {
            *out += &format!("\n{}", margin(depth));
        }
        let is_object = value.is_object();
        let is_section = is_object || names != own_name;
        *out += &(names + if is_section { " " } else { " = " });
        let is_open = write_value(out, value, depth) && !is_object;
        *out += if is_open { ";" } else { "" };
    }
}

/// A repeated key is repeated again, and named sections stay apart. For libucl the first is no
/// array, and the second are not one object.
fn split<'p>(names: String, values: &'p Placed, statements: &mut Vec<(String, &'p Placed<'p>)>) {
    for value in values.values() {
        let fits_section = |it: &Placed| it.values().iter().all(|it| it.as_scalar().is_none());
        let mut sections = value.entries().peekable();
        if *value.spelling() == Spelling::Sections
            && sections.peek().is_some()
            && value.children().all(fits_section)
        {
            sections.for_each(|(key, it)| {
                split(format!("{names} {}", double_quoted(key)), it, statements)
            });
        } else {
            statements.push((names.clone(), value));
        }
    }
}

fn item(out: &mut String, item: &Placed, depth: usize, is_last: bool) {
    if write_value(out, item, depth) && !is_last {
        out.push(',');
    }
}

/// Tells whether more may follow on the value's last line.
fn write_value(out: &mut String, value: &Placed, depth: usize) -> bool {
    let text = value.as_str().filter(|it| suits_block(it) && !has_template(it));
    let text = text.filter(|_| false_variable(value).is_none());
    let Some(text) = text else {
        BRACKETS.value(out, value, depth);
        return true;
    };
    let mut tags = ["EOD", "END", "TEXT"]
        .into_iter()
        .map(String::from)
        .chain((1..8).map(|it| "EOD".to_owned() + &"X".repeat(it)));
    match tags.find(|tag| !text.contains(tag)) {
        Some(tag) => *out += &format!("<<{tag}\n{text}\n{tag}"),
        None => *out += &double_quoted(text),
    }
    false
}

fn scalar(placed: &Placed) -> String {
    if let Some(text) = false_variable(placed) {
        return match suits_single_quotes(text) {
            true => format!("'{}'", text.replace('\'', "\\'")),
            false => double_quoted(text).replace('$', "\\u0024"),
        };
    }
    match (placed.value(), placed.spelling()) {
        (Value::String(text), Spelling::Bare) if text == "NaN" => "nan".into(),
        (Value::String(text), Spelling::Bare) if text == "Infinity" => "inf".into(),
        (Value::String(text), _) => double_quoted(&text),
        // The caller may have changed the number since it was read.
        (Value::Number(number), Spelling::Exact(text))
            if number_value(text).as_ref() == Some(&number) =>
        {
            text.clone()
        }
        (value, _) => value.to_string(),
    }
}

/// A text that only looks as if it had a variable.
fn false_variable<'p>(placed: &'p Placed) -> Option<&'p str> {
    let text = placed.as_str().filter(|it| count_variables(it) > 0);
    text.filter(|_| placed.feature(Feature::Variable).is_none())
}

const TEMPLATE_MARKS: [&str; 3] = ["{=", "{%", "{#"];

/// Templates are expanded before comments are skipped, so a space breaks each of their marks.
fn comment(text: &str) -> String {
    let broken = |text: String, mark: &&str| text.replace(mark, &format!("{{ {}", &mark[1..]));
    TEMPLATE_MARKS.iter().fold(format!("#{text}"), broken)
}

fn has_template(text: &str) -> bool {
    TEMPLATE_MARKS.iter().any(|it| text.contains(it))
}

/// In single quotes a backslash stays, but takes the next character along. So an odd number of
/// them cannot stand before a quote, a line end or the end.
fn suits_single_quotes(text: &str) -> bool {
    let ends_in_escape = |piece: &str| (piece.len() - piece.trim_end_matches('\\').len()) % 2 == 1;
    !(has_template(text)
        || text.contains(|c: char| c.is_control() && c != '\n' && c != '\t')
        || text.split(['\'', '\n']).any(ends_in_escape))
}

fn double_quoted(text: &str) -> String {
    let marks = TEMPLATE_MARKS.iter().filter(|it| text.contains(**it));
    marks
        .fold(json_string(text), |text, mark| text.replace(mark, &format!("\\u007b{}", &mark[1..])))
}
