//! The warnings about a key that is given more than once.

use foldhash::HashSet;

use super::{Entry, Kind, lint::Linter};
use crate::{
    data::{Placed, Value},
    diagnostics::Code,
    text::excerpt,
};

impl Linter<'_> {
    /// Warns of two spellings of one option, where case does not count.
    pub fn check_spellings(&mut self, object: &Placed) {
        let mut seen = HashSet::default();
        for (key, value) in object.entries() {
            if self.placement.named(self.section(), key).is_some_and(|it| !seen.insert(it.name)) {
                let message = format!(
                    "`{}` is set more than once, since option names are case-insensitive",
                    excerpt(key)
                );
                self.warn_at_key(Code::DuplicateKey, &value.origin, message).help("keep just one");
            }
        }
    }

    pub fn check_repeats(&mut self, key: &str, entry: &Placed) {
        let (values, catalog) = (entry.values(), self.placement.catalog);
        if values.len() == 1 && entry.merged.is_empty() {
            return;
        }
        let option = self.option_for(key, &values[0]);
        let is_rule = option.is_some_and(|it| it.takes(&[Kind::Rule]) && !it.takes_several())
            && values.iter().all(Placed::is_object);
        // An include that merges has made one object of the rules.
        let mut origins =
            values.iter().flat_map(|it| it.origins().take(if is_rule { usize::MAX } else { 1 }));
        let (message, help) = match is_rule {
            true => (
                "is defined more than once",
                "give each section its own name, or merge them into one".into(),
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
