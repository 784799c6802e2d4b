//! The walk through a file's data beside the tables.
//!
//! No table is complete, so a key that is merely unknown gets no warning.

use super::{Entry, Placement, Section, values::fits};
use crate::{
    data::{Origin, Placed, Shape},
    diagnostics::{Code, Diagnostic, Finding, Report},
    text::Span,
};

pub struct Linter<'a> {
    pub placement: &'a Placement,
    /// The text of each file, by its number.
    pub texts: &'a [&'a str],
    /// The sections that are open, from the top of the configuration, each with the key that leads to it.
    pub trail: Vec<(&'a str, &'static Section)>,
    pub findings: Vec<Finding>,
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
    root.items_or_self().iter().for_each(|it| linter.object(it));
    linter.findings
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
        if self.placement.ignores_case {
            self.check_spellings(object);
        }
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
    pub fn option_for(&self, key: &str, value: &Placed) -> Option<&'static Entry> {
        let (placement, section) = (self.placement, self.section());
        let named = placement.option(section, key);
        // Where all names are the user's, a value of the wrong type is no unknown key.
        let is_alone = |it: &'static Entry| {
            placement.entries(section).count() == 1 && placement.named(&it.keys, key).is_none()
        };
        let fits = |it: &&'static Entry| fits(it, value, placement);
        let wildcard = placement
            .wildcard(section)
            .filter(|it| is_alone(it) || fits(it) && value.shape != Shape::default());
        match named {
            Some(named) if fits(&named) || !value.is_object() => Some(named),
            Some(named) => wildcard.or(Some(named)),
            None => wildcard,
        }
    }

    fn setting(&mut self, object: &Placed, key: &'a str, value: &'a Placed<'a>) {
        // A file that opens its own section again is reported for that, and its content is checked as meant.
        let reopened = self.trail[1..].iter().find(|it| it.0 == key && value.is_object()).copied();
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
        if self.placement.has_keys(option) {
            self.within((key, &option.keys), value);
        }
    }

    fn within(&mut self, level: (&'a str, &'static Section), value: &'a Placed<'a>) {
        self.trail.push(level);
        value.items_or_self().iter().for_each(|it| self.object(it));
        self.trail.pop();
    }
}
