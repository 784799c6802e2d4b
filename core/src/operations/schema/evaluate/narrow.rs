//! Which branches of a schema are still open for one place in some data.

use super::{Evaluator, Mode, branches::is_for_others};
use crate::{
    data::{Placed, Step},
    operations::schema::{
        guide::Guide,
        part::{Part, PartId, Rule},
        subject::{Subject, Untyped},
        verdict::{Failure, Problem},
    },
};

/// One place in some data.
#[derive(Clone, Copy)]
pub struct Focus<'f, 'v> {
    pub root: &'v Placed<'v>,
    /// Each step to it, with the value that it leads to.
    pub trail: &'f [(Step, &'v Placed<'v>)],
    /// The value that stands for what is being typed, and so rules out nothing.
    pub unfinished: Option<&'v Placed<'v>>,
}

/// How far a value is from fitting a part.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    /// It fits, but for what is being typed.
    Fits,
    /// It would fit with more keys or items.
    Incomplete,
    Fails,
    /// The part is for values of another type, or for objects of another kind.
    Foreign,
}

/// The guide to a place, without the branches that the data rules out on the way there.
pub fn narrow<'s: 'v, 'v>(parts: &'s [Part], focus: Focus<'_, 'v>, untyped: Untyped) -> Guide<'s> {
    let mut evaluator = Evaluator::new(parts, focus.root, untyped);
    let mode = Mode { explains: true, untyped, takes_any: false };
    let mut guide = |ids, value: &'v Placed<'v>, is_item: bool| {
        let subject = Subject::each(value).next().expect("a key has a value");
        let is_untyped = if is_item { untyped.items } else { untyped.others };
        let distance = |part| evaluator.distance(part, subject, is_untyped, mode, focus.unfinished);
        let mut judge = Judge { distance, value, is_typing: focus.unfinished.is_some() };
        match focus.unfinished.is_some_and(|it| it.address() == value.address()) {
            true => Guide::of(parts, ids),
            false => Guide::choosing(parts, ids, |rule| judge.open_parts(rule)),
        }
    };
    let top = guide(vec![0], focus.root, false);
    focus.trail.iter().fold(top, |outer, (step, value)| {
        guide(outer.parts_at(step), value, matches!(step, Step::Index(_)))
    })
}

struct Judge<'v, F> {
    /// It also tells whether the part fails on what is being typed.
    distance: F,
    value: &'v Placed<'v>,
    is_typing: bool,
}

impl<F: FnMut(PartId) -> (Distance, bool)> Judge<'_, F> {
    fn open_parts(&mut self, rule: &Rule) -> Vec<PartId> {
        match rule {
            Rule::Dependent { key, .. } if self.value.get(key).is_none() => Vec::new(),
            Rule::If { condition, then, otherwise } => match (self.distance)(*condition) {
                (Distance::Fits, true) => rule.beside(),
                (Distance::Fits, false) => Vec::from_iter(*then),
                _ => Vec::from_iter(*otherwise),
            },
            Rule::Branches(branches) => {
                let distances: Vec<_> =
                    branches.parts.iter().map(|it| (self.distance)(*it).0).collect();
                let floor = if self.is_typing { Distance::Incomplete } else { Distance::Fits };
                let nearest = distances.iter().min().map_or(floor, |it| floor.max(*it));
                let all = branches.parts.iter().zip(distances);
                all.filter(|it| it.1 <= nearest).map(|it| *it.0).collect()
            }
            _ => rule.beside(),
        }
    }
}

impl<'v> Evaluator<'v> {
    fn distance(
        &mut self,
        part: PartId,
        subject: Subject<'v>,
        is_untyped: bool,
        mode: Mode,
        unfinished: Option<&Placed>,
    ) -> (Distance, bool) {
        let verdict = self.enter(part, subject, is_untyped, mode);
        let is_unfinished =
            |it: &Failure| unfinished.is_some_and(|own| own.address() == it.subject.address());
        let errors = verdict.failures().into_iter().filter(|it| it.is_error());
        let (typed, others): (Vec<_>, Vec<_>) = errors.partition(|it| is_unfinished(it));
        let lacks = |it: &&Failure| {
            matches!(
                it.problem,
                Problem::MissingKey(..) | Problem::Rule(Rule::Size { is_upper: false, .. }, _)
            )
        };
        let is_of_other_kind =
            others.iter().any(|it| it.misses_constant() && is_child(it, subject.placed));
        let distance = match is_for_others(&verdict, subject) {
            _ if others.is_empty() => Distance::Fits,
            _ if others.iter().all(lacks) => Distance::Incomplete,
            (is_of_other_type, _) if is_of_other_type || is_of_other_kind => Distance::Foreign,
            _ => Distance::Fails,
        };
        (distance, !typed.is_empty())
    }
}

fn is_child(failure: &Failure, object: &Placed) -> bool {
    let mut values = object.entries().flat_map(|it| it.1.values());
    values.any(|it| it.address() == failure.subject.address())
}
