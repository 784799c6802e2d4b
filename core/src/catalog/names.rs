//! The warnings about a key's name: misspelt, or outdated.

use super::{Entry, History, lint::Linter, values::fits};
use crate::{data::Placed, diagnostics::Code, text::excerpt};

impl Linter<'_> {
    pub fn unknown(&mut self, object: &Placed, key: &str, value: &Placed) {
        let near = self.near_miss(object, key, value);
        // One typo is likelier than the wrong place.
        if near.is_none_or(|it| it.0 > 1) && self.check_place(key, value) {
            return;
        }
        // Modules of the user's own have their sections at the top, under any name.
        let may_be_own = self.trail.len() == 1 && value.is_object() && value.entry_count() > 0;
        let option = near.map(|it| it.1);
        if let Some(option) = option.filter(|it| !may_be_own || self.knows_some(&it.keys, value)) {
            self.misspelt(object, key, option, value);
        }
    }

    pub fn misspelt(&mut self, object: &Placed, key: &str, meant: &Entry, value: &Placed) {
        let message =
            format!("{} has no option `{}`", self.placement.catalog.application, excerpt(key));
        let warning = self.warn_at_key(Code::UnknownOption, &value.origin, message);
        match meant.history {
            Some(History::Removed | History::Misplaced) => {
                warning.help(format!(
                    "if you meant `{}`, that is not read here either. {}",
                    meant.name, meant.description
                ));
            }
            Some(History::Renamed(target)) => {
                warning.help(format!("if you meant `{}`, use `{target}` instead", meant.name));
            }
            _ => {
                warning.help(format!("did you mean `{}`?", meant.name));
                self.suggest_key(object, value, meant.name);
            }
        }
    }

    /// The option of this section that a key is a few edits from, with their number.
    pub fn near_miss(
        &self,
        object: &Placed,
        key: &str,
        value: &Placed,
    ) -> Option<(usize, &'static Entry)> {
        let (placement, section, key) = (self.placement, self.section(), key.to_lowercase());
        let candidates = placement
            .entries(section)
            .filter(|it| !it.is_wildcard() && it.name.len().abs_diff(key.len()) <= 3);
        let near = candidates.filter_map(|entry| {
            let (name, option) = (entry.name.to_lowercase(), placement.current(section, entry));
            let (distance, is_fit) =
                (strsim::osa_distance(&key, &name), fits(option, value, placement));
            let allowed = match key.len().max(name.len()) {
                ..3 => 0,
                _ if !is_fit && option.history.is_none() => usize::from(name.len() > 4),
                3..9 => 1,
                9..17 => 2,
                _ => 3,
            };
            let is_near = distance <= allowed && (distance < 2 || !has_other_word(&key, &name));
            let rank = (
                distance,
                option.history.is_some(),
                !is_fit,
                object.get(entry.name).is_some(),
                entry.history.is_some(),
            );
            is_near.then_some((rank, entry))
        });
        near.min_by_key(|it| it.0).map(|(rank, entry)| (rank.0, entry))
    }

    /// Offers another name for the key of the last warning, unless the object has that too.
    fn suggest_key(&mut self, object: &Placed, value: &Placed, name: &str) {
        let (Some(span), Some(last)) = (value.origin.key.clone(), self.findings.last_mut()) else {
            return;
        };
        let is_quoted =
            self.texts[value.origin.file][span.clone()].starts_with('"') || name.contains(' ');
        if object.get(name).is_none() {
            last.diagnostic
                .suggest(span, if is_quoted { format!("\"{name}\"") } else { name.into() });
        }
    }

    pub fn outdated(&mut self, object: &Placed, key: &str, option: &'static Entry, value: &Placed) {
        let (application, key) = (self.placement.catalog.application, excerpt(key));
        let (code, message, target) = match option.history {
            Some(History::Deprecated(target)) => {
                (Code::Deprecated, format!("`{key}` is deprecated"), Some(target))
            }
            Some(History::Renamed(target)) => (
                Code::RemovedOption,
                format!("{application} does not read `{key}` here"),
                Some(target),
            ),
            Some(History::Misplaced) => {
                (Code::MisplacedOption, format!("{application} does not read `{key}` here"), None)
            }
            _ => (Code::RemovedOption, format!("{application} no longer reads `{key}`"), None),
        };
        let help = match target.map(|it| it.rsplit_once('.').ok_or(it)) {
            Some(Ok((section, name))) => format!("use `{name}` in `{section} {{ … }}` instead"),
            Some(Err(name)) => format!("use `{name}` instead"),
            None => option.description.into(),
        };
        let more = Some(option.description).filter(|it| target.is_some() && !it.is_empty());
        self.warn_at_key(code, &value.origin, message)
            .help(more.map_or(help.clone(), |it| format!("{help}. {it}")));
        // A description says what else must change.
        let successor = target
            .filter(|_| more.is_none())
            .and_then(|it| self.placement.named(self.section(), it));
        let Some(successor) = successor else { return };
        if fits(successor, value, self.placement) {
            self.suggest_key(object, value, successor.name);
        }
        if code == Code::Deprecated
            && (value.as_str().is_some() || fits(successor, value, self.placement))
        {
            self.check_value(&key, successor, value);
        }
    }
}

/// Whether two names differ as `min_size` and `max_size` do, which is no typo.
fn has_other_word(one: &str, other: &str) -> bool {
    let (one, other): (Vec<_>, Vec<_>) = (one.split('_').collect(), other.split('_').collect());
    let is_other = |(one, other): (&&str, &&str)| {
        2 * strsim::osa_distance(one, other) >= one.len().max(other.len()).max(3)
    };
    match one.len() == other.len() {
        true => one.iter().zip(&other).any(is_other),
        false => one.iter().all(|it| other.contains(it)) || other.iter().all(|it| one.contains(it)),
    }
}
