//! What libucl makes of the text between a key, or a bracket, and its value.

use super::stops::{self, BLANKS};
use crate::{
    diagnostics::{Code, Diagnostic, Report},
    syntax::{Kind, Node},
    text::{Span, excerpt, has_line_end, is_space},
};

/// Checks the start of a file, or of a macro's arguments.
pub fn check_root(root: Node, start: usize, report: &mut Report) {
    let text = root.source();
    let is_item = |part: &Node| part.kind() != Kind::Template;
    let Some(first) = root.named_parts().find(is_item) else { return };
    match first.kind() {
        Kind::Pair | Kind::Macro => {}
        Kind::Object | Kind::Array => {
            let stops = [stops::after_space(text, start), stops::after_comments(text, start)];
            if !stops.contains(&first.start()) && !text[start..first.start()].contains("{%") {
                let message = "libucl refuses the file's opening bracket when both comments and white space come before it";
                let warning = report
                    .warning(Code::LibuclRefuses, first.start()..first.start() + 1, message)
                    .help("remove the blank lines and spaces around those comments");
                squeeze(text, start..first.start(), warning);
            }
        }
        _ => {
            report
                .warning(Code::LibuclRefuses, first.span(), "libucl reads this value as a key")
                .help("give it a key, or put it in `[` and `]`");
        }
    }
}

/// Offers to take the white space out from between comments.
fn squeeze(text: &str, gap: Span, warning: &mut Diagnostic) {
    let (mut comments, mut at) = (String::new(), stops::after_space(text, gap.start));
    while let Some(end) = stops::after_comment(text, at).filter(|_| at < gap.end) {
        comments += &text[at..end];
        at = stops::after_space(text, end);
    }
    if at == gap.end {
        warning.fix(gap, comments);
    }
}

pub fn check_first_item(array: Node, report: &mut Report) {
    if let Some(first) = array.parts().nth(1) {
        check_start(array.start() + 1, first, report);
    }
}

/// Reports a node that libucl does not reach from an offset, since it stops after a comment.
pub fn check_start(from: usize, node: Node, report: &mut Report) -> bool {
    let text = node.source();
    let stop = if from == node.start() { from } else { stops::value_start(text, from) };
    if stop >= node.start() || text[stop..].trim_start().starts_with("{%") {
        return false;
    }
    let taken = text[stop..stops::bare_end(text, stop)].trim_end_matches(BLANKS);
    let is_scalar = !matches!(node.kind(), Kind::Object | Kind::Array | Kind::TextBlock);
    let (code, message) = if is_scalar && !taken.is_empty() && stop + taken.len() >= node.end() {
        let taken = excerpt(taken);
        (
            Code::LibuclMisreads,
            format!("after this comment, libucl reads the string `{taken}`, including the spaces"),
        )
    } else {
        (
            Code::LibuclRefuses,
            "libucl reads the white space after this comment as a value, and fails".into(),
        )
    };
    let comment = stops::after_space(text, from);
    let warning = report
        .warning(code, comment..stop, message)
        .help("move the comment above the key, or leave no space or blank line after it");
    squeeze(text, stop..node.start(), warning);
    true
}

pub fn check_pair(pair: Node, report: &mut Report) {
    let (mut name, mut is_section) = (None::<Node>, false);
    let (mut separator, mut bracket) = (None, 0);
    for part in pair.parts() {
        match (part.kind(), name) {
            (Kind::Template, _) => return,
            (Kind::Equals | Kind::Colon, _) => separator = Some(part),
            (_, None) => name = Some(part),
            (Kind::SectionName, Some(before)) => {
                if check_name(before, part, report)
                    || check_section(before, part, &mut bracket, report)
                {
                    return;
                }
                (name, is_section) = (Some(part), true);
            }
            (_, Some(name)) => {
                let _ = check_name(name, separator.unwrap_or(part), report)
                    || separator.is_some_and(|it| check_separator(name, it, is_section, report))
                    || check_value(name, part, report);
            }
        }
    }
}

