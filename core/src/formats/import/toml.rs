//! TOML.

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};
use toml_parser::lexer::TokenKind;

use super::Notes;
use crate::{
    data::{Data, Number, Placed, Value},
    diagnostics::Code,
    text::Span,
};

pub fn read<'a>(text: &'a str, notes: &mut Notes) -> Placed<'a> {
    let tokens = toml_parser::Source::new(text).lex();
    let comments = tokens.filter(|it| it.kind() == TokenKind::Comment);
    notes.comments.extend(comments.map(|it| it.span().start()..it.span().end()));
    match DeTable::parse(text) {
        Ok(root) => table(root.into_inner(), 0..text.len(), text, notes),
        Err(error) => {
            let offset = error.span().map_or(0, |it| it.start);
            let help = "an entry is `key = value`, and a key or a table is defined only once";
            notes.syntax_error("TOML", text, offset, error.message(), help);
            Placed::default()
        }
    }
}

fn table<'a>(table: DeTable<'a>, span: Span, text: &'a str, notes: &mut Notes) -> Placed<'a> {
    let entries = table.into_iter().map(|(key, it)| {
        let place = key.span();
        (key.into_inner(), value(it, text, notes).named(place))
    });
    Placed::object(entries.collect(), span)
}

fn value<'a>(value: Spanned<DeValue<'a>>, text: &'a str, notes: &mut Notes) -> Placed<'a> {
    let span = value.span();
    let scalar = match value.into_inner() {
        DeValue::Table(entries) => return table(entries, span, text, notes),
        DeValue::Array(items) => {
            let items = items.into_iter().map(|it| self::value(it, text, notes));
            return Placed::array(items.collect(), span);
        }
        // The line ends of a multi-line string are the file's, and no part of the value.
        DeValue::String(string) if text[span.clone()].contains("\r\n") => {
            let spelt = text[span.clone()].replace("\r\n", "\n");
            let again =
                DeValue::parse(&spelt).ok().and_then(|it| Some(it.get_ref().as_str()?.to_owned()));
            Value::String(again.map_or(string, Into::into))
        }
        DeValue::String(string) => Value::String(string),
        DeValue::Boolean(boolean) => Value::Boolean(boolean),
        DeValue::Integer(it) if it.radix() == 10 => {
            Value::Number(Number::decimal(it.as_str()).into_owned())
        }
        DeValue::Integer(it) => Value::Number(Number::integer("", it.as_str(), it.radix(), 1)),
        DeValue::Float(it) => notes.float(it.as_str(), &span),
        DeValue::Datetime(_) => {
            notes
                .losses
                .warning(
                    Code::NotConverted,
                    span.clone(),
                    "the other formats have no dates or times",
                )
                .help("each is written as text");
            Value::String(text[span.clone()].into())
        }
    };
    Placed::scalar(scalar, span)
}
