//! What a key is set to, and by which places.
//!
//! ```
//! use humanconf_core::{Document, Language, Options, explain::{Outcome, explain}};
//!
//! let document = Document::parse(Language::UP, "port 80\nport 81\n".into())?;
//! let root = document.analyze_with_places(&Options::default())?.value.unwrap();
//!
//! let setting = explain(&root, "port").unwrap().remove(0);
//! assert_eq!(setting.value.to_string(), r#""81""#);
//! assert_eq!((setting.places[1].0.span.clone(), setting.places[1].1), (5..7, Outcome::Replaced));
//! # Ok::<(), humanconf_core::TooDeep>(())
//! ```

use std::fmt;

use indexmap::{IndexMap, IndexSet};

use crate::{
    data::{KeyPath, Origin, Placed, Resolution, Shape, Step, Value, losers_under},
    diagnostics::nearest,
};

/// A leaf of the data.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting<'p> {
    /// The way to it.
    pub path: KeyPath,
    /// What it comes to.
    pub value: Value<'p>,
    /// The places that set it: first those that count, and then those that were replaced.
    pub places: Vec<(&'p Origin, Outcome)>,
    pub(crate) leaf: &'p Placed<'p>,
}

/// What came of a place that set a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It alone gives the value.
    Won,
    /// It gives the value together with others.
    Merged,
    /// It lost, or an object around it did.
    Replaced,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Won => "won",
            Self::Merged => "merged",
            Self::Replaced => "replaced",
        })
    }
}

/// What can be said of a key that has no value.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NotSet<'p> {
    /// The paths that are set and most like it.
    pub nearest: Vec<String>,
    /// The places that set it in an object which was then replaced.
    pub replaced: Vec<&'p Origin>,
}

/// The leaves at and below a key, which is written as a [`KeyPath`] and found as by [`Placed::find`].
pub fn explain<'p>(root: &'p Placed<'p>, key: &str) -> Result<Vec<Setting<'p>>, NotSet<'p>> {
    let path = KeyPath::lenient(key);
    let Resolution { found, lost, dead_end } = root.resolve(&path);
    if found.is_empty() {
        let replaced = lost.iter().flat_map(|it| it.values()).map(|it| &it.origin).collect();
        let mut nearest = similar_paths(root, &path);
        if nearest.is_empty() {
            nearest = dead_end.map(|(path, value)| paths_at(path, value)).unwrap_or_default();
        }
        return Err(NotSet { nearest, replaced });
    }
    let mut leaves = Leaves::default();
    for resolved in found {
        leaves.path = resolved.path;
        leaves.visit(resolved.value, resolved.losers);
    }
    Ok(leaves.settings)
}

/// The paths that are spelt most like one, and then those that end in the same key.
fn similar_paths(root: &Placed, path: &KeyPath) -> Vec<String> {
    fn collect(value: &Placed, path: &mut KeyPath, all: &mut IndexMap<String, Step>) {
        value.as_items().unwrap_or_default().iter().for_each(|it| collect(it, path, all));
        for (key, child) in value.entries() {
            path.0.push(Step::Key(key.into()));
            all.insert(path.to_string(), Step::Key(key.into()));
            collect(child, path, all);
            path.0.pop();
        }
    }
    let mut all = IndexMap::new();
    collect(root, &mut KeyPath::default(), &mut all);
    let by_spelling = nearest(&path.to_string(), all.keys().map(String::as_str));
    let by_name = all.iter().filter(|(_, last)| path.0.last() == Some(last)).map(|(it, _)| &**it);
    let similar: IndexSet<_> = by_spelling.into_iter().take(3).chain(by_name.take(3)).collect();
    similar.into_iter().map(String::from).collect()
}

/// The paths of a value's first keys, or else its own.
fn paths_at(path: KeyPath, value: &Placed) -> Vec<String> {
    let below = |(key, _): (&str, _)| KeyPath([&path.0[..], &[Step::Key(key.into())]].concat());
    match value.entries().next() {
        None if !path.0.is_empty() => vec![path.to_string()],
        _ => value.entries().take(5).map(|it| below(it).to_string()).collect(),
    }
}

#[derive(Default)]
struct Leaves<'p> {
    path: KeyPath,
    settings: Vec<Setting<'p>>,
}

impl<'p> Leaves<'p> {
    fn visit(&mut self, tree: &'p Placed<'p>, mut losers: Vec<&'p Placed<'p>>) {
        losers.extend(&tree.replaced);
        let has_entries = |it: &Placed| it.entries().next().is_some();
        let mut below = |step, child, losers| {
            self.path.0.push(step);
            self.visit(child, losers);
            self.path.0.pop();
        };
        match &tree.shape {
            Shape::Array(items) | Shape::Repeated(items) if items.iter().any(has_entries) => items
                .iter()
                .enumerate()
                .for_each(|(at, it)| below(Step::Index(at), it, losers.clone())),
            _ if has_entries(tree) => tree
                .entries()
                .for_each(|(key, it)| below(Step::Key(key.into()), it, losers_under(&losers, key))),
            _ => self.leaf(tree, &losers),
        }
    }

    fn leaf(&mut self, tree: &'p Placed<'p>, losers: &[&'p Placed<'p>]) {
        let origins = |it: &'p Placed<'p>| it.values().iter().flat_map(Placed::origins);
        let outcome = if origins(tree).count() > 1 { Outcome::Merged } else { Outcome::Won };
        // A scalar that was merged onto the first of several values has a history of its own.
        let within =
            tree.values().iter().filter(|it| !std::ptr::eq(*it, tree)).flat_map(|it| &it.replaced);
        let lost = losers
            .iter()
            .rev()
            .copied()
            .chain(within)
            .flat_map(origins)
            .map(|it| (it, Outcome::Replaced));
        let places = origins(tree).map(|it| (it, outcome)).chain(lost).collect();
        self.settings.push(Setting {
            path: self.path.clone(),
            value: tree.value(),
            places,
            leaf: tree,
        });
    }
}