// Each of the following tells whether it has warned.

fn check_name(name: Node, next: Node, report: &mut Report) -> bool {
    let after = &name.source()[name.end()..];
    if name.text() == "\"\"" {
        report
            .warning(Code::LibuclRefuses, name.span(), "libucl refuses an empty key")
            .help("give it a name");
        return true;
    }
    if name.text().starts_with('"') || after.starts_with([' ', '\t', '=', ':']) {
        return false;
    }
    let message = "libucl needs a space, `=` or `:` right after a bare key";
    let warning = report.warning(Code::LibuclRefuses, name.span(), message);
    match name.gap_to(next).trim_start_matches(is_space) {
        "" => warning
            .help("put a space after the key, and keep what follows on the same line")
            .fix(name.end()..next.start(), " "),
        _ => warning.help("put a space after the key").fix(name.end()..name.end(), " "),
    }
    true
}

/// `bracket` is the one that was found for the name before, which serves until it is passed.
fn check_section(before: Node, name: Node, bracket: &mut usize, report: &mut Report) -> bool {
    let (text, from) = (name.source(), stops::after_key(name.source(), before.end()).0);
    if let Some(found) =
        Some(*bracket).filter(|&it| it > from).or_else(|| stops::section_bracket(text, from))
    {
        *bracket = found;
        return false;
    }
    let message =
        "libucl reads this name as a value, since `,`, `;` or a line end comes before the bracket";
    report
        .warning(Code::LibuclRefuses, name.span(), message)
        .help("write each name as a key of its own: `a { \"b,c\" { … } }`");
    true
}

fn check_separator(name: Node, separator: Node, is_section: bool, report: &mut Report) -> bool {
    let (text, mark) = (name.source(), separator.text());
    if is_section {
        let message = format!("libucl refuses `{mark}` after the name of a section");
        let warning = report
            .warning(Code::LibuclRefuses, separator.span(), message)
            .help("remove it, or put the key in quotes if it is one key of several words");
        // With a bare name, that is the likelier meaning.
        if name.text().starts_with('"') && name.gap_to(separator).trim().is_empty() {
            warning.fix(name.end()..separator.end(), "");
        }
        return true;
    }
    if !has_line_end(name.gap_to(separator)) || stops::after_key(text, name.end()).1 {
        return false;
    }
    let comments = Some(name.gap_to(separator)).filter(|it| !it.trim().is_empty()).unwrap_or("");
    let message = format!("libucl reads a `{mark}` on a later line as the start of the value");
    report
        .warning(Code::LibuclMisreads, separator.span(), message)
        .help("put it on the line of its key")
        .fix(name.end()..separator.end(), format!(" {mark}{comments}"));
    true
}

fn check_value(name: Node, value: Node, report: &mut Report) -> bool {
    // A macro's arguments are read as a text of their own.
    let arguments = name.parent().and_then(Node::parent).filter(|it| it.kind() == Kind::Arguments);
    let text = &name.source()[..arguments.map_or(name.source().len(), Node::end)];
    let (stop, has_separator) = stops::after_key(text, name.end());
    let bracket = (!has_separator && !text[stop..].starts_with(['{', '[']))
        .then(|| stops::section_bracket(text, stop))
        .flatten()
        .filter(|&at| !matches!(text.as_bytes()[at..], [b'{', b'=' | b'%' | b'#', ..]));
    let Some(bracket) = bracket else { return check_start(stop, value, report) };

    let takes_next_line = text[stops::after_blanks(text, value.end())..].starts_with(['#', '\n'])
        && (value.text().starts_with('"') || bracket > value.end());
    let message = format!(
        "libucl reads this value as the name of a section, since a `{}` follows on the line",
        &text[bracket..=bracket]
    );
    report
        .warning(
            if takes_next_line { Code::LibuclMisreads } else { Code::LibuclRefuses },
            value.span(),
            message,
        )
        .help("put `=` after the key")
        .fix(name.end()..name.end(), " =");
    true
}
