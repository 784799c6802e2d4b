//! Trying the ways to make a change, and the test that each must pass.

use foldhash::HashSet;

use super::{EditError, file::File, locate::below};
use crate::{
    data::{Feature, Placed, Step, Value},
    diagnostics::{Code, Diagnostic, Edit, Severity},
    formats::Document,
    operations::fix::apply,
    syntax::{Kind, Node},
    text::{MAX_SIZE, Span, line_around, line_before, margin_at},
};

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

impl File<'_> {
    /// The line end of the line at an offset, or else of the one before.
    fn line_end(&self, offset: usize) -> &'static str {
        let line = line_around(self.text, offset);
        let (before, after) = (&self.text[..line.start], &self.text[line.end..]);
        let is_near =
            |it: &&str| if after.is_empty() { before.ends_with(it) } else { after.starts_with(it) };
        ["\r\n", "\r"].into_iter().find(is_near).unwrap_or("\n")
    }

    fn count_template_marks(&self, text: &str) -> usize {
        self.style.template_marks.iter().map(|it| text.matches(it).count()).sum()
    }

    /// The first result of a plan that has one of the `expected` values, and no new variable below
    /// a `path`. One that has a new warning is taken only if all have.
    pub fn choose(
        &self,
        mut plan: Plan,
        expected: &[Value],
        path: Option<&[Step]>,
    ) -> Result<Document, EditError> {
        plan.dropped.sort_by_key(|it| it.start);
        let is_kept = |it: &Node| {
            let before =
                &plan.dropped[..plan.dropped.partition_point(|span| span.start <= it.start())];
            before.last().is_none_or(|span| span.end <= it.start())
        };
        let in_dropped =
            plan.dropped.iter().map(|it| self.count_template_marks(&self.text[it.clone()]));
        let marks = self.count_template_marks(self.text).saturating_sub(in_dropped.sum());
        let goal = Goal {
            old: self,
            expected,
            path,
            extras: extras(self.root).filter(is_kept).count(),
            marks,
        };

        let (mut tried, mut second_best) = (HashSet::default(), None);
        for edits in plan.attempts.into_iter().filter(|it| tried.insert(format!("{it:?}"))) {
            match goal.attempt(self, edits)? {
                Some((document, false)) => return Ok(document),
                Some((document, true)) => second_best = second_best.or(Some(document)),
                None => {}
            }
        }
        let document = second_best.ok_or(EditError::Unproven)?;
        let syntax = document.syntax();
        let new = File::new(&document, &syntax, self.options)?;
        match goal.attempt(&new, new.lift_comments())? {
            Some((lifted, false)) => Ok(lifted),
            _ => Ok(document.clone()),
        }
    }

    /// Moves the comments before a list's first item to above the list's entry, where they cause a warning.
    fn lift_comments(&self) -> Vec<Edit> {
        let lift = |diagnostic: &Diagnostic| {
            let comment = self.root.innermost(&(diagnostic.span.start..diagnostic.span.start + 1));
            let list = comment
                .parent()
                .filter(|it| it.kind() == Kind::Array && comment.kind() == Kind::Comment)?;
            let comments =
                Vec::from_iter(list.children().skip(1).take_while(|it| it.kind() == Kind::Comment));
            let top =
                line_around(self.text, list.ancestors().find(|it| it.is_pair())?.start()).start;
            let margin = margin_at(self.text, top);
            let lines: String =
                comments.iter().map(|it| format!("{margin}{}\n", it.text())).collect();
            let first = comments.last()?.following().next()?.start();
            let end =
                line_before(self.text, line_around(self.text, first).start).map_or(0, |it| it.end);
            Some([
                edit(top..top, lines),
                edit(list.start() + 1..end.max(comments.last()?.end()), ""),
            ])
        };
        self.diagnostics.iter().filter_map(lift).flatten().collect()
    }
}

/// What the result of an edit must have.
struct Goal<'g> {
    old: &'g File<'g>,
    expected: &'g [Value<'g>],
    path: Option<&'g [Step]>,
    /// The number of its comments, macros and templates.
    extras: usize,
    /// The most marks of templates.
    marks: usize,
}

impl Goal<'_> {
    /// The result of some edits if that meets the goal, and whether it has a new warning.
    fn attempt(
        &self,
        file: &File,
        mut edits: Vec<Edit>,
    ) -> Result<Option<(Document, bool)>, EditError> {
        edits.sort_by_key(|it| (it.span.start, it.span.end));
        for it in edits.iter_mut().filter(|it| it.text.contains('\n')) {
            it.text = it.text.replace("\r\n", "\n").replace('\n', file.line_end(it.span.start));
        }
        if edits.windows(2).any(|it| it[0].span.end > it[1].span.start) {
            return Ok(None);
        }
        let source = apply(file.document.source(), &edits);
        if source.text().len() > MAX_SIZE {
            return Err(EditError::TooLarge);
        } else if file.count_template_marks(source.text()) > self.marks {
            return Ok(None);
        }
        // A spelling that is wrong may also nest deeper than the right one.
        let Ok(document) = file.document.reparse(source) else { return Ok(None) };
        let syntax = document.syntax();
        let Ok(new) = File::new(&document, &syntax, file.options) else { return Ok(None) };
        let is_right = extras(new.root).count() == self.extras
            && self.expected.contains(&new.data.value())
            && !self.path.is_some_and(|it| has_variable(below(&new.data, it)))
            && new.diagnostics.iter().all(|it| it.severity != Severity::Error);
        let count =
            |file: &File, code| file.diagnostics.iter().filter(|it| it.code == code).count();
        let has_warning = Code::ALL.iter().any(|it| count(&new, *it) > count(self.old, *it));
        Ok(is_right.then(|| (document.clone(), has_warning)))
    }
}

/// What a file has besides its data.
fn extras<'s, 'a>(root: Node<'s, 'a>) -> impl Iterator<Item = Node<'s, 'a>> {
    root.descendants().filter(|it| it.kind() == Kind::Comment || it.kind().is_instruction())
}

fn has_variable(value: &Placed) -> bool {
    value.feature(Feature::Variable).is_some() || value.children().any(has_variable)
}
