//! The comment by which a file names its schema.

use std::ops::Range;

use crate::{
    formats::Document,
    syntax::{Kind, Kinds},
    text::{COMMENT_MARKS, Span, is_blank, is_line_end},
};

/// The bytes of the path in a comment `# schema: PATH` before the first entry.
///
/// Any of the format's comment marks will do. The path is relative to the file.
#[doc(hidden)]
pub fn named_in(document: &Document) -> Option<Range<usize>> {
    let (kinds, mut cursor) = (Kinds::of(document.tree()), document.tree().walk());
    loop {
        let node = cursor.node();
        match kinds.get(node) {
            (Kind::Comment, _) => {
                if let Some(path) = path_in(document.text(), node.byte_range()) {
                    return Some(path);
                }
            }
            (Kind::Document | Kind::Object | Kind::Array | Kind::Error, _) => {
                if cursor.goto_first_child() {
                    continue;
                }
            }
            (Kind::Directive, _) | (_, false) => {}
            _ => return None,
        }
        if !cursor.goto_next_sibling() {
            return None;
        }
    }
}

fn path_in(text: &str, comment: Span) -> Option<Span> {
    let body = text[comment.clone()].trim_start_matches(COMMENT_MARKS).trim_start();
    let rest = body.strip_prefix("schema:")?.trim_start_matches(is_blank);
    let line = rest.split(is_line_end).next()?;
    let path = line.strip_suffix("*/").unwrap_or(line).trim_end();
    let start = comment.end - rest.len();
    (!path.is_empty()).then(|| start..start + path.len())
}
