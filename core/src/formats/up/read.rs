//! UP: annotations, dedenting and tables.

use std::borrow::Cow;

use super::{
    lint,
    pair::Pair,
    scalars::{is_float, is_integer, string, text_block},
};
use crate::{
    data::{Number, Object, Value},
    diagnostics::{Code, Report, Severity},
    formats::{Reader, stranded_values},
    syntax::{Kind, Node, with_lf},
    text::excerpt,
};

pub fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    lint::check(root, &mut reader.report);
    for node in stranded_values(root) {
        value(node, reader);
    }
    entries(root.named_parts(), reader).into()
}

fn entries<'s, 'a: 's>(
    entries: impl Iterator<Item = Node<'s, 'a>>,
    reader: &mut Reader,
) -> Object<'a> {
    let mut object = Object::default();
    for entry in entries {
        if let Some(pair) = Pair::new(entry) {
            let key = string(pair.key, &mut reader.report);
            check_glued_comment(pair, &mut reader.report);
            let value = annotated_value(pair, reader);
            reader.insert(&mut object, (key, pair.key), value, Severity::Warning);
        } else if let Some(name) =
            entry.child(Kind::DirectiveName).filter(|name| name.text() != "!lint")
        {
            reader.leave_out("directive", name);
            if name.text() != "!use" {
                let message = format!("`{}` is not a known directive", excerpt(name.text()));
                reader
                    .report
                    .warning(Code::BadDirective, name.span(), message)
                    .help("UP has `!lint` and `!use`");
            }
        }
    }
    object
}

fn check_glued_comment(pair: Pair, report: &mut Report) {
    if let Some(value) = pair.value.filter(|value| value.kind() == Kind::BareString)
        && value.source()[value.end()..].starts_with('#')
    {
        report
            .warning(Code::GluedComment, value.end()..value.end() + 1, "after a colon, this `#` starts a comment and ends the value")
            .help("put the value in quotes to keep the rest, or a space before `#` if it is a comment");
    }
}

fn annotated_value<'a>(pair: Pair<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let mut value = match pair.value {
        Some(node) if node.kind() == Kind::TextBlock => {
            let is_count =
                |word: &&str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
            let dedent =
                pair.types().find(is_count).map_or(0, |count| count.parse().unwrap_or(usize::MAX));
            Value::String(text_block(node, dedent))
        }
        Some(node) => value(node, reader),
        None if pair.takes_rest_of_line() => Value::String("".into()),
        None => Value::Null,
    };
    for word in pair.types() {
        value = match (word, value) {
            ("quoted", Value::String(text)) => {
                let is_bare = pair.value.is_some_and(|node| node.kind() == Kind::BareString);
                let has_quotes =
                    is_bare && text.len() > 1 && text.starts_with('"') && text.ends_with('"');
                Value::String(if has_quotes { text } else { format!("\"{text}\"").into() })
            }
            (_, Value::String(text)) => convert(text, word, pair, &mut reader.report),
            ("table", Value::Object(object)) => table(*object, pair, &mut reader.report),
            (_, value) => value,
        };
    }
    value
}

fn convert<'a>(text: Cow<'a, str>, word: &str, pair: Pair, report: &mut Report) -> Value<'a> {
    let number = || {
        Value::Number(match &text {
            Cow::Borrowed(text) => Number::decimal(text),
            Cow::Owned(text) => Number::decimal(text).into_owned(),
        })
    };
    let expected = match word {
        "int" | "integer" if is_integer(&text) => return number(),
        "float" if is_float(&text) => return number(),
        "bool" | "boolean" if matches!(&*text, "true" | "yes") => return Value::Boolean(true),
        "bool" | "boolean" if matches!(&*text, "false" | "no") => return Value::Boolean(false),
        "int" | "integer" => "an integer",
        "float" => "a number",
        "bool" | "boolean" => "`true`, `false`, `yes` or `no`",
        _ => return Value::String(text),
    };
    let place = pair.value.unwrap_or(pair.node);
    if !place.descendants().any(|node| node.kind() == Kind::Variable) {
        report
            .error(
                Code::TypeMismatch,
                place.span(),
                format!("`!{word}` needs {expected}, not `{}`", excerpt(&text)),
            )
            .help("change the value or the annotation");
    }
    Value::String(text)
}

fn table<'a>(mut table: Object<'a>, pair: Pair, report: &mut Report) -> Value<'a> {
    for key in ["columns", "rows"] {
        let part = table.entry(key.into()).or_default();
        if *part == Value::Null || *part == Object::default().into() {
            *part = Value::Array(Vec::new());
        }
    }
    let message = match (&table["columns"], &table["rows"]) {
        (Value::Array(columns), Value::Array(rows)) if table.len() == 2 => rows
            .iter()
            .position(|row| !matches!(row, Value::Array(cells) if cells.len() == columns.len()))
            .map(|index| {
                format!("row {} of this table does not have {} cells", index + 1, columns.len())
            }),
        _ => Some("a table holds the lists `columns` and `rows`, and no more".into()),
    };
    if let Some(message) = message {
        report
            .warning(Code::TableShape, pair.key.span(), message)
            .help("give each row one cell for each column");
    }
    table.into()
}

fn value<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        Kind::BareString => Value::String(with_lf(node.text())),
        Kind::String => Value::String(string(node, &mut reader.report)),
        Kind::Object => entries(node.named_parts(), reader).into(),
        Kind::Array => {
            check_commas(node, &mut reader.report);
            Value::Array(node.named_parts().map(|item| value(item, reader)).collect())
        }
        Kind::Pair => entries([node].into_iter(), reader).into(),
        Kind::TextBlock => Value::String(text_block(node, 0)),
        _ => Value::Null,
    }
}

fn check_commas(list: Node, report: &mut Report) {
    for (before, comma) in list.parts().zip(list.parts().skip(1)) {
        if comma.kind() == Kind::Comma && !before.is_named() && list.is_whole() {
            report
                .error(Code::StrayComma, comma.span(), "no item comes before this comma")
                .help("an empty item is `\"\"`");
        }
    }
}
