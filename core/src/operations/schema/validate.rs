//! Validating data.

use super::{Schema, evaluate::evaluate, findings::findings, stack::with_stack, subject::Untyped};
use crate::{
    data::Placed,
    diagnostics::{Code, Diagnostic, Finding, Report, Severity},
    formats::{Analysis, Document},
    formats::{Language, Options},
    syntax::TooDeep,
};

impl Schema {
    /// A document's own diagnostics, and then those of [`review`](Self::review).
    pub fn check(
        &self,
        document: &Document,
        options: &Options,
    ) -> Result<Vec<Diagnostic>, TooDeep> {
        let (own, root) = analyze_for_schema(document, options)?;
        let found = root.iter().flat_map(|root| self.review(root, document.language()));
        Ok(own.into_iter().chain(found.map(|it| it.diagnostic)).collect())
    }

    /// Every way in which some data does not fit, in the order of the files and their text.
    ///
    /// The language is that of the data, whose words and help the messages use.
    pub fn validate(&self, root: &Placed, language: Language) -> Vec<Finding> {
        let mut findings = self.review(root, language);
        findings.retain(|it| it.diagnostic.severity == Severity::Error);
        findings
    }

    /// The errors of [`validate`](Self::validate), and a warning for each deprecated key or value.
    pub fn review(&self, root: &Placed, language: Language) -> Vec<Finding> {
        let format = language.0.format;
        let work =
            |untyped| findings(&evaluate(&self.parts, root, untyped), root, &self.parts, format);
        self.evaluating(root, language, work).unwrap_or_else(|_| {
            let message = "there is not enough memory to validate data that nests this deep";
            let mut report = Report::default();
            let error = report.error(Code::InvalidValue, 0..0, message).help("flatten the data");
            vec![Finding { file: 0, diagnostic: error.clone() }]
        })
    }

    /// What the schema says of a place, without the branches that the data rules out.
    #[cfg(feature = "assist")]
    pub(crate) fn guide_to<'v>(
        &self,
        focus: super::Focus<'_, 'v>,
        language: Language,
    ) -> super::Guide<'_> {
        let work = |untyped| super::evaluate::narrow(&self.parts, focus, untyped);
        self.evaluating(focus.root, language, work).unwrap_or_else(|_| {
            self.guide(&Vec::from_iter(focus.trail.iter().map(|it| it.0.clone())))
        })
    }

    /// Runs work that applies the schema to some data, on a stack that is large enough.
    fn evaluating<T: Send>(
        &self,
        root: &Placed,
        language: Language,
        work: impl FnOnce(Untyped) -> T + Send,
    ) -> std::io::Result<T> {
        /// In bytes, for one part of the schema at one level of the data.
        const STACK_PER_STEP: usize = if cfg!(debug_assertions) { 16 << 10 } else { 4 << 10 };
        let format = language.0.format;
        let items = format.is_untyped;
        let untyped = Untyped { items, others: items && format.annotation_help.is_none() };
        with_stack(depth(root) * (self.longest_chain + 1), STACK_PER_STEP, || work(untyped))
    }
}

/// A document's own diagnostics, and its data if there is any to validate.
pub(crate) fn analyze_for_schema<'d>(
    document: &'d Document,
    options: &Options,
) -> Result<(Vec<Diagnostic>, Option<Placed<'d>>), TooDeep> {
    let Analysis { mut diagnostics, losses, value, .. } = document.analyze_with_places(options)?;
    // What keeps a file from having a value keeps it from fitting a schema.
    diagnostics.extend(losses.into_iter().filter(|it| it.severity == Severity::Error));
    Ok((diagnostics, value))
}

fn depth(placed: &Placed) -> usize {
    1 + placed.children().map(depth).max().unwrap_or(0)
}
