//! ÜBER's white space.

use crate::{
    formats::{Gap, Layout, Margins, Space, with_first_line_trimmed, with_later_lines},
    syntax::{Kind, Node},
    text::{is_blank, lines},
};

pub const LAYOUT: Layout = Layout { space, reflow, ..Layout::BRACKETS };

fn space(gap: &Gap) -> Space {
    match gap.kinds() {
        // White space before a first value makes that a member with an empty name.
        (Kind::Document, _) if starts_nameless(gap.left) => Space::Kept,
        (left, Kind::Separator) if left != Kind::Key || gap.left.text().ends_with('.') => {
            Space::IfAny
        }
        (Kind::Key, Kind::Separator) if gap.right.text() == ":" => Space::None,
        // With a space after it, this name would start a directive.
        (Kind::Key, _) if gap.left.text().starts_with('@') => Space::IfAny,
        (Kind::Separator, Kind::Comma) => Space::None,
        (Kind::Separator | Kind::DirectiveName, _) => Space::One,
        (Kind::Key, Kind::Comma) => Space::IfAny,
        _ if starts_nameless_member(gap.right) && gap.usual() == Space::None => Space::IfAny,
        (_, Kind::OpenBrace) if gap.usual() == Space::IfAny => Space::One,
        _ => gap.usual(),
    }
}

fn is_nameless(item: Node) -> bool {
    item.kind() != Kind::Directive && item.child(Kind::Key).is_none_or(|it| it.text().is_empty())
}

fn starts_nameless(root: Node) -> bool {
    let mut items = root.named_parts();
    items.next().is_some_and(|first| {
        let touches_comma =
            first.child(Kind::Key).is_some_and(|it| root.source()[it.end()..].starts_with(','));
        touches_comma
            || is_nameless(first) && (first.kind() == Kind::Pair || items.next().is_some())
    })
}

fn starts_nameless_member(token: Node) -> bool {
    token
        .parent()
        .is_some_and(|it| it.kind() == Kind::Pair && it.start() == token.start() && is_nameless(it))
}

/// The indentation that all lines of a text block share is no part of its value.
fn reflow(token: Node, margins: &Margins) -> Option<String> {
    let content =
        token.child(Kind::TextBlockContent).filter(|_| token.kind() == Kind::TextBlock)?;
    let margin = [margins.line, margins.level].concat();
    // A tab is not allowed in a text block.
    if margin.contains('\t') {
        return Some(with_first_line_trimmed(token.text()));
    }
    let source = token.source();
    let lines = lines(source, content.start()..token.end()).map(|line| &source[line]);
    let lines = lines.map(|line| (line, line.trim_start_matches(is_blank)));
    let common =
        lines.filter(|it| !it.1.is_empty()).map(|(line, words)| line.len() - words.len()).min()?;
    let moved = with_later_lines(token, |line, _| match line.trim_start_matches(is_blank) {
        "" => String::new(),
        _ => [&margin, &line[common..]].concat(),
    });
    Some(with_first_line_trimmed(&moved))
}
