//! UDL's own reasons for an error node.

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, errors::Token},
    text::excerpt,
};

pub fn explain(tokens: &[Token], report: &mut Report) -> bool {
    explain_closing_tag(tokens, report) || explain_separator(tokens, report)
}

/// The parser drops the start of a closing tag that has nothing to close, and reads on.
fn explain_closing_tag(tokens: &[Token], report: &mut Report) -> bool {
    let Some(start) = tokens.iter().find(|token| token.closer().is_some()) else { return false };
    let rest = start.after().split_inclusive(['<', '>', '\n']).next().unwrap_or_default();
    let is_stray = start.kind == Kind::ClosingTagMark && rest.ends_with('>');
    if is_stray {
        let message = format!("no tag is open for `<-{}` to close", excerpt(rest));
        report
            .error(Code::Unmatched, start.span.start..start.span.end + rest.len(), message)
            .help("remove it, or add its opening tag");
    }
    is_stray
}

fn explain_separator(tokens: &[Token], report: &mut Report) -> bool {
    let suspect = tokens
        .iter()
        .find(|token| token.kind == Kind::Colon || token.text() == "\\")
        .or(tokens.last());
    let Some(token) = suspect.filter(|_| tokens.iter().all(|token| token.closer().is_none()))
    else {
        return false;
    };
    let (code, message, help) = match token.kind {
        _ if token.text() == "\\" => (
            Code::BadEscape,
            "the file ends in a backslash",
            "write `\\\\` for a literal backslash",
        ),
        Kind::Pair | Kind::Key => {
            (Code::MissingSeparator, "this entry has no `;` after it", "add the `;`")
        }
        Kind::Colon if token.before().ends_with('>') && token.after().starts_with("<+") => (
            Code::Unexpected,
            "a tag cannot be the argument after a colon",
            "put the tag in braces",
        ),
        Kind::Colon if token.before().ends_with('>') => (
            Code::MissingValue,
            "no argument follows this colon",
            "write it right after the colon, with no space",
        ),
        Kind::Colon => (
            Code::Unexpected,
            "a colon can only follow a key, which is one word or a quoted string",
            "end the entry before it with `;`, put a key of several words in quotes, or write `::` for a colon in text",
        ),
        _ => return false,
    };
    report.error(code, token.span.clone(), message).help(help);
    true
}
