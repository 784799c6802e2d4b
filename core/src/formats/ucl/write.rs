//! Writing UCL, in the spellings that libucl reads the same.

use crate::{
    data::{Placed, Shape, Value},
    formats::{Brackets, Style, is_plain_key, margin, suits_block},
    text::json_string,
};

pub const STYLE: Style = Style {
    adapt: |root, losses| root.walk(&mut |it| losses.spell_huge_float(it)),
    write: |root| BRACKETS.root(root),
    head,
    scalar,
};

const BRACKETS: Brackets = Brackets { entry, item, scalar, empty_object: "{}", comma: ", " };

fn head(key: &str, value: &Placed) -> String {
    let name = if is_plain_key(key) { key.into() } else { double_quoted(key) };
    name + if matches!(value.shape, Shape::Object(_)) { " " } else { " = " }
}

/// A key that was repeated is repeated again, since for libucl that is no array.
fn entry(out: &mut String, key: &str, values: &Placed, depth: usize) {
    for (index, value) in values.values().iter().enumerate() {
        if index > 0 {
            *out += &format!("\n{}", margin(depth));
        }
        *out += &head(key, value);
        let is_open = write_value(out, value, depth) && !matches!(value.shape, Shape::Object(_));
        *out += if is_open { ";" } else { "" };
    }
}

fn item(out: &mut String, item: &Placed, depth: usize, is_last: bool) {
    if write_value(out, item, depth) && !is_last {
        out.push(',');
    }
}

/// Tells whether more may follow on the value's last line.
fn write_value(out: &mut String, value: &Placed, depth: usize) -> bool {
    let text =
        value.as_str().filter(|it| suits_block(it) && !has_variable(it) && !has_template(it));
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

fn scalar(value: &Value) -> String {
    match value {
        // Only single quotes keep a variable from being filled in.
        Value::String(text) if has_variable(text) && suits_single_quotes(text) => {
            format!("'{}'", text.replace('\'', "\\'"))
        }
        Value::String(text) => double_quoted(text),
        _ => value.to_string(),
    }
}

fn has_variable(text: &str) -> bool {
    text.split('$')
        .skip(1)
        .any(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '{'))
        || text.contains("$$")
}

const TEMPLATE_MARKS: [&str; 3] = ["{=", "{%", "{#"];

fn has_template(text: &str) -> bool {
    TEMPLATE_MARKS.iter().any(|it| text.contains(it))
}

fn suits_single_quotes(text: &str) -> bool {
    !(has_template(text)
        || text.contains(|c: char| c.is_control() && c != '\n' && c != '\t')
        || text.ends_with('\\')
        || ["\\'", "\\\n", "\\\\"].iter().any(|it| text.contains(it)))
}

fn double_quoted(text: &str) -> String {
    let marks = TEMPLATE_MARKS.iter().filter(|it| text.contains(**it));
    marks
        .fold(json_string(text), |text, mark| text.replace(mark, &format!("\\u007b{}", &mark[1..])))
}
