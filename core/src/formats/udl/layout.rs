//! UDL's white space. Within an expression, whether there is any is part of the value.

use crate::{
    diagnostics::Code,
    formats::{Gap, Layout, Margins, Space},
    syntax::{Kind, Node, escape_spans},
    text::{has_line_end, is_blank, lines},
};

pub const LAYOUT: Layout =
    Layout { space, reflow, structural_errors: &[Code::MismatchedTag], ..Layout::BRACKETS };

fn space(gap: &Gap) -> Space {
    let is_structure = |token: Node| {
        let parent = token.parent().map(Node::kind);
        !token.is_named()
            && matches!(parent, Some(Kind::Object | Kind::Array | Kind::Pair | Kind::Document))
    };
    let is_empty_mark = |token: Node| {
        token.kind() == Kind::Colon && token.parent().is_some_and(|it| it.kind() == Kind::Object)
    };
    let is_inside = is_structure(gap.left)
        && !matches!(gap.left.kind(), Kind::CloseBrace | Kind::CloseBracket)
        || is_structure(gap.right)
            && !matches!(gap.right.kind(), Kind::OpenBrace | Kind::OpenBracket);
    // With a space after it a `#` starts a comment, and a backslash escapes that space.
    let text = gap.left.text();
    match gap.kinds() {
        (left, _) if left != Kind::Comment && text.ends_with('#') => {
            if gap.text.is_empty() {
                Space::Kept
            } else {
                Space::IfAny
            }
        }
        (Kind::Comment, _) => Space::IfAny,
        _ if is_empty_mark(gap.left) || is_empty_mark(gap.right) => Space::None,
        _ if is_inside => gap.usual(),
        _ => Space::IfAny,
    }
}

/// In a run of words, any white space stands for one space.
fn reflow(token: Node, margins: &Margins) -> Option<String> {
    if token.kind() != Kind::BareString || !has_line_end(token.text()) {
        return None;
    }
    let margin = [margins.line, if margins.continues_entry { margins.level } else { "" }].concat();
    let source = token.source();
    let mut escapes = escape_spans(token).map(|it| it.end).peekable();
    let (mut text, mut done, mut blank_lines) = (String::new(), token.start(), 0);
    for line in lines(source, token.span()) {
        let words = source[line.clone()].trim_start_matches(is_blank);
        let start = line.end - words.len();
        let mut end = start + words.trim_end_matches(is_blank).len();
        let mut follows_escape = false;
        while let Some(escaped) = escapes.next_if(|&it| it <= line.end) {
            follows_escape |= escaped == line.start;
            end = end.max(escaped);
        }
        blank_lines = if words.is_empty() && !follows_escape { blank_lines + 1 } else { 0 };
        if blank_lines < 2 {
            text += &source[done..line.start];
            match line.start == token.start() || words.is_empty() {
                _ if follows_escape => text += &source[line.start..start],
                true => {}
                false => text += &margin,
            }
            text += &source[start..end];
        }
        done = line.end;
    }
    Some(text)
}
