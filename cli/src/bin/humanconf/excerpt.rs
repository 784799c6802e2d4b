//! Diagnostics with the text that they point at.

use std::{borrow::Cow, ops::Range};

use annotate_snippets::{AnnotationKind, Level, Snippet};
use humanconf::{Diagnostic, Locator, Severity};
use serde_json::json;

use crate::{
    github,
    output::{BOLD, JsonList, one_line},
};

/// The most bytes shown on either side of a place, and of the place itself.
const CONTEXT: usize = 60;

pub struct Renderer<'a> {
    name: Cow<'a, str>,
    /// The includes that led to the file, the nearest first, as a name and a line.
    pub trail: Vec<(Cow<'a, str>, usize)>,
    text: &'a str,
    locator: Locator<'a>,
}

impl<'a> Renderer<'a> {
    pub fn new(name: impl Into<Cow<'a, str>>, text: &'a str) -> Self {
        Self { name: name.into(), trail: Vec::new(), text, locator: Locator::new(text) }
    }

    pub fn text(&mut self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Info => Level::INFO,
        };
        let title = level.primary_title(one_line(&diagnostic.message)).id(diagnostic.code.name());
        self.render(title, &diagnostic.span, &diagnostic.help)
    }

    /// An error in a text that is no file, such as a query.
    pub fn error(&mut self, message: &str, offset: usize, help: &str) -> String {
        let offset = self.text.floor_char_boundary(offset);
        self.render(Level::ERROR.primary_title(one_line(message)), &(offset..offset), help)
    }

    pub fn json(&mut self, diagnostic: &Diagnostic) -> String {
        let start = self.locator.locate(diagnostic.span.start);
        let excerpt = self.around(start.line, &diagnostic.span).concat();
        // Far ends would make the places of many diagnostics cost more than linear time.
        let end = self.locator.locate(self.mark(start.line, &diagnostic.span).end);
        let mut item = json!({
            "file": self.name,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "severity": diagnostic.severity.to_string(),
            "code": diagnostic.code.name(),
            "message": diagnostic.message,
            "help": diagnostic.help,
            "excerpt": excerpt,
            "fixable": diagnostic.fix.is_some(),
        });
        if !self.trail.is_empty() {
            item["included_from"] = self
                .trail
                .iter()
                .map(|(file, line)| json!({ "file": file, "line": line }))
                .collect();
        }
        JsonList::item(&item)
    }

    pub fn github(&mut self, diagnostic: &Diagnostic) -> String {
        let start = self.locator.locate(diagnostic.span.start);
        let end = self.locator.locate(self.mark(start.line, &diagnostic.span).end);
        let notes = self.trail.iter().map(|(file, line)| format!("included from {file}:{line}"));
        github::placed(diagnostic, &self.name, [start, end], notes)
    }

    fn render(
        &mut self,
        title: annotate_snippets::Title,
        span: &Range<usize>,
        help: &str,
    ) -> String {
        let place = self.locator.locate(span.start);
        let [before, marked, after] = self.around(place.line, span).map(|part| one_line(&part));
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let group = title
            .element(
                Snippet::source(format!("{before}{marked}{after}"))
                    .line_start(place.line)
                    .fold(false)
                    .annotation(mark),
            )
            .element(Level::HELP.message(one_line(help)))
            .elements(self.trail.iter().map(|(file, line)| {
                Level::NOTE.message(format!("included from {}:{line}", one_line(file)))
            }));
        let report =
            annotate_snippets::Renderer::styled().term_width(usize::MAX / 4).render(&[group]);
        format!(
            "{BOLD}{}:{}:{}:{BOLD:#} {report}\n\n",
            one_line(&self.name),
            place.line,
            place.column
        )
    }

    /// The start of a span, as far as it is on its first line.
    fn mark(&self, line: usize, span: &Range<usize>) -> Range<usize> {
        let line = self.locator.line_span(line);
        let start = span.start.clamp(line.start, line.end);
        start..self.text.floor_char_boundary(span.end.clamp(start, line.end).min(start + CONTEXT))
    }

    /// The text before, in and after a span's mark, cut short where the line is long.
    fn around(&self, line: usize, span: &Range<usize>) -> [String; 3] {
        let (mark, line) = (self.mark(line, span), self.locator.line_span(line));
        let start =
            self.text.ceil_char_boundary(mark.start.saturating_sub(CONTEXT).max(line.start));
        let end = self.text.floor_char_boundary((mark.end + CONTEXT).min(line.end));
        let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
        [
            [ellipsis(start > line.start), &self.text[start..mark.start]].concat(),
            self.text[mark.clone()].into(),
            [&self.text[mark.end..end], ellipsis(end < line.end)].concat(),
        ]
    }
}
