//! Filling a type again with other readings, where it has refused the likeliest.
//!
//! An error tells which buffer was being read, and mostly which value was refused. Only that value
//! gets another reading, so one value does not change how the others are read.

use std::{
    cell::{Cell, RefCell},
    marker::PhantomData,
};

use foldhash::{HashMap, HashSet};
use serde::de::DeserializeOwned;

use super::{
    de::Deserializer,
    error::{DeserializeError as Error, Refused},
};
use crate::{data::Placed, formats::Format};

/// What has several readings.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Subject {
    /// All that is written after this name.
    Name(String),
    /// The value at an address.
    Null(usize),
    /// The value at an address, with its fingerprint.
    Text(usize, String),
}

/// For each subject that does not have its first reading, the number of the one that it has.
type Choices = HashMap<Subject, usize>;

pub struct Input<'a> {
    pub format: &'static Format,
    pub source: &'a str,
    pub is_strict: bool,
    /// The fields of a struct that is only a name.
    pub null: Placed<'a>,
    /// How many more bytes may be read again.
    budget: Cell<usize>,
}

/// One try at a whole file.
pub struct Attempt<'a> {
    pub input: &'a Input<'a>,
    /// Whether every string goes into a buffer as it is.
    pub is_all_text: bool,
    choices: &'a Choices,
    /// The subjects that have a further reading, each with its offset.
    open: RefCell<Vec<(Subject, usize)>>,
}

impl Attempt<'_> {
    /// The number of the reading that a subject gets, of so many.
    pub fn choose(&self, subject: Subject, offset: usize, count: usize) -> usize {
        let index = self.choices.get(&subject).copied().unwrap_or(0);
        if index + 1 < count {
            self.open.borrow_mut().push((subject, offset));
        }
        index
    }
}

pub fn fill<T: DeserializeOwned>(
    root: &Placed,
    format: &'static Format,
    source: &str,
    is_strict: bool,
) -> Result<T, Error> {
    /// Enough for 2,000 attempts at a file of 32 kB.
    const BUDGET: usize = 64 << 20;
    let budget = Cell::new(BUDGET.min(2000 * source.len()).max(8 * source.len()));
    let input = Input { format, source, is_strict, null: Placed::default(), budget };
    let mut error = match input.search(root) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    for other in format.records.iter().flat_map(|it| (it.other_roots)(root, source)) {
        match input.search(&other) {
            Ok(value) => return Ok(value),
            // The type has taken this kind of root, and refused something inside it.
            Err(deeper) if error.path().0.is_empty() && !deeper.path().0.is_empty() => {
                error = deeper
            }
            Err(_) => {}
        }
    }
    Err(error)
}

impl Input<'_> {
    /// On failure, the error and the subjects that may have caused it.
    fn attempt<T: DeserializeOwned>(
        &self,
        root: &Placed,
        choices: &Choices,
        is_all_text: bool,
    ) -> Result<T, (Error, Vec<Subject>)> {
        self.budget.set(self.budget.get().saturating_sub(self.source.len().max(1)));
        let attempt = Attempt { input: self, is_all_text, choices, open: RefCell::default() };
        let result = Deserializer::new(root, &attempt).fill(PhantomData);
        result.map_err(|error| {
            let suspects = suspects(&error, attempt.open.take());
            (error, suspects)
        })
    }

    /// A search in depth, which changes one reading at each step.
    fn search<T: DeserializeOwned>(&self, root: &Placed) -> Result<T, Error> {
        let mut choices = Choices::default();
        let (mut error, suspects) = match self.attempt(root, &choices, false) {
            Ok(value) => return Ok(value),
            Err((error, suspects)) if suspects.is_empty() => return Err(error),
            Err(failure) => failure,
        };
        let mut is_final = false;
        let (mut changed, mut untried) = (Vec::new(), vec![suspects.into_iter()]);
        while let Some(level) = untried.last_mut().filter(|_| self.budget.get() > 0) {
            let Some(subject) = level.next() else {
                untried.pop();
                changed.pop().into_iter().for_each(|it| *choices.entry(it).or_default() -= 1);
                continue;
            };
            *choices.entry(subject.clone()).or_default() += 1;
            changed.push(subject);
            match self.attempt(root, &choices, false) {
                Ok(value) => return Ok(self.undo_needless(root, choices, changed, value)),
                Err((later, suspects)) => {
                    // An error that comes further on, or that no reading explains, is the true one.
                    if later.site().start >= error.site().end && later.site() != error.site() {
                        (error, is_final) = (later, suspects.is_empty());
                        untried.iter_mut().for_each(|it| *it = Vec::new().into_iter());
                    } else if !is_final && suspects.is_empty() && later.refused() != error.refused()
                    {
                        (error, is_final) = (later, true);
                    }
                    untried.push(suspects.into_iter());
                }
            }
        }
        let is_out_of_budget = !untried.is_empty();
        let last = is_out_of_budget.then(|| self.attempt(root, &Choices::default(), true).ok());
        last.flatten().ok_or(error)
    }

    /// Takes back each change that was only a guess, if the type does not need it. A struct of
    /// optional fields would accept a variant, and ignore it as an unknown key.
    fn undo_needless<T: DeserializeOwned>(
        &self,
        root: &Placed,
        mut choices: Choices,
        mut changed: Vec<Subject>,
        mut value: T,
    ) -> T {
        // The last change is what made it succeed.
        changed.pop();
        for subject in changed {
            let is_name = matches!(subject, Subject::Name(_));
            let Some(index) = choices.remove(&subject) else { continue };
            let may_try = is_name || self.budget.get() > 0;
            match may_try.then(|| self.attempt(root, &choices, false)) {
                Some(Ok(better)) => value = better,
                _ => drop(choices.insert(subject, index)),
            }
        }
        value
    }
}

/// Of the subjects that have a further reading, those that an error may be about.
fn suspects(error: &Error, open: Vec<(Subject, usize)>) -> Vec<Subject> {
    let (site, mut seen) = (error.site(), HashSet::default());
    let is_suspect = |subject: &Subject| match (subject, error.refused()) {
        (Subject::Name(_), _) | (_, Refused::Unknown) | (Subject::Null(_), Refused::Structure) => {
            true
        }
        (Subject::Text(_, own), Refused::Scalar(refused)) => own == refused,
        _ => false,
    };
    let inside = open.into_iter().filter(|(it, offset)| site.contains(offset) && is_suspect(it));
    let mut suspects: Vec<_> = inside.map(|it| it.0).filter(|it| seen.insert(it.clone())).collect();
    let is_told = matches!(error.refused(), Refused::Scalar(_));
    suspects.sort_by_key(|it| matches!(it, Subject::Name(_)) == is_told);
    suspects
}
