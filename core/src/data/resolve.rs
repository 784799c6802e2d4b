//! From a key path to the values that it names.

use crate::data::{KeyPath, Placed, Shape, Spelling, Step};

/// All that a path leads to.
#[derive(Default)]
pub struct Resolution<'p> {
    pub found: Vec<Resolved<'p>>,
    /// The values that the path has only in objects which were replaced.
    pub lost: Vec<&'p Placed<'p>>,
    /// The last value at which the path could not go on, and the way there.
    pub dead_end: Option<(KeyPath, &'p Placed<'p>)>,
}

pub struct Resolved<'p> {
    /// With every index, and with the keys as the data has them.
    pub path: KeyPath,
    pub value: &'p Placed<'p>,
    /// What the path has in the objects that were replaced on the way.
    pub losers: Vec<&'p Placed<'p>>,
}

impl<'p> Placed<'p> {
    /// The values at a path, each with its full path.
    ///
    /// A path without an index goes through all the items of an array, and one key with dots in it
    /// matches several steps. So `hosts.a.example.port` finds `hosts[1].a\.example.port`.
    pub fn find(&'p self, path: &KeyPath) -> Vec<(KeyPath, &'p Self)> {
        self.resolve(path).found.into_iter().map(|it| (it.path, it.value)).collect()
    }

    pub(crate) fn resolve(&'p self, path: &KeyPath) -> Resolution<'p> {
        let mut walk = Walk::default();
        walk.visit(self, Vec::new(), &path.0);
        walk.resolution
    }
}

#[derive(Default)]
struct Walk<'p> {
    path: KeyPath,
    resolution: Resolution<'p>,
}

impl<'p> Walk<'p> {
    fn below(
        &mut self,
        step: Step,
        value: &'p Placed<'p>,
        losers: Vec<&'p Placed<'p>>,
        steps: &[Step],
    ) {
        self.path.0.push(step);
        self.visit(value, losers, steps);
        self.path.0.pop();
    }

    fn visit(&mut self, value: &'p Placed<'p>, mut losers: Vec<&'p Placed<'p>>, steps: &[Step]) {
        let Some(step) = steps.first() else {
            return self.resolution.found.push(Resolved { path: self.path.clone(), value, losers });
        };
        losers.extend(&value.replaced);
        match (value.as_items(), step) {
            (Some(items), &Step::Index(index)) if index < items.len() => {
                return self.below(Step::Index(index), &items[index], Vec::new(), &steps[1..]);
            }
            // The index may be one of an array that a repeated key has among its values.
            (Some(items), _)
                if matches!((step, &value.shape), (Step::Key(_), _) | (_, Shape::Repeated(_))) =>
            {
                let inner = items.iter().enumerate().filter(|(_, it)| it.as_scalar().is_none());
                if inner
                    .map(|(index, it)| self.below(Step::Index(index), it, losers.clone(), steps))
                    .count()
                    > 0
                {
                    return;
                }
            }
            _ => {}
        }

        let mut has_match = false;
        for (key, child) in value.entries() {
            let is_wrapper = match child.spelling() {
                Spelling::Parts => matches!(step, Step::Key(_)),
                spelling => *spelling == Spelling::BesideChildren && child.as_items().is_some(),
            };
            if let Some(rest) = after_key(steps, key).or(is_wrapper.then_some(steps)) {
                has_match = true;
                self.below(Step::Key(key.into()), child, losers_under(&losers, key), rest);
            }
        }
        if !has_match {
            self.resolution.dead_end = Some((self.path.clone(), value));
            for loser in losers {
                let mut walk = Walk::default();
                walk.visit(loser, Vec::new(), steps);
                let found = walk.resolution.found.into_iter().map(|it| it.value);
                self.resolution.lost.extend(found.flat_map(|it| it.replaced.iter().chain([it])));
            }
        }
    }
}

/// What is left of some steps after a key, which may stand for several, as `a.b` and `a[0]` do.
fn after_key<'s>(steps: &'s [Step], key: &str) -> Option<&'s [Step]> {
    let mut rest = key;
    for (position, step) in steps.iter().enumerate() {
        rest = match step {
            Step::Key(name) if position == 0 => rest.strip_prefix(name)?,
            Step::Key(name) => rest.strip_prefix('.')?.strip_prefix(name)?,
            Step::Index(index) => rest.strip_prefix(&format!("[{index}]"))?,
        };
        if rest.is_empty() {
            return Some(&steps[position + 1..]);
        }
    }
    None
}

/// A key's values in some replaced values, and all that those have replaced.
pub fn losers_under<'p>(losers: &[&'p Placed<'p>], key: &str) -> Vec<&'p Placed<'p>> {
    fn collect<'p>(loser: &'p Placed<'p>, key: &str, found: &mut Vec<&'p Placed<'p>>) {
        loser.as_items().unwrap_or_default().iter().for_each(|it| collect(it, key, found));
        found.extend(loser.get(key).into_iter().flat_map(|it| it.replaced.iter().chain([it])));
    }
    let mut found = Vec::new();
    losers.iter().for_each(|it| collect(it, key, &mut found));
    found
}
