//! `anyOf` and `oneOf`, and which of their branches a value was meant for.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::{Evaluator, Mode};
use crate::operations::schema::{
    part::{Branches, PartId},
    subject::{Subject, Untyped},
    types::Types,
    verdict::{Failure, Problem, Verdict},
};

impl<'v> Evaluator<'v> {
    pub(super) fn branches(
        &mut self,
        owner: PartId,
        branches: &'v Branches,
        subject: Subject<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        if let Some(choices) =
            branches.choices.as_ref().filter(|it| !it.contains(subject.view, mode.untyped))
        {
            return mode.fail(subject, || Problem::Mismatch(Types::default(), vec![choices]));
        }
        let wants_all =
            branches.takes_just_one || self.parts[owner].is_watched || self.has_deprecations;
        let (mut verdict, mut fitting) = (Verdict::default(), Vec::new());
        for (index, part) in branches.parts.iter().enumerate() {
            let of_branch = self.apply(*part, subject, mode.quick());
            if of_branch.fits() {
                verdict.add(of_branch);
                if !wants_all {
                    return verdict;
                }
                fitting.push(index);
            }
        }
        match fitting[..] {
            [] if mode.explains => closest(
                branches.parts.iter().map(|it| self.apply(*it, subject, mode)).collect(),
                subject,
            ),
            [] => Verdict::failed(),
            [first, second, ..] if branches.takes_just_one => {
                // That some text could also be a number is no fault of the file.
                let literal = Mode { untyped: Untyped::NONE, ..mode.quick() };
                let parts = fitting
                    .iter()
                    .map(|it| branches.parts[*it])
                    .filter(|_| literal != mode.quick());
                if parts.filter(|it| self.apply(*it, subject, literal).fits()).count() != 1 {
                    verdict.add(mode.fail(subject, || Problem::Ambiguous(first, second)));
                }
                verdict
            }
            _ => verdict,
        }
    }
}

/// Whether a branch is for values of another type, and whether it is for objects of another kind.
pub fn is_for_others(verdict: &Verdict, subject: Subject) -> (bool, bool) {
    let is_of_other_type = verdict.own_mismatch.as_ref().is_some_and(|it| match &it.problem {
        Problem::Mismatch(types, choices) => {
            !choices.iter().fold(*types, |all, it| all | it.types).has_like(subject.view.kind())
        }
        _ => false,
    });
    (is_of_other_type, verdict.key_mismatch.as_ref().is_some_and(|it| it.misses_constant()))
}

/// Of the verdicts of branches that all fail, that of the one which a value was most likely meant for.
pub fn closest<'v>(mut verdicts: Vec<Verdict<'v>>, subject: Subject<'v>) -> Verdict<'v> {
    let distance = |it: &Verdict| {
        (is_for_others(it, subject), Reverse(it.known_keys), Reverse(it.depth), it.errors)
    };
    let Some(best) = (0..verdicts.len()).min_by_key(|it| distance(&verdicts[*it])) else {
        return Verdict::failed();
    };

    // Where the other branches fail in the same way, what they allow would do as well.
    if let Some(own) = &verdicts[best].own_mismatch {
        return Verdict::of(union(
            own,
            verdicts.iter().filter_map(|it| it.own_mismatch.as_deref()),
        ));
    }
    if let Some(of_key) = &verdicts[best].key_mismatch {
        let all = verdicts.iter().filter_map(|it| it.key_mismatch.as_deref());
        let alike = all.filter(|it| it.subject.address() == of_key.subject.address());
        if alike.clone().count() > 1 {
            let mut verdict = Verdict::default();
            verdict.known_keys = verdicts[best].known_keys;
            verdict.add_below(Verdict::of(union(of_key, alike)));
            return verdict;
        }
    }
    verdicts.swap_remove(best)
}

/// One mismatch that allows what any of some does.
fn union<'a, 'v: 'a>(
    first: &Failure<'v>,
    all: impl Iterator<Item = &'a Failure<'v>>,
) -> Failure<'v> {
    let (mut all_types, mut all_choices, mut seen) = (Types::default(), vec![], HashSet::default());
    for failure in all {
        if let Problem::Mismatch(types, choices) = &failure.problem {
            all_types |= *types;
            all_choices.extend(choices.iter().filter(|it| seen.insert(std::ptr::from_ref(**it))));
        }
    }
    Failure { subject: first.subject, problem: Problem::Mismatch(all_types, all_choices) }
}
