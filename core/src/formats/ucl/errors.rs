//! UCL's own causes of errors.

use super::lint::is_false_heredoc;
use crate::{
    diagnostics::{Code, Diagnostic, Severity},
    syntax::errors::Cause,
    text::{Span, excerpt, lines},
};

pub fn cause(source: &str, line: Span, diagnostic: &Diagnostic) -> Option<Cause> {
    let text = source[line.clone()].trim_end();
    if let Some(at) = text.find("<<").filter(|&at| is_false_heredoc(&text[at..])) {
        return failed_heredoc(
            source,
            line.start + at..line.start + text.len(),
            line.end,
            diagnostic,
        );
    } else if diagnostic.severity != Severity::Error {
        return None;
    }
    let entry = text.trim_start();
    let span = line.start + text.len() - entry.len()..line.start + text.len();
    let is_outside_quotes = |at: usize| text[..at].matches('"').count().is_multiple_of(2);
    let slashes = text.match_indices("//").map(|(at, _)| at).find(|&at| {
        (at == 0 || text[..at].ends_with([' ', '\t', ';', ','])) && is_outside_quotes(at)
    });
    if let Some(at) = slashes.filter(|at| line.start + at <= diagnostic.span.start) {
        let (span, help) = (
            line.start + at..line.start + at + 2,
            "start a comment with `#`, or put it between `/*` and `*/`",
        );
        return Some(Cause::new(
            Code::FalseComment,
            span,
            "`//` does not start a comment in UCL",
            help,
        ));
    }
    let name = entry.strip_prefix('[')?.strip_suffix(']').filter(|it| {
        it.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
            && it.starts_with(char::is_alphabetic)
    })?;
    let message = format!("`{}` is how INI and TOML start a section", excerpt(entry));
    Some(Cause::new(
        Code::ForeignSyntax,
        span,
        message,
        format!("write `{} {{ … }}`", excerpt(name)),
    ))
}

/// The lines up to its tag were meant as text, so nothing in them is an error of its own.
fn failed_heredoc(
    source: &str,
    opener: Span,
    line_end: usize,
    diagnostic: &Diagnostic,
) -> Option<Cause> {
    /// How far the closing tag is looked for, which keeps the search linear.
    const REACH: usize = 2000;
    let written = &source[opener.clone()];
    let tag = written.trim_matches(|c: char| !c.is_alphanumeric() && c != '_');
    let mut later = lines(source, line_end..source.len()).take(REACH);
    let closer = later.find(|it| source[it.clone()].trim().trim_end_matches([';', ',']) == tag)?;
    if written[2..] == *tag
        && tag.bytes().all(|byte| byte.is_ascii_uppercase())
        && opener.end == line_end
    {
        let message = format!(
            "heredoc {0} is never closed, since the `{0}` after it is not alone on its line",
            excerpt(tag)
        );
        let help = "put it on a line of its own, with no indentation, and no space or `;` after it";
        let is_inexact = diagnostic.code == Code::Unclosed && source[closer.clone()] != *tag;
        return is_inexact.then(|| Cause {
            reach: closer.end,
            ..Cause::new(Code::Unclosed, opener, message, help)
        });
    }
    let message =
        format!("`{}` is read as a string, not as the start of a heredoc", excerpt(written));
    let help = "write a heredoc's tag in capital letters, with no space before or after it";
    Some(Cause { reach: closer.end, ..Cause::new(Code::FalseHeredoc, opener, message, help) })
}
