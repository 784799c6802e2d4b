//! UP: annotations, dedenting and tables.

mod lint;
mod rules;

use std::borrow::Cow;

use super::{Files, Format, Reader, stranded_values};
use crate::{
    Code, Number, Object, Severity, Value,
    diagnostic::Report,
    faults::{Terms, Token},
    number::split_sign,
    strings::{Escape, join_lines, lines_between_delimiters, unquote, with_lf},
    syntax::Node,
    text::{excerpt, lines},
};

pub static FORMAT: Format = Format {
    name: "up",
    title: "UP",
    files: Files::named(&["*.up", "*.up-schema"]),
    grammar: || tree_sitter_humanconf::LANGUAGE_UP.into(),
    highlights: tree_sitter_humanconf::up::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::up::INJECTIONS_QUERY,
    terms: Terms {
        object: "block",
        array: "list",
        text_block: "fenced string",
        entry: "an entry is `key value` or `key: rest of the line`",
        brackets: Some(
            "open them on the key's line; close them there too, or give each item a line",
        ),
        explain,
        ..Terms::JSON
    },
    read,
    path: |pair, report| pair.child("key").map(|key| string(key, report)).into_iter().collect(),
};

fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    lint::check(root, &mut reader.report);
    for node in stranded_values(root) {
        value(node, reader);
    }
    entries(root.named_parts(), reader).into()
}

fn explain(tokens: &[Token], report: &mut Report) -> bool {
    let is_call = |token: &&Token| token.kind == "variable" && token.after().starts_with('(');
    let Some(name) = tokens.iter().find(is_call) else { return false };
    report
        .error(
            Code::Unclosed,
            name.span.end..name.span.end + 1,
            format!("the call of `{}` is never closed", excerpt(name.text())),
        )
        .help("add the `)`");
    true
}

/// The parts of a pair.
#[derive(Clone, Copy)]
struct Pair<'s, 'a> {
    node: Node<'s, 'a>,
    key: Node<'s, 'a>,
    annotation: Option<Node<'s, 'a>>,
    colon: Option<Node<'s, 'a>>,
    value: Option<Node<'s, 'a>>,
}

impl<'s, 'a> Pair<'s, 'a> {
    fn new(node: Node<'s, 'a>) -> Option<Self> {
        let mut parts = node.parts();
        let key = parts.next().filter(|_| node.kind() == "pair")?;
        let mut pair = Self { node, key, annotation: None, colon: None, value: None };
        for part in parts {
            match part.kind() {
                "type_annotation" => pair.annotation = Some(part),
                ":" => pair.colon = Some(part),
                _ => pair.value = Some(part),
            }
        }
        Some(pair)
    }

    /// The words of the annotation: `!int` has one, and `!4!quoted` two.
    fn types(self) -> impl Iterator<Item = &'a str> {
        self.annotation.into_iter().flat_map(|annotation| annotation.text().split('!').skip(1))
    }

    fn takes_rest_of_line(self) -> bool {
        self.colon.is_some() || self.key.text().starts_with('"') && self.key.text().ends_with(":\"")
    }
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
            entry.child("directive_name").filter(|name| name.text() != "!lint")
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
    if let Some(value) = pair.value.filter(|value| value.kind() == "bare_string")
        && value.source()[value.end()..].starts_with('#')
    {
        report
            .warning(Code::GluedComment, value.end()..value.end() + 1, "after a colon, this `#` starts a comment and ends the value")
            .help("put the value in quotes to keep the rest, or a space before `#` if it is a comment");
    }
}

fn annotated_value<'a>(pair: Pair<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let mut value = match pair.value {
        Some(node) if node.kind() == "text_block" => {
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
                let is_bare = pair.value.is_some_and(|node| node.kind() == "bare_string");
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
    if !place.descendants().any(|node| node.kind() == "variable") {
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

fn is_integer(text: &str) -> bool {
    let digits = split_sign(text).1;
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_float(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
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
        "bare_string" => Value::String(with_lf(node.text())),
        "string" => Value::String(string(node, &mut reader.report)),
        "object" => entries(node.named_parts(), reader).into(),
        "array" => {
            check_commas(node, &mut reader.report);
            Value::Array(node.named_parts().map(|item| value(item, reader)).collect())
        }
        "pair" => entries([node].into_iter(), reader).into(),
        "text_block" => Value::String(text_block(node, 0)),
        _ => Value::Null,
    }
}

fn check_commas(list: Node, report: &mut Report) {
    for (before, comma) in list.parts().zip(list.parts().skip(1)) {
        if comma.kind() == "," && !before.is_named() && list.is_whole() {
            report
                .error(Code::StrayComma, comma.span(), "no item comes before this comma")
                .help("an empty item is `\"\"`");
        }
    }
}

fn string<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    let value = unquote(
        node,
        &['"'],
        |escaped| escaped.chars().next().map_or(Escape::Nothing, Escape::char),
        report,
    );
    // A key that ends in a colon is one token, so its escapes are no nodes.
    if node.is_leaf() && node.text().starts_with('"') && value.contains('\\') {
        let pieces: Vec<_> = value.split("\\\\").map(|piece| piece.replace("\\\"", "\"")).collect();
        return pieces.join("\\").into();
    }
    value
}

/// The lines of a text block, each less up to `dedent` spaces.
fn text_block<'a>(node: Node<'_, 'a>, dedent: usize) -> Cow<'a, str> {
    let is_fenced = node.child("```").is_some();
    let lines = if is_fenced {
        lines_between_delimiters(node)
    } else {
        lines(node.source(), node.span()).collect()
    };
    join_lines(lines.into_iter().map(|line| {
        let line = &node.source()[line];
        &line[dedent.min(line.len() - line.trim_start_matches(' ').len())..]
    }))
}
