//! Validating data.

use foldhash::HashSet;

use super::{
    Schema,
    counts::{Counts, with_counts},
    failures::{Fault, failures},
    instance::Instance,
    words::describe,
};
use crate::{data::Placed, diagnostics::Finding, formats::Language};

impl Schema {
    /// Every way in which some data does not fit, in the order of the files and their text.
    ///
    /// The language is that of the data, whose words and remedies the messages use.
    pub fn validate(&self, root: &Placed, language: Language) -> Vec<Finding> {
        let instance = Instance::new(root);
        let (mut findings, mut seen) = (Vec::new(), HashSet::default());
        for round in 0..instance.rounds {
            let (mut is_whole, mut counts) = (true, Counts::default());
            let json = instance.json(round, &mut is_whole);
            instance.count(round, &json, &mut counts);
            let errors: Vec<_> =
                with_counts(counts, || self.validator.iter_errors(&json).collect());

            let mut failures = failures(&errors, &instance, round);
            failures.retain(|it| is_whole || it.spot.is_new());
            // Of a value that has the wrong type, the choices that it misses say nothing more.
            let mistyped = failures.iter().filter(|it| matches!(it.fault, Fault::Type(_)));
            let mistyped: HashSet<_> =
                mistyped.map(|it| it.spot.placed() as *const Placed).collect();
            failures.retain(|it| {
                !matches!(it.fault, Fault::Choice(_))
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
