//! Suggestions from a list of names that may be long, and may be needed thousands of times.

use std::cell::{Cell, OnceCell};

use crate::{diagnostics::nearest, text::excerpt};

/// How many names are compared with misspelt ones in all, before only the likely ones are.
const COMPARISONS: usize = 100_000;

/// How many neighbours on each side count as likely.
const NEIGHBOURS: usize = 4;

pub struct Names<'a> {
    pub all: Vec<&'a str>,
    compared: Cell<usize>,
    /// Sorted from the start of each name, and from its end.
    sorted: OnceCell<[Vec<(String, &'a str)>; 2]>,
}

impl<'a> Names<'a> {
    pub fn new(all: Vec<&'a str>) -> Self {
        Self { all, compared: Cell::new(0), sorted: OnceCell::new() }
    }

    /// The name that another was meant to be.
    pub fn nearest(&self, name: &str) -> Option<&'a str> {
        nearest(name, self.likely(name)).into_iter().find(|it| *it != name)
    }

    /// Some of the names, those most like another first.
    pub fn ranked(&self, name: &str) -> Vec<&'a str> {
        let (mut names, name) = (self.likely(name), excerpt(name));
        names.sort_by_cached_key(|it| strsim::osa_distance(&name, &excerpt(it)));
        names
    }

    /// A typo leaves a long start or a long end as it was, so the name sorts near the right one.
    fn likely(&self, name: &str) -> Vec<&'a str> {
        let compared = self.compared.replace(self.compared.get() + self.all.len());
        if compared < COMPARISONS || self.all.len() <= 4 * NEIGHBOURS {
            return self.all.clone();
        }
        let sorted = self.sorted.get_or_init(|| {
            [0, 1].map(|order| {
                let mut keyed =
                    Vec::from_iter(self.all.iter().map(|it| (sort_key(it, order), *it)));
                keyed.sort();
                keyed
            })
        });
        let around = sorted.iter().enumerate().flat_map(|(order, keyed)| {
            let key = sort_key(name, order);
            let start = keyed.partition_point(|it| it.0 < key).saturating_sub(NEIGHBOURS);
            keyed[start..].iter().take(2 * NEIGHBOURS).map(|it| it.1)
        });
        around.collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }
}

fn sort_key(name: &str, order: usize) -> String {
    if order == 0 { name.to_lowercase() } else { name.to_lowercase().chars().rev().collect() }
}
