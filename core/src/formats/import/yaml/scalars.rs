//! YAML's scalars and tags, as the core schema of version 1.2 reads them.

use std::borrow::Cow;

use granit_parser::Tag;

use super::super::Notes;
use crate::{
    data::{Number, Value, is_float, split_sign},
    diagnostics::Code,
    text::{Span, excerpt},
};

/// The value of a scalar. One in quotes or in a block is not `plain`.
pub fn resolve<'a>(
    text: Cow<'a, str>,
    is_plain: bool,
    tag: Option<&Tag>,
    span: &Span,
    notes: &mut Notes,
) -> Value<'a> {
    let wanted = tag.and_then(Tag::core_suffix).filter(|it| !matches!(*it, "map" | "seq"));
    if wanted == Some("str") || tag.is_some_and(|it| it.original() == "!") {
        return Value::String(text);
    }
    let Some(wanted) = wanted else {
        drop_tag(tag, "", span, notes);
        return is_plain
            .then(|| typed(&text, span, notes))
            .flatten()
            .unwrap_or(Value::String(text));
    };
    match (wanted, typed(&text, span, notes)) {
        ("null", Some(it @ Value::Null)) | ("bool", Some(it @ Value::Boolean(_))) => it,
        ("int", Some(Value::Number(it))) if it.is_integer() => Value::Number(it),
        ("float", Some(Value::Number(it))) if it.is_integer() => {
            Value::Number(Number::decimal(&format!("{}.0", it.as_str())).into_owned())
        }
        ("float", Some(it @ (Value::Number(_) | Value::String(_)))) => it,
        _ => {
            let message = format!("`{}` does not match the tag `!!{wanted}`", excerpt(&text));
            let error = notes.report.error(Code::TypeMismatch, span.clone(), message);
            error.help("change the value or the tag");
            Value::Null
        }
    }
}

/// Warns of a tag, unless it only says that a value is of its `own` kind.
pub fn drop_tag(tag: Option<&Tag>, own: &str, span: &Span, notes: &mut Notes) {
    if let Some(tag) = tag.filter(|it| it.core_suffix() != Some(own) && it.original() != "!") {
        let message = format!("the tag `{}` is left out", excerpt(&tag.original()));
        let warning = notes.report.warning(Code::NotConverted, span.clone(), message);
        warning.help("the value is written without the tag, so the tag's meaning is lost");
    }
}

/// What a plain scalar is, unless it is text.
fn typed(text: &str, span: &Span, notes: &mut Notes) -> Option<Value<'static>> {
    let unsigned = split_sign(text).1;
    let in_radix = |prefix, radix| {
        let digits = text.strip_prefix(prefix)?;
        let is_integer = !digits.is_empty() && digits.chars().all(|it| it.is_digit(radix));
        is_integer.then(|| Value::Number(Number::integer("", digits, radix, 1)))
    };
    let mut warn = |message: &str, help: &str| {
        let message = format!("YAML 1.2 reads `{}` as {message}", excerpt(text));
        notes.report.warning(Code::BadNumber, span.clone(), message).help(help);
    };
    let is_made_of = |allowed: &str| {
        unsigned.starts_with(|it: char| it.is_ascii_digit())
            && unsigned.chars().all(|it| allowed.contains(it))
    };
    if unsigned.starts_with('0')
        && is_made_of("01234567")
        && unsigned.trim_start_matches('0').len() > 1
    {
        warn(
            "a decimal number, and version 1.1 as an octal one",
            "write `0o` for octal, or use quotes",
        );
    } else if unsigned.contains('_') && is_made_of("0123456789_") {
        warn("text, and version 1.1 as a number", "remove each `_`, or use quotes");
    }
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Some(Value::Null),
        "true" | "True" | "TRUE" => Some(Value::Boolean(true)),
        "false" | "False" | "FALSE" => Some(Value::Boolean(false)),
        ".nan" | ".NaN" | ".NAN" => Some(notes.float(text, span)),
        _ if is_float(text) || matches!(unsigned, ".inf" | ".Inf" | ".INF") => {
            Some(notes.float(text, span))
        }
        _ => in_radix("0x", 16).or_else(|| in_radix("0o", 8)),
    }
}
