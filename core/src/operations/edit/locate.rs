//! From a key to the one value that it names, or to where that is missing.

use super::EditError;
use crate::{
    data::{KeyPath, Placed, Shape, Spelling, Step, Value},
    operations::explain::explain,
    syntax::{MAX_DEPTH, TooDeep},
};

/// The step that `[]` stands for.
pub const APPEND: Step = Step::Index(usize::MAX);

/// The value at a key, which is found as by [`Placed::find`]. Several values are given as a list.
pub fn get<'p>(root: &'p Placed<'p>, key: &str) -> Result<Value<'p>, EditError> {
    let mut found: Vec<_> =
        root.find(&KeyPath::lenient(key)).iter().map(|it| it.1.value()).collect();
    match found.len() {
        0 => Err(not_set(root, key)),
        1 => Ok(found.remove(0)),
        _ => Ok(Value::Array(found)),
    }
}

pub fn not_set(root: &Placed, key: &str) -> EditError {
    let nearest = explain(root, key).err().map(|it| it.nearest).unwrap_or_default();
    EditError::NotSet { key: key.into(), nearest }
}

/// The last value that a path reaches.
pub struct Located<'p> {
    /// With every index, and with the keys as the data has them.
    pub path: KeyPath,
    pub value: &'p Placed<'p>,
    /// The steps that lead on from there to nothing.
    pub rest: Vec<Step>,
}

fn parse(key: &str) -> Result<Vec<Step>, EditError> {
    let ends_step = |at: &usize| {
        let after = &key[at + 2..];
        (after.is_empty() || after.starts_with(['.', '['])) && !key[..*at].ends_with('\\')
    };
    let marks = key.match_indices("[]").map(|it| it.0).filter(ends_step);
    let mut splits =
        marks.filter_map(|at| Some((key[..at].parse::<KeyPath>().ok()?, &key[at + 2..])));
    let Some((KeyPath(head), rest)) = splits.next() else { return Ok(key.parse::<KeyPath>()?.0) };
    Ok([head, vec![APPEND], parse(rest.strip_prefix('.').unwrap_or(rest))?].concat())
}

pub fn locate<'p>(root: &'p Placed<'p>, key: &str) -> Result<Located<'p>, EditError> {
    let lenient = KeyPath::lenient(key);
    if lenient.0.len() > MAX_DEPTH {
        return Err(TooDeep.into());
    }
    let steps = if root.find(&lenient).is_empty() { parse(key)? } else { lenient.0 };
    let prefixes = (0..=steps.len()).rev().map(|it| (it, root.find(&KeyPath(steps[..it].into()))));
    let (length, mut found) = { prefixes }.find(|it| !it.1.is_empty()).expect("the root is found");
    let (given, rest) = steps.split_at(length);
    if steps.is_empty() || rest.contains(&Step::Key(String::new())) && !key.contains("\"\"") {
        return Err(EditError::EmptyKey);
    }
    let (path, value) = found.swap_remove(found.iter().position(|it| it.0.0 == given).unwrap_or(0));
    let needs_index = |list: &[Step], example: &[&[Step]]| EditError::NeedsIndex {
        path: KeyPath(list.into()),
        example: KeyPath(
            example
                .concat()
                .into_iter()
                .map(|it| if it == APPEND { Step::Index(0) } else { it })
                .collect(),
        ),
    };
    if path.0 != given {
        let is_implied = |at: &usize| {
            matches!(path.0[*at], Step::Index(_))
                && *below(root, &path.0[..*at]).spelling() != Spelling::Parts
        };
        let indices: Vec<_> = (0..path.0.len()).filter(is_implied).collect();
        let count = given.iter().filter(|it| matches!(it, Step::Index(_))).count();
        if indices.len() > count || !found.is_empty() {
            let first = indices.iter().find(|it| given.get(**it) != path.0.get(**it));
            return Err(needs_index(first.map_or(given, |it| &path.0[..*it]), &[&path.0, rest]));
        }
    }
    match (&value.shape, rest.first()) {
        (Shape::Repeated(_), None | Some(Step::Key(_))) => {
            Err(needs_index(&path.0, &[&path.0, &[Step::Index(0)], rest]))
        }
        _ => Ok(Located { path, value, rest: rest.into() }),
    }
}

impl Located<'_> {
    /// Fails unless the missing steps can be made.
    pub fn check_rest(&self) -> Result<(), EditError> {
        let wrong = |wanted| Err(EditError::WrongKind { path: self.path.clone(), wanted });
        let items = self.value.as_items();
        match self.rest.first() {
            Some(Step::Key(_)) if !self.value.is_object() => return wrong("an object"),
            Some(Step::Index(_)) if items.is_none() => return wrong("a list"),
            _ => {}
        }
        self.rest.iter().enumerate().try_for_each(|(at, step)| match *step {
            Step::Index(index) if *step != APPEND => Err(EditError::NoSuchItem {
                path: KeyPath([&self.path.0, &self.rest[..at]].concat()),
                index,
                length: items.filter(|_| at == 0).map_or(0, <[_]>::len),
            }),
            _ => Ok(()),
        })
    }
}

/// The value at an exact path that exists, in which `[]` is the last item.
pub fn below<'v, 'p>(root: &'v Placed<'p>, path: &[Step]) -> &'v Placed<'p> {
    path.iter().fold(root, |value, step| match (step, &value.shape) {
        (Step::Key(key), Shape::Object(entries)) => &entries[&**key],
        (&Step::Index(at), Shape::Array(all) | Shape::Repeated(all)) => &all[at.min(all.len() - 1)],
        _ => unreachable!("the path exists"),
    })
}

pub fn below_mut<'v, 'p>(root: &'v mut Placed<'p>, path: &[Step]) -> &'v mut Placed<'p> {
    path.iter().fold(root, |value, step| match (step, &mut value.shape) {
        (Step::Key(key), Shape::Object(entries)) => &mut entries[&**key],
        (&Step::Index(at), Shape::Array(all) | Shape::Repeated(all)) => &mut all[at],
        _ => unreachable!("the path exists"),
    })
}
