//! `if`, `anyOf` and `oneOf`, and which of their branches a value was meant for.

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
    /// With repeated keys, a condition may hold for some values and not for others.
    pub(super) fn conditional(
        &mut self,
        condition: PartId,
        [then, otherwise]: [Option<PartId>; 2],
        subject: Subject<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        let tested = self.apply(condition, subject, mode.quick());
        let is_mixed = self.has_repeats
            && self.apply(condition, subject, self.opposite(mode)).fits() != tested.fits();
        let taken = [(then, tested.fits()), (otherwise, !tested.fits())];
        let mut verdict = if tested.fits() { tested } else { Verdict::default() };
        let taken = taken.into_iter().filter(|it| it.1 || is_mixed);
        let mut all: Vec<_> = taken
            .map(|it| it.0.map(|it| self.apply(it, subject, mode)).unwrap_or_default())
            .collect();
        if mode.takes_any && all.iter().any(Verdict::fits) {
            all.retain(Verdict::fits);
        }
        all.into_iter().for_each(|it| verdict.add(it));
        verdict
    }

    pub(super) fn branches(
        &mut self,
        owner: PartId,
        branches: &'v Branches,
        subject: Subject<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        if let Some(choices) =
            branches.choices.as_ref().filter(|it| !it.contains(subject.view, mode.leeway()))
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
        let Some(&first) = fitting.first() else {
            let each = branches.parts.iter().filter(|_| mode.explains);
            return closest(each.map(|it| self.apply(*it, subject, mode)).collect(), subject);
        };
        if branches.takes_just_one
            && let Some(second) = self.rival(branches, &fitting, subject, mode)
        {
            verdict.add(
                mode.fail(subject, || Problem::Ambiguous(first.min(second), first.max(second))),
            );
        }
        verdict
    }

    /// Another branch that fits beside the first of those that do.
    fn rival(
        &mut self,
        branches: &Branches,
        fitting: &[usize],
        subject: Subject<'v>,
        mode: Mode,
    ) -> Option<usize> {
        let (opposite, literal) =
            (self.opposite(mode), Mode { untyped: Untyped::NONE, ..mode.quick() });
        let mut fits = |index: usize, mode| self.apply(branches.parts[index], subject, mode).fits();
        let rivals: Vec<_> = match opposite == mode.quick() {
            true => fitting.into(),
            false => (0..branches.parts.len()).filter(|it| fits(*it, opposite)).collect(),
        };
        let rival = *rivals.iter().find(|it| **it != fitting[0]).filter(|_| rivals.len() > 1)?;
        // That some text could also be a number is no mistake of the file's.
        let is_clear_as_text =
            literal != mode.quick() && rivals.iter().filter(|it| fits(**it, literal)).count() == 1;
        (!is_clear_as_text).then_some(rival)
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
