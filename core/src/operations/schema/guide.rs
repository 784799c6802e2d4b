//! What a schema says of one place, for messages and for editors.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::{
    Schema,
    part::{Annotations, Part, PartId, Rule},
    types::Type,
};
use crate::data::{Placed, Step, Value};

/// All the parts of a schema that may apply to one place in the data.
#[doc(hidden)]
pub struct Guide<'s> {
    all: &'s [Part],
    ids: Vec<PartId>,
    /// How many of them the value meets first. The others stand beside those.
    first_count: usize,
    /// The annotations of the part whose description or title counts.
    described: Option<&'s Annotations>,
}

impl Schema {
    /// What the schema says of the value at a path.
    #[doc(hidden)]
    pub fn guide(&self, path: &[Step]) -> Guide<'_> {
        path.iter().fold(Guide::of(&self.parts, vec![0]), |guide, step| guide.at(step))
    }
}

impl<'s> Guide<'s> {
    /// The guide to some parts, and to those beside them.
    pub(super) fn of(all: &'s [Part], ids: Vec<PartId>) -> Self {
        Self::choosing(all, ids, Rule::beside)
    }

    /// The guide to some parts, and to those beside them that a function picks for each rule.
    pub(super) fn choosing(
        all: &'s [Part],
        mut ids: Vec<PartId>,
        mut beside: impl FnMut(&'s Rule) -> Vec<PartId>,
    ) -> Self {
        let mut seen = HashSet::default();
        ids.retain(|it| seen.insert(*it));
        let (first_count, mut next) = (ids.len(), 0);
        while let Some(id) = ids.get(next) {
            let beside = all[*id].rules.iter().flat_map(&mut beside);
            ids.extend(beside.filter(|it| seen.insert(*it)));
            next += 1;
        }
        let annotations = || ids.iter().map(|it| &all[*it].annotations);
        let described = annotations().find(|it| it.description.is_some());
        let described = described.or_else(|| annotations().find(|it| it.title.is_some()));
        Self { all, ids, first_count, described }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &'s Part> {
        self.ids.iter().map(|it| &self.all[*it])
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = &'s Rule> {
        self.parts().flat_map(|it| &it.rules)
    }

    /// The parts for a key or an item, but for those of the `unevaluated` keywords.
    fn declaring(&self, step: &Step) -> Vec<PartId> {
        let mut found = Vec::new();
        for rule in self.rules() {
            match (rule, step) {
                (Rule::Properties(properties), Step::Key(key)) => {
                    let count = found.len();
                    found.extend(properties.declaring(key));
                    found.extend(properties.others.filter(|_| found.len() == count));
                }
                (Rule::Items { first, rest }, Step::Index(index)) => {
                    found.extend(first.get(*index).or(rest.as_ref()))
                }
                _ => {}
            }
        }
        found
    }

    /// Whether any part allows a key or an item.
    pub(super) fn declares(&self, step: &Step) -> bool {
        self.declaring(step).into_iter().any(|it| !self.all[it].is_never())
    }

    /// Whether any `properties` has a key.
    pub(super) fn names(&self, key: &str) -> bool {
        self.parts().filter_map(Part::properties).any(|it| it.named.contains_key(key))
    }

    /// The keys that any part requires.
    pub(super) fn required(&self) -> IndexSet<&'s str> {
        let keys =
            |rule: &'s Rule| if let Rule::Required { keys, .. } = rule { &keys[..] } else { &[] };
        self.rules().flat_map(keys).map(String::as_str).collect()
    }

    /// The guide to a key or an item of this value.
    pub fn at(&self, step: &Step) -> Self {
        Self::of(self.all, self.parts_at(step))
    }

    /// The parts that a key or an item meets first.
    pub(super) fn parts_at(&self, step: &Step) -> Vec<PartId> {
        let mut found = self.declaring(step);
        if found.is_empty() {
            let kind = if matches!(step, Step::Key(_)) { Type::Object } else { Type::Array };
            found.extend(self.rules().filter_map(|rule| match rule {
                Rule::Unevaluated { of, part } if *of == kind => Some(*part),
                _ => None,
            }));
        }
        found
    }

