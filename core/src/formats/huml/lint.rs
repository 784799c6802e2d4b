//! HUML's rules for spaces and indentation, which leave the tree whole.

use std::mem;

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, Node},
    text::{
        Span, first_lone_cr, has_line_end, indentation_before, is_blank, is_line_end,
        trailing_blanks,
    },
};

pub fn check(root: Node, report: &mut Report) {
    let source = root.source();
    let mut contents = Vec::new();
    let mut previous = None;
    for node in root.descendants() {
        match node.kind() {
            Kind::TextBlock => contents.extend(content_lines(node)),
            Kind::Comment => check_comment(node, report),
            Kind::Directive => check_directive(node, report),
            _ => {}
        }
        if node.is_leaf() && node.start() < node.end() {
            if let Some(previous) = previous {
                check_gap(previous, node, report);
            }
            previous = Some(node);
        }
    }
    check_block(root, Indentation::default(), report);

    for blanks in trailing_blanks(source, &contents) {
        report
            .error(Code::Spacing, blanks.clone(), "a line cannot end in white space")
            .help("remove it")
            .fix(blanks, "");
    }
    check_line_ends(source, report);
}

/// A text block after its first line, where spaces are content.
fn content_lines(block: Node) -> Option<Span> {
    Some(block.start() + block.text().find(is_line_end)?..block.end())
}

fn check_line_ends(source: &str, report: &mut Report) {
    let help = "save the file with LF line ends";
    if let Some(offset) = first_lone_cr(source) {
        report.error(Code::LineEnding, offset..offset, "HUML's lines end in LF, not CR").help(help);
    } else if let Some(offset) = source.find('\r') {
        report
            .warning(Code::LineEnding, offset..offset, "HUML's lines end in LF, not CRLF")
            .help(help);
    }
}

fn check_comment(comment: Node, report: &mut Report) {
    let (start, text) = (comment.start(), &comment.text()[1..]);
    let lacks_before = indentation_before(comment.source(), start).is_none()
        && !comment.source()[..start].ends_with(is_blank);
    let before = comment.source()[..start].trim_end_matches(is_blank).len()..start;
    if comment.source()[before.clone()].bytes().any(|byte| byte != b' ') {
        let spaces = " ".repeat(before.len());
        report
            .error(Code::Spacing, before.clone(), "a tab cannot come before a comment")
            .help("use spaces")
            .fix(before, spaces);
    }
    let lacks_after = !text.starts_with(' ') && !text.trim_matches(is_blank).is_empty();
    let (sides, fixed) = match (lacks_before, lacks_after) {
        (true, true) => ("before and after", " # "),
        (true, false) => ("before", " #"),
        (false, true) => ("after", "# "),
        (false, false) => return,
    };
    report
        .error(Code::Spacing, start..start + 1, format!("a comment needs a space {sides} its `#`"))
        .help("write ` # note`")
        .fix(start..start + 1, fixed);
}

fn check_directive(directive: Node, report: &mut Report) {
    if let Some(blanks) =
        indentation_before(directive.source(), directive.start()).filter(|it| !it.is_empty())
    {
        report
            .error(Code::Indentation, blanks, "`%HUML` cannot be indented")
            .help("start the line with it");
    }
}

/// Checks the spaces between two tokens of one line.
fn check_gap(left: Node, right: Node, report: &mut Report) {
    let (mark, side, expected) = match (left.kind(), right.kind()) {
        (_, Kind::Comment) => return,
        (_, mark @ (Kind::Comma | Kind::Colon | Kind::DoubleColon))
            if left.kind() != Kind::Dash =>
        {
            (mark, "before", "")
        }
        (
            mark @ (Kind::Comma | Kind::Colon | Kind::DoubleColon | Kind::Dash | Kind::HumlMark),
            _,
        ) => (mark, "after", " "),
        (mark @ (Kind::OpenBracket | Kind::OpenBrace), _) => (mark, "after", ""),
        _ => return,
    };
    let (gap, span) = (left.gap_to(right), left.end()..right.start());
    if gap == expected || has_line_end(gap) || !gap.chars().all(is_blank) {
        return;
    }
    let mark = mark.name();
    let (amount, help) = match expected {
        "" => ("no space may", "remove it"),
        _ => ("exactly one space must", "use one space"),
    };
    report
        .error(Code::Spacing, span.clone(), format!("{amount} come {side} `{mark}`"))
        .help(help)
        .fix(span, expected);
}

/// Where a block's lines belong. If the line that opens it is misindented, they may follow
/// either that line or the rule, so that one error is reported once.
#[derive(Clone, Copy, Default)]
struct Indentation {
    by_rule: usize,
    by_parent: usize,
}

fn check_block(block: Node, expected: Indentation, report: &mut Report) {
    let source = block.source();
    let (mut actual, mut wrong) = (0, None);
    let mut is_indicator = false;
    for part in block.parts() {
        let follows_indicator =
            mem::replace(&mut is_indicator, matches!(part.kind(), Kind::Dash | Kind::DoubleColon));
        let blanks = indentation_before(source, part.start()).filter(|_| !follows_indicator);
        if let Some(blanks) =
            blanks.filter(|_| part.kind() != Kind::Directive && part.start() < part.end())
        {
            actual = blanks.len();
            let has_tab = source[blanks.clone()].bytes().any(|byte| byte != b' ');
            let is_right = !has_tab && (actual == expected.by_rule || actual == expected.by_parent);
            // Lines that are all off in one way are one error, and after a broken line they follow from that.
            if !is_right && wrong != Some(actual) && !follows_error(part) {
                let found = if has_tab { "a tab".into() } else { format!("{actual}") };
                let message = match expected.by_rule {
                    0 => "this line must not be indented".into(),
                    spaces => format!("this line must be indented by {spaces} spaces, not {found}"),
                };
                report.error(Code::Indentation, blanks, message).help("each level is two spaces");
            }
            wrong = (!is_right).then_some(actual);
        }

        let value = if part.kind() == Kind::Pair { part.parts().last() } else { Some(part) };
        if let Some(vector) = value.filter(|value| is_vector(*value)) {
            let is_root =
                block.parent().is_none() && !follows_indicator && part.kind() != Kind::Pair;
            let inner = match is_root {
                true => Indentation { by_rule: 0, by_parent: actual },
                false => Indentation { by_rule: expected.by_rule + 2, by_parent: actual + 2 },
            };
            check_block(vector, inner, report);
        }
    }
}

fn follows_error(node: Node) -> bool {
    let mut before = node.preceding().take_while(|it| it.end() <= node.start()).take(8);
    before.any(|it| it.kind() == Kind::Error)
}

/// The indentation of the line on which a value's entry starts.
pub fn entry_indentation(value: Node) -> usize {
    let before = &value.source()[..value.start()];
    let line = before.rsplit(is_line_end).next().unwrap_or(before).trim_start_matches('\u{FEFF}');
    line.len() - line.trim_start_matches(is_blank).len()
}

pub fn is_vector(node: Node) -> bool {
    matches!(node.kind(), Kind::Object | Kind::Array)
}
