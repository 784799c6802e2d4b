//! What is legal in UP, and almost surely not what was meant.

use super::pair::Pair;
use crate::{
    diagnostics::{Code, Report},
    formats::{check_commented_value, check_curly_quotes, check_semicolon, check_swallowed_opener},
    syntax::{Kind, Node},
    text::{excerpt, is_blank},
};

pub fn check_pair(pair: Pair, report: &mut Report) {
    let (source, key) = (pair.node.source(), pair.key.text());
    check_curly_quotes(pair.key, report);
    if let Some(at) = key
        .find(['{', '['])
        .filter(|_| !key.starts_with('"') && pair.value.is_none_or(|_| key.ends_with(',')))
    {
        let bracket = pair.key.start() + at;
        let message = format!(
            "this `{}` is part of the key, so it does not open a block or a list",
            &key[at..=at]
        );
        report
            .warning(Code::MissingSeparator, bracket..bracket + 1, message)
            .help("put a space before it");
    }
    if let Some(annotation) = pair.annotation {
        check_annotation(key, annotation, report);
    }
    match pair.value {
        None => {
            let head = pair.colon.or(pair.annotation).unwrap_or(pair.key);
            if source[head.end()..].trim_start_matches(is_blank).starts_with('#') {
                check_commented_value(source, head.end(), report);
            }
        }
        Some(value)
            if value.kind() == Kind::BareString && source[value.end()..].starts_with('#') =>
        {
            report
                .warning(Code::GluedComment, value.end()..value.end() + 1, "after a colon, this `#` starts a comment and ends the value")
                .help("put the value in quotes to keep the rest, or a space before `#` if it is a comment");
        }
        Some(value) => check_value(value, report),
    }
}

fn check_annotation(key: &str, annotation: Node, report: &mut Report) {
    let shown = excerpt(annotation.text());
    let help = if annotation.text().contains([':', '=']) && !annotation.text().contains("://") {
        "put a space before the value, as in `port!int 8080`"
    } else if key.contains("://") && !key.starts_with('"') {
        "put the key in quotes"
    } else {
        return;
    };
    let message = format!(
        "all of `{shown}` is read as a type annotation, not as part of the key or the value"
    );
    report.warning(Code::FalseAnnotation, annotation.span(), message).help(help);
}

fn check_value(value: Node, report: &mut Report) {
    match value.kind() {
        Kind::BareString
            if value.text() == "="
                && !value.source()[value.end()..]
                    .trim_start_matches(is_blank)
                    .starts_with(['\r', '\n', ',', ']']) =>
        {
            report
                .warning(
                    Code::ForeignSyntax,
                    value.span(),
                    "UP does not use `=` after a key, so this is read as the value",
                )
                .help("write `key value`");
        }
        Kind::BareString => {
            check_curly_quotes(value, report);
            check_semicolon(value, report);
        }
        Kind::TextBlock if !value.has_error() && value.child(Kind::Backticks).is_some() => {
            let opens = |line: &str| {
                let words: Vec<_> = line.split_whitespace().take(3).collect();
                matches!(words[..], [_, fence] if fence.strip_prefix("```").is_some_and(|it| !it.contains('`')))
            };
            check_swallowed_opener(value, opens, report);
        }
        _ => {}
    }
}

pub fn check_items(list: Node, report: &mut Report) {
    list.named_parts().for_each(|item| check_value(item, report));
    let has_comma = |item: &Node| item.kind() == Kind::BareString && item.text().ends_with(',');
    if let Some(item) = list.named_parts().find(has_comma) {
        let message =
            "each line of this list is one item, so the comma and any quotes are part of it";
        report
            .warning(Code::StrayComma, item.end() - 1..item.end(), message)
            .help("remove the commas");
    }
}

pub fn check_directive(directive: Node, name: Node, report: &mut Report) {
    let is_nested = directive.parent().is_some_and(|it| it.parent().is_some());
    let (message, help) = match name.text() {
        "!lint" if is_nested => (
            "this `!lint` is inside a block, where it has no effect".into(),
            "move it to the top level",
        ),
        "!lint" | "!use" => return,
        other => {
            (format!("`{}` is not a known directive", excerpt(other)), "UP has `!lint` and `!use`")
        }
    };
    report.warning(Code::BadDirective, name.span(), message).help(help);
}
