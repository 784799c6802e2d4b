//! A text's comments, by the lines that they are on.

use crate::{
    syntax::{Kind, Node},
    text::{
        COMMENT_MARKS, Span, content_start, indentation_before, is_all_space, line_around,
        line_before, margin_at,
    },
};

/// A text in any format, with the bytes of its comments.
#[derive(Clone, Debug, Default)]
pub struct Commented<'a> {
    pub text: &'a str,
    /// In order, each with its marks.
    pub comments: Vec<Span>,
}

impl<'a> Commented<'a> {
    pub fn of(root: Node<'_, 'a>) -> Self {
        let is_comment = |it: &Node| match it.kind() {
            // A template can be a comment too, unless it is a part of a value.
            Kind::Template => {
                it.text().starts_with("{#")
                    && it
                        .parent()
                        .is_some_and(|it| it.kind() == Kind::Document || it.kind().has_layout())
            }
            // One among the arguments of a call is a part of its text.
            kind => kind == Kind::Comment && !it.ancestors().any(|it| it.kind() == Kind::Call),
        };
        let comments = root.descendants().filter(is_comment).map(Node::span).collect();
        Self { text: root.source(), comments }
    }

    /// The comments that start within a span.
    pub fn within(&self, span: &Span) -> &[Span] {
        let count = |offset| self.comments.partition_point(|it| it.start < offset);
        &self.comments[count(span.start)..count(span.end).max(count(span.start))]
    }

    /// The comments on the lines just above an entry that starts its line. One that speaks of the
    /// whole file belongs to no entry, and nor does what comes before it.
    pub fn above(&self, start: usize) -> &[Span] {
        let (earlier, mut next) = (self.within(&(0..start)), start);
        let is_attached = |comment: &&Span| {
            let next = std::mem::replace(&mut next, comment.start);
            let line = line_around(self.text, next).start;
            let is_adjacent = line <= comment.end
                || line_before(self.text, line).is_some_and(|it| it.start <= comment.end);
            is_adjacent
                && is_all_space(&self.text[comment.end..next])
                && indentation_before(self.text, comment.start).is_some()
                && !is_about_file(&self.text[(*comment).clone()])
        };
        let run = &earlier[earlier.len() - earlier.iter().rev().take_while(is_attached).count()..];
        let Some(first) = run.first() else { return run };
        let before = line_before(self.text, line_around(self.text, first.start).start);
        let skipped = before.map_or(0, |it| self.tail(run, it.end, column(self.text, start)));
        if self.is_licence(earlier) { &[] } else { &run[skipped..] }
    }

    /// Whether some comments are one block at the top of the file, and speak of its licence.
    fn is_licence(&self, comments: &[Span]) -> bool {
        let names_licence = |it: &Span| {
            let words = self.text[it.clone()].to_lowercase();
            ["copyright", "licence", "license", "(c)", "©"].iter().any(|it| words.contains(it))
        };
        is_all_space(&self.text[content_start(self.text)..comments[0].start])
            && !comments.windows(2).any(|it| self.has_gap(&it[0], &it[1]))
            && comments.iter().any(names_licence)
    }

    /// Whether more than a line end parts two comments.
    fn has_gap(&self, first: &Span, second: &Span) -> bool {
        let gap = &self.text[first.end..second.start];
        !is_all_space(gap) || gap.matches('\n').count() > 1
    }

    /// The comments on the lines after an entry that go on with the comment beside it, or that are
    /// indented as its last children are. `end` is that of its last line.
    pub fn below(&self, start: usize, end: usize) -> &[Span] {
        let later = self.within(&(end..self.text.len()));
        let is_next = later.first().is_some_and(|it| !self.has_gap(&(end..end), it));
        if is_next {
            &later[..self.tail(later, end, margin_at(self.text, start).len())]
        } else {
            &[]
        }
    }

    /// How many of some comments belong to the line that ends at an offset, and not to an entry in some column.
    fn tail(&self, comments: &[Span], end: usize, outer: usize) -> usize {
        let line = line_around(self.text, end);
        let beside = self.within(&line).first().map(|it| column(self.text, it.start));
        let (margin, mut last) = (margin_at(self.text, end).len(), end..end);
        let belongs = |it: &&Span| {
            let column = column(self.text, it.start);
            !self.has_gap(&std::mem::replace(&mut last, (*it).clone()), it)
                && self.ends_line(it.end)
                && column > outer
                && (Some(column) == beside || column <= margin)
        };
        comments.iter().take_while(belongs).count()
    }

    /// The comments that follow an offset on its line, if nothing else does.
    pub fn beside(&self, end: usize) -> &[Span] {
        let (later, mut last) = (self.within(&(end..self.text.len())), end);
        let is_next = |comment: &&Span| {
            let gap = &self.text[std::mem::replace(&mut last, comment.end)..comment.start];
            gap.chars().all(|it| it == ' ' || it == '\t')
        };
        let found = &later[..later.iter().take_while(is_next).count()];
        if self.ends_line(found.last().map_or(end, |it| it.end)) { found } else { &[] }
    }

    /// Whether only blanks follow an offset on its line.
    pub fn ends_line(&self, offset: usize) -> bool {
        let rest = self.text[offset..].trim_start_matches([' ', '\t']);
        rest.is_empty() || rest.starts_with(['\n', '\r'])
    }
}

fn column(text: &str, offset: usize) -> usize {
    text[line_around(text, offset).start..offset].chars().count()
}

/// Whether a comment names the file's schema, sets an option for all of it, or is a `#!` line.
fn is_about_file(comment: &str) -> bool {
    let body = comment.trim_start_matches(COMMENT_MARKS).trim_start();
    let starts = ["schema:", "$schema:", "vi:", "vim:", "-*-", "SPDX-"];
    comment.starts_with("#!")
        || starts.iter().any(|it| body.starts_with(it))
        || body
            .strip_prefix("humanconf:")
            .is_some_and(|it| it.trim_start().starts_with("allow-file"))
}

/// The lines of a comment without its marks. Each is what would follow a `#`.
pub fn comment_lines(comment: &str) -> Vec<String> {
    // Some of these end a line only for some parsers.
    let is_break = |c: char| matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    let visible = |line: &str| {
        let is_hidden =
            |c: char| c.is_control() && c != '\t' || "\u{FEFF}\u{FFFE}\u{FFFF}".contains(c);
        line.trim_end().replace(is_hidden, " ").trim_end().to_owned()
    };
    let inside = |open, close| comment.strip_prefix(open)?.strip_suffix(close);
    let Some(block) = inside("/*", "*/").or(inside("{#", "#}")) else {
        let body = comment.strip_prefix("//").or(comment.strip_prefix(['#', '!']));
        return body.unwrap_or(comment).split(is_break).map(visible).collect();
    };
    let block = block.trim_start_matches('*').replace("\r\n", "\n");
    let mut lines: Vec<_> = block.split(is_break).map(visible).collect();
    let later = || lines[1..].iter().filter(|it| !it.is_empty());
    let margin = |line: &String| line.len() - line.trim_start_matches([' ', '\t']).len();
    let has_stars = later().all(|it| it.trim_start().starts_with('*'));
    let shared = later().map(margin).min().unwrap_or(0);
    for line in lines[1..].iter_mut().filter(|it| !it.is_empty()) {
        *line = match has_stars {
            true => line.trim_start()[1..].into(),
            false => format!(" {}", &line[shared..]),
        };
    }
    let first = lines.iter().position(|it| !it.is_empty()).unwrap_or(0);
    let last = lines.iter().rposition(|it| !it.is_empty()).unwrap_or(0);
    lines.drain(first..=last).collect()
}
