//! ÜBER's faults that leave the tree whole.

use crate::{
    diagnostics::{Code, Report, Severity},
    syntax::Node,
    text::{content_start, is_space},
};

/// An empty name conforms, and so does a name that touches its value if white space comes
/// before both. Neither is often meant.
pub fn check_name(node: Node, key: Option<Node>, report: &mut Report) {
    let (before, after) =
        (&node.source()[..node.start()], &node.source()[key.unwrap_or(node).end()..]);
    let lacks_name = key.is_none_or(|key| key.text().is_empty());
    let has_separator = key.is_some()
        && (after.is_empty() || after.starts_with(|c| is_space(c) || ":=#!/".contains(c)));
    if !lacks_name && has_separator || !node.is_whole() {
        return;
    }

    let follows_space = before.ends_with(is_space) || before.ends_with("*/");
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
