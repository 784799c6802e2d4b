//! The file that is being edited.

use super::EditError;
use crate::{
    data::{Placed, Value},
    diagnostics::{Code, Diagnostic, Severity},
    formats::{Commented, Document, Entry, Nesting, Options, Style, entry_nodes},
    syntax::{Node, Syntax},
};

pub struct File<'f> {
    pub document: &'f Document,
    pub options: Options,
    pub text: &'f str,
    pub style: &'static Style,
    pub root: Node<'f, 'f>,
    pub commented: Commented<'f>,
    pub data: Placed<'f>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'f> File<'f> {
    pub fn new(
        document: &'f Document,
        syntax: &'f Syntax<'f>,
        options: Options,
    ) -> Result<Self, EditError> {
        let (format, root) = (document.language().0.format, syntax.root());
        let analysis = document.read_syntax(syntax, &options, format.place)?;
        let (diagnostics, mut data) = (analysis.diagnostics, analysis.value.unwrap_or_default());
        let is_error =
            |it: &&Diagnostic| it.severity == Severity::Error && it.code != Code::EmptyDocument;
        let errors: Vec<_> = diagnostics.iter().filter(is_error).cloned().collect();
        if !errors.is_empty() {
            return Err(EditError::Broken(errors));
        }
        if root.parts().all(Node::is_version) {
            data.shape = Placed::from(Value::Object(Box::default())).shape;
            data.origin.span = root.span();
        }
        let (text, commented) = (document.text(), Commented::of(root));
        Ok(Self {
            document,
            options,
            text,
            style: &format.style,
            root,
            commented,
            data,
            diagnostics,
        })
    }

    pub fn entry(&self, node: Node) -> Entry {
        Entry::new(node, &self.commented)
    }

    /// The pairs and items that give a value all that it has, and those that it has replaced.
    pub fn nodes_of(&self, value: &Placed) -> Vec<Node<'f, 'f>> {
        fn collect<'f>(root: Node<'f, 'f>, value: &Placed, all: &mut Vec<Node<'f, 'f>>) {
            all.extend(entry_nodes(root, value));
            value.children().chain(&value.replaced).for_each(|it| collect(root, it, all));
        }
        let mut all = Vec::new();
        collect(self.root, value, &mut all);
        all.sort_by_key(|it| (it.start(), usize::MAX - it.end()));
        all.dedup_by(|inner, outer| inner.end() <= outer.end());
        all
    }

    /// What stands before an item on a line of its own.
    pub fn item_mark(&self, item: &Placed) -> &'static str {
        if let Nesting::Indentation(mark) = self.style.nesting { mark(item) } else { "" }
    }

    /// The mark that separates the items on one line.
    pub fn comma(&self) -> &'static str {
        match self.style.nesting {
            Nesting::Brackets(it) => it.comma.trim_end(),
            Nesting::Indentation(_) => ",",
        }
    }
}
