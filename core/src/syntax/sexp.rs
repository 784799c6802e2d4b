//! A syntax tree as an S-expression.

use std::io::{self, Write};

use tree_sitter::{Node, Tree};

use crate::syntax::lacks_hidden_token;

/// Writes the named and the missing nodes, one to a line.
pub fn write_tree(tree: &Tree, out: &mut impl Write, ranges: bool) -> io::Result<()> {
    let is_shown = |node: Node| node.is_named() || node.is_missing();
    let mut cursor = tree.walk();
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
