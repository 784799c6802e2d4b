//! HUML's own reasons for an error node.

use super::yaml;
use crate::{
    diagnostics::{Code, Diagnostic, Report},
    syntax::{
        Kind,
        errors::{Cause, Token},
    },
    text::{Span, excerpt, indentation_before, is_blank, is_line_end, is_space},
};

pub const ENTRY: &str =
    "write one entry per line: `key: scalar`, `key::` before a list or dict, or `- item`";

pub fn cause(source: &str, line: Span, diagnostic: &Diagnostic) -> Option<Cause> {
    let before = source[..line.start].trim_end();
    let last_line = before.rsplit(is_line_end).next().unwrap_or(before);
    if diagnostic.code == Code::Unexpected && last_line.ends_with(',') && !last_line.contains('#') {
        let help = "remove it; an inline list or dict stays on one line";
        return Some(Cause::new(
            Code::StrayComma,
            before.len() - 1..before.len(),
            "a line cannot end in a comma",
            help,
        ));
    }
    yaml::cause(source, line, diagnostic)
}

/// Explains an entry by its first word that is no HUML.
pub fn explain(tokens: &[Token], report: &mut Report) -> bool {
    if let Some(fence) = tokens.iter().find(|token| {
        matches!(token.kind, Kind::TripleQuote | Kind::Backticks) && !token.ends_entry()
    }) {
        report
            .error(
                Code::Unexpected,
                fence.span.clone(),
                "a multi-line string starts on the line after its opening fence (`\"\"\"` or backticks)",
            )
            .help("use a single pair of quotes for text on this line");
        return true;
    }
    let is_suspect = |token: &&Token| {
        token.is_unknown() || token.kind == Kind::Key && !token.after().starts_with(':')
    };
    let Some(suspect) = tokens
        .iter()
        .find(is_suspect)
        .filter(|_| tokens.iter().all(|it| it.kind != Kind::DoubleQuote))
    else {
        return false;
    };

    // The word may be longer than the token, as `0xZZ` is longer than what follows its `0`.
    let source = suspect.source;
    let is_boundary = |c: char| is_space(c) || ":,#\"\u{FEFF}".contains(c);
    let start = suspect.before().trim_end_matches(|c| !is_boundary(c)).len();
    let end =
        source.len() - source[suspect.span.start..].trim_start_matches(|c| !is_boundary(c)).len();
    let (word, is_key) = (&source[start..end], source[end..].starts_with(':'));
    let is_value = source[..start].trim_end_matches(is_blank).ends_with([':', ',', '-']);

    if word.is_empty() || word.contains(['[', ']', '{', '}']) || word.starts_with(['%', '`']) {
        return false;
    } else if is_key && indentation_before(source, start).is_some() && !is_bare_key(word) {
        unquoted_key(start..end, source, report);
    } else if !is_value && suspect.kind == Kind::Key {
        let message = format!("no `:` or `::` follows `{}`", excerpt(word));
        report.error(Code::MissingSeparator, start..end, message).help(ENTRY);
    } else if is_key || !is_value {
        return false;
    } else if word
        .trim_start_matches(['+', '-'])
        .starts_with(|c: char| c.is_ascii_digit() || c == '.')
    {
        report
            .error(
                Code::BadNumber,
                start..end,
                format!("`{}` is not a valid number", excerpt(word)),
            )
            .help("put it in double quotes if it is text");
    } else {
        unquoted_string(start..end, source, report);
    }
    true
}

fn is_bare_key(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}

pub fn unquoted_string(span: Span, source: &str, report: &mut Report) {
    let message = format!("the string `{}` needs quotes", excerpt(&source[span.clone()]));
    report.error(Code::UnquotedString, span, message).help("put it in double quotes");
}

pub fn unquoted_key(span: Span, source: &str, report: &mut Report) {
    let message = format!("the key `{}` needs quotes", excerpt(&source[span.clone()]));
    report.error(Code::UnquotedString, span, message).help(
        "a bare (unquoted) key starts with a letter, and has only letters, digits, `_` and `-`",
    );
}
