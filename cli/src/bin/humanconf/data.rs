//! A file's data and findings, with or without what it includes.

use std::borrow::Cow;

use humanconf::{
    Diagnostic, Document, Finding, Options, Severity,
    expand::{Expander, Expansion, FileSystem},
};

use crate::{
    excerpt::Renderer,
    input::Input,
    output::{Output, Status},
};

pub fn expand(
    input: &Input,
    document: &Document,
    variables: &[(String, String)],
    options: &Options,
) -> Result<Expansion, String> {
    let expander = Expander::new(&FileSystem).options(*options).own_environment();
    let expander = variables.iter().fold(expander, |it, (name, value)| it.variable(name, value));
    let path = (!input.is_stdin()).then_some(&*input.path);
    expander.expand(document, path).map_err(|error| input.problem(error))
}

/// The files that findings are in.
#[derive(Clone, Copy)]
pub struct SourceMap<'a> {
    pub input: &'a Input,
    /// That of the input itself.
    pub text: &'a str,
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
    pub fn name(self, file: usize) -> Cow<'a, str> {
        match self.expansion.filter(|_| file > 0) {
            Some(expansion) => expansion.files[file].path.to_string_lossy(),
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

    /// Prints findings on standard error. Without a value, what it would have lost is beside the point.
    pub fn tell<'d>(
        self,
        diagnostics: impl Iterator<Item = Located<'d>>,
        losses: impl Iterator<Item = Located<'d>>,
        has_value: bool,
        output: &mut Output,
    ) {
        let losses = losses.filter(|(_, loss)| has_value || loss.severity == Severity::Error);
        output.tell(self.render(diagnostics.chain(losses), Renderer::text).concat());
        if !has_value {
            output.worsen(Status::Failed);
        }
    }
}
