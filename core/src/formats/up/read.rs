//! UP: annotations, dedenting and tables.

use std::borrow::Cow;

use super::{
    lint, mistakes, notation,
    pair::Pair,
    scalars::{is_integer, string, text_block},
};
use crate::{
    data::{Data, Entries, Number, Value, is_float},
    diagnostics::{Code, Report, Severity},
    formats::{Reader, values_in_errors},
    syntax::{Kind, Node, with_lf},
    text::excerpt,
};

pub fn read<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    lint::check(root, &mut reader.report);
    for node in values_in_errors(root) {
        value::<Value>(node, reader);
    }
    D::object(entries(root.named_parts(), reader), root.span()).noted(|_| notation::of_root(root))
}

fn entries<'s, 'a: 's, D: Data<'a>>(
    entries: impl Iterator<Item = Node<'s, 'a>> + Clone,
    reader: &mut Reader,
) -> Entries<'a, D> {
    let mut object = Entries::with_capacity_and_hasher(entries.clone().count(), Default::default());
    for entry in entries {
        if let Some(pair) = Pair::new(entry) {
            let key = string(pair.key, &mut reader.report);
            mistakes::check_pair(pair, &mut reader.report);
            let value = annotated_value::<D>(pair, reader).noted(|it| notation::of_pair(pair, it));
            reader.insert(&mut object, (key, pair.key), value, Severity::Warning);
        } else if let Some(name) = entry.child(Kind::DirectiveName) {
            mistakes::check_directive(entry, name, &mut reader.report);
            if name.text() != "!lint" {
                reader.leave_out("directive", name);
            }
        }
    }
    object
}

fn annotated_value<'a, D: Data<'a>>(pair: Pair<'_, 'a>, reader: &mut Reader) -> D {
    let text = match pair.value {
        Some(node) if node.kind() == Kind::TextBlock => {
            let is_count =
                |word: &&str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
            let dedent =
                pair.types().find(is_count).map_or(0, |count| count.parse().unwrap_or(usize::MAX));
            text_block(node, dedent)
        }
        Some(node) if node.kind() == Kind::Object && pair.types().any(|word| word == "table") => {
            return table(entries(node.named_parts(), reader), pair, &mut reader.report);
        }
        Some(node) => match text(node, &mut reader.report) {
            Some(text) => text,
            None => return value(node, reader),
        },
        None if pair.takes_rest_of_line() => "".into(),
        None => return D::null(pair.node.span()),
    };
    let scalar = pair.types().fold(Value::String(text), |value, word| match (word, value) {
        ("quoted", Value::String(text)) => {
            let is_bare = pair.value.is_some_and(|node| node.kind() == Kind::BareString);
            let has_quotes =
                is_bare && text.len() > 1 && text.starts_with('"') && text.ends_with('"');
            Value::String(if has_quotes { text } else { format!("\"{text}\"").into() })
        }
        (_, Value::String(text)) => convert(text, word, pair, &mut reader.report),
        (_, value) => value,
    });
    D::scalar(scalar, pair.value.unwrap_or(pair.node).span())
        .noted(|it| notation::of_scalar(pair.value?, it))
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

fn table<'a, D: Data<'a>>(mut table: Entries<'a, D>, pair: Pair, report: &mut Report) -> D {
    let span = pair.value.unwrap_or(pair.node).span();
    for key in ["columns", "rows"] {
        let part = table.entry(key.into()).or_insert_with(|| D::null(span.clone()));
        if part.is_nothing() {
            *part = D::array(Vec::new(), span.clone());
        }
    }
    let width = table["columns"].items().map(|columns| columns.len());
    let message = match (width.filter(|_| table.len() == 2), table["rows"].items()) {
        (Some(width), Some(rows)) => rows
            .iter_mut()
            .position(|row| row.items().is_none_or(|cells| cells.len() != width))
            .map(|index| format!("row {} of this table does not have {width} cells", index + 1)),
        _ => Some("a table must have the lists `columns` and `rows`, and nothing else".into()),
    };
    if let Some(message) = message {
        report
            .warning(Code::TableShape, pair.key.span(), message)
            .help("give each row one cell for each column");
    }
    D::object(table, span)
}

fn value<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    match node.kind() {
        Kind::Object => D::object(entries(node.named_parts(), reader), node.span()),
        Kind::Array => {
            check_commas(node, &mut reader.report);
            mistakes::check_items(node, &mut reader.report);
            D::array(node.named_parts().map(|item| value(item, reader)).collect(), node.span())
        }
        Kind::Pair => D::object(entries([node].into_iter(), reader), node.span()),
        _ => D::scalar(
            text(node, &mut reader.report).map_or(Value::Null, Value::String),
            node.span(),
        )
        .noted(|it| notation::of_scalar(node, it)),
    }
}

fn text<'a>(node: Node<'_, 'a>, report: &mut Report) -> Option<Cow<'a, str>> {
    match node.kind() {
        Kind::BareString => Some(with_lf(node.text())),
        Kind::String => Some(string(node, report)),
        Kind::TextBlock => Some(text_block(node, 0)),
        _ => None,
    }
}

fn check_commas(list: Node, report: &mut Report) {
    for (before, comma) in list.parts().zip(list.parts().skip(1)) {
        if comma.kind() == Kind::Comma && !before.is_named() && !list.has_error() {
            report
                .error(Code::StrayComma, comma.span(), "no item comes before this comma")
                .help("an empty item is `\"\"`");
        }
    }
}
