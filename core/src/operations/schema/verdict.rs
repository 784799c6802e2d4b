//! What comes of applying a part to a value.

use std::{ptr, rc::Rc};

use foldhash::HashSet;

use super::{
    equality::Choices,
    part::{Part, PartId, Rule},
    pattern::Pattern,
    subject::Subject,
    types::Types,
};

#[derive(Clone)]
pub struct Failure<'v> {
    pub subject: Subject<'v>,
    pub problem: Problem<'v>,
}

#[derive(Clone)]
pub enum Problem<'v> {
    /// The value has none of these types, and is none of these choices.
    Mismatch(Types, Vec<&'v Choices>),
    /// Its key is not allowed by this part, which may know of other keys.
    UnknownKey(PartId),
    /// Its key fails `propertyNames` in this way.
    BadKey(Rc<Failure<'v>>),
    /// The object lacks a key. It may be required because of another.
    MissingKey(&'v str, Option<&'v str>),
    /// The item equals the one at this index.
    Duplicate(usize),
    /// It fails a rule. The number is what the rule counted, if it counts anything.
    Rule(&'v Rule, usize),
    /// It fits these two branches of a `oneOf`.
    Ambiguous(usize, usize),
    /// Matching took too many steps.
    Undecided(&'v Pattern),
    /// A warning only, with the part that says so.
    Deprecated(PartId),
}

/// A failure, or a group of them that several verdicts share.
#[derive(Clone)]
enum Note<'v> {
    One(Failure<'v>),
    Group(Rc<[Note<'v>]>),
}

/// Its size does not depend on how many ways lead to a failure, so it is cheap to remember.
#[derive(Clone, Default)]
pub struct Verdict<'v> {
    /// How many failures there are, not counting warnings.
    pub errors: usize,
    notes: Vec<Note<'v>>,
    /// For each key or item, whether a rule has evaluated it. It is kept only for watched parts.
    pub evaluated: Vec<bool>,
    /// How many of the value's keys a `properties` names.
    pub known_keys: usize,
    /// How many levels below the value the nearest error is.
    pub depth: usize,
    /// The first mismatch of the value itself.
    pub own_mismatch: Option<Rc<Failure<'v>>>,
    /// A key's value that is none of its choices, preferably where there is just one choice.
    pub key_mismatch: Option<Rc<Failure<'v>>>,
}

impl<'v> Failure<'v> {
    /// Whether it misses the one value that is allowed, as a `kind` that tells branches apart does.
    pub fn misses_constant(&self) -> bool {
        matches!(&self.problem, Problem::Mismatch(_, choices) if choices.iter().any(|it| it.values.len() == 1))
    }

    pub fn is_error(&self) -> bool {
        !matches!(self.problem, Problem::Deprecated(_))
    }

    pub fn misses_choices(&self) -> bool {
        matches!(&self.problem, Problem::Mismatch(_, choices) if !choices.is_empty())
    }
}

impl<'v> Verdict<'v> {
    /// A failure with nothing said of it.
    pub fn failed() -> Self {
        Self { errors: 1, ..Self::default() }
    }

    pub fn of(failure: Failure<'v>) -> Self {
        let errors = usize::from(failure.is_error());
        let is_mismatch = matches!(failure.problem, Problem::Mismatch(..));
        let own_mismatch = is_mismatch.then(|| Rc::new(failure.clone()));
        Self { errors, notes: vec![Note::One(failure)], own_mismatch, ..Self::default() }
    }

    pub fn fits(&self) -> bool {
        self.errors == 0
    }

    /// Whether it says no more than that the value fits, or does not.
    pub fn is_bare(&self) -> bool {
        self.notes.is_empty() && self.evaluated.is_empty() && self.known_keys == 0
    }

    pub fn mark(&mut self, index: usize) {
        if self.evaluated.len() <= index {
            self.evaluated.resize(index + 1, false);
        }
        self.evaluated[index] = true;
    }

    /// Adds the verdict of another part on the same value.
    pub fn add(&mut self, mut other: Self) {
        if !other.fits() {
            self.depth = if self.fits() { other.depth } else { self.depth.min(other.depth) };
            self.errors = self.errors.saturating_add(other.errors);
        }
        self.notes.append(&mut other.notes);
        self.known_keys = self.known_keys.saturating_add(other.known_keys);
        for (index, _) in other.evaluated.into_iter().enumerate().filter(|it| it.1) {
            self.mark(index);
        }
        self.own_mismatch = self.own_mismatch.take().or(other.own_mismatch);
        self.key_mismatch = match (self.key_mismatch.take(), other.key_mismatch) {
            (Some(old), Some(new)) if !old.misses_constant() && new.misses_constant() => Some(new),
            (old, new) => old.or(new),
        };
    }

    /// Adds the verdict on a key's value or on an item.
    pub fn add_below(&mut self, other: Self) {
        let Self { errors, notes, depth, own_mismatch, .. } = other;
        let key_mismatch = own_mismatch.filter(|it| it.misses_choices());
        self.add(Self { errors, notes, depth: depth + 1, key_mismatch, ..Self::default() });
    }

    /// Makes it cheap to copy.
    pub fn seal(&mut self) {
        if self.notes.len() > 1 {
            self.notes = vec![Note::Group(std::mem::take(&mut self.notes).into())];
        }
    }

    /// Each failure and warning, in the order of the rules.
    pub fn failures(&self) -> Vec<&Failure<'v>> {
        let (mut found, mut seen) = (Vec::new(), HashSet::default());
        let mut pending: Vec<_> = self.notes.iter().rev().collect();
        while let Some(note) = pending.pop() {
            match note {
                Note::One(failure) => found.push(failure),
                Note::Group(notes) if seen.insert(notes.as_ptr()) => {
                    pending.extend(notes.iter().rev())
                }
                Note::Group(_) => {}
            }
        }
        found
    }
}

impl Failure<'_> {
    /// Whether it comes from one part's own rules or choices.
    pub fn breaks(&self, part: &Part) -> bool {
        match &self.problem {
            Problem::Mismatch(_, all) => {
                part.choices().any(|own| all.iter().any(|it| ptr::eq(*it, own)))
            }
            Problem::Rule(broken, _) => part.rules.iter().any(|it| ptr::eq(*broken, it)),
            _ => false,
        }
    }
}
