//! Mistakes that show in a line's text, and that stand for all the diagnostics which they set off.

use crate::{
    diagnostics::{Code, Diagnostic, Report, Severity},
    text::{CURLY_QUOTES, Locator, Span, excerpt},
};

/// One mistake.
pub struct Cause {
    pub code: Code,
    pub span: Span,
    pub message: String,
    pub help: String,
    /// Where the errors that it causes end, if that is after its line.
    pub reach: usize,
}

impl Cause {
    pub fn new(
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self { code, span, message: message.into(), help: help.into(), reach: 0 }
    }
}

/// Replaces diagnostics, which are in the order of the text, with their causes.
pub fn name_causes(
    diagnostics: Vec<Diagnostic>,
    own: fn(&str, Span, &Diagnostic) -> Option<Cause>,
    source: &str,
    locator: &Locator,
) -> Vec<Diagnostic> {
    let line_of = |it: &Diagnostic| locator.line_span(locator.line_of(it.span.start));
    let (mut report, mut rest) = (Report::default(), &diagnostics[..]);
    while let Some(first) = rest.first() {
        let line = line_of(first);
        let up_to = |end: usize| rest.partition_point(|it| it.span.start <= end).max(1);
        let on_line = &rest[..up_to(line.end)];
        let worst = on_line.iter().rev().max_by_key(|it| it.severity).unwrap_or(first);
        let cause =
            own(source, line.clone(), worst).or_else(|| in_any_format(source, line.clone(), worst));
        let (follow_ups, later) =
            rest.split_at(up_to(line.end.max(cause.as_ref().map_or(0, |it| it.reach))));
        match cause {
            Some(Cause { code, span, message, help, .. }) => {
                let severity =
                    follow_ups.iter().map(|it| it.severity).max().unwrap_or(first.severity);
                report.add(severity, code, span, message).help(help);
            }
            None => report.0.extend_from_slice(follow_ups),
        }
        rest = later;
    }
    report.0
}

fn in_any_format(source: &str, line: Span, diagnostic: &Diagnostic) -> Option<Cause> {
    let is_structural = matches!(
        diagnostic.code,
        Code::MissingSeparator
            | Code::MissingValue
            | Code::Unclosed
            | Code::Unexpected
            | Code::Unmatched
            | Code::UnquotedString
    );
    if diagnostic.severity != Severity::Error || !is_structural {
        return None;
    }
    let text = &source[line.clone()];
    let is_outside_quotes = |at: &usize| text[..*at].matches('"').count().is_multiple_of(2);
    if let Some(start) = text.find("{{").filter(is_outside_quotes)
        && let Some(length) = text[start..].find("}}")
    {
        let span = line.start + start..line.start + start + length + 2;
        let message =
            format!("`{}` is template syntax for another tool", excerpt(&source[span.clone()]));
        let help = "have that tool fill it in, and check the result";
        // What the rest of the file means depends on what the template gives.
        return Some(Cause {
            reach: source.len(),
            ..Cause::new(Code::ForeignSyntax, span, message, help)
        });
    }

    // A curly quote that was meant to close a straight one is inside the string.
    let is_unclosed =
        diagnostic.code == Code::Unclosed && source[diagnostic.span.clone()].starts_with('"');
    let (at, mark) = text.match_indices(CURLY_QUOTES).next().filter(|(at, _)| {
        is_unclosed
            || is_outside_quotes(at)
                && !text[..*at].ends_with(char::is_alphanumeric)
                && !text[..*at].contains('#')
    })?;
    let span = line.start + at..line.start + at + mark.len();
    Some(Cause::new(
        Code::CurlyQuotes,
        span,
        format!("the curly quote `{mark}` cannot start or end a string"),
        "write a straight quote, `\"`",
    ))
}
