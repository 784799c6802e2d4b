//! From a verdict to findings. One walk through the data gives each failure its path.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::{
    guide::{Guide, Guides},
    messages::Describer,
    part::Part,
    subject::{Reading, Subject},
    verdict::{Failure, Problem, Verdict},
};
use crate::{
    data::{Placed, Step},
    diagnostics::{Code, Finding},
    formats::Format,
};

struct Walk<'a, 'v> {
    /// By the addresses of their values.
    failures: HashMap<usize, Vec<&'a Failure<'v>>>,
    describer: Describer<'v>,
    path: Vec<Step>,
    /// The guides to the root, and to as many steps of the path as have been needed.
    guides: Vec<Rc<Guide<'v>>>,
    known_guides: Guides<'v>,
    findings: Vec<Finding>,
}

/// Each finding once, in the order of the files and their text.
pub fn findings<'v>(
    verdict: &Verdict<'v>,
    root: &'v Placed<'v>,
    parts: &'v [Part],
    format: &'v Format,
) -> Vec<Finding> {
    let mut failures = HashMap::<_, Vec<_>>::default();
    for failure in verdict.failures() {
        failures.entry(failure.subject.address()).or_default().push(failure);
    }
    let (describer, known_guides) = (Describer::new(parts, format), Guides::new(parts));
    let (path, guides, findings) = (Vec::new(), vec![known_guides.root()], Vec::new());
    let mut walk = Walk { failures, describer, path, guides, known_guides, findings };
    walk.visit(root);

    let (mut findings, mut seen) = (walk.findings, HashSet::default());
    findings.retain(|Finding { file, diagnostic }| {
        seen.insert((*file, diagnostic.span.clone(), diagnostic.message.clone()))
    });
    // A required key that is misspelt is one mistake.
    let place = |it: &Finding| (it.file, it.diagnostic.span.start, it.diagnostic.help.clone());
    let unknown = findings.iter().filter(|it| it.diagnostic.code == Code::UnknownKey);
    let unknown: HashSet<_> = unknown.map(place).collect();
    findings.retain(|it| it.diagnostic.code != Code::MissingKey || !unknown.contains(&place(it)));
    findings.sort_by_key(|it| (it.file, it.diagnostic.span.start));
    findings
}

impl<'v> Walk<'_, 'v> {
    fn visit(&mut self, entry: &'v Placed<'v>) {
        for value in Subject::each(entry) {
            if let Some(failures) = self.failures.remove(&value.address()) {
                self.report(failures);
            }
            let mut keys = value.placed.entries().map(|it| it.0);
            for (index, child) in value.placed.children().enumerate() {
                if self.failures.is_empty() {
                    return;
                }
                self.path.push(keys.next().map_or(Step::Index(index), |it| Step::Key(it.into())));
                self.visit(child);
                self.guides.truncate(self.path.len());
                self.path.pop();
            }
        }
    }

    fn report(&mut self, mut failures: Vec<&Failure<'v>>) {
        while let Some(step) = self.path.get(self.guides.len() - 1) {
            self.guides.push(self.known_guides.at(&self.guides[self.guides.len() - 1], step));
        }
        // Of a value that has the wrong type, the choices that it misses say nothing more.
        let is_mistyped = |it: &&Failure| {
            matches!(it.problem, Problem::Mismatch(..))
                && !it.misses_choices()
                && it.subject.reading != Reading::Key
        };
        if failures.iter().any(is_mistyped) {
            failures.retain(|it| !it.misses_choices());
        }
        let mut missing = HashSet::default();
        failures.retain(
            |it| !matches!(it.problem, Problem::MissingKey(key, _) if !missing.insert(key)),
        );
        let guide = &self.guides[self.path.len()];
        self.findings
            .extend(failures.iter().map(|it| self.describer.describe(it, &self.path, guide)));
    }
}
