//! Options that are right, but in the wrong file or section.

use super::{Entry, Kind, Section, lint::Linter, values::fits};
use crate::{
    data::{Placed, Value},
    diagnostics::Code,
    text::{either, excerpt},
};

/// A name that more files have is a common word, and may be an option here that no table knows.
const MOST_FILES: usize = 3;

impl Linter<'_> {
    /// Warns of a key that this section lacks and another has, and tells whether it did.
    pub(super) fn check_place(&mut self, key: &str, value: &Placed) -> bool {
        // To switch on what is on anyway does no harm, wherever it stands.
        if key == "enabled" && value.as_scalar() == Some(&Value::Boolean(true)) {
            return false;
        }
        let help = self
            .in_other_file(key, value, true)
            .or_else(|| self.further_in(key, value))
            .or_else(|| self.further_out(key, value))
            .or_else(|| self.in_other_file(key, value, false))
            .or_else(|| self.as_rule_further_in(key, value));
        let Some(help) = help else { return false };
        let message =
            format!("{} does not read `{}` here", self.placement.catalog.application, excerpt(key));
        self.warn_at_key(Code::MisplacedOption, &value.origin, message).help(help);
        true
    }

    fn has(&self, section: &'static Section, key: &str, value: &Placed) -> bool {
        let option = self.placement.option(section, key);
        option.is_some_and(|it| it.history.is_none() && fits(it, value, self.placement))
    }

    /// Whether an object has keys, and a section has each of them.
    fn knows_all(&self, section: &'static Section, object: &Placed) -> bool {
        object.entry_count() > 0
            && object.entries().all(|it| self.placement.named(section, it.0).is_some())
    }

    /// Whether a section has any of an object's keys, or takes names of the user's.
    pub(super) fn knows_some(&self, section: &'static Section, object: &Placed) -> bool {
        object.entries().any(|it| self.placement.find(section, [it.0]).is_some())
    }

    /// The top level of a configuration that has many files holds all their sections.
    fn is_shared_top(&self, level: usize) -> bool {
        level == 0 && !self.placement.files.is_empty()
    }

    /// Whether the open section is one that a file of the user's is read into.
    pub(super) fn is_top_of_file(&self) -> bool {
        self.is_file_at(self.trail.len() - 1)
    }

    fn is_file_at(&self, level: usize) -> bool {
        let keys = || self.trail[1..=level].iter().map(|it| it.0);
        let mut paths = self.placement.files.iter().map(|it| &it.1).chain([&self.placement.path]);
        paths.any(|it| keys().eq(it.iter().copied()))
    }

    fn further_in(&self, key: &str, value: &Placed) -> Option<String> {
        let placement = self.placement;
        let (mut places, mut is_in_rule) = (Vec::new(), false);
        for inner in
            placement.entries(self.section()).filter(|_| !self.is_shared_top(self.trail.len() - 1))
        {
            let rules = placement.wildcard(&inner.keys);
            match (self.has(&inner.keys, key, value), inner.is_wildcard()) {
                (true, true) => is_in_rule = true,
                (true, false) => places.push(format!("in `{} {{ … }}`", inner.name)),
                (false, false) if rules.is_some_and(|it| self.has(&it.keys, key, value)) => {
                    places.push(format!("in a named section within `{} {{ … }}`", inner.name))
                }
                _ => {}
            }
        }
        places.splice(..0, is_in_rule.then(|| "in a section with a name of your choice".into()));
        places.truncate(MOST_FILES);
        (!places.is_empty()).then(|| format!("it belongs {}", either(places)))
    }

    fn further_out(&self, key: &str, value: &Placed) -> Option<String> {
        let is_in_file = |level: &usize| !self.is_file_at(level + 1) && !self.is_shared_top(*level);
        let mut levels = (0..self.trail.len() - 1).rev().take_while(is_in_file);
        let level = levels.find(|it| self.has(self.trail[*it].1, key, value))?;
        Some(format!("it belongs outside `{} {{ … }}`", excerpt(self.trail[level + 1].0)))
    }

    /// With `is_section`, only a section that has a file of its own counts.
    fn in_other_file(&self, key: &str, value: &Placed, is_section: bool) -> Option<String> {
        let placement = self.placement;
        if !self.is_top_of_file() {
            return None;
        }
        let (mut names, mut seen) = (Vec::new(), Vec::<&Section>::new());
        for (name, path) in placement.files {
            let Some(Entry { keys, .. }) = placement.find(placement.root, path.iter().copied())
            else {
                continue;
            };
            let is_match = match is_section {
                true => {
                    *path == [key]
                        && self.knows_all(keys, value)
                        && !self.is_known_further_in(key, value)
                }
                false => self.has(keys, key, value),
            };
            if is_match && !seen.iter().any(|it| std::ptr::eq(*it, keys)) {
                seen.push(keys);
                names.push(format!("`{name}`"));
            }
        }
        // Modules and rules of the user's own have their sections at the top, under any name.
        let may_be_own = self.trail.len() == 1 && value.is_object();
        let is_rare = (1..=MOST_FILES).contains(&names.len());
        match is_section {
            true => is_rare.then(|| format!("its settings belong in {}", either(names))),
            false => (is_rare && !may_be_own).then(|| format!("it belongs in {}", either(names))),
        }
    }

    fn is_known_further_in(&self, key: &str, value: &Placed) -> bool {
        self.placement.entries(self.section()).any(|it| self.has(&it.keys, key, value))
    }

    /// For a rule that lacks the section around it.
    fn as_rule_further_in(&self, key: &str, value: &Placed) -> Option<String> {
        let is_symbol = !key.contains(char::is_lowercase);
        let holder = self
            .holder_of(self.section(), value)
            .filter(|_| is_symbol || !self.is_shared_top(self.trail.len() - 1));
        holder.map(|it| format!("it belongs in `{} {{ … }}`", it.name))
    }

    /// The option of a section that holds rules such as this one.
    fn holder_of(&self, section: &'static Section, rule: &Placed) -> Option<&'static Entry> {
        self.placement.entries(section).filter(|it| !it.is_wildcard()).find(|it| {
            let rules = self.placement.wildcard(&it.keys).filter(|it| it.takes(&[Kind::Rule]));
            rules.is_some_and(|it| self.knows_all(&it.keys, &rule.values()[0]))
        })
    }

    /// Warns of a name that seems the user's own but cannot be meant so, and tells whether it did.
    pub(super) fn check_own_name(
        &mut self,
        object: &Placed,
        key: &str,
        rule: &'static Entry,
        value: &Placed,
    ) -> bool {
        let placement = self.placement;
        let is_known = |key: &str| placement.named(&rule.keys, key).is_some();
        if value.entry_count() == 0 || value.entries().any(|it| is_known(it.0)) {
            return false;
        }
        // Its content is that of a section whose name it misses by little.
        let near = self.near_miss(object, key, value).map(|it| it.1);
        if let Some(near) = near.filter(|it| self.knows_all(&it.keys, value)) {
            self.misspelt(object, key, near, value);
            return true;
        }
        let is_rule =
            |it: &Placed| it.values().iter().all(|it| it.entries().any(|it| is_known(it.0)));
        let Some((inner, first)) = value.entries().next() else { return false };
        let lacks_holder =
            self.holder_of(&rule.keys, first).is_some() && !self.knows_all(&rule.keys, first);
        if placement.wildcard(&rule.keys).is_some()
            || lacks_holder
            || !value.children().all(is_rule)
        {
            return false;
        }
        let (key, inner) = (excerpt(key), excerpt(inner));
        let message = format!(
            "{} treats `{key}` as the name here, and does not read `{inner}`",
            placement.catalog.application
        );
        self.warn_at_key(Code::MisplacedOption, &value.origin, message)
            .help(format!("remove `{key}`, so that `{inner}` is the name"));
        true
    }
}
