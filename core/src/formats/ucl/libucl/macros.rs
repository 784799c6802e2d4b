//! Where libucl ends a macro's name, arguments and body.

use super::{entries, stops};
use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, Node},
    text::{excerpt, is_space},
};

pub fn check(call: Node, report: &mut Report) {
    let text = call.source();
    let mut parts = call.named_parts().filter(|part| part.kind() != Kind::Template).peekable();
    let Some(name) = parts.next() else { return };
    if text[name.end()..].find(|c| is_space(c) || c == '(').is_some_and(|length| length > 0) {
        let message = "libucl reads everything up to a space or `(` as the macro's name";
        return report
            .warning(Code::LibuclRefuses, name.span(), message)
            .help("put a space after the name")
            .fix(name.end()..name.end(), " ");
    }

    let mut end = name.end();
    if let Some(arguments) = parts.next_if(|part| part.kind() == Kind::Arguments) {
        if entries::check_start(end, arguments, report) {
            return;
        } else if stops::closing_paren(text, arguments.start()) != Some(arguments.end() - 1) {
            let message = "libucl does not end these arguments at their `)`";
            report.warning(Code::LibuclRefuses, arguments.span(), message).help(
                "libucl counts each `\"`, and each parenthesis outside double quotes, even in a comment",
            );
            return;
        }
        entries::check_root(arguments, arguments.start() + 1, report);
        end = arguments.end();
    }

    match parts.next() {
        Some(body) if entries::check_start(end, body, report) || check_body(body, report) => {}
        // Only these two end before a block comment.
        Some(body)
            if !body.text().starts_with(['"', '{'])
                && text[body.end()..].trim_start_matches(stops::BLANKS).starts_with("/*") => {}
        Some(body) => check_delimiters(text, body.end(), report),
        None => {
            let next = stops::value_start(text, end);
            let taken = text[next..stops::bare_end(text, next)].trim();
            let (code, message) = match taken {
                "" if next < text.len() || end == name.end() => {
                    return check_delimiters(text, next, report);
                }
                "" => (
                    Code::LibuclRefuses,
                    "libucl refuses a macro that ends the file without a body".into(),
                ),
                _ => (
                    Code::LibuclMisreads,
                    format!("libucl reads `{}` as this macro's body", excerpt(taken)),
                ),
            };
            report
                .warning(code, name.span(), message)
                .help("give the macro its body, or end it with ` ;`")
                .fix(end..end, " ;");
        }
    }
}

/// Tells whether it has warned.
fn check_body(body: Node, report: &mut Report) -> bool {
    let text = body.source();
    let end = match body.kind() {
        Kind::String if body.text().starts_with('"') => return false,
        Kind::MacroBody => body.start() + body.text().find('}').unwrap_or(0) + 1,
        _ => stops::bare_end(text, body.start()),
    };
    if end >= body.end() || body.child(Kind::Template).is_some() {
        return false;
    }
    let message = format!("libucl ends this body after `{}`", excerpt(&text[body.start()..end]));
    let warning =
        report.warning(Code::LibuclRefuses, body.span(), message).help("put it in double quotes");
    if body.kind() == Kind::BareString && !body.text().contains(['"', '\\']) {
        warning.fix(body.span(), format!("\"{}\"", body.text()));
    }
    true
}

/// Only semicolons may follow a macro, and none after a comment.
fn check_delimiters(text: &str, from: usize, report: &mut Report) {
    let mut at = text.len() - text[from..].trim_start_matches(|c| is_space(c) || c == ';').len();
    let first = at;
    while let Some(end) = stops::after_comment(text, at) {
        at = stops::after_space(text, end);
    }
    if text[at..].starts_with([',', ';']) {
        let (help, fixed) = if at == first { ("write `;`", ";") } else { ("remove it", " ") };
        let message = format!("libucl refuses this `{}` after a macro", &text[at..=at]);
        report.warning(Code::LibuclRefuses, at..at + 1, message).help(help).fix(at..at + 1, fixed);
    }
}
