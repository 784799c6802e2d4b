//! Each file is read, checked and decoded once, however often it is included.

use std::{path::Path, rc::Rc};

use super::run::Run;
use crate::{
    diagnostics::{Diagnostic, Report, Severity},
    formats::{
        Document, Language, Reader,
        ucl::script::{Item, Scripter},
    },
    syntax::{Node, TooDeep},
    text::Span,
};

/// A file's value before its macros are expanded.
pub struct Script {
    pub root: Item,
    pub is_bracketed: bool,
}

impl Run<'_, '_> {
    /// Adds a document, and gives its number and script.
    pub fn add_file(
        &mut self,
        document: &Document,
        path: &Path,
        included_at: Option<(usize, usize)>,
    ) -> Result<(usize, Option<Rc<Script>>), TooDeep> {
        let file = self.files.push(path, document.source().clone(), included_at);
        let script = self.script(file, document)?.map(Rc::new);
        self.scripts.insert(self.files.list[file].real_path.clone(), (file, script.clone()));
        Ok((file, script))
    }

    fn script(&mut self, file: usize, document: &Document) -> Result<Option<Script>, TooDeep> {
        let (expander, main) = (self.expander, &self.files.list[0].path);
        let engine = self.files.hooks.iter().find_map(|it| it.templates.as_ref());
        let analysis = document.read(&expander.options, |root, reader| {
            let templates = engine.map(|it| (it.find)(root, main)).unwrap_or_default();
            (
                check_and_script(root, reader, templates.is_empty().then_some(&|span| span)),
                templates,
            )
        })?;
        let report = &mut self.files.reports[file];
        report.0 = analysis.diagnostics;
        let Some((mut script, templates)) = analysis.value else { return Ok(None) };
        let mut losses = analysis.losses;

        if let Some(engine) = engine.filter(|_| !templates.is_empty() && !report.has_error()) {
            let filled = (engine.fill)(document.text(), templates, expander, report);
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
        self.files.note_losses(file, losses);
        Ok(script)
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
    let place = place.filter(|_| !root.has_error() && !reader.is_too_deep);
    let script = place.map(|place| Scripter { reader, place }.root(root));
    reader.report = report;
    script.map(|(root, is_bracketed)| Script { root, is_bracketed })
}
