//! Applying parts to data.
//!
//! The verdict of a shared part on a value is remembered, so no part is applied to a value more
//! than a few times, and the time is at most the size of the schema times that of the data.

mod branches;
mod containers;
#[cfg(feature = "assist")]
mod narrow;
mod scalars;
mod unevaluated;

use foldhash::HashMap;

#[cfg(feature = "assist")]
pub use self::narrow::{Focus, narrow};
use super::{
    equality::{Interner, Leeway},
    part::{Part, PartId, Rule},
    pattern::Pattern,
    readings::{Readings, readings},
    subject::{Reading, Subject, Untyped, View},
    types::Type,
    verdict::{Failure, Problem, Verdict},
};
use crate::data::{Placed, Shape};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    /// Whether every failure is wanted. Otherwise the first ends the work, and is not described.
    explains: bool,
    untyped: Untyped,
    /// Whether one value of a repeated key is enough to fit. So it is under `not`, where no value
    /// may hide behind another.
    takes_any: bool,
}

impl Mode {
    fn quick(self) -> Self {
        Self { explains: false, ..self }
    }

    fn fail<'v>(self, subject: Subject<'v>, problem: impl FnOnce() -> Problem<'v>) -> Verdict<'v> {
        match self.explains {
            true => Verdict::of(Failure { subject, problem: problem() }),
            false => Verdict::failed(),
        }
    }

    fn leeway(self) -> Leeway {
        Leeway { untyped: self.untyped, takes_any: self.takes_any }
    }

    fn is_done(self, verdict: &Verdict) -> bool {
        !self.explains && !verdict.fits()
    }
}

/// Most verdicts are bare, and need no allocation.
enum Remembered<'v> {
    Fits,
    Fails,
    Other(Box<Verdict<'v>>),
}

type Memory<'v> = HashMap<(PartId, usize, Reading, Mode), Remembered<'v>>;

struct Evaluator<'v> {
    parts: &'v [Part],
    has_deprecations: bool,
    has_repeats: bool,
    readings: Readings,
    of_containers: Memory<'v>,
    /// No rule leads from a scalar to another value, so only the latest one's verdicts are kept.
    of_scalar: (usize, Memory<'v>),
    interner: Interner<'v>,
    /// These count even under `not`, or in a branch that is not taken.
    undecided: Verdict<'v>,
}

/// The verdict of a whole schema on some data.
pub fn evaluate<'v>(parts: &'v [Part], root: &'v Placed<'v>, untyped: Untyped) -> Verdict<'v> {
    let mut evaluator = Evaluator::new(parts, root, untyped);
    let (mode, mut verdict) =
        (Mode { explains: true, untyped, takes_any: false }, Verdict::default());
    for subject in Subject::each(root) {
        verdict.add(evaluator.enter(0, subject, untyped.others, mode));
    }
    verdict.add(evaluator.undecided);
    verdict
}

fn has_repeats(placed: &Placed) -> bool {
    matches!(placed.shape, Shape::Repeated(_)) || placed.children().any(has_repeats)
}

impl<'v> Evaluator<'v> {
    fn new(parts: &'v [Part], root: &'v Placed<'v>, untyped: Untyped) -> Self {
        let has_deprecations = parts.iter().any(|it| it.annotations.deprecation.is_some());
        let (of_containers, of_scalar, interner, undecided) = Default::default();
        let (has_repeats, readings) = (has_repeats(root), readings(parts, root, untyped));
        Self {
            parts,
            has_deprecations,
            has_repeats,
            readings,
            of_containers,
            of_scalar,
            interner,
            undecided,
        }
    }

    /// The quick mode for a part that is better not fitted.
    fn opposite(&self, mode: Mode) -> Mode {
        Mode { takes_any: self.has_repeats && !mode.takes_any, ..mode.quick() }
    }

