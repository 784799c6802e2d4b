//! The text format of a table of options. `docs/option-tables.md` describes it.

use std::{iter::Peekable, sync::OnceLock};

use crate::text::either;

/// The options at one level.
#[derive(Default)]
pub struct Section {
    pub(super) own: Vec<Entry>,
    /// The names of the tables that add theirs.
    pub(super) uses: Vec<&'static str>,
    pub(super) all: OnceLock<Vec<&'static Entry>>,
}

#[derive(Default)]
pub struct Entry {
    pub name: &'static str,
    pub kinds: Vec<Kind>,
    pub choices: Vec<&'static str>,
    /// Whether the case of its choices counts.
    pub is_exact: bool,
    /// Whether its integer is a number of seconds, which takes no suffix.
    pub counts_seconds: bool,
    /// As it is written in a file.
    pub default: Option<&'static str>,
    pub description: &'static str,
    /// Only an older name has one, and then has no kinds.
    pub history: Option<History>,
    pub keys: Section,
}

/// A type of value.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Boolean,
    Integer,
    Number,
    Time,
    String,
    List,
    Array,
    Networks,
    Map,
    Section,
    Rule,
    Any,
}

/// Each with its name in a table, and in a message.
const KINDS: [(Kind, &str, &str); 12] = [
    (Kind::Boolean, "boolean", "a boolean"),
    (Kind::Integer, "integer", "an integer"),
    (Kind::Number, "number", "a number"),
    (Kind::Time, "time", "a time"),
    (Kind::String, "string", "a string"),
    (Kind::List, "list", "a list"),
    (Kind::Array, "array", "a list in brackets"),
    (Kind::Networks, "networks", "a list of networks"),
    (Kind::Map, "map", "a map (a path, a URL or a list)"),
    (Kind::Section, "section", "a section"),
    (Kind::Rule, "rule", "a section"),
    (Kind::Any, "any", "any value"),
];

/// What became of an older name, with the path of the option that follows it.
#[derive(Clone, Copy, PartialEq)]
pub enum History {
    Alias(&'static str),
    Deprecated(&'static str),
    Renamed(&'static str),
    Removed,
    /// It is no older name, but one that users often write here in error.
    Misplaced,
}

impl Entry {
    pub fn is_wildcard(&self) -> bool {
        self.name == "*"
    }

    pub fn takes(&self, kinds: &[Kind]) -> bool {
        self.kinds.iter().any(|it| kinds.contains(it))
    }

    /// Whether no text but its choices will do.
    pub fn is_closed(&self) -> bool {
        !self.choices.is_empty() && !self.takes(&[Kind::String, Kind::Map, Kind::Any])
    }

    /// Whether all the values of a repeated key count.
    pub fn takes_several(&self) -> bool {
        self.takes(&[Kind::List, Kind::Array, Kind::Networks, Kind::Map, Kind::Any])
    }

    /// What it takes, in words.
    pub fn type_in_words(&self) -> String {
        let mut words =
            Vec::from_iter(self.kinds.iter().map(|it| KINDS[*it as usize].2.to_owned()));
        if self.is_closed() && !self.takes_several() {
            words.extend(self.choices.iter().map(|it| format!("`{it}`")));
        }
        either(words)
    }
}

/// It fails with the first line that is not valid.
pub fn parse(text: &'static str) -> Result<Section, &'static str> {
    let lines =
        text.lines().filter(|it| !it.trim().is_empty() && !it.trim_start().starts_with('#'));
    section(&mut lines.peekable(), 0)
}

fn section(
    lines: &mut Peekable<impl Iterator<Item = &'static str>>,
    indent: usize,
) -> Result<Section, &'static str> {
    let mut found = Section::default();
    while let Some(line) = lines.next_if(|it| it.len() - it.trim_start().len() >= indent) {
        let text = &line[indent..];
        match text.split_once(": ") {
            Some((name, rest))
                if !name.starts_with(' ') && found.own.iter().all(|it| it.name != name) =>
            {
                let entry = entry(name, rest).ok_or(line)?;
                found.own.push(Entry { keys: section(lines, indent + 2)?, ..entry });
            }
            Some(_) => return Err(line),
            None => found.uses.push(text.strip_prefix("use ").ok_or(line)?),
        }
    }
    Ok(found)
}

fn entry(name: &'static str, text: &'static str) -> Option<Entry> {
    let (text, description) = text.split_once(" -- ").unwrap_or((text, ""));
    let (types, default) = text.split_once(" = ").map_or((text, None), |it| (it.0, Some(it.1)));
    let history = match types.split_once(' ') {
        Some(("alias", target)) => Some(History::Alias(target)),
        Some(("deprecated", target)) => Some(History::Deprecated(target)),
        Some(("renamed", target)) => Some(History::Renamed(target)),
        None if types == "removed" => Some(History::Removed),
        None if types == "misplaced" => Some(History::Misplaced),
        _ => None,
    };
    let mut entry = Entry { name, default, description, history, ..Entry::default() };
    for word in types.split(" | ").filter(|_| history.is_none()) {
        match word.strip_prefix('"') {
            Some(choice) => entry.choices.push(choice.strip_suffix('"')?),
            None if word == "seconds" => entry.counts_seconds = true,
            None if word == "exact" => entry.is_exact = true,
            None => entry.kinds.push(KINDS.iter().find(|it| it.1 == word)?.0),
        }
    }
    Some(entry)
}
