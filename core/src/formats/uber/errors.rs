//! ÜBER's own causes of errors.

use crate::{
    diagnostics::{Code, Diagnostic, Severity},
    syntax::errors::Cause,
    text::Span,
};

pub fn cause(source: &str, line: Span, diagnostic: &Diagnostic) -> Option<Cause> {
    let (before, after) = source[line.clone()].split_once("\"\"\"")?;
    let opens = before.trim_end().ends_with([':', '=']) || before.split_whitespace().count() == 1;
    if diagnostic.severity != Severity::Error
        || !opens
        || after.trim().is_empty()
        || diagnostic.span.start < line.start + before.len()
    {
        return None;
    }
    let start = line.start + before.len();
    let message = "a text block starts on the line after its `\"\"\"`";
    let cause = Cause::new(
        Code::Unexpected,
        start..start + 3,
        message,
        "use one pair of quotes for text on this line",
    );
    let rest = start + 3;
    Some(Cause {
        reach: source[rest..].find("\"\"\"").map_or(0, |length| rest + length + 3),
        ..cause
    })
}
