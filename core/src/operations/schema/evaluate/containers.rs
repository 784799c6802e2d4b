//! The rules for objects and arrays.

use std::rc::Rc;

use super::{Evaluator, Mode};
use crate::{
    data::Placed,
    operations::schema::{
        part::{PartId, Properties, Rule},
        subject::{Reading, Subject, View},
        verdict::{Problem, Verdict},
    },
};

impl<'v> Evaluator<'v> {
    pub(super) fn object_rule(
        &mut self,
        owner: PartId,
        rule: &'v Rule,
        subject: Subject<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        let (object, mut verdict) = (subject.placed, Verdict::default());
        match rule {
            Rule::Properties(properties) => {
                return self.properties(owner, properties, object, mode);
            }
            Rule::Required { keys, condition } => {
                let condition = condition.as_deref();
                let applies = condition.is_none_or(|it| object.get(it).is_some());
                for key in keys.iter().filter(|it| applies && object.get(it).is_none()) {
                    verdict.add(mode.fail(subject, || Problem::MissingKey(key, condition)));
                }
            }
            Rule::PropertyNames(part) => {
                for (key, entry) in object.entries() {
                    let (placed, view) = (&entry.values()[0], View::Text(key));
                    let values = std::slice::from_ref(placed);
                    let key = Subject { placed, view, reading: Reading::Key, values };
                    let of_key = self.apply_lazily(*part, key, mode);
                    if of_key.fits() {
                        verdict.add_below(of_key);
                        continue;
                    }
                    let cause = || of_key.failures().into_iter().find(|it| it.is_error()).cloned();
                    let problem = || {
                        cause()
                            .map_or(Problem::UnknownKey(owner), |it| Problem::BadKey(Rc::new(it)))
                    };
                    verdict.add(mode.fail(key, problem));
                }
            }
            _ => {}
        }
        verdict
    }

    fn properties(
        &mut self,
        owner: PartId,
        properties: &'v Properties,
        object: &'v Placed<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        let mut verdict = Verdict::default();
        for (index, (key, entry)) in object.entries().enumerate() {
            let named = properties.named.get(key).copied();
            verdict.known_keys += usize::from(mode.explains && named.is_some());
            let mut matched = Vec::new();
            for (pattern, part) in &properties.patterns {
                let first = Subject::each(entry).next();
                matched.extend(first.filter(|it| self.matches(pattern, key, *it)).map(|_| *part));
            }
            let other = properties.others.filter(|_| named.is_none() && matched.is_empty());
            for part in named.into_iter().chain(matched).chain(other) {
                self.entry(owner, part, entry, mode, &mut verdict);
                if self.parts[owner].is_watched {
                    verdict.mark(index);
                }
            }
            if mode.is_done(&verdict) {
                break;
            }
        }
        verdict
    }

    /// Applies a part to each value of a key by itself.
    pub(super) fn entry(
        &mut self,
        owner: PartId,
        part: PartId,
        entry: &'v Placed<'v>,
        mode: Mode,
        verdict: &mut Verdict<'v>,
    ) {
        let mut fits = |it| self.enter(part, it, mode.untyped.others, mode).fits();
        if mode.takes_any && entry.values().len() > 1 {
            return verdict.add(if Subject::each(entry).any(&mut fits) {
                Verdict::default()
            } else {
                Verdict::failed()
            });
        }
        for value in Subject::each(entry) {
            match self.parts[part].is_never() {
                true => verdict.add(mode.fail(value, || Problem::UnknownKey(owner))),
                false => verdict.add_below(self.enter(part, value, mode.untyped.others, mode)),
            }
            if mode.is_done(verdict) {
                break;
            }
        }
    }

    /// Applies a part to an item, and tells whether to go on to the next.
    pub(super) fn item(
        &mut self,
        part: PartId,
        item: &'v Placed<'v>,
        mode: Mode,
        verdict: &mut Verdict<'v>,
    ) -> bool {
        for item in Subject::each(item) {
            verdict.add_below(self.enter(part, item, mode.untyped.items, mode));
        }
        // Of the items that are too many, the first says it all.
        !mode.is_done(verdict) && !self.parts[part].is_never()
    }

    pub(super) fn array_rule(
        &mut self,
        owner: PartId,
        rule: &'v Rule,
        subject: Subject<'v>,
        items: &'v [Placed<'v>],
        mode: Mode,
    ) -> Verdict<'v> {
        let (is_watched, mut verdict) = (self.parts[owner].is_watched, Verdict::default());
        match rule {
            Rule::Items { first, rest } => {
                let parts = first.iter().chain(rest.iter().cycle());
                if is_watched {
                    verdict.evaluated = parts.clone().zip(items).map(|_| true).collect();
                }
                parts.zip(items).all(|(part, item)| self.item(*part, item, mode, &mut verdict));
            }
            Rule::UniqueItems => {
                if let Some((later, earlier)) = self.interner.first_duplicate(items, &self.readings)
                {
                    for item in Subject::each(&items[later]) {
                        verdict.add_below(mode.fail(item, || Problem::Duplicate(earlier)));
                    }
                }
            }
            Rule::Contains { part, least, most, evaluates } => {
                let mut count = 0;
                for (index, item) in items.iter().enumerate() {
                    let mut of_item = Verdict::default();
                    self.item(*part, item, mode.quick(), &mut of_item);
                    count += usize::from(of_item.fits());
                    if of_item.fits() && is_watched && *evaluates {
                        verdict.mark(index);
                    }
                }
                if !(*least..=*most).contains(&count) {
                    verdict.add(mode.fail(subject, || Problem::Rule(rule, count)));
                }
            }
            _ => {}
        }
        verdict
    }
}
