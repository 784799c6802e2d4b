//! The files of an expansion. Each is read, checked and decoded once, however often it is included.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use foldhash::{HashMap, HashSet};

use super::{settings::Expander, template, tree::Tree};
use crate::{
    data::Placed,
    diagnostics::{Code, Diagnostic, Finding, Report, Severity},
    formats::{
        Language, Reader,
        ucl::script::{Item, Scripter},
    },
    jobs::document::Document,
    syntax::{Node, TooDeep},
    text::{Source, Span, lines},
};

/// A file that an expansion read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The path as it was given, which is empty for a document that has none.
    pub path: PathBuf,
    /// The same with no link in it.
    pub real_path: PathBuf,
    /// Its text.
    pub source: Source,
    /// The number and the line of the file that first included it.
    pub included_at: Option<(usize, usize)>,
}

/// A file's value before its macros are carried out.
pub struct Script {
    pub root: Item,
    pub is_bracketed: bool,
}

pub struct Files<'e> {
    pub expander: &'e Expander<'e>,
    pub list: Vec<File>,
    /// By their real paths. A file with errors has no script.
    known: HashMap<PathBuf, (usize, Option<Rc<Script>>)>,
    reports: Vec<Report>,
    /// What has been said, lest a file that is included twice say it twice.
    said: HashSet<(usize, usize, Code)>,
    losses: Vec<Finding>,
    /// Where each file's lines start, once it has included another.
    line_starts: HashMap<usize, Vec<usize>>,
    is_rspamd: bool,
}

impl<'e> Files<'e> {
    pub fn new(expander: &'e Expander<'e>, main: Option<&Path>) -> Self {
        let is_rspamd = main.and_then(Path::file_name).is_some_and(|name| name == "rspamd.conf");
        let (list, known, reports, said, losses, line_starts) = Default::default();
        Self { expander, list, known, reports, said, losses, line_starts, is_rspamd }
    }

    pub fn get(&self, real_path: &Path) -> Option<(usize, Option<Rc<Script>>)> {
        self.known.get(real_path).cloned()
    }

    pub fn has_error(&self) -> bool {
        self.reports.iter().any(Report::has_error)
    }

    pub fn line_of(&mut self, file: usize, offset: usize) -> usize {
        let text = self.list[file].source.text();
        let starts = self
            .line_starts
            .entry(file)
            .or_insert_with(|| lines(text, 0..text.len()).map(|it| it.start).collect());
        starts.partition_point(|&start| start <= offset)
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

    pub fn say(
        &mut self,
        file: usize,
        severity: Severity,
        code: Code,
        span: Span,
        message: String,
        help: impl Into<String>,
    ) {
        if self.said.insert((file, span.start, code)) {
            self.reports[file].add(severity, code, span, message).help(help);
        }
    }

    fn note_losses(&mut self, file: usize, losses: Vec<Diagnostic>) {
        self.losses.extend(losses.into_iter().map(|diagnostic| Finding { file, diagnostic }));
    }

    /// Adds a document of a format that has no macros, and gives its value.
    pub fn add_plain(
        &mut self,
        document: &Document,
        path: Option<&Path>,
    ) -> Result<Option<Tree>, TooDeep> {
        let file = self.push(path.unwrap_or(Path::new("")), document.source().clone(), None);
        let analysis = document.analyze_with_places(&self.expander.options)?;
        self.reports[file].0 = analysis.diagnostics;
        self.note_losses(file, analysis.losses);
        Ok(analysis.value.map(Placed::into_owned))
    }

    /// Adds a document of UCL, and gives its number and script.
    pub fn add(
        &mut self,
        document: &Document,
        path: &Path,
        included_at: Option<(usize, usize)>,
    ) -> Result<(usize, Option<Rc<Script>>), TooDeep> {
        let file = self.push(path, document.source().clone(), included_at);
        let script = self.script(file, document)?.map(Rc::new);
        self.known.insert(self.list[file].real_path.clone(), (file, script.clone()));
        Ok((file, script))
    }

    fn script(&mut self, file: usize, document: &Document) -> Result<Option<Script>, TooDeep> {
        let (expander, is_rspamd) = (self.expander, self.is_rspamd);
        let analysis = document.read(&expander.options, |root, reader| {
            let templates = template::find(root, is_rspamd);
            (
                check_and_script(root, reader, templates.is_empty().then_some(&|span| span)),
                templates,
            )
        })?;
        let report = &mut self.reports[file];
        report.0 = analysis.diagnostics;
        let Some((mut script, templates)) = analysis.value else { return Ok(None) };
        let mut losses = analysis.losses;

        if !templates.is_empty() && !report.has_error() {
            let filled =
                template::fill(document.text(), templates, |name| expander.lookup(name), report);
            let place = |span| filled.place(span);
            let result = Document::parse(Language::UCL, filled.text.as_str().into())?;
            let analysis = result.read(&expander.options, |root, reader| {
                check_and_script(root, reader, Some(&place))
            })?;
            let errors =
                analysis.diagnostics.into_iter().filter(|it| it.severity == Severity::Error);
            for error in errors.take(if report.has_error() { 0 } else { usize::MAX }) {
                let message = format!("with its templates filled in, {}", error.message);
                report.error(error.code, place(error.span), message).help(error.help);
            }
            losses = analysis
                .losses
                .into_iter()
                .map(|it| Diagnostic { span: place(it.span.clone()), ..it })
                .collect();
            script = analysis.value.flatten();
        }
        let script = script.filter(|_| !report.has_error());
        self.note_losses(file, losses);
        Ok(script)
    }

    /// The files, their diagnostics and their losses.
    pub fn finish(self) -> (Vec<File>, Vec<Finding>, Vec<Finding>) {
        let findings = self.reports.into_iter().enumerate().flat_map(|(file, report)| {
            report.sorted().into_iter().map(move |diagnostic| Finding { file, diagnostic })
        });
        (self.list, findings.collect(), self.losses)
    }
}

/// Checks a tree, and decodes it if there is a way to `place` its spans.
fn check_and_script(
    root: Node,
    reader: &mut Reader,
    place: Option<&dyn Fn(Span) -> Span>,
) -> Option<Script> {
    (Language::UCL.0.format.read)(root, reader);
    // Macros and templates are lost no longer, and each string has been reported on.
    reader.losses = Report::default();
    let report = std::mem::take(&mut reader.report);
    let place = place.filter(|_| root.is_whole() && !reader.is_too_deep);
    let script = place.map(|place| Scripter { reader, place }.root(root));
    reader.report = report;
    script.map(|(root, is_bracketed)| Script { root, is_bracketed })
}
