//! Data in each format's own spelling, as a person would write it.
//!
//! The root is always an object.

use humanconf_core::Language;
use serde_json::{Map, Value};

pub fn write(language: Language, data: &Value) -> String {
    let style = match language.name() {
        "ucl" => &UCL,
        "huml" => return huml_block(data, 0),
        "up" => &UP,
        "udl" => &UDL,
        "uber" => &UBER,
        name => panic!("no writer for {name}"),
    };
    style.entries(data.as_object().expect("the root is an object"), 0)
}

/// JSON with one entry to a line and short lists on one line, as the other formats have it.
pub fn json(data: &Value) -> String {
    JSON.value(data, 0) + "\n"
}

/// The spelling of a format with brackets.
struct Style {
    /// A key and all that stands between it and its value.
    key: fn(&str, &Value) -> String,
    scalar: fn(&Value) -> String,
    empty_object: &'static str,
    /// What ends an entry, and whether the last one goes without.
    entry_end: fn(&Value, bool) -> &'static str,
    /// What ends an element on a line of its own, given whether it is the last.
    element_end: fn(bool) -> &'static str,
    comma: &'static str,
}

const JSON: Style = Style {
    key: |key, _| format!("{}: ", Value::from(key)),
    scalar: Value::to_string,
    empty_object: "{}",
    entry_end: |_, is_last| if is_last { "" } else { "," },
    element_end: |is_last| if is_last { "" } else { "," },
    comma: ", ",
};

const UCL: Style = Style {
    key: |key, value| name(key, escaped) + if value.is_object() { " " } else { " = " },
    entry_end: |value, _| if value.is_object() { "" } else { ";" },
    ..JSON
};

const UBER: Style = Style {
    key: |key, value| {
        name(key, |key| escaped(key).replace('.', "\\."))
            + if value.is_object() { " " } else { ": " }
    },
    entry_end: |_, _| "",
    element_end: |_| "",
    ..JSON
};

const UP: Style = Style {
    key: |key, value| {
        let annotation = match value {
            Value::Bool(_) => "!bool",
            Value::Number(number) if number.is_f64() => "!float",
            Value::Number(_) => "!int",
            _ => "",
        };
        format!("{}{annotation} ", name(key, quoted))
    },
    scalar: |value| match value {
        Value::Null => String::new(),
        Value::String(text) if is_word(text) => text.clone(),
        Value::String(text) => quoted(text),
        _ => value.to_string(),
    },
    ..UBER
};

const UDL: Style = Style {
    key: |key, _| name(key, quoted) + ": ",
    scalar: |value| match value {
        Value::Null => "{}".into(),
        Value::String(text) if text.split(' ').all(is_word) => text.clone(),
        Value::String(text) => quoted(text),
        _ => value.to_string(),
    },
    empty_object: "{:}",
    entry_end: |_, _| ";",
    element_end: |_| ";",
    comma: "; ",
};

impl Style {
    fn entries(&self, entries: &Map<String, Value>, depth: usize) -> String {
        let lines = entries.iter().enumerate().map(|(index, (key, value))| {
            let end = (self.entry_end)(value, index + 1 == entries.len());
            line(depth, &[&(self.key)(key, value), &self.value(value, depth), end])
        });
        lines.collect()
    }

    fn value(&self, value: &Value, depth: usize) -> String {
        match value {
            Value::Object(entries) if entries.is_empty() => self.empty_object.into(),
            Value::Object(entries) => {
                format!("{{\n{}{}}}", self.entries(entries, depth + 1), "  ".repeat(depth))
            }
            Value::Array(elements) if elements.iter().all(is_scalar) => {
                format!(
                    "[{}]",
                    elements.iter().map(self.scalar).collect::<Vec<_>>().join(self.comma)
                )
            }
            Value::Array(elements) => {
                let lines = elements.iter().enumerate().map(|(index, element)| {
                    line(
                        depth + 1,
                        &[
                            &self.value(element, depth + 1),
                            (self.element_end)(index + 1 == elements.len()),
                        ],
                    )
                });
                format!("[\n{}{}]", lines.collect::<String>(), "  ".repeat(depth))
            }
            scalar => (self.scalar)(scalar),
        }
    }
}

fn huml_block(vector: &Value, depth: usize) -> String {
    match vector {
        Value::Object(entries) => {
            let lines = entries
                .iter()
                .map(|(key, value)| huml_entry(&name(key, huml_string), ":", value, depth));
            lines.collect()
        }
        _ => vector
            .as_array()
            .into_iter()
            .flatten()
            .map(|item| huml_entry("-", "", item, depth))
            .collect(),
    }
}

fn huml_entry(head: &str, colon: &str, value: &Value, depth: usize) -> String {
    let scalar = |value: &Value| value.as_str().map_or_else(|| value.to_string(), huml_string);
    let colons = if colon.is_empty() { " ::" } else { "::" };
    match value {
        Value::Object(entries) if entries.is_empty() => line(depth, &[head, colons, " {}"]),
        Value::Array(items) if items.is_empty() => line(depth, &[head, colons, " []"]),
        Value::Array(items) if items.iter().all(is_scalar) => line(
            depth,
            &[head, colons, " ", &items.iter().map(scalar).collect::<Vec<_>>().join(", ")],
        ),
        Value::Object(_) | Value::Array(_) => {
            line(depth, &[head, colons]) + &huml_block(value, depth + 1)
        }
        _ => line(depth, &[head, colon, " ", &scalar(value)]),
    }
}

fn huml_string(text: &str) -> String {
    quoted(text).replace('\n', "\\n").replace('\r', "\\r")
}

fn line(depth: usize, parts: &[&str]) -> String {
    "  ".repeat(depth) + &parts.concat() + "\n"
}

fn is_scalar(value: &Value) -> bool {
    !value.is_object() && !value.is_array()
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '.')
}

/// A key, bare if every format allows that.
fn name(key: &str, quote: fn(&str) -> String) -> String {
    let is_bare = key.starts_with(|c: char| c.is_ascii_alphabetic())
        && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_bare { key.into() } else { quote(key) }
}

fn escaped(text: &str) -> String {
    Value::from(text).to_string()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
