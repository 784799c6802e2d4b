//! UCL's faults that leave the tree whole.

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, Node},
    text::{excerpt, has_line_end, is_blank},
};

/// A delimiter follows an item, and a scalar needs one, a line end or a comment before the next.
pub fn check_delimiters(list: Node, report: &mut Report) {
    let first = list
        .parts()
        .find(|part| !matches!(part.kind(), Kind::OpenBrace | Kind::OpenBracket | Kind::OpenParen));
    if let Some(delimiter) = first
        .filter(|first| matches!(first.kind(), Kind::Comma | Kind::Semicolon) && list.is_whole())
    {
        let message = format!("no item comes before this `{}`", delimiter.text());
        report.error(Code::StrayComma, delimiter.span(), message).help("remove it");
    }

    let items = list.children();
    for (item, next) in items.clone().zip(items.skip(1)) {
        let is_item = |node: Node| {
            node.is_named() && !matches!(node.kind(), Kind::Comment | Kind::Template | Kind::Error)
        };
        if is_item(next)
            && is_item(item)
            && item.kind() != Kind::Macro
            && item.is_whole()
            && next.is_whole()
        {
            let is_closed = item
                .descendants()
                .next_back()
                .is_some_and(|last| matches!(last.kind(), Kind::CloseBrace | Kind::CloseBracket));
            if !is_closed && !has_line_end(item.gap_to(next)) {
                let message = format!(
                    "nothing separates `{}` from the value before it",
                    excerpt(next.text())
                );
                report
                    .error(Code::MissingSeparator, next.span(), message)
                    .help("put `;`, `,` or a line break between them");
            }
        }
    }
}

/// Reports layouts that do not do what they seem to.
pub fn check_layout(name: Node, value: Node, report: &mut Report) {
    let gap = name.gap_to(value);
    let is_bare_name = name.is_whole() && !name.text().starts_with('"');
    if is_bare_name
        && gap.is_empty()
        && !matches!(value.kind(), Kind::Object | Kind::Array | Kind::String)
    {
        let span = value.start()..value.source().ceil_char_boundary(value.start() + 1);
        let message = format!("`{}` cannot stand in a bare key", &value.source()[span.clone()]);
        report.error(Code::UnquotedString, span, message).help("put the key in double quotes");
    } else if is_bare_name && (gap.is_empty() || gap.starts_with(['\n', '\r'])) {
        report
            .warning(
                Code::LibuclRefuses,
                name.span(),
                "libucl needs a space, `=` or `:` right after a bare key",
            )
            .help("put a space or ` =` after the key");
    }
    if value.kind() == Kind::BareString && has_line_end(gap) {
        let rest =
            value.text().trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c));
        if rest.starts_with(": ") || rest.trim_start_matches(is_blank).starts_with(['=', '{']) {
            let message = format!("`{}` takes the next line as its value", excerpt(name.text()));
            report
                .warning(Code::SwallowedEntry, name.span(), message)
                .help("give it a value on its own line");
        }
    }
}

/// A tag in lower case, or one with an unseen space after it, makes a plain string.
pub fn check_false_heredoc(node: Node, report: &mut Report) {
    let is_tag = |it: &str| !it.is_empty() && it.chars().all(|c| c.is_alphanumeric() || c == '_');
    if node.kind() == Kind::BareString && node.text().strip_prefix("<<").is_some_and(is_tag) {
        let message = format!("`{}` is a string, and opens no heredoc", excerpt(node.text()));
        report
            .warning(Code::FalseHeredoc, node.span(), message)
            .help("a heredoc's tag is capital letters, with not even a space after them");
    }
}
