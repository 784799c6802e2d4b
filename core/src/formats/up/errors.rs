//! UP's own reasons for an error node.

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, errors::Token},
    text::{excerpt, is_blank, lines},
};

pub fn explain(tokens: &[Token], report: &mut Report) -> bool {
    let is_call = |token: &&Token| token.kind == Kind::Variable && token.after().starts_with('(');
    let Some(name) = tokens.iter().find(is_call) else { return false };
    // A quote that its line does not close hides the `)`.
    let (source, start) = (name.source, name.span.end);
    let mut arguments = lines(source, start..source.len())
        .take(100)
        .take_while(|it| source[it.clone()].trim() != ")");
    if let Some(line) =
        arguments.find(|it| source[it.clone()].replace("\\\"", "").matches('"').count() % 2 == 1)
    {
        let quote = line.start + source[line].rfind('"').unwrap_or(0);
        report
            .error(
                Code::Unclosed,
                quote..quote + 1,
                "a quote on this line is never closed, so the call around it never ends",
            )
            .help("add the other `\"`");
        return true;
    }
    report
        .error(
            Code::Unclosed,
            name.span.end..name.span.end + 1,
            format!("the call of `{}` is never closed", excerpt(name.text())),
        )
        .help("add the `)`");
    true
}

/// Explains a bracket whose first item is on its line, and that is not closed there.
pub fn bracket(bracket: &Token) -> Option<(String, &'static str)> {
    let is_inline = bracket.closer().is_some()
        && !bracket.is_closed_on_its_line()
        && !bracket.after().trim_start_matches(is_blank).starts_with(['\r', '\n', '#']);
    is_inline.then(|| {
        let message = format!(
            "an item follows this `{}` on its line, so it must close there too",
            bracket.text()
        );
        (message, "close it on this line, or give each item a line of its own")
    })
}