    /// Applies the first part that a value meets. Here untyped text gets its reading.
    fn enter(
        &mut self,
        id: PartId,
        subject: Subject<'v>,
        is_untyped: bool,
        mode: Mode,
    ) -> Verdict<'v> {
        let part = &self.parts[id];
        let Some(view) = is_untyped.then(|| View::typed(subject.placed)).flatten() else {
            return self.apply_lazily(id, subject, mode);
        };
        let typed = Subject { view, reading: Reading::Typed, ..subject };
        let (names_type, names_text) = match self.readings.get(&subject.address()) {
            Some(reading) => (*reading == Reading::Typed, *reading != Reading::Typed),
            None => {
                (part.named_types.has_like(view.kind()), part.named_types.has(subject.view.kind()))
            }
        };
        match (names_type, names_text) {
            (true, false) => self.apply_lazily(id, typed, mode),
            (true, true) => {
                let verdicts = [typed, subject].map(|it| self.apply_lazily(id, it, mode));
                match verdicts.iter().position(Verdict::fits) {
                    Some(index) => verdicts[index].clone(),
                    None => branches::closest(verdicts.into(), typed),
                }
            }
            // With no type to go by, it must fit as a text and as a number.
            (false, false) if part.has_bounds && view.kind() == Type::Number => {
                let verdict = self.apply_lazily(id, subject, mode);
                if verdict.fits() { self.apply_lazily(id, typed, mode) } else { verdict }
            }
            (false, _) => self.apply_lazily(id, subject, mode),
        }
    }

    /// Explains only what fails, since most data fits.
    fn apply_lazily(&mut self, id: PartId, subject: Subject<'v>, mode: Mode) -> Verdict<'v> {
        let verdict = self.apply(id, subject, mode.quick());
        if mode.explains && !verdict.fits() { self.apply(id, subject, mode) } else { verdict }
    }

    fn apply(&mut self, id: PartId, subject: Subject<'v>, mode: Mode) -> Verdict<'v> {
        let part = &self.parts[id];
        let key = (id, subject.address(), subject.reading, mode);
        let is_worth_keeping = part.is_shared && part.rules.iter().any(Rule::may_be_slow);
        match is_worth_keeping.then(|| self.memory(subject).get(&key)).flatten() {
            Some(Remembered::Fits) => return Verdict::default(),
            Some(Remembered::Fails) => return Verdict::failed(),
            Some(Remembered::Other(verdict)) => return Verdict::clone(verdict),
            None => {}
        }

        let mut verdict = Verdict::default();
        for rule in &part.rules {
            self.apply_rule(id, rule, subject, mode, &mut verdict);
            if mode.is_done(&verdict) {
                verdict = Verdict::failed();
                break;
            }
        }
        if part.annotations.deprecation.is_some() && !mode.is_done(&verdict) {
            verdict.add(Verdict::of(Failure { subject, problem: Problem::Deprecated(id) }));
        }

        if is_worth_keeping {
            verdict.seal();
            let remembered = match (verdict.is_bare(), verdict.fits()) {
                (true, true) => Remembered::Fits,
                (true, false) => Remembered::Fails,
                (false, _) => Remembered::Other(Box::new(verdict.clone())),
            };
            self.memory(subject).insert(key, remembered);
        }
        verdict
    }

    fn memory(&mut self, subject: Subject) -> &mut Memory<'v> {
        if matches!(subject.view, View::Array(_) | View::Object(_)) {
            return &mut self.of_containers;
        }
        let (address, memory) = &mut self.of_scalar;
        if std::mem::replace(address, subject.address()) != subject.address() {
            memory.clear();
        }
        memory
    }

    fn apply_rule(
        &mut self,
        owner: PartId,
        rule: &'v Rule,
        subject: Subject<'v>,
        mode: Mode,
        verdict: &mut Verdict<'v>,
    ) {
        let other = match rule {
            Rule::Also(part) => self.apply(*part, subject, mode),
            Rule::Dependent { key, part } => match subject.view {
                View::Object(object) if object.get(key).is_some() => {
                    self.apply(*part, subject, mode)
                }
                _ => return,
            },
            Rule::Branches(branches) => self.branches(owner, branches, subject, mode),
            Rule::Not { part, .. } => {
                match self.apply(*part, subject, self.opposite(mode)).fits() {
                    true => mode.fail(subject, || Problem::Rule(rule, 0)),
                    false => return,
                }
            }
            Rule::If { condition, then, otherwise } => {
                self.conditional(*condition, [*then, *otherwise], subject, mode)
            }
            Rule::Unevaluated { of, part } if *of == subject.view.kind() => {
                self.unevaluated(owner, *part, subject, mode, verdict)
            }
            _ => match subject.view {
                _ if scalars::judges(rule) => self.scalar_rule(rule, subject, mode),
                View::Object(_) => self.object_rule(owner, rule, subject, mode),
                View::Array(items) => self.array_rule(owner, rule, subject, items, mode),
                _ => return,
            },
        };
        verdict.add(other);
    }

    fn matches(&mut self, pattern: &'v Pattern, text: &str, subject: Subject<'v>) -> bool {
        pattern.matches(text).unwrap_or_else(|| {
            self.undecided
                .add(Verdict::of(Failure { subject, problem: Problem::Undecided(pattern) }));
            true
        })
    }
}
