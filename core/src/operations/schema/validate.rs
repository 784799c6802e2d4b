//! Validating data.

use foldhash::HashSet;

use super::{
    Schema,
    counts::{Counts, with_counts},
    failures::{Problem, failures},
    instance::Instance,
    messages::describe,
    stack::with_stack,
};
use crate::{
    data::Placed,
    diagnostics::{Code, Diagnostic, Finding, Report, Severity},
    formats::{Analysis, Document},
    formats::{Language, Options},
    syntax::TooDeep,
};

impl Schema {
    /// A document's own diagnostics, and then every way in which its data does not fit.
    pub fn check(
        &self,
        document: &Document,
        options: &Options,
    ) -> Result<Vec<Diagnostic>, TooDeep> {
        let (own, failures) = self.check_apart(document, options)?;
        Ok(own.into_iter().chain(failures.into_iter().map(|it| it.diagnostic)).collect())
    }

    pub(crate) fn check_apart(
        &self,
        document: &Document,
        options: &Options,
    ) -> Result<(Vec<Diagnostic>, Vec<Finding>), TooDeep> {
        let Analysis { mut diagnostics, losses, value, .. } =
            document.analyze_with_places(options)?;
        // What keeps a file from having a value keeps it from fitting a schema.
        diagnostics.extend(losses.into_iter().filter(|it| it.severity == Severity::Error));
        let failures = value.iter().flat_map(|root| self.validate(root, document.language()));
        Ok((diagnostics, failures.collect()))
    }

    /// Every way in which some data does not fit, in the order of the files and their text.
    ///
    /// The language is that of the data, whose words and help the messages use.
    pub fn validate(&self, root: &Placed, language: Language) -> Vec<Finding> {
        /// In bytes, for one part of the schema at one level of the data, in a debug build.
        const STACK_PER_STEP: usize = 4 << 10;
        let steps = depth(root) * (self.size.longest_chain + 1);
        with_stack(steps, STACK_PER_STEP, || self.failures(root, language)).unwrap_or_else(|_| {
            let message = "there is not enough memory to validate data that nests this deep";
            let mut report = Report::default();
            let error = report.error(Code::InvalidValue, 0..0, message).help("flatten the data");
            vec![Finding { file: 0, diagnostic: error.clone() }]
        })
    }

    fn failures(&self, root: &Placed, language: Language) -> Vec<Finding> {
        let instance = Instance::new(root);
        let (mut findings, mut seen) = (Vec::new(), HashSet::default());
        for round in 0..instance.rounds {
            let (mut is_complete, mut counts) = (true, Counts::default());
            let json = instance.json(round, &mut is_complete);
            instance.count(round, &json, &mut counts);
            let errors: Vec<_> =
                with_counts(counts, || self.validator.iter_errors(&json).collect());

            let mut failures = failures(&errors, &instance, round);
            failures.retain(|it| is_complete || it.spot.is_new());
            // Of a value that has the wrong type, the choices that it misses say nothing more.
            let mistyped = failures.iter().filter(|it| matches!(it.problem, Problem::Type(_)));
            let mistyped: HashSet<_> =
                mistyped.map(|it| it.spot.placed() as *const Placed).collect();
            failures.retain(|it| {
                !matches!(it.problem, Problem::Choice(_))
                    || !mistyped.contains(&(it.spot.placed() as _))
            });

            let described = failures.iter().map(|it| describe(it, self, language.0.format));
            findings.extend(described.filter(|Finding { file, diagnostic }| {
                seen.insert((*file, diagnostic.span.clone(), diagnostic.message.clone()))
            }));
        }
        findings.sort_by_key(|it| (it.file, it.diagnostic.span.start));
        findings
    }
}

fn depth(placed: &Placed) -> usize {
    1 + placed.children().map(depth).max().unwrap_or(0)
}
