//! UCL's objects, in which keys may repeat and named sections merge.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use indexmap::map::Entry;

use crate::{
    data::{Data, Entries, Notation, Spelling},
    text::Span,
};

/// An object that is being filled.
pub struct Table<'a, D: Data<'a>> {
    entries: Entries<'a, D>,
    parts: D::Parts,
    /// The entries, by index, that are arrays because their key is repeated.
    repeated: HashSet<usize>,
    /// The entries' open named sections, each with its place among the values of its key.
    sections: HashMap<usize, (usize, Self)>,
}

impl<'a, D: Data<'a>> Default for Table<'a, D> {
    fn default() -> Self {
        let (entries, parts, repeated, sections) = Default::default();
        Self { entries, parts, repeated, sections }
    }
}

impl<'a, D: Data<'a>> Table<'a, D> {
    pub fn reserve(&mut self, count: usize) {
        self.entries.reserve_exact(count);
    }

    /// Notes a place where the object is written.
    pub fn add_part(&mut self, key: Option<Span>, span: Span) {
        D::add_part(&mut self.parts, key, span);
    }

    /// Adds a value, and returns its entry's index and its place among that entry's values.
    pub fn push(&mut self, key: Cow<'a, str>, value: D) -> (usize, usize) {
        let entry = self.entries.entry(key);
        let index = entry.index();
        let Entry::Occupied(mut entry) = entry else {
            entry.or_insert(value);
            return (index, 0);
        };
        if self.repeated.insert(index) {
            entry.get_mut().repeat();
        }
        let values = entry.get_mut().items().expect("the key is repeated");
        values.push(value);
        (index, values.len() - 1)
    }

    /// The table for the names after `key`: the one of an earlier section, unless `always_new`.
    pub fn section(&mut self, key: Cow<'a, str>, always_new: bool) -> &mut Self {
        let open = self.entries.get_index_of(&key).filter(|it| self.sections.contains_key(it));
        let index = open.filter(|_| !always_new).unwrap_or_else(|| {
            let (index, place) = self.push(key, D::null(0..0));
            if let Some(earlier) = self.sections.insert(index, (place, Self::default())) {
                self.close(index, earlier);
            }
            index
        });
        &mut self.sections.entry(index).or_default().1
    }

    fn close(&mut self, index: usize, (place, section): (usize, Self)) {
        self.entries[index].fill(place, section.finish());
    }

    pub fn finish(mut self) -> D {
        for (index, section) in std::mem::take(&mut self.sections) {
            self.close(index, section);
        }
        D::merged(self.entries, self.parts).noted(|it| {
            (!it.merged.is_empty()).then(|| Notation::new(super::NAME).spelt(Spelling::Sections))
        })
    }
}
