//! UCL's errors that leave no error node.

use crate::{
    diagnostics::{Code, Report, nearest},
    formats::{check_commented_value, check_curly_quotes, check_swallowed_opener},
    syntax::{Kind, Node, escape_spans},
    text::{CURLY_QUOTES, excerpt, has_line_end, is_blank},
};

/// A delimiter follows an item, and a scalar needs one, a line end or a comment before the next.
pub fn check_delimiters(list: Node, report: &mut Report) {
    let first = list
        .parts()
        .find(|part| !matches!(part.kind(), Kind::OpenBrace | Kind::OpenBracket | Kind::OpenParen));
    if let Some(delimiter) = first
        .filter(|first| matches!(first.kind(), Kind::Comma | Kind::Semicolon) && !list.has_error())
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
            && !item.has_error()
            && !next.has_error()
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
    let is_bare_name = !name.has_error() && !name.text().starts_with('"');
    if is_bare_name
        && gap.is_empty()
        && !matches!(value.kind(), Kind::Object | Kind::Array | Kind::String)
    {
        let span = value.start()..value.source().ceil_char_boundary(value.start() + 1);
        let message = format!(
            "`{}` is not allowed in a bare (unquoted) key",
            excerpt(&value.source()[span.clone()])
        );
        report.error(Code::UnquotedString, span, message).help("put the key in double quotes");
    }
    if has_line_end(gap) && !matches!(value.kind(), Kind::Object | Kind::Array) {
        let head = gap.len() - gap.trim_start_matches([' ', '\t', '=', ':']).len();
        check_commented_value(name.source(), name.end() + head, report);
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

pub fn check_key(key: Node, report: &mut Report) {
    if key.text().starts_with("//") {
        false_comment(key.start(), report);
    }
    check_curly_quotes(key, report);
}

fn false_comment(start: usize, report: &mut Report) {
    report
        .warning(
            Code::FalseComment,
            start..start + 2,
            "`//` does not start a comment in UCL, so this is read as data",
        )
        .help("start a comment with `#`, or put it between `/*` and `*/`");
}

/// Reports scalars that are legal, and almost surely not what was meant.
pub fn check_scalar(node: Node, report: &mut Report) {
    match node.kind() {
        Kind::BareString => {
            check_curly_quotes(node, report);
            check_lone_quote(node, report);
            check_words(node, report);
            check_escapes(node, report);
        }
        Kind::String if node.text().starts_with('"') => check_escapes(node, report),
        Kind::TextBlock if !node.has_error() => {
            let opener = node.parts().next().map_or("", Node::text);
            check_swallowed_opener(node, |line| line.ends_with(opener), report);
        }
        _ => {}
    }
}

/// A value that has lost its opening quote keeps the closing one.
fn check_lone_quote(node: Node, report: &mut Report) {
    let text = node.text();
    let Some(quote) = text.chars().next_back().filter(|it| ['"', '\''].contains(it)) else {
        return;
    };
    let rest = &text[..text.len() - 1];
    if text.matches(quote).count() % 2 == 1
        && !rest.ends_with('\\')
        && !text.starts_with(CURLY_QUOTES)
    {
        let message = format!(
            "`{}` has no opening quote, so the `{quote}` is part of the value",
            excerpt(text)
        );
        let warning = report.warning(Code::StrayQuote, node.span(), message);
        warning.help("add the opening quote, or remove this one");
        if !rest.contains(quote) {
            warning.suggest(node.span(), format!("{quote}{text}"));
        }
    }
}

/// An unquoted value takes all the words on its line.
fn check_words(node: Node, report: &mut Report) {
    let text = node.text();
    if is_false_heredoc(text) {
        let message =
            format!("`{}` is read as a string, not as the start of a heredoc", excerpt(text));
        report
            .warning(Code::FalseHeredoc, node.span(), message)
            .help("write a heredoc's tag in capital letters, with no space before or after it");
        return;
    }
    let is_item = node.parent().is_some_and(|parent| parent.kind() == Kind::Array);
    let mut words = text.split(is_blank).filter(|word| !word.is_empty()).peekable();
    let Some(first) = words.next() else { return };
    let start_of = |word: &str| node.start() + word.as_ptr().addr() - text.as_ptr().addr();
    if first == "//" || is_item && first.starts_with("//") && !first.contains('.') {
        return false_comment(node.start(), report);
    }
    let is_whole_value =
        is_number(first) || ["true", "false", "yes", "no", "on", "off"].contains(&first);
    while let Some(word) = words.next() {
        let name = word.trim_end_matches(|c| c != '=' && c != ':');
        let is_entry = is_name(word) && words.peek() == Some(&"=")
            || is_whole_value
                && name.strip_suffix(['=', ':']).is_some_and(is_name)
                && !word.contains("://");
        if word.starts_with("//") {
            return false_comment(start_of(word), report);
        } else if is_entry && node.is_leaf() {
            let message = format!(
                "`{}` is part of the value before it",
                excerpt(&text[start_of(word) - node.start()..])
            );
            report
                .warning(Code::SwallowedEntry, start_of(word)..node.end(), message)
                .help("put `;` between two entries, or quotes around one value");
            return;
        }
    }
}

fn is_number(word: &str) -> bool {
    word.trim_end_matches(|c: char| c.is_ascii_alphabetic()).parse::<f64>().is_ok()
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
}

/// A tag in lower case, or with a space on either side, makes a plain string.
pub fn is_false_heredoc(text: &str) -> bool {
    let tag = text
        .strip_prefix("<<")
        .map(|it| it.trim_start_matches(['-', '~', ' ']).trim_matches(['"', '\'']));
    tag.is_some_and(|it| !it.is_empty() && it.chars().all(|c| c.is_alphanumeric() || c == '_'))
}

/// An unknown escape loses its backslash, which a regular expression or a Windows path needs.
/// `\.` is accepted: a dot still matches a dot, and rspamd's own files have many.
fn check_escapes(node: Node, report: &mut Report) {
    let is_lost = |c: char| c.is_alphanumeric() && !"bfnrtu".contains(c) || "+*?|^(".contains(c);
    let source = node.source();
    if let Some(escape) = escape_spans(node).find(|it| source[it.start + 1..].starts_with(is_lost))
    {
        let text = &source[escape.clone()];
        let message = format!(
            "`{text}` is not an escape sequence, so the value has `{}` without the backslash",
            &text[1..]
        );
        report
            .warning(Code::LostBackslash, escape, message)
            .help("write `\\\\` for a backslash, or put the text in single quotes");
    }
}

pub fn check_macro_name(name: Node, report: &mut Report) {
    let text = &name.text()[1..];
    let names = super::macros::NAMES.map(|(name, _)| name);
    if !names.contains(&text) {
        let meant = nearest(text, names).first().copied();
        let help = match meant {
            Some(known) => format!("did you mean `.{known}`?"),
            None => format!(
                "the macros are .{}; a key that starts with a dot needs quotes",
                names.join(", .")
            ),
        };
        let message =
            format!("`{}` is not a known macro, so libucl refuses the file", excerpt(name.text()));
        let warning = report.warning(Code::UnknownMacro, name.span(), message).help(help);
        meant.into_iter().for_each(|it| warning.suggest(name.span(), format!(".{it}")));
    }
}
