//! A syntax tree as an S-expression.

use std::io::{self, Write};

use tree_sitter::Node;

use crate::Document;

impl Document {
    /// Writes the named and the missing nodes as an S-expression, one to a line.
    /// With `ranges`, each has its rows and byte columns, from zero, as tree-sitter counts them.
    pub fn write_tree(&self, out: &mut impl Write, ranges: bool) -> io::Result<()> {
        let is_shown = |node: Node| node.is_named() || node.is_missing();
        let mut cursor = self.tree().walk();
        let mut depth = 0;
        loop {
            let node = cursor.node();
            if is_shown(node) {
                if depth > 0 {
                    write!(out, "\n{:1$}", "", 2 * depth)?;
                }
                if let Some(field) = cursor.field_name() {
                    write!(out, "{field}: ")?;
                }
                write_head(out, node, ranges)?;
                depth += 1;
            }
            if cursor.goto_first_child() {
                continue;
            }
            loop {
                if is_shown(cursor.node()) {
                    write!(out, ")")?;
                    depth -= 1;
                }
                if cursor.goto_next_sibling() {
                    break;
                }
                if !cursor.goto_parent() {
                    return writeln!(out);
                }
            }
        }
    }
}

fn write_head(out: &mut impl Write, node: Node, ranges: bool) -> io::Result<()> {
    match (node.is_missing(), node.is_named()) {
        (true, true) => write!(out, "(MISSING {}", node.kind())?,
        (true, false) => write!(out, "(MISSING {:?}", node.kind())?,
        (false, _) => write!(out, "({}", node.kind())?,
    }
    if ranges {
        let (start, end) = (node.start_position(), node.end_position());
        write!(out, " [{}, {}] - [{}, {}]", start.row, start.column, end.row, end.column)?;
    }
    if lacks_hidden_token(node) {
        write!(out, " (MISSING)")?;
    }
    Ok(())
}

/// Whether the parser made up a token of this node that has no node of its own.
pub(crate) fn lacks_hidden_token(node: Node) -> bool {
    node.has_error()
        && !node.is_error()
        && !node.is_missing()
        && !node.children(&mut node.walk()).any(|child| child.has_error() || child.is_error())
}
