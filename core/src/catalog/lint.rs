//! The walk through a file's data beside the tables, and the warnings about its keys.
//!
//! No table is complete, so a key that is merely unknown gets no warning.

use super::{Entry, History, Kind, Placement, Section, values::fits};
use crate::{
    data::{Origin, Placed, Shape, Value},
    diagnostics::{Code, Diagnostic, Finding, Report},
    text::{Span, excerpt},
};

pub struct Linter<'a> {
    pub placement: &'a Placement,
    /// The text of each file, by its number.
    pub texts: &'a [&'a str],
    /// The sections that are open, from the top of the configuration, each with the key that leads to it.
    pub trail: Vec<(&'a str, &'static Section)>,
    findings: Vec<Finding>,
}

/// The warnings about the options in some data. `texts` are those of its files.
pub fn lint<'a>(
    root: &'a Placed<'a>,
    placement: &'a Placement,
    texts: &'a [&'a str],
) -> Vec<Finding> {
    let mut trail = vec![("", placement.root)];
    for (index, key) in placement.path.iter().enumerate() {
        trail.extend(placement.find(trail[index].1, [*key]).map(|it| (*key, &it.keys)));
    }
    let mut linter = Linter { placement, texts, trail, findings: Vec::new() };
    root.as_items().unwrap_or(std::slice::from_ref(root)).iter().for_each(|it| linter.object(it));
    linter.findings
}

pub fn is_object(value: &Placed) -> bool {
    matches!(value.shape, Shape::Object(_))
}

impl<'a> Linter<'a> {
    pub fn warn(
        &mut self,
        code: Code,
        origin: &Origin,
        span: Span,
        message: String,
    ) -> &mut Diagnostic {
        let diagnostic = Report::default().warning(code, span, message).clone();
        &mut self.findings.push_mut(Finding { file: origin.file, diagnostic }).diagnostic
    }

    pub fn warn_at_key(&mut self, code: Code, origin: &Origin, message: String) -> &mut Diagnostic {
        self.warn(code, origin, origin.head(), message)
    }

