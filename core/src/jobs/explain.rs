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

use crate::{
    data::{KeyPath, Origin, Placed, Shape, Step, Value, split_path},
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

/// The leaves at and below a key. The key has dots between its parts, and `\.` for a dot within
/// one. It goes through arrays without naming them, or picks an item with `[0]`.
pub fn explain<'p>(root: &'p Placed<'p>, key: &str) -> Result<Vec<Setting<'p>>, NotSet<'p>> {
    let segments = if key.is_empty() || key == "." { Vec::new() } else { split_path(key) };
    let mut walk = Walk::default();
    walk.visit(root, Vec::new(), &segments);
    if !walk.settings.is_empty() {
        return Ok(walk.settings);
    }

    let mut paths = Vec::new();
    all_paths(root, "", &mut paths);
    paths.dedup();
    let last = segments.last().map_or("", String::as_str);
    let by_name = paths.iter().filter(|path| path.rsplit('.').next() == Some(last));
    let mut near = Vec::new();
    for path in nearest(key, paths.iter().map(String::as_str))
        .into_iter()
        .take(3)
        .chain(by_name.map(String::as_str).take(3))
    {
        if !near.iter().any(|it| it == path) {
            near.push(path.to_owned());
        }
    }
    // Failing that, what the last object on the way has.
    if near.is_empty() {
        near = walk.last_keys;
    }
    Err(NotSet { nearest: near, replaced: walk.lost })
}

fn all_paths(tree: &Placed, prefix: &str, paths: &mut Vec<String>) {
    for item in tree.as_items().unwrap_or_default() {
        all_paths(item, prefix, paths);
    }
    for (key, value) in tree.entries() {
        paths.push(format!("{prefix}{key}"));
        all_paths(value, &format!("{prefix}{key}."), paths);
    }
}

#[derive(Default)]
struct Walk<'p> {
    path: KeyPath,
    settings: Vec<Setting<'p>>,
    lost: Vec<&'p Origin>,
    last_keys: Vec<String>,
}

/// What is left of some segments after a key, which may stand for several, and an index after it.
fn after_key<'s>(segments: &'s [String], key: &str) -> Option<(&'s [String], Option<usize>)> {
    let mut rest = key;
    for (position, segment) in segments.iter().enumerate() {
        let later = &segments[position + 1..];
        if let Some(index) = segment.strip_prefix(rest) {
            let number = index.strip_prefix('[').and_then(|it| it.strip_suffix(']')?.parse().ok());
            return (index.is_empty() || number.is_some()).then_some((later, number));
        }
        rest = rest.strip_prefix(segment.as_str())?.strip_prefix('.')?;
    }
    None
}

/// A key's values in some losers, and all that those have replaced.
fn losers_under<'p>(losers: &[&'p Placed<'p>], key: &str) -> Vec<&'p Placed<'p>> {
    let values = losers.iter().flat_map(|it| it.values()).filter_map(|it| it.get(key));
    values.flat_map(|it| it.replaced.iter().chain([it])).collect()
}

impl<'p> Walk<'p> {
    fn below(
        &mut self,
        step: Step,
        tree: &'p Placed<'p>,
        losers: Vec<&'p Placed<'p>>,
        segments: &[String],
    ) {
        self.path.0.push(step);
        self.visit(tree, losers, segments);
        self.path.0.pop();
    }

    fn visit(
        &mut self,
        tree: &'p Placed<'p>,
        mut losers: Vec<&'p Placed<'p>>,
        segments: &[String],
    ) {
        losers.extend(&tree.replaced);
        let has_entries = |it: &Placed| it.entries().next().is_some();
        match &tree.shape {
            Shape::Array(items) | Shape::Repeated(items) if items.iter().any(has_entries) => {
                for (index, item) in items.iter().enumerate() {
                    self.below(Step::Index(index), item, losers.clone(), segments);
                }
            }
            _ if segments.is_empty() && !has_entries(tree) => self.leaf(tree, &losers),
            _ => self.visit_entries(tree, &losers, segments),
        }
    }

    fn visit_entries(
        &mut self,
        tree: &'p Placed<'p>,
        losers: &[&'p Placed<'p>],
        segments: &[String],
    ) {
        let mut has_match = false;
        for (key, value) in tree.entries() {
            let found =
                if segments.is_empty() { Some((segments, None)) } else { after_key(segments, key) };
            let Some((rest, index)) = found else { continue };
            has_match = true;
            self.path.0.push(Step::Key(key.into()));
            match (index, &value.shape) {
                (None, _) => self.visit(value, losers_under(losers, key), rest),
                (Some(index), Shape::Array(items) | Shape::Repeated(items))
                    if index < items.len() =>
                {
                    self.below(Step::Index(index), &items[index], Vec::new(), rest);
                }
                _ => {}
            }
            self.path.0.pop();
        }
        if !has_match && !segments.is_empty() {
            let lost =
                segments.iter().fold(losers.to_vec(), |losers, key| losers_under(&losers, key));
            self.lost.extend(lost.iter().flat_map(|it| it.values()).map(|it| &it.origin));
            let path_to = |key: &str| {
                KeyPath([&self.path.0[..], &[Step::Key(key.into())]].concat()).to_string()
            };
            self.last_keys = tree.entries().take(5).map(|(key, _)| path_to(key)).collect();
            if self.last_keys.is_empty() && !self.path.0.is_empty() {
                self.last_keys.push(self.path.to_string());
            }
        }
    }

    fn leaf(&mut self, tree: &'p Placed<'p>, losers: &[&'p Placed<'p>]) {
        let origins = |it: &'p Placed<'p>| {
            it.values().iter().flat_map(|it| [&it.origin].into_iter().chain(&it.merged))
        };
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
        self.settings.push(Setting { path: self.path.clone(), value: tree.value(), places });
    }
}
