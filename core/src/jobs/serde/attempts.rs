//! Reading a text whose meaning depends on a type that serde does not tell.
//!
//! Into serde's buffer, the text `5` must go as a number or as a string, and `Tls { … }` as a struct
//! or as a variant. The likeliest reading is tried first, and the others only if the type refuses it.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeSet,
    marker::PhantomData,
};

use serde::de::DeserializeOwned;

use super::{de::Deserializer, error::DeserializeError as Error};
use crate::{
    data::{Placed, Value},
    formats::{Format, guess_type},
};

/// Which unquoted text goes into the buffer as a number or a boolean, if it looks like one.
#[derive(Clone, Copy, PartialEq)]
enum Typing {
    /// That which the format has no way to give a type.
    WhereNeeded,
    Nowhere,
    Everywhere,
}

/// One try at a whole file.
pub struct Attempt<'a> {
    pub format: &'static Format,
    /// The fields of a struct that is only a name.
    pub null: Placed<'a>,
    source: &'a str,
    typing: Typing,
    /// The names that go into the buffer as variants. The others are those of structs.
    variants: &'a BTreeSet<String>,
    /// Whether another [`Typing`] could give another result.
    has_guessed: Cell<bool>,
    names: RefCell<BTreeSet<String>>,
}

impl Attempt<'_> {
    /// The number or boolean that goes into the buffer for a text.
    pub fn guess<'p>(&self, placed: &'p Placed, is_entry: bool) -> Option<Value<'p>> {
        let text = placed.as_str().filter(|_| self.format.untyped.is_some())?;
        let is_bare = self.source.get(placed.origin.span.clone()) == Some(text);
        let value = match text {
            _ if !is_bare => return None,
            "yes" | "no" => Value::Boolean(text == "yes"),
            _ => guess_type(text)?,
        };
        self.has_guessed.set(true);
        let is_needed = !(is_entry && self.format.annotates_keys || matches!(text, "yes" | "no"));
        match self.typing {
            Typing::WhereNeeded => is_needed.then_some(value),
            Typing::Nowhere => None,
            Typing::Everywhere => Some(value),
        }
    }

    pub fn is_variant(&self, name: &str) -> bool {
        self.names.borrow_mut().insert(name.into());
        self.variants.contains(name)
    }
}

pub fn fill<T: DeserializeOwned>(
    root: &Placed,
    format: &'static Format,
    source: &str,
) -> Result<T, Error> {
    let mut error = match fill_root(root, format, source) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    for other in format.records.iter().flat_map(|it| (it.other_roots)(root, source)) {
        match fill_root(&other, format, source) {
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

fn fill_root<T: DeserializeOwned>(
    root: &Placed,
    format: &'static Format,
    source: &str,
) -> Result<T, Error> {
    /// Each name costs one more reading of the file.
    const MOST_NAMES: usize = 64;
    let attempt = |variants: &BTreeSet<String>| fill_with(root, format, source, variants);

    let mut variants = BTreeSet::new();
    let (first, mut names) = attempt(&variants);
    let Err(error) = first else { return first };
    // A reading may stop at the first name, and so later ones show only in the next.
    let mut value = loop {
        if names.is_subset(&variants) {
            return Err(error);
        }
        variants.append(&mut names);
        match attempt(&variants) {
            (Ok(value), _) => break value,
            (Err(_), more) => names = more,
        }
    };
    // A struct of optional fields would take a variant for an unknown key, and lose its fields.
    for name in variants.clone().into_iter().take(MOST_NAMES) {
        variants.remove(&name);
        match attempt(&variants).0 {
            Ok(better) => value = better,
            Err(_) => drop(variants.insert(name)),
        }
    }
    Ok(value)
}

/// The result, and the names that went into the buffer.
fn fill_with<T: DeserializeOwned>(
    root: &Placed,
    format: &'static Format,
    source: &str,
    variants: &BTreeSet<String>,
) -> (Result<T, Error>, BTreeSet<String>) {
    let (null, has_guessed, names) = Default::default();
    let mut attempt =
        Attempt { format, null, source, typing: Typing::WhereNeeded, variants, has_guessed, names };
    let mut result = Deserializer::new(root, &attempt).fill(PhantomData);
    for typing in [Typing::Nowhere, Typing::Everywhere] {
        if result.is_ok() || !attempt.has_guessed.get() {
            break;
        }
        attempt.typing = typing;
        result = Deserializer::new(root, &attempt).fill(PhantomData).or(result);
    }
    (result, attempt.names.into_inner())
}