    pub fn section(&self) -> &'static Section {
        self.trail[self.trail.len() - 1].1
    }

    fn object(&mut self, object: &'a Placed<'a>) {
        for (key, entry) in object.entries() {
            // What another file has replaced is still worth correcting.
            let all =
                [entry].into_iter().chain(&entry.replaced).filter(|it| !it.origin.is_inherited);
            for values in all {
                self.check_repeats(key, values);
                values.values().iter().for_each(|value| self.setting(object, key, value));
            }
        }
    }

    /// The option that a key with this value is. A rule may have the name of an option.
    fn option_for(&self, key: &str, value: &Placed) -> Option<&'static Entry> {
        let (placement, section) = (self.placement, self.section());
        let named = placement.named(section, key).map(|it| placement.current(section, it));
        let is_alone = placement.entries(section).count() == 1;
        let fits = |it: &&'static Entry| fits(it, value, placement);
        let wildcard = placement
            .wildcard(section)
            .filter(|it| is_alone || fits(it) && value.shape != Shape::default());
        match named {
            Some(named) if fits(&named) || !is_object(value) => Some(named),
            Some(named) => wildcard.or(Some(named)),
            None => wildcard,
        }
    }

    fn setting(&mut self, object: &Placed, key: &'a str, value: &'a Placed<'a>) {
        // A file that opens its own section again is reported for that, and its content is checked as meant.
        let reopened = self.trail[1..].iter().find(|it| it.0 == key && is_object(value)).copied();
        if let Some(level) = reopened
            && self.placement.named(self.section(), key).is_none()
            && self.is_top_of_file()
        {
            return self.within(level, value);
        }
        let Some(option) = self.option_for(key, value) else {
            return self.unknown(object, key, value);
        };
        if option.history.is_some() {
            return self.outdated(object, key, option, value);
        }
        self.check_value(key, option, value);
        if option.is_wildcard() && self.check_own_name(object, key, option, value) {
            return;
        }
        if self.placement.entries(&option.keys).next().is_some() {
            self.within((key, &option.keys), value);
        }
    }

    fn within(&mut self, level: (&'a str, &'static Section), value: &'a Placed<'a>) {
        self.trail.push(level);
        value
            .as_items()
            .unwrap_or(std::slice::from_ref(value))
            .iter()
            .for_each(|it| self.object(it));
        self.trail.pop();
    }

    fn unknown(&mut self, object: &Placed, key: &str, value: &Placed) {
        let near = self.near_miss(object, key, value);
        // One slip of the finger is likelier than the wrong place.
        if near.is_none_or(|it| it.0 > 1) && self.check_place(key, value) {
            return;
        }
        if let Some((_, name)) = near {
            self.misspelt(object, key, name, value);
        }
    }

    pub fn misspelt(&mut self, object: &Placed, key: &str, name: &str, value: &Placed) {
        let message =
            format!("{} has no option `{}`", self.placement.catalog.application, excerpt(key));
        self.warn_at_key(Code::UnknownOption, &value.origin, message)
            .help(format!("did you mean `{name}`?"));
        self.suggest_key(object, value, name);
    }

    /// The option of this section that a key is a few edits from, with their number.
    pub fn near_miss(
        &self,
        object: &Placed,
        key: &str,
        value: &Placed,
    ) -> Option<(usize, &'static str)> {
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
            is_near.then_some((rank, entry.name))
        });
        near.min_by_key(|it| it.0).map(|(rank, name)| (rank.0, name))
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

    fn outdated(&mut self, object: &Placed, key: &str, option: &'static Entry, value: &Placed) {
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
        if let Some(successor) = successor.filter(|it| fits(it, value, self.placement)) {
            self.suggest_key(object, value, successor.name);
        }
    }

    fn check_repeats(&mut self, key: &str, entry: &Placed) {
        let (values, catalog) = (entry.values(), self.placement.catalog);
        if values.len() == 1 && entry.merged.is_empty() {
            return;
        }
        let option = self.option_for(key, &values[0]);
        let is_rule = option.is_some_and(|it| it.takes(&[Kind::Rule]) && !it.takes_several())
            && values.iter().all(is_object);
        // An include that merges has made one object of the rules.
        let mut origins =
            values.iter().flat_map(|it| it.origins().take(if is_rule { usize::MAX } else { 1 }));
        let (message, help) = match is_rule {
            true => (
                "is defined more than once",
                "give each section its own name, or make one of them".into(),
            ),
            false if takes_first(option, values, catalog.is_strict) => (
                "is set more than once",
                format!(
                    "in {} a later value does not replace the first; keep just one",
                    catalog.application
                ),
            ),
            false => return,
        };
        let message = format!("`{}` {message}", excerpt(key));
        let Some(mut earlier) = origins.next() else { return };
        for origin in origins {
            // A later file may add to a rule, and a template may choose between the two.
            let between = || self.texts[origin.file].get(earlier.span.end..origin.span.start);
            let is_apart = if origin.file == earlier.file {
                between().is_some_and(|it| it.contains("{%"))
            } else {
                is_rule
            };
            if !is_apart && origin != earlier {
                self.warn_at_key(Code::DuplicateKey, origin, message.clone()).help(&help);
            }
            earlier = origin;
        }
    }
}

/// Whether only the first of a key's values counts.
pub fn takes_first(option: Option<&Entry>, values: &[Placed], is_strict: bool) -> bool {
    let all = |is_it: fn(&Value) -> bool| values.iter().all(|it| it.as_scalar().is_some_and(is_it));
    values.len() > 1
        && match option {
            Some(_) if is_strict => true,
            Some(option) => {
                !option.takes_several()
                    && all(|it| matches!(it, Value::Boolean(_) | Value::Number(_)))
            }
            None => all(|it| matches!(it, Value::Boolean(_))),
        }
}

/// Whether two names differ as `min_size` and `max_size` do, which is no slip of the finger.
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
