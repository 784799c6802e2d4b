//! The options of an application, as data, and the mistakes that they show in a file.

mod corrections;
mod lint;
mod misplaced;
mod names;
mod repeats;
mod table;
mod values;

use std::sync::OnceLock;

use foldhash::HashMap;

pub use self::{
    lint::lint,
    repeats::takes_first,
    table::{Entry, History, Kind, Section},
};
use crate::data::Step;

/// The text of each of some tables beside the calling file, with its name.
macro_rules! tables {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!($name, ".txt"))),)*] };
}
pub(crate) use tables;

/// All the options of an application.
pub struct Catalog {
    pub application: &'static str,
    /// Whether it converts no value, and takes only the first of any repeated key.
    pub is_strict: bool,
    texts: &'static [(&'static str, &'static str)],
    tables: OnceLock<HashMap<&'static str, Section>>,
}

/// What a file is to an application.
#[derive(Clone)]
pub struct Placement {
    pub catalog: &'static Catalog,
    /// The table for the top level of the whole configuration.
    pub root: &'static Section,
    /// The keys that lead from there to the section which the file is read into.
    pub path: Vec<&'static str>,
    /// The files that users put their settings in, each with its path, for advice.
    pub files: &'static [(String, Vec<&'static str>)],
    pub ignores_case: bool,
}

impl Catalog {
    pub const fn new(
        application: &'static str,
        texts: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self { application, is_strict: false, texts, tables: OnceLock::new() }
    }

    pub const fn strict(mut self) -> Self {
        self.is_strict = true;
        self
    }

    /// The tables are parsed when the first is needed.
    pub fn table(&'static self, name: &str) -> &'static Section {
        let parse = |(name, text): &(&'static str, &'static str)| {
            (
                *name,
                table::parse(text).unwrap_or_else(|line| panic!("{name}.txt: not valid: {line}")),
            )
        };
        &self.tables.get_or_init(|| self.texts.iter().map(parse).collect())[name]
    }

    /// The options of a section, with those that it takes from other tables.
    pub fn entries(&'static self, section: &'static Section) -> &'static [&'static Entry] {
        section.all.get_or_init(|| {
            let mut all: Vec<_> = section.own.iter().collect();
            for entry in section.uses.iter().flat_map(|it| self.entries(self.table(it))) {
                if all.iter().all(|it| it.name != entry.name) {
                    all.push(entry);
                }
            }
            all
        })
    }
}

impl Placement {
    pub fn entries(
        &self,
        section: &'static Section,
    ) -> impl Iterator<Item = &'static Entry> + Clone + use<> {
        self.catalog.entries(section).iter().copied()
    }

    /// The option of some name, which may be an older one.
    pub fn named(&self, section: &'static Section, name: &str) -> Option<&'static Entry> {
        let is_it = |it: &&Entry| {
            it.name == name || self.ignores_case && it.name.eq_ignore_ascii_case(name)
        };
        self.entries(section).find(is_it).filter(|it| !it.is_wildcard())
    }

    /// The option that stands for the names that users choose.
    pub fn wildcard(&self, section: &'static Section) -> Option<&'static Entry> {
        self.entries(section).find(|it| it.is_wildcard())
    }

    /// The option that an alias stands for. Any other is itself.
    pub fn current(&self, section: &'static Section, entry: &'static Entry) -> &'static Entry {
        match entry.history {
            Some(History::Alias(name)) => self.find(section, name.split('.')).unwrap_or(entry),
            _ => entry,
        }
    }

    /// The option of some name, or the one that it is an alias of.
    pub fn option(&self, section: &'static Section, name: &str) -> Option<&'static Entry> {
        self.named(section, name).map(|it| self.current(section, it))
    }

    /// Whether an option has options within it.
    pub fn has_keys(&self, option: &'static Entry) -> bool {
        !self.catalog.entries(&option.keys).is_empty()
    }

    /// The option that some keys lead to.
    pub fn find<'k>(
        &self,
        mut section: &'static Section,
        keys: impl IntoIterator<Item = &'k str>,
    ) -> Option<&'static Entry> {
        let mut found = None;
        for key in keys {
            let entry = self.option(section, key);
            section = &found.insert(entry.or_else(|| self.wildcard(section))?).keys;
        }
        found
    }

    /// The options at the file's top level.
    pub fn section(&self) -> &'static Section {
        self.find(self.root, self.path.iter().copied()).map_or(self.root, |it| &it.keys)
    }

    /// The option at a path in the file.
    pub fn at(&self, path: &[Step]) -> Option<&'static Entry> {
        let keys =
            path.iter().filter_map(|it| if let Step::Key(key) = it { Some(&**key) } else { None });
        self.find(self.section(), keys)
    }
}

#[cfg(test)]
impl Catalog {
    /// Panics unless the catalog has every table of a folder, and every name in them leads somewhere.
    pub fn verify(&'static self, folder: &str) {
        let files = std::fs::read_dir(format!("{}/src/{folder}", env!("CARGO_MANIFEST_DIR")));
        for name in files.unwrap().map(|it| it.unwrap().file_name().into_string().unwrap()) {
            let Some(name) = name.strip_suffix(".txt") else { continue };
            assert!(self.texts.iter().any(|it| it.0 == name), "{name} is not in the list");
            let root = self.table(name);
            let placement =
                Placement { catalog: self, root, path: vec![], files: &[], ignores_case: false };
            let mut pending = vec![root];
            while let Some(section) = pending.pop() {
                for entry in &section.own {
                    let leads_somewhere = |target: &str| {
                        let found = placement.find(section, target.split('.'));
                        found.is_some_and(|it| it.history.is_none() && !it.is_wildcard())
                    };
                    let is_complete = match entry.history {
                        Some(
                            History::Alias(it) | History::Deprecated(it) | History::Renamed(it),
                        ) => leads_somewhere(it),
                        _ => !entry.description.is_empty(),
                    };
                    assert!(
                        is_complete,
                        "{name}: {} lacks its target or its description",
                        entry.name
                    );
                    pending.push(&entry.keys);
                }
                for used in &section.uses {
                    assert!(
                        self.texts.iter().any(|it| it.0 == *used),
                        "{name} uses no table: {used}"
                    );
                    assert!(!self.entries(self.table(used)).is_empty(), "{used} is empty");
                }
            }
        }
    }
}
