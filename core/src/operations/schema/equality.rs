//! Comparing values, for `enum`, `const` and `uniqueItems`.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, fast::FixedState};

use super::{
    decimal::Decimal,
    readings::Readings,
    subject::{Reading, Untyped, View},
    types::Types,
};
use crate::data::Placed;

/// The values of an `enum` or a `const`.
#[derive(Debug)]
pub struct Choices {
    pub values: Vec<Placed<'static>>,
    pub types: Types,
    texts: HashSet<String>,
    numbers: HashSet<Decimal>,
    /// The indexes of the values that are neither, by their digests.
    others: HashMap<u64, Vec<usize>>,
}

/// How loosely data is compared.
#[derive(Clone, Copy)]
pub struct Leeway {
    pub untyped: Untyped,
    /// Whether a repeated key equals a value if any of its values does, and not only if each does.
    pub takes_any: bool,
}

impl Choices {
    pub fn new(values: Vec<Placed<'static>>) -> Self {
        let (mut texts, mut numbers) = (HashSet::default(), HashSet::default());
        let mut others = HashMap::<_, Vec<_>>::default();
        for (index, value) in values.iter().enumerate() {
            match View::of(value) {
                View::Text(text) => drop(texts.insert(text.to_owned())),
                View::Number(number) => drop(numbers.insert(Decimal::new(number))),
                view => others.entry(digest(view)).or_default().push(index),
            }
        }
        let types = values.iter().map(|it| View::of(it).kind()).collect();
        Self { values, types, texts, numbers, others }
    }

    pub fn contains(&self, view: View, leeway: Leeway) -> bool {
        let is_it = |it: &usize| equals(View::of(&self.values[*it]), view, leeway);
        match view {
            View::Text(text) => self.texts.contains(text),
            View::Number(number) => self.numbers.contains(&Decimal::new(number)),
            _ if self.others.len() < 8 || leeway.takes_any => {
                self.others.values().flatten().any(is_it)
            }
            _ => self.others.get(&digest(view)).is_some_and(|it| it.iter().any(is_it)),
        }
    }
}

/// A number that is the same for all values that may be equal.
fn digest(view: View) -> u64 {
    let hasher = FixedState::default();
    let within =
        |it: &Placed| digest(View::typed(&it.values()[0]).unwrap_or(View::of(&it.values()[0])));
    match view {
        View::Null => 0,
        View::Boolean(boolean) => hasher.hash_one(boolean),
        View::Number(number) => hasher.hash_one(Decimal::new(number)),
        View::Text(text) => hasher.hash_one(text),
        View::Array(items) => items.iter().fold(1, |all, it| hasher.hash_one((all, within(it)))),
        View::Object(object) => {
            object.entries().fold(0, |all, (key, it)| all ^ hasher.hash_one((key, within(it))))
        }
    }
}

fn equals(wanted: View, found: View, leeway: Leeway) -> bool {
    let untyped = leeway.untyped;
    let within = |wanted: &Placed, found: &Placed, is_untyped: bool| {
        let is_equal = |found: &Placed| {
            let typed = || View::typed(found).filter(|_| is_untyped);
            equals(View::of(wanted), View::of(found), leeway)
                || typed().is_some_and(|it| equals(View::of(wanted), it, leeway))
        };
        let mut values = found.values().iter();
        if leeway.takes_any { values.any(is_equal) } else { values.all(is_equal) }
    };
    match (wanted, found) {
        (View::Null, View::Null) => true,
        (View::Boolean(one), View::Boolean(other)) => one == other,
        (View::Number(one), View::Number(other)) => Decimal::new(one) == Decimal::new(other),
        (View::Text(one), View::Text(other)) => one == other,
        (View::Array(one), View::Array(other)) => {
            one.len() == other.len()
                && one.iter().zip(other).all(|(one, other)| within(one, other, untyped.items))
        }
        (View::Object(one), View::Object(other)) => {
            one.entry_count() == other.entry_count()
                && one.entries().all(|(key, one)| {
                    other.get(key).is_some_and(|other| within(one, other, untyped.others))
                })
        }
        _ => false,
    }
}

/// Numbers values so that equal ones get the same number. A container is looked into only once.
#[derive(Default)]
pub struct Interner<'v> {
    numbers: HashMap<Content<'v>, usize>,
    by_address: HashMap<usize, usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Content<'v> {
    Null,
    Boolean(bool),
    Number(Decimal),
    Text(&'v str),
    Array(Vec<usize>),
    Object(Vec<(&'v str, usize)>),
}

impl<'v> Interner<'v> {
    /// The indexes of the first item that equals an earlier one, and of that one.
    pub fn first_duplicate(
        &mut self,
        items: &'v [Placed<'v>],
        readings: &Readings,
    ) -> Option<(usize, usize)> {
        let mut seen = HashMap::default();
        let mut items = items.iter().enumerate();
        items.find_map(|(index, it)| Some((index, seen.insert(self.number(it, readings), index)?)))
    }

    fn number(&mut self, placed: &'v Placed<'v>, readings: &Readings) -> usize {
        let address = placed.address();
        if let Some(known) = self.by_address.get(&address) {
            return *known;
        }
        let typed = (readings.get(&address) == Some(&Reading::Typed)).then(|| View::typed(placed));
        let content = match typed.flatten().unwrap_or(View::of(placed)) {
            View::Null => Content::Null,
            View::Boolean(boolean) => Content::Boolean(boolean),
            View::Number(number) => Content::Number(Decimal::new(number)),
            View::Text(text) => Content::Text(text),
            View::Array(items) => {
                Content::Array(items.iter().map(|it| self.number(it, readings)).collect())
            }
            View::Object(object) => {
                let mut entries =
                    Vec::from_iter(object.entries().map(|it| (it.0, self.number(it.1, readings))));
                entries.sort_unstable();
                Content::Object(entries)
            }
        };
        let next = self.numbers.len();
        let number = *self.numbers.entry(content).or_insert(next);
        if placed.as_scalar().is_none() {
            self.by_address.insert(address, number);
        }
        number
    }
}
