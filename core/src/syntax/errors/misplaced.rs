//! Why a balanced bracket is not allowed where it is.

use super::{terms::Terms, token::Token};
use crate::{
    syntax::Kind,
    text::{excerpt, indentation_before},
};

/// The message and the help, if the text before the bracket shows the cause.
pub fn explain(
    bracket: &Token,
    before: Option<&Token>,
    terms: &Terms,
) -> Option<(String, &'static str)> {
    if let Some(own) = (terms.bracket)(bracket) {
        return Some(own);
    }
    let mark = bracket.text();
    let starts_line = indentation_before(bracket.source, bracket.span.start).is_some();
    let (kind, text) = before.map(|it| (it.kind, excerpt(it.text())))?;
    Some(match (bracket.closer().is_some(), kind) {
        (false, Kind::Key | Kind::Equals | Kind::Colon | Kind::Separator) => {
            (format!("no value follows `{text}` before this `{mark}`"), terms.entry)
        }
        (false, Kind::Comma) => {
            (format!("no item follows the comma before this `{mark}`"), "remove the comma")
        }
        (false, _) | (true, Kind::Equals | Kind::Colon | Kind::Separator | Kind::OpenBracket) => {
            return None;
        }
        (true, Kind::Semicolon | Kind::Comma) => (
            format!("`{text}` ends the entry, so this `{mark}` has no key"),
            "remove that separator, or put a key before the bracket",
        ),
        (true, Kind::OpenBrace | Kind::CloseBrace | Kind::CloseBracket) => {
            (format!("no key comes before this `{mark}`"), terms.entry)
        }
        (true, _) if starts_line => (
            format!("the entry ended on the previous line, so this `{mark}` has no key"),
            "move the bracket to the end of that line",
        ),
        (true, Kind::Key) => return None,
        (true, _) => (
            format!("`{text}` is already the value, so this `{mark}` has no key"),
            "remove the separator if that is a name, or start a new entry for the bracket",
        ),
    })
}
