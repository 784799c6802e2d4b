//! `unevaluatedProperties` and `unevaluatedItems`.
//!
//! A branch that fails evaluates nothing, so one wrong value would make all the keys of its branch
//! look unknown. Where a branch has a key, its failure is reported instead of that key.

use foldhash::HashSet;

use super::{Evaluator, Mode, branches::is_for_others};
use crate::{
    data::Step,
    operations::schema::{
        guide::Guide,
        part::{PartId, Rule},
        subject::{Subject, View},
        verdict::Verdict,
    },
};

impl<'v> Evaluator<'v> {
    /// `so_far` is the verdict of the owner's other rules.
    pub(super) fn unevaluated(
        &mut self,
        owner: PartId,
        part: PartId,
        subject: Subject<'v>,
        mode: Mode,
        so_far: &Verdict<'v>,
    ) -> Verdict<'v> {
        let mut verdict = Verdict::default();
        let (mut beside, mut failed_branches) = (None, None);
        let mut keys = subject.placed.entries().map(|it| it.0);
        for (index, child) in subject.placed.children().enumerate() {
            let key = keys.next();
            if so_far.evaluated.get(index) == Some(&true) {
                continue;
            }
            let mut of_child = Verdict::default();
            let goes_on = match subject.view {
                View::Array(_) => self.item(part, child, mode, &mut of_child),
                _ => {
                    self.entry(owner, part, child, mode, &mut of_child);
                    !mode.is_done(&of_child)
                }
            };
            let step = || key.map_or(Step::Index(index), |it| Step::Key(it.into()));
            if !mode.explains || of_child.fits() {
                verdict.add(of_child);
            } else if so_far.fits() {
                let failed = failed_branches
                    .get_or_insert_with(|| self.failed_branches(owner, subject, mode, so_far));
                match failed.iter_mut().find(|it| it.0.declares(&step())) {
                    Some((_, cause)) => verdict.add(std::mem::take(cause)),
                    None => verdict.add(of_child),
                }
            } else if !beside
                .get_or_insert_with(|| Guide::of(self.parts, vec![owner]))
                .declares(&step())
            {
                verdict.add(of_child);
            }
            if !goes_on {
                break;
            }
        }
        verdict.evaluated = subject.placed.children().map(|_| true).collect();
        verdict
    }

    /// The branches and conditions under a part that fail, though the value may be meant for them.
    fn failed_branches(
        &mut self,
        owner: PartId,
        subject: Subject<'v>,
        mode: Mode,
        so_far: &Verdict,
    ) -> Vec<(Guide<'v>, Verdict<'v>)> {
        let evaluated = subject.placed.children().zip(&so_far.evaluated).filter(|it| *it.1);
        let evaluated: HashSet<_> =
            evaluated.flat_map(|it| Subject::each(it.0)).map(Subject::address).collect();
        // A key tells the kind only if something else has accepted its value.
        let is_meant = |verdict: &Verdict| {
            let tells_kind = verdict
                .key_mismatch
                .as_ref()
                .is_some_and(|it| evaluated.contains(&it.subject.address()));
            !is_for_others(verdict, subject).0 && !tells_kind
        };
        let (mut found, mut pending, mut seen) = (Vec::new(), vec![owner], HashSet::default());
        while let Some(id) = pending.pop() {
            let optional = self.parts[id].rules.iter().flat_map(|rule| match rule {
                Rule::Also(_) | Rule::Branches(_) => rule.beside(),
                Rule::If { condition, .. } => vec![*condition],
                _ => Vec::new(),
            });
            for next in optional.filter(|it| seen.insert(*it)) {
                let verdict = self.apply_lazily(next, subject, mode);
                if verdict.fits() {
                    pending.push(next);
                } else if is_meant(&verdict) {
                    found.push((Guide::of(self.parts, vec![next]), verdict));
                }
            }
        }
        found.sort_by_key(|it| (std::cmp::Reverse(it.1.known_keys), it.1.errors));
        found
    }
}
