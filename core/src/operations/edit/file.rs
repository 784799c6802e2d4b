//! The file that is being edited, and the test that each edit of it must pass.

use foldhash::HashSet;

use super::{EditError, locate::below};
use crate::{
    data::{Feature, Placed, Step, Value},
    diagnostics::{Code, Diagnostic, Edit, Severity},
    formats::{Commented, Document, Entry, Nesting, Options, Style, entry_nodes},
    operations::fix::apply,
    syntax::{Kind, Node, Syntax},
    text::{MAX_SIZE, Span},
};

pub struct File<'f> {
    pub document: &'f Document,
    pub options: Options,
    pub text: &'f str,
    pub style: &'static Style,
    pub root: Node<'f, 'f>,
    pub commented: Commented<'f>,
    pub data: Placed<'f>,
    diagnostics: Vec<Diagnostic>,
}

/// The ways to make one change, the most natural first.
#[derive(Default)]
pub struct Plan {
    pub attempts: Vec<Vec<Edit>>,
    /// The comments, macros and templates within these bytes go too.
    pub dropped: Vec<Span>,
}

pub fn edit(span: Span, text: impl Into<String>) -> Edit {
    Edit { span, text: text.into() }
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

    pub fn line_end(&self) -> &'static str {
        match self.text.find(['\n', '\r']).map(|it| &self.text[it..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') && !rest.contains('\n') => "\r",
            _ => "\n",
        }
    }

    /// The mark that parts the items on one line.
    pub fn comma(&self) -> &'static str {
        match self.style.nesting {
            Nesting::Brackets(it) => it.comma.trim_end(),
            Nesting::Indentation(_) => ",",
        }
    }

    fn count_template_marks(&self, text: &str) -> usize {
        self.style.template_marks.iter().map(|it| text.matches(it).count()).sum()
    }

    /// The first result of a plan that has one of the `expected` values, and no new variable below
    /// a `path`. One that has a new warning is taken only if all have.
    pub fn choose(
        &self,
        plan: Plan,
        expected: &[Value],
        path: Option<&[Step]>,
    ) -> Result<Document, EditError> {
        let is_kept = |it: &Node| !plan.dropped.iter().any(|span| span.contains(&it.start()));
        let (kept, mut tried) = (extras(self.root).filter(is_kept).count(), HashSet::default());
        let (mut second_best, mut error) = (None, EditError::Unproven);
        let in_dropped =
            plan.dropped.iter().map(|it| self.count_template_marks(&self.text[it.clone()]));
        let marks = self.count_template_marks(self.text).saturating_sub(in_dropped.sum());
        for mut edits in plan.attempts {
            edits.sort_by_key(|it| (it.span.start, it.span.end));
            edits.iter_mut().for_each(|it| it.text = it.text.replace('\n', self.line_end()));
            let overlaps = edits.windows(2).any(|it| it[0].span.end > it[1].span.start);
            if overlaps || !tried.insert(format!("{edits:?}")) {
                continue;
            }
            let source = apply(self.document.source(), &edits);
            if source.text().len() > MAX_SIZE {
                return Err(EditError::TooLarge);
            }
            if self.count_template_marks(source.text()) > marks {
                continue;
            }
            let document = self.document.reparse(source)?;
            let syntax = document.syntax();
            let new = match File::new(&document, &syntax, self.options) {
                Ok(new) => new,
                Err(EditError::Broken(_)) => continue,
                Err(limit) => {
                    error = limit;
                    continue;
                }
            };
            if extras(new.root).count() != kept
                || !expected.contains(&new.data.value())
                || path.is_some_and(|it| has_variable(below(&new.data, it)))
                || new.diagnostics.iter().any(|it| it.severity == Severity::Error)
            {
                continue;
            }
            let count =
                |file: &File, code| file.diagnostics.iter().filter(|it| it.code == code).count();
            if Code::ALL.iter().all(|it| count(&new, *it) <= count(self, *it)) {
                return Ok(document.clone());
            }
            second_best.get_or_insert_with(|| document.clone());
        }
        second_best.ok_or(error)
    }
}

/// What a file has besides its data.
fn extras<'s, 'a>(root: Node<'s, 'a>) -> impl Iterator<Item = Node<'s, 'a>> {
    root.descendants().filter(|it| it.kind() == Kind::Comment || it.kind().is_instruction())
}

fn has_variable(value: &Placed) -> bool {
    value.feature(Feature::Variable).is_some() || value.children().any(has_variable)
}
