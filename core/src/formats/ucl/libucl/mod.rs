//! Where libucl, which is what will read the file, refuses it or reads another value.
//!
//! The facts are those of libucl e4b95c6. Each rule looks at one node of a valid tree, and asks
//! where libucl would stop in the text around it.

mod entries;
mod macros;
pub mod numbers;
pub mod stops;
mod values;

use crate::{
    diagnostics::Code,
    formats::Reader,
    syntax::{Kind, Node},
    text::content_start,
};

pub fn check(root: Node, reader: &mut Reader) {
    let report = &mut reader.report;
    let start = content_start(root.source());
    if !reader.is_utf8 {
        report
            .warning(Code::LibuclRefuses, 0..0, "libucl cannot read UTF-16")
            .help("save the file as UTF-8");
    } else if start > 0 {
        let is_in_key = root.source()[start..].starts_with(|c: char| c.is_alphanumeric());
        let code = if is_in_key { Code::LibuclMisreads } else { Code::LibuclRefuses };
        report
            .warning(code, 0..start, "libucl reads the byte-order mark as the start of a key")
            .help("save the file as UTF-8 without one")
            .fix(0..start, "");
    }
    entries::check_root(root, start, report);

    for node in root.descendants() {
        match node.kind() {
            Kind::Pair => entries::check_pair(node, report),
            Kind::Array => entries::check_first_item(node, report),
            Kind::Macro => macros::check(node, report),
            Kind::Comment => values::check_comment(node, report),
            Kind::EscapeSequence => values::check_escape(node, report),
            Kind::Number | Kind::BareString => values::check_bare(node, report),
            Kind::String if !node.is_leaf() => values::check_line_ends(node, report),
            Kind::TextBlock => values::check_heredoc(node, report),
            _ => {}
        }
    }
}
