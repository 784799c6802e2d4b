//! What is legal in several formats, and almost surely not what was meant.

use crate::{
    diagnostics::{Code, Diagnostic, Report},
    syntax::Node,
    text::{CURLY_QUOTES, excerpt, first_lone_cr, is_blank, is_line_end, lines},
};

/// Warns of unquoted text that a word processor has put quotes around.
pub fn check_curly_quotes(node: Node, report: &mut Report) {
    if !node.text().starts_with(CURLY_QUOTES) {
        return;
    }
    // The first word may be all of the node, so the closing quote is looked for on the whole line.
    let rest = &node.source()[node.start()..];
    let line = rest[..rest.floor_char_boundary(1000)].split(is_line_end).next().unwrap_or_default();
    let ends_text = |(at, mark): (usize, &str)| {
        let after = line[at + mark.len()..].trim_start_matches(is_blank);
        node.start() + at + mark.len() == node.end()
            || after.is_empty()
            || after.starts_with([',', ';', '#', ']', '}', ':', '='])
    };
    if line.match_indices(CURLY_QUOTES).skip(1).any(ends_text) {
        report
            .warning(
                Code::CurlyQuotes,
                node.span(),
                "these curly quotes do not delimit a string, so they become part of the text",
            )
            .help("write straight quotes, `\"`");
    }
}

/// Warns of a value that is missing since it starts as a comment does, like `#fff`.
pub fn check_commented_value(source: &str, head_end: usize, report: &mut Report) {
    let rest = source[head_end..].trim_start_matches(is_blank);
    let Some(text) = ["#", "//", "!"].iter().find_map(|mark| rest.strip_prefix(mark)) else {
        return;
    };
    let line = text.split(is_line_end).next().unwrap_or_default().trim_end();
    if line.starts_with(char::is_alphanumeric) && !line.contains(is_blank) {
        let start = source.len() - rest.len();
        let span = start..source.len() - text.len() + line.len();
        let message =
            format!("`{}` is read as a comment, not as the value", excerpt(&source[span.clone()]));
        report
            .warning(Code::GluedComment, span, message)
            .help("put it in quotes, or add a space after the comment marker if it is a comment");
    }
}

/// Warns of a text block with a line that looks like the start of the next one.
pub fn check_swallowed_opener(block: Node, opens: impl Fn(&str) -> bool, report: &mut Report) {
    let source = block.source();
    let mut inner = lines(source, block.span()).skip(1).map(|line| source[line].trim());
    if let Some(line) = inner.find(|line| opens(line)) {
        let opener = lines(source, block.span()).next().unwrap_or_default();
        let message =
            format!("this text continues through `{}`, which looks like an entry", excerpt(line));
        report.warning(Code::SwallowedEntry, opener, message).help("close it before that entry");
    }
}

/// Warns of a number or a word that has a semicolon after it, in a format that has no use for one.
pub fn check_semicolon(bare: Node, report: &mut Report) {
    if bare
        .text()
        .strip_suffix(';')
        .is_some_and(|word| word.chars().all(|c| c.is_alphanumeric() || c == '.'))
    {
        report
            .warning(
                Code::ForeignSyntax,
                bare.end() - 1..bare.end(),
                "this `;` does not end the entry, so it becomes part of the text",
            )
            .help("remove it, or put the text in quotes");
    }
}

/// Adds a warning of the first lone CR to some sorted diagnostics, unless they speak of it.
pub fn check_line_ends(source: &str, diagnostics: &mut Vec<Diagnostic>) {
    let is_reported = diagnostics.iter().any(|it| it.code == Code::LineEnding);
    let Some(offset) = first_lone_cr(source).filter(|_| !is_reported) else { return };
    let mut report = Report::default();
    report
        .warning(
            Code::LineEnding,
            offset..offset,
            "this line ends in a lone CR (carriage return), which most editors and tools do not treat as a line end",
        )
        .help("replace it with LF, or remove it; the language server cannot edit the text after it");
    let index = diagnostics.partition_point(|it| it.span.start <= offset);
    diagnostics.splice(index..index, report.0);
}
