//! Comparing values, for `enum`, `const` and `uniqueItems`.

use foldhash::{HashMap, HashSet};

use super::{
    decimal::Decimal,
    subject::{Untyped, View},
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
    /// The indexes of the values that are neither.
    others: Vec<usize>,
}

impl Choices {
    pub fn new(values: Vec<Placed<'static>>) -> Self {
        let (mut texts, mut numbers, mut others) = (HashSet::default(), HashSet::default(), vec![]);
        for (index, value) in values.iter().enumerate() {
            match View::of(value) {
                View::Text(text) => drop(texts.insert(text.to_owned())),
                View::Number(number) => drop(numbers.insert(Decimal::new(number))),
                _ => others.push(index),
            }
        }
        let types = values.iter().map(|it| View::of(it).kind()).collect();
        Self { values, types, texts, numbers, others }
    }

    pub fn contains(&self, view: View, untyped: Untyped) -> bool {
        match view {
            View::Text(text) => self.texts.contains(text),
            View::Number(number) => self.numbers.contains(&Decimal::new(number)),
            _ => self.others.iter().any(|it| equals(View::of(&self.values[*it]), view, untyped)),
        }
    }
}

/// A repeated key equals a value if each of its values does.
fn equals(wanted: View, found: View, untyped: Untyped) -> bool {
    let within = |wanted: &Placed, found: &Placed, is_untyped: bool| {
        found.values().iter().all(|found| {
            let typed = || View::typed(found).filter(|_| is_untyped);
            equals(View::of(wanted), View::of(found), untyped)
                || typed().is_some_and(|it| equals(View::of(wanted), it, untyped))
        })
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
    pub fn first_duplicate(&mut self, items: &'v [Placed<'v>]) -> Option<(usize, usize)> {
        let mut seen = HashMap::default();
        let mut items = items.iter().enumerate();
        items.find_map(|(index, it)| Some((index, seen.insert(self.number(it), index)?)))
    }

    fn number(&mut self, placed: &'v Placed<'v>) -> usize {
        let address = std::ptr::from_ref(placed).addr();
        if let Some(known) = self.by_address.get(&address) {
            return *known;
        }
        let content = match View::of(placed) {
            View::Null => Content::Null,
            View::Boolean(boolean) => Content::Boolean(boolean),
            View::Number(number) => Content::Number(Decimal::new(number)),
            View::Text(text) => Content::Text(text),
            View::Array(items) => Content::Array(items.iter().map(|it| self.number(it)).collect()),
            View::Object(object) => {
                let mut entries =
                    Vec::from_iter(object.entries().map(|it| (it.0, self.number(it.1))));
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
