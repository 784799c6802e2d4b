//! ÜBER's errors that leave no error node.

use serde::de::IgnoredAny;

use crate::{
    diagnostics::{Code, Report, Severity},
    formats::{check_commented_value, check_curly_quotes},
    syntax::{Kind, Node},
    text::{content_start, excerpt, has_line_end, is_blank, is_space},
};

/// The ABNF has only members at the root. The draft allows an array or a scalar there just by
/// saying that all JSON is ÜBER.
pub fn check_root_value(root: Node, value: Node, report: &mut Report) {
    let text = &root.source()[content_start(root.source())..];
    if value.kind() != Kind::Object
        && !root.has_error()
        && serde_json::from_str::<IgnoredAny>(text).is_err()
    {
        report
            .warning(
                Code::Extension,
                value.descendants().find(|it| it.is_leaf()).unwrap_or(value).span(),
                "ÜBER allows a file to be one array or scalar only if it is strict JSON",
            )
            .help("other parsers may refuse this file; put a name before the value, or write JSON");
    }
}

/// An empty name conforms, and so does a name that touches its value if white space comes
/// before both. Neither is often meant.
pub fn check_name(node: Node, key: Option<Node>, report: &mut Report) {
    let (before, after) =
        (&node.source()[..node.start()], &node.source()[key.unwrap_or(node).end()..]);
    let lacks_name = key.is_none_or(|key| key.text().is_empty());
    let has_separator = key.is_some()
        && (after.is_empty()
            || after.starts_with(is_space)
            || [":", "=", "#", "!", "//", "/*"].iter().any(|it| after.starts_with(it)));
    let follows_space = before.ends_with(is_space) || before.ends_with("*/");
    // After white space, the ABNF can take one string for a value with an empty name.
    let is_one_string = |key: Node| {
        let is_odd = |c: char| c < ' ' || key.child(Kind::NameAtom).is_some() && " \"'".contains(c);
        follows_space && !key.text().contains(is_odd)
    };
    if !lacks_name && after.is_empty() && !key.is_some_and(is_one_string) && !node.has_error() {
        report
            .warning(Code::Extension, node.span(), "ÜBER needs a separator after this last name")
            .help("give it a value, or end the file with a line end");
    }
    if !lacks_name && has_separator || node.has_error() {
        return;
    }

    let severity = if has_separator || follows_space { Severity::Warning } else { Severity::Error };
    let first = node.start()
        ..node
            .descendants()
            .find(|it| it.is_leaf() && it.end() > node.start())
            .map_or(node.end(), Node::end);
    if !lacks_name {
        report
            .add(
                severity,
                Code::MissingSeparator,
                first,
                "nothing separates this name from what follows it",
            )
            .help("put `:`, `=` or a space after it");
    } else if has_separator && !follows_space && before.len() > content_start(before) {
        report
            .warning(
                Code::EmptyName,
                first,
                "this ends the value before it, and starts a member with an empty name",
            )
            .help("put quotes around a value that holds `:` or `=`, such as a URL");
    } else {
        report
            .add(severity, Code::EmptyName, first, "this member has no name")
            .help("put a name before it");
    }
}

/// Warns of a member that is almost surely not what was meant.
pub fn check_member(pair: Node, previous: Option<Node>, report: &mut Report) {
    let (Some(key), true) = (
        pair.child(Kind::Key).filter(|it| !it.text().is_empty()),
        pair.parent().is_some_and(|it| !it.has_error()),
    ) else {
        return;
    };
    let (separator, last) = (pair.child(Kind::Separator), pair.parts().last().unwrap_or(key));
    check_curly_quotes(key, report);
    check_commented_value(pair.source(), separator.unwrap_or(key).end(), report);
    if key.children().any(|atom| atom.kind() == Kind::NameAtom && atom.text().is_empty()) {
        let message = format!("a part of the name `{}` is empty", excerpt(key.text()));
        report
            .warning(Code::EmptyName, key.span(), message)
            .help("remove a dot, or put the name in single quotes");
    }

    // A bare value ends at the first space, and the next word names another member.
    let Some(previous) = previous.filter(|it| it.kind() == Kind::Pair && separator.is_none())
    else {
        return;
    };
    let follows_word = previous.parts().last().is_some_and(|value| {
        matches!(value.kind(), Kind::BareString | Kind::Number | Kind::Boolean)
            && !value.gap_to(pair).is_empty()
            && value.gap_to(pair).chars().all(is_blank)
    });
    let has_own_value = last.start() > key.start() && !has_line_end(key.gap_to(last));
    if follows_word && (!has_own_value || previous.child(Kind::Separator).is_some()) {
        let message = format!(
            "`{}` is read as the name of a new member, not as part of the value before it",
            excerpt(key.text())
        );
        report
            .warning(Code::SplitValue, key.span(), message)
            .help("put a value of several words in quotes");
    }
}
