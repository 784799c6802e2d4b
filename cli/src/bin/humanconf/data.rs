//! A file's data and findings, with or without what it includes.

use std::borrow::Cow;

use humanconf::{Diagnostic, Document, Finding, Severity, expand::Expansion, paths};

use crate::{
    context::Context,
    excerpt::Renderer,
    input::Input,
    output::{Output, Status},
};

pub fn expand(input: &Input, document: &Document, context: &Context) -> Result<Expansion, String> {
    context.checker.expand(document, &input.settings).map_err(|error| input.problem(error))
}

/// The files that findings are in.
#[derive(Clone, Copy)]
pub struct SourceMap<'a> {
    pub input: &'a Input,
    /// The text of the input itself.
    pub text: &'a str,
    /// JSON has none.
    pub document: Option<&'a Document>,
    pub expansion: Option<&'a Expansion>,
}

/// A diagnostic, and the number of its file.
pub type Located<'a> = (usize, &'a Diagnostic);

pub fn in_files(findings: &[Finding]) -> impl Iterator<Item = Located<'_>> {
    findings.iter().map(|it| (it.file, &it.diagnostic))
}

pub fn in_document(diagnostics: &[Diagnostic]) -> impl Iterator<Item = Located<'_>> {
    diagnostics.iter().map(|it| (0, it))
}

impl<'a> SourceMap<'a> {
    pub fn new(input: &'a Input, document: &'a Document) -> Self {
        Self { input, text: document.text(), document: Some(document), expansion: None }
    }

    pub fn name(self, file: usize) -> Cow<'a, str> {
        match self.expansion.filter(|_| file > 0) {
            Some(expansion) => paths::text(&expansion.files[file].path),
            None => self.input.name.as_str().into(),
        }
    }

    pub fn text(self, file: usize) -> &'a str {
        self.expansion.map_or(self.text, |it| it.files[file].source.text())
    }

    /// Each finding, in the order of the files and their text, as `render` gives it.
    pub fn render<'d>(
        self,
        findings: impl Iterator<Item = Located<'d>>,
        render: fn(&mut Renderer<'a>, &Diagnostic) -> String,
    ) -> Vec<String> {
        let mut findings: Vec<_> = findings.collect();
        findings.sort_by_key(|(file, diagnostic)| (*file, diagnostic.span.start));
        let mut rendered = Vec::new();
        for group in findings.chunk_by(|a, b| a.0 == b.0) {
            let file = group[0].0;
            let mut renderer = Renderer::new(self.name(file), self.text(file));
            let places = std::iter::successors(Some((file, 0)), |(it, _)| {
                self.expansion?.files[*it].included_at
            });
            renderer.trail = places.skip(1).map(|(file, line)| (self.name(file), line)).collect();
            rendered.extend(group.iter().map(|(_, diagnostic)| render(&mut renderer, diagnostic)));
        }
        rendered
    }

    /// Leaves out the findings that the settings or an allow comment silence.
    pub fn drop_silenced(self, findings: &mut Vec<Located>) {
        let files = self.expansion.map_or(&[][..], |it| &it.files);
        let silencer = self.input.settings.silencer(self.document, files);
        findings.retain(|(file, it)| !silencer.silences(*file, it));
    }

    /// Prints findings on standard error. Without a value, what it would have lost is beside the point.
    pub fn tell<'d>(
        self,
        diagnostics: impl Iterator<Item = Located<'d>>,
        losses: impl Iterator<Item = Located<'d>>,
        has_value: bool,
        output: &mut Output,
    ) {
        let losses = losses.filter(|(_, loss)| has_value || loss.severity == Severity::Error);
        let mut findings = diagnostics.chain(losses).collect();
        self.drop_silenced(&mut findings);
        output.tell(self.render(findings.into_iter(), Renderer::text).concat());
        if !has_value {
            output.worsen(Status::Failed);
        }
    }
}
