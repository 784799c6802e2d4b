//! The files of an expansion, with what has been found in each.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::{Expander, Hooks};
use crate::{
    data::Placed,
    diagnostics::{Code, Diagnostic, Finding, Report, Severity},
    formats::Document,
    syntax::TooDeep,
    text::{LineIndex, Source, Span},
};

/// A file that an expansion read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The path as it was given, which is empty for a document that has none.
    pub path: PathBuf,
    /// The path with no symbolic link in it.
    pub real_path: PathBuf,
    /// Its text.
    pub source: Source,
    /// The number and the line of the file that first included it.
    pub included_at: Option<(usize, usize)>,
}

pub struct FileSet<'e> {
    pub expander: &'e Expander<'e>,
    pub list: Vec<File>,
    pub hooks: Vec<&'static Hooks>,
    pub reports: Vec<Report>,
    /// What has been reported, so that a file that is included twice does not report it twice.
    reported: HashSet<(usize, usize, Code)>,
    losses: Vec<Finding>,
    /// Each is made when it is first needed.
    lines: HashMap<usize, LineIndex>,
}

impl<'e> FileSet<'e> {
    pub fn new(expander: &'e Expander<'e>, hooks: Vec<&'static Hooks>) -> Self {
        let (list, reports, reported, losses, lines) = Default::default();
        Self { expander, list, hooks, reports, reported, losses, lines }
    }

    pub fn has_error(&self) -> bool {
        self.reports.iter().any(Report::has_error)
    }

    pub fn line_of(&mut self, file: usize, offset: usize) -> usize {
        let text = self.list[file].source.text();
        self.lines.entry(file).or_insert_with(|| LineIndex::new(text)).line_of(offset) + 1
    }

    /// Lists a file, and gives its number. `included_at` is a file's number and an offset in it.
    pub fn push(
        &mut self,
        path: &Path,
        source: Source,
        included_at: Option<(usize, usize)>,
    ) -> usize {
        let included_at = included_at.map(|(file, offset)| (file, self.line_of(file, offset)));
        let real_path = self.expander.loader.resolve(path).unwrap_or_else(|_| path.into());
        self.list.push(File { path: path.into(), real_path, source, included_at });
        self.reports.push(Report::default());
        self.list.len() - 1
    }

    pub fn report(
        &mut self,
        file: usize,
        severity: Severity,
        code: Code,
        span: Span,
        message: String,
        help: impl Into<String>,
    ) {
        self.add(file, Report::default().add(severity, code, span, message).help(help).clone());
    }

    pub fn add(&mut self, file: usize, diagnostic: Diagnostic) {
        if self.reported.insert((file, diagnostic.span.start, diagnostic.code)) {
            self.reports[file].0.push(diagnostic);
        }
    }

    pub fn note_losses(&mut self, file: usize, losses: Vec<Diagnostic>) {
        self.losses.extend(losses.into_iter().map(|diagnostic| Finding { file, diagnostic }));
    }

    /// Adds a document of a format that has no macros, and gives its value.
    pub fn add_plain(
        &mut self,
        document: &Document,
        path: Option<&Path>,
    ) -> Result<Option<Placed<'static>>, TooDeep> {
        let file = self.push(path.unwrap_or(Path::new("")), document.source().clone(), None);
        let analysis = document.analyze_with_places(&self.expander.options)?;
        self.reports[file].0 = analysis.diagnostics;
        self.note_losses(file, analysis.losses);
        Ok(analysis.value.map(Placed::into_owned))
    }

    /// The files, their diagnostics and their losses.
    pub fn finish(self) -> (Vec<File>, Vec<Finding>, Vec<Finding>) {
        let findings = self.reports.into_iter().enumerate().flat_map(|(file, report)| {
            report.sorted().into_iter().map(move |diagnostic| Finding { file, diagnostic })
        });
        (self.list, findings.collect(), self.losses)
    }
}
