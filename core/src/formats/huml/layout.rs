//! HUML's white space, which its specification lays down.

use super::lint::entry_indentation;
use crate::{
    diagnostics::Code,
    formats::{Gap, Layout, Margins, Space, with_first_line_trimmed, with_later_lines},
    syntax::{Kind, Node},
    text::is_blank,
};

pub const LAYOUT: Layout = Layout {
    level: Some("  "),
    allows_tabs: false,
    space,
    reflow,
    structural_errors: &[Code::MixedBlock, Code::WrongIndicator],
    nesting_error: Some(Code::Indentation),
    ..Layout::BRACKETS
};

fn space(gap: &Gap) -> Space {
    match gap.kinds() {
        (Kind::Dash, _) => Space::One,
        _ => gap.usual(),
    }
}

fn reflow(token: Node, margins: &Margins) -> Option<String> {
    match token.kind() {
        Kind::Comment => {
            let words = token.text()[1..].trim_end_matches(is_blank);
            Some(format!(
                "#{}{words}",
                if words.starts_with(' ') || words.is_empty() { "" } else { " " }
            ))
        }
        Kind::TextBlock => Some(with_first_line_trimmed(&text_block(token, margins))),
        _ => None,
    }
}

/// A multi-line string moves with its key.
fn text_block(token: Node, margins: &Margins) -> String {
    let old = " ".repeat(entry_indentation(token) + 2);
    let new = [margins.line, margins.level].concat();
    with_later_lines(token, |line, is_fence| match line.strip_prefix(&old) {
        _ if is_fence => [margins.line, line.trim_start_matches(is_blank)].concat(),
        _ if line.is_empty() || old == new => line.into(),
        Some("") => String::new(),
        text => [&new, text.unwrap_or(line)].concat(),
    })
}
