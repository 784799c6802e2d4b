//! UP's white space.

use crate::{
    diagnostics::Code,
    formats::{Counts, Gap, Layout, Space},
    syntax::{Kind, Node},
    text::{is_blank, is_line_end},
};

pub const LAYOUT: Layout = Layout { space, hanging, accepts, ..Layout::BRACKETS };

/// The result must obey the file's own lint rule for indentation.
fn accepts(counts: Counts) -> bool {
    let [before, after] = counts(Code::ConsistentIndentation);
    after <= before
}

fn space(gap: &Gap) -> Space {
    match gap.kinds() {
        (_, Kind::TextBlock) if is_indented_text(gap.right) => Space::Kept,
        (_, Kind::TypeAnnotation) => Space::None,
        // A colon ends a key only if white space follows. A `#` that touches a value is warned of.
        (Kind::Colon, Kind::Comma | Kind::CloseBracket) | (Kind::BareString, Kind::Comment) => {
            Space::IfAny
        }
        (Kind::BareString, Kind::Comma | Kind::CloseBracket) if gap.left.text().ends_with('\\') => {
            Space::IfAny
        }
        (Kind::TypeAnnotation | Kind::DirectiveName, Kind::OpenBrace | Kind::OpenBracket) => {
            Space::One
        }
        _ => gap.usual(),
    }
}

fn is_indented_text(node: Node) -> bool {
    node.kind() == Kind::TextBlock && node.child(Kind::Backticks).is_none()
}

/// The text after `key!4:` stays where it is, since its spaces are content.
fn hanging(token: Node) -> Option<usize> {
    let pair = token.parent().filter(|_| token.kind() == Kind::Key)?;
    let text = pair.parts().last().filter(|it| is_indented_text(*it))?.text();
    let lines = text.split(is_line_end).map(|line| (line, line.trim_start_matches(is_blank)));
    lines.filter(|(_, words)| !words.is_empty()).map(|(line, words)| line.len() - words.len()).min()
}
