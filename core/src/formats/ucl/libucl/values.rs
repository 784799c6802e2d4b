//! The scalars that libucl reads otherwise.

use super::{
    numbers::{self, Reading},
    stops,
};
use crate::{
    diagnostics::{Code, Diagnostic, Report},
    formats::ucl::scalars::{self, number_value},
    syntax::{Kind, Node, escape_spans, lines_between_delimiters},
    text::{excerpt, json_string},
};

fn is_macro_body(node: Node) -> bool {
    node.parent().is_some_and(|parent| parent.kind() == Kind::Macro)
}

/// Offers the text of a value in double quotes, unless that would turn on its variables.
fn quote(node: Node, warning: &mut Diagnostic) {
    let text = match node.kind() {
        Kind::TextBlock => scalars::heredoc(node, &mut Report::default()),
        _ => scalars::string(node, &mut Report::default()),
    };
    if !(node.text().starts_with('\'') && text.contains('$')) {
        warning.fix(node.span(), json_string(&text));
    }
}

pub fn check_bare(node: Node, report: &mut Report) {
    let (text, after) = (node.text(), &node.source()[node.end()..]);
    let is_plain = text.len() < 19 && text.bytes().all(|byte| byte.is_ascii_digit());
    if is_plain && after.starts_with(stops::VALUE_ENDS)
        || is_macro_body(node)
        || node.child(Kind::Template).is_some()
    {
        return;
    }
    let (code, message) = if text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && check_number(node, report)
    {
        return;
    } else if text.starts_with('{') {
        (Code::LibuclRefuses, "libucl reads this `{` as the start of an object")
    } else if text == "<<" && after.starts_with('\n') && after.len() > 1 {
        (Code::LibuclRefuses, "libucl reads this as the start of a heredoc without a tag")
    } else if text.ends_with(stops::BLANKS) {
        (
            Code::LibuclMisreads,
            "libucl drops the space at the end of this value, and keeps its backslash",
        )
    } else if text.contains('\r') {
        (Code::LibuclMisreads, "in libucl, a backslash before a CRLF line end escapes only the CR")
    } else {
        return;
    };
    let warning = report.warning(code, node.span(), message).help("put the value in double quotes");
    if !text.starts_with("{=") {
        quote(node, warning);
    } else {
        warning.help("close the template with `=}`, or put the value in double quotes");
    }
}

/// Tells whether it has warned.
fn check_number(node: Node, report: &mut Report) -> bool {
    let source = node.source();
    let list =
        node.parent().and_then(|it| if it.kind() == Kind::Pair { it.parent() } else { Some(it) });
    // No option of a macro takes a suffix, and the `)` ends a number.
    if list.is_some_and(|it| it.kind() == Kind::Arguments) {
        return false;
    }
    let theirs = numbers::read(&source[node.start()..]);
    let ours = (node.kind() == Kind::Number).then(|| number_value(node.text())).flatten();

    let shown = excerpt(node.text());
    let number = match (theirs, &ours) {
        (Reading::Text, None) => return false,
        (Reading::Integer(integer), Some(ours)) if ours.as_i64() == Some(integer) => return false,
        (Reading::Integer(integer), Some(ours))
            if ours.as_str().contains(['.', 'e']) && ours.as_f64() == integer as f64 =>
        {
            return false;
        }
        (Reading::Float(float), Some(ours)) if ours.as_f64() == float => return false,
        (Reading::Integer(integer), _) => integer.to_string(),
        (Reading::Float(float), _) => format!("{float:?}"),
        (Reading::OutOfRange, _) => {
            let message = format!("libucl refuses `{shown}` as a number out of range");
            let warning =
                report.warning(Code::LibuclRefuses, node.span(), message).help("put it in quotes");
            if ours.is_none() {
                quote(node, warning);
            }
            return true;
        }
        (Reading::Text, Some(_)) => {
            check_delimiter(node, list.is_some_and(|it| it.kind() == Kind::Array), report);
            return true;
        }
    };
    let warning = report.warning(
        Code::LibuclMisreads,
        node.span(),
        format!("libucl reads `{shown}` as {number}"),
    );
    match ours {
        None => quote(node, warning.help("put it in quotes")),
        Some(ours) if ours.as_str().contains(['.', 'e']) => {
            warning
                .help(format!("write `{}`", excerpt(ours.as_str())))
                .fix(node.span(), ours.as_str());
        }
        Some(_) => drop(warning.help("libucl's integers have 64 bits")),
    }
    true
}

