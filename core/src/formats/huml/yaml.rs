//! The habits of YAML, and how HUML spells each.

use crate::{
    diagnostics::{Code, Diagnostic, Severity},
    syntax::errors::{Cause, Token},
    text::{Span, lines},
};

/// Explains a list or a dict that has its entries in brackets.
pub fn bracket(_: &Token) -> Option<(String, &'static str)> {
    let message = "only an empty list or dict has brackets in HUML, unlike in YAML and JSON";
    Some((
        message.into(),
        "write `key:: 1, 2` or `key:: a: 1`, or indent the entries under `key::`",
    ))
}

pub fn cause(source: &str, line: Span, diagnostic: &Diagnostic) -> Option<Cause> {
    if diagnostic.severity != Severity::Error || diagnostic.code == Code::Spacing {
        return None;
    }
    let whole = &source[line.clone()];
    let text = whole.split(" #").next().unwrap_or(whole).trim();
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let start = line.start + indentation(whole);
    let value = text.rsplit_once([':', ' ']).map_or("", |(_, value)| value);
    let is_block_scalar =
        value.starts_with(['|', '>']) && value[1..].chars().all(|c| "+-123456789".contains(c));
    let key = text.strip_prefix("- ").and_then(|item| Some(item.split_once(':')?.0));

    let (message, help) = if matches!(text, "---" | "...") {
        return Some(foreign(
            start..start + 3,
            format!("`{text}` marks a document in YAML"),
            "remove it; a HUML file is one document",
        ));
    } else if is_block_scalar {
        (
            format!("`{value}` starts a block of text in YAML"),
            "put the lines between `\"\"\"` and a `\"\"\"` that is indented like the key",
        )
    } else if key.is_some_and(|key| {
        !key.is_empty()
            && key.matches('"').count().is_multiple_of(2)
            && !key.trim_matches('"').contains('"')
    }) {
        (
            "a dict cannot start right after `-`, as it does in YAML".into(),
            "write `- ::`, and indent the dict's entries under it",
        )
    } else if value == "~" {
        return Some(foreign(
            start + text.len() - 1..start + text.len(),
            "`~` is YAML's null".into(),
            "write `null`",
        ));
    } else {
        return None;
    };
    // The deeper lines after it are part of the same mistake.
    let is_inside = |it: &Span| {
        source[it.clone()].trim().is_empty()
            || indentation(&source[it.clone()]) > indentation(whole)
    };
    let reach =
        lines(source, line.end..source.len()).take_while(is_inside).last().map_or(0, |it| it.end);
    Some(Cause { reach, ..foreign(start..start + text.len(), message, help) })
}

fn foreign(span: Span, message: String, help: &str) -> Cause {
    Cause::new(Code::ForeignSyntax, span, message, help)
}
