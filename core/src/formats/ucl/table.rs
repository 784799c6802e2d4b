//! UCL's objects, in which keys may repeat and named sections merge.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use indexmap::map::Entry;

use crate::data::{Object, Value};

/// An object that is being filled.
#[derive(Default)]
pub struct Table<'a> {
    object: Object<'a>,
    /// The entries, by index, that are arrays because their key is repeated.
    repeated: HashSet<usize>,
    /// The entries' open named sections, each with its place among the values of its key.
    sections: HashMap<usize, (usize, Table<'a>)>,
}

impl<'a> Table<'a> {
    /// Adds a value, and returns its entry's index and its place among that entry's values.
    pub fn push(&mut self, key: Cow<'a, str>, value: Value<'a>) -> (usize, usize) {
        let entry = self.object.entry(key);
        let index = entry.index();
        let Entry::Occupied(mut entry) = entry else {
            entry.or_insert(value);
            return (index, 0);
        };
        match entry.get_mut() {
            Value::Array(values) if self.repeated.contains(&index) => {
                values.push(value);
                (index, values.len() - 1)
            }
            first => {
                *first = Value::Array(vec![std::mem::take(first), value]);
                self.repeated.insert(index);
                (index, 1)
            }
        }
    }

    /// The table for the names after `key`: the one of an earlier section, unless `always_new`.
    pub fn section(&mut self, key: Cow<'a, str>, always_new: bool) -> &mut Self {
        let open = self.object.get_index_of(&key).filter(|index| self.sections.contains_key(index));
        let index = open.filter(|_| !always_new).unwrap_or_else(|| {
            let (index, place) = self.push(key, Value::Null);
            if let Some(earlier) = self.sections.insert(index, (place, Self::default())) {
                self.close(index, earlier);
            }
            index
        });
        &mut self.sections.entry(index).or_default().1
    }

    fn close(&mut self, index: usize, (place, section): (usize, Self)) {
        match &mut self.object[index] {
            Value::Array(values) => values[place] = section.finish(),
            only => *only = section.finish(),
        }
    }

    pub fn finish(mut self) -> Value<'a> {
        for (index, section) in std::mem::take(&mut self.sections) {
            self.close(index, section);
        }
        self.object.into()
    }
}