    /// The description, or else the title.
    pub fn description(&self) -> Option<&'s str> {
        self.described.and_then(|it| it.description.as_deref().or(it.title.as_deref()))
    }

    /// The description as Markdown, if the schema has one.
    pub(crate) fn markdown(&self) -> Option<&'s str> {
        self.described?.markdown.as_deref()
    }

    /// If the key is deprecated whatever its value, what the schema says to do, which may be nothing.
    pub(crate) fn deprecation(&self) -> Option<&'s str> {
        let always = |rule: &Rule| if let Rule::Also(part) = rule { vec![*part] } else { vec![] };
        let sure = Self::choosing(self.all, self.ids[..self.first_count].into(), always);
        sure.parts().find_map(|it| it.annotations.deprecation.as_deref())
    }

    /// The guide to each value that is the only choice of some part, by its JSON.
    pub(crate) fn constants(&self) -> HashMap<String, Self> {
        let constant = |id: &PartId| {
            let only = self.all[*id].choices().find(|it| it.values.len() == 1)?;
            Some((only.values[0].value().to_string(), Self::of(self.all, vec![*id])))
        };
        self.ids.iter().rev().filter_map(constant).collect()
    }

    /// The keys that the schema names.
    pub fn keys(&self) -> Vec<&'s str> {
        let entries = self.parts().filter_map(Part::properties).flat_map(|it| &it.named);
        let allowed = entries.filter(|(_, part)| !self.all[**part].is_never());
        allowed.map(|(key, _)| key.as_str()).collect::<IndexSet<_>>().into_iter().collect()
    }

    /// The types that the schema names, in JSON Schema's words.
    pub fn types(&self) -> Vec<&'s str> {
        let named = self.rules().flat_map(|rule| match rule {
            Rule::Type { types, .. } => &types[..],
            _ => &[],
        });
        let implied = self.rules().filter_map(|rule| match rule {
            Rule::Properties(properties) if !properties.named.is_empty() => Some(&Type::Object),
            Rule::Items { .. } => Some(&Type::Array),
            _ => None,
        });
        named.chain(implied).map(|it| it.name()).collect::<IndexSet<_>>().into_iter().collect()
    }

    /// The scalars that the schema names: its choices, the booleans, and its default.
    pub fn values(&self) -> Vec<Value<'s>> {
        let choices = self.parts().flat_map(Part::choices).flat_map(|it| &it.values);
        let booleans = [true, false].map(Value::Boolean);
        let booleans = booleans.into_iter().filter(|_| self.types().contains(&"boolean"));
        let defaults = self.parts().filter_map(|it| it.annotations.default.as_ref());
        let scalar = |it: &'s Placed<'s>| it.as_scalar().cloned();
        let all = choices.filter_map(scalar).chain(booleans).chain(defaults.filter_map(scalar));
        let mut seen = HashSet::default();
        all.filter(|it| seen.insert(it.to_string())).collect()
    }
}

/// Keeps the guides that it has made, since many values meet the same parts.
pub(super) struct Guides<'s> {
    all: &'s [Part],
    known: HashMap<Vec<PartId>, Rc<Guide<'s>>>,
}

impl<'s> Guides<'s> {
    pub fn new(all: &'s [Part]) -> Self {
        Self { all, known: HashMap::default() }
    }

    pub fn root(&self) -> Rc<Guide<'s>> {
        Guide::of(self.all, vec![0]).into()
    }

    pub fn at(&mut self, outer: &Guide<'s>, step: &Step) -> Rc<Guide<'s>> {
        let known = self.known.entry(outer.parts_at(step));
        Rc::clone(known.or_insert_with_key(|ids| Guide::of(self.all, ids.clone()).into()))
    }
}
