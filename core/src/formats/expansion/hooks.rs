//! Where an application takes part in an expansion.

use std::path::{Path, PathBuf};

use super::{Expander, FileSet};
use crate::{data::Placed, diagnostics::Report, syntax::Node, text::Span};

pub struct Hooks {
    pub templates: Option<Templates>,
    /// Checks a file just before it is included.
    pub check_include: fn(&Inclusion, &mut FileSet),
    /// Checks the result, given every path that an include asked for.
    pub check_result: fn(&Placed, &[PathBuf], &mut FileSet),
    /// Whether an optional include is of a file that the application writes, and that no user keeps.
    pub is_written_at_run_time: fn(&str) -> bool,
}

/// Text that an application replaces before it parses a file.
pub struct Templates {
    /// Finds the templates of a tree, given the path of the main file.
    pub find: fn(Node, &Path) -> Vec<Span>,
    pub fill: fn(&str, Vec<Span>, &Expander, &mut Report) -> Filled,
}

/// A file that is about to be included.
pub struct Inclusion<'i> {
    pub path: &'i Path,
    /// Its number.
    pub file: usize,
    /// The keys at its top level whose values are objects.
    pub sections: Vec<(&'i str, Span)>,
    /// The object that it goes into, and the keys that lead there.
    pub target: &'i Placed<'static>,
    pub keys: Vec<&'i str>,
}

/// A file's text with its templates filled in.
pub struct Filled {
    pub text: String,
    /// Each template's result in `text`, and its own place in the file.
    pub changes: Vec<(Span, Span)>,
}

impl Filled {
    /// Where some bytes of the text came from. A result stands for its whole template.
    pub fn place(&self, span: Span) -> Span {
        let place = |offset: usize, is_end: bool| {
            let count =
                self.changes.partition_point(|(new, _)| new.start + usize::from(is_end) <= offset);
            match count.checked_sub(1).map(|last| &self.changes[last]) {
                Some((new, old)) if offset >= new.end => old.end + offset - new.end,
                Some((_, old)) => {
                    if is_end {
                        old.end
                    } else {
                        old.start
                    }
                }
                None => offset,
            }
        };
        let start = place(span.start, false);
        start..place(span.end, true).max(start)
    }
}