/// Reports a number that is a string for libucl.
fn check_delimiter(number: Node, is_item: bool, report: &mut Report) {
    let (source, shown) = (number.source(), excerpt(number.text()));
    let message = format!("libucl reads `{shown}` as a string");
    if numbers::read(number.text()) == Reading::Text {
        report.warning(Code::LibuclMisreads, number.span(), message).help("it has too many digits");
        return;
    }
    let next = stops::after_blanks(source, number.end());
    let cause = if source[next..].starts_with("/*") { "a block comment" } else { "a space" };
    let warning = report.warning(
        Code::LibuclMisreads,
        number.span(),
        format!("{message}, since {cause} follows it"),
    );
    if next == source.len() || source[next..].starts_with([';', ',', ']', '\n', '\r']) {
        warning.help("remove the space").fix(number.end()..next, "");
    } else {
        let delimiter = if is_item { "," } else { ";" };
        warning
            .help(format!("write `{shown}{delimiter}`"))
            .fix(number.end()..number.end(), delimiter);
    }
}

pub fn check_escape(escape: Node, report: &mut Report) {
    let half = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let halves = [escape.start(), escape.end()].map(|start| half(&escape.source()[start..]));
    if let [Some(high @ 0xD800..0xDC00), Some(low)] = halves
        && let Some(Ok(c)) = char::decode_utf16([high, low]).next()
        && !escape.parent().is_some_and(is_macro_body)
    {
        let span = escape.start()..escape.end() + escape.text().len();
        let message =
            "libucl does not join a surrogate pair, so it produces text that is not valid UTF-8";
        report
            .warning(Code::LibuclMisreads, span.clone(), message)
            .help(format!("write `{c}` itself"))
            .fix(span, c);
    }
}

pub fn check_line_ends(string: Node, report: &mut Report) {
    let escaped = escape_spans(string).filter(|it| string.source()[it.clone()].contains('\r'));
    if string.text().matches('\r').count() > escaped.count() && !is_macro_body(string) {
        let message = "libucl keeps the CR of each line end in this string";
        let warning = report.warning(Code::LibuclMisreads, string.span(), message);
        quote(string, warning.help(WITHOUT_CR));
    }
}

const WITHOUT_CR: &str =
    "save the file with LF line ends, or write the text in double quotes with `\\n`";

pub fn check_heredoc(heredoc: Node, report: &mut Report) {
    let text = heredoc.text();
    let (code, message, help) = if is_macro_body(heredoc) {
        return;
    } else if text.find('\r').is_some_and(|at| !text[..at].contains('\n')) {
        (Code::LibuclRefuses, "libucl does not start a heredoc if CRLF follows the tag", WITHOUT_CR)
    } else if text.contains('\r') || heredoc.source()[heredoc.end()..].starts_with('\r') {
        (
            Code::LibuclMisreads,
            "libucl keeps each CR in a heredoc, and misses a closing tag that is followed by a CR",
            WITHOUT_CR,
        )
    } else if lines_between_delimiters(heredoc).is_empty() {
        (
            Code::LibuclRefuses,
            "libucl does not see the closing tag of an empty heredoc",
            "write `\"\"`",
        )
    } else {
        return;
    };
    quote(heredoc, report.warning(code, heredoc.span(), message).help(help));
}

pub fn check_comment(comment: Node, report: &mut Report) {
    let after = &comment.source()[comment.end()..];
    let Some(rest) = after.strip_prefix('\r').filter(|_| comment.text().starts_with('#')) else {
        return;
    };
    let next_line = rest.split(['\r', '\n']).next().unwrap_or_default().trim();
    if !next_line.is_empty() && !next_line.starts_with('#') {
        report
            .warning(
                Code::LibuclMisreads,
                comment.span(),
                "libucl ends a comment only at LF, so this comment includes the next line",
            )
            .help("save the file with LF line ends");
    }
}
