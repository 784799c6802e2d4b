//! Failures in words.

use foldhash::HashMap;
use indexmap::IndexSet;

use super::{
    equality::{Choices, Leeway},
    guide::Guide,
    names::Names,
    part::{Measure, Part, PartId, Rule},
    subject::{Reading, Subject, Untyped, View},
    types::{Type, Types},
    verdict::{Failure, Problem},
    words::{demand, first_few, name, quoted, shown, type_name},
};
use crate::{
    data::{Placed, Shape, Step, Value},
    diagnostics::{Code, Finding, Report, Severity},
    formats::{Format, guess_type},
    text::{cut, excerpt},
};

/// What is said of a failure, and where.
struct Words<'v> {
    code: Code,
    at: &'v Placed<'v>,
    is_at_key: bool,
    message: String,
    /// Without it, the value's description is the help.
    help: Option<Help<'v>>,
}

enum Help<'v> {
    Text(String),
    /// The key or the text that was probably meant.
    Meant(&'v str),
}

impl From<&str> for Help<'_> {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// Some choices, each once.
struct Listing<'v> {
    quoted: Vec<String>,
    texts: Names<'v>,
}

/// It keeps what it has worked out of the schema, since one mistake may be made many times.
pub struct Describer<'v> {
    parts: &'v [Part],
    format: &'v Format,
    keys: HashMap<PartId, Names<'v>>,
    choices: HashMap<Vec<*const Choices>, Listing<'v>>,
    /// The address of the last object that lacked a key, and those of its keys that are unknown.
    strangers: Option<(usize, Names<'v>)>,
}

impl<'v> Describer<'v> {
    pub fn new(parts: &'v [Part], format: &'v Format) -> Self {
        let (keys, choices, strangers) = Default::default();
        Self { parts, format, keys, choices, strangers }
    }

    /// The path and the guide are those of the failure's value.
    pub fn describe(&mut self, failure: &Failure<'v>, path: &[Step], guide: &Guide<'v>) -> Finding {
        let words = self.words(failure, path, guide);
        let help = match &words.help {
            Some(Help::Text(text)) => text.clone(),
            Some(Help::Meant(name)) => format!("did you mean `{}`?", excerpt(name)),
            None => {
                // Of several branches, the one that the value has failed describes it.
                let mut failed = guide.parts().filter(|it| failure.breaks(it));
                let own = failed.find_map(|it| it.annotations.description.as_deref());
                first_line(own.or(guide.description()))
                    .unwrap_or("change the value, or the schema".into())
            }
        };
        let origin = &words.at.origin;
        let span = match &words.at.shape {
            Shape::Scalar(_) if !words.is_at_key => origin.span.clone(),
            Shape::Scalar(_) => origin.head(),
            _ => origin.key.clone().unwrap_or(origin.span.start..origin.span.start),
        };
        let severity = if failure.is_error() { Severity::Error } else { Severity::Warning };
        let mut report = Report::default();
        let diagnostic = report.add(severity, words.code, span.clone(), words.message).help(help);
        match words.help {
            Some(Help::Meant(key)) if words.is_at_key => {
                diagnostic.suggest(span, self.format.spell_name(key))
            }
            Some(Help::Meant(text)) => {
                diagnostic.suggest(span, (self.format.style.scalar)(&Value::String(text.into())))
            }
            _ => {}
        }
        Finding { file: origin.file, diagnostic: report.0.remove(0) }
    }

    fn words(&mut self, failure: &Failure<'v>, path: &[Step], guide: &Guide<'v>) -> Words<'v> {
        let subject = failure.subject;
        let is_key = subject.reading == Reading::Key;
        let name = if is_key { "a key here".into() } else { name(path) };
        let says = |demand: String| Words {
            code: Code::InvalidValue,
            at: subject.placed,
            is_at_key: is_key,
            message: format!("{name} {demand}"),
            help: None,
        };
        let unknown_key = |key: &str, help: Help<'v>| {
            let parent = &path[..path.len() - 1];
            let place = if parent.is_empty() {
                "here".into()
            } else {
                format!("in {}", self::name(parent))
            };
            let message = format!("the key {} is not allowed {place}", quoted(key));
            Words {
                code: Code::UnknownKey,
                at: subject.placed,
                is_at_key: true,
                message,
                help: Some(help),
            }
        };
        match (&failure.problem, path.last()) {
            (Problem::Mismatch(types, choices), _) => {
                let (wanted, help) = self.mismatch(subject, *types, choices);
                let code = if choices.is_empty() { Code::WrongType } else { Code::InvalidValue };
                let demand = format!("must be {wanted}, but is {}", shown(subject, self.format));
                Words { code, help, ..says(demand) }
            }
            (Problem::UnknownKey(owner), Some(Step::Key(key))) => {
                unknown_key(key, self.other_keys(key, *owner))
            }
            (Problem::Rule(Rule::Never, _), Some(Step::Key(key))) => {
                unknown_key(key, REMOVE.into())
            }
            (Problem::BadKey(cause), Some(Step::Key(key))) => {
                let cause = self.words(cause, path, guide);
                let help =
                    cause.help.filter(|it| !matches!(it, Help::Text(text) if text != REMOVE));
                unknown_key(key, help.unwrap_or(Help::Text(cause.message)))
            }
            (Problem::UnknownKey(_) | Problem::BadKey(_), _) => says("is not allowed".into()),
            (Problem::MissingKey(key, condition), _) => {
                let reason =
                    condition.map(|it| format!(", which is required together with {}", quoted(it)));
                let demand = format!("lacks the key {}{}", quoted(key), reason.unwrap_or_default());
                let (at, help) = self.missing_key(subject, key, guide);
                Words {
                    code: Code::MissingKey,
                    at,
                    is_at_key: true,
                    help: Some(help),
                    ..says(demand)
                }
            }
            (Problem::Duplicate(earlier), _) => Words {
                help: Some("remove one of them".into()),
                ..says(format!(
                    "is the same as item {earlier}, but the list must not have the same item twice"
                ))
            },
            (Problem::Rule(rule, count), _) => {
                let words = says(demand(rule, *count, subject, self.parts, self.format));
                let Rule::Size { of: Measure::Values, limit, is_upper } = rule else {
                    return words;
                };
                let (at, help) = match is_upper {
                    true => (&subject.values[*limit], "remove the extra values"),
                    false => (&subject.values[0], "repeat the key; an array counts as one value"),
                };
                Words { at, is_at_key: true, help: Some(help.into()), ..words }
            }
            (Problem::Ambiguous(first, second), _) => says(format!(
                "matches branches {} and {} of `oneOf`, but must match exactly one",
                first + 1,
                second + 1
            )),
            (Problem::Undecided(pattern), _) => Words {
                help: Some(
                    "simplify the pattern; without look-around and back-references it has no limit"
                        .into(),
                ),
                ..says(format!(
                    "cannot be checked, since matching `{}` takes too many steps",
                    cut(&pattern.text, 80)
                ))
            },
            (Problem::Deprecated(part), _) => {
                let annotations = &self.parts[*part].annotations;
                let help = first_line(annotations.deprecation.as_deref())
                    .or_else(|| {
                        first_line(annotations.description.as_deref().or(guide.description()))
                    })
                    .unwrap_or_else(|| {
                        "the schema may stop accepting it; replace or remove it".into()
                    });
                let is_of_value =
                    self.parts[*part].choices().any(|it| it.values.len() == 1) && !is_key;
                let value = if is_of_value {
                    format!(" as {}", shown(subject, self.format))
                } else {
                    String::new()
                };
                let message = format!("{} is deprecated{value}", self::name(path));
                Words {
                    code: Code::Deprecated,
                    at: subject.placed,
                    is_at_key: !is_of_value,
                    message,
                    help: Some(Help::Text(help)),
                }
            }
        }
    }

    /// What the value should be, and the help.
    fn mismatch(
        &mut self,
        subject: Subject<'v>,
        types: Types,
        choices: &[&'v Choices],
    ) -> (String, Option<Help<'v>>) {
        let format = self.format;
        let addresses = choices.iter().map(|it| std::ptr::from_ref(*it)).collect();
        let listing = self.choices.entry(addresses).or_insert_with(|| {
            let values = choices.iter().flat_map(|it| &it.values);
            let quoted: IndexSet<_> =
                values.clone().map(|it| quoted(&it.value().to_string())).collect();
            let texts = Names::new(values.filter_map(Placed::as_str).collect());
            Listing { quoted: quoted.into_iter().collect(), texts }
        });
        let names = types.iter().map(|it| type_name(it, format));
        let count = listing.quoted.len() + types.iter().count();
        let wanted = first_few(listing.quoted.iter().cloned().chain(names), count);

        let text = if let View::Text(text) = subject.view { Some(text) } else { None };
        let typed = text.and(View::typed(subject.placed)).filter(|view| {
            types.has_like(view.kind())
                || choices.iter().any(|it| {
                    it.contains(*view, Leeway { untyped: Untyped::NONE, takes_any: false })
                })
        });
        let help = match (typed, format.annotation_help) {
            _ if subject.values.len() > 1 && types.has(Type::Array) => Some(
                "each value of a repeated key is validated by itself; write them as one array"
                    .into(),
            ),
            (Some(view), Some(advice)) => {
                let is_integer = matches!(view, View::Number(it) if it.parse::<i128>().is_ok());
                let kind = if is_integer && !types.has(Type::Number) {
                    Type::Integer
                } else {
                    view.kind()
                };
                Some(Help::Text(advice(kind.name())))
            }
            (Some(_), None) if !format.is_untyped && text.and_then(guess_type).is_some() => {
                Some("write it without quotes".into())
            }
            (None, None)
                if !format.is_untyped
                    && text.is_none()
                    && subject.placed.as_scalar().is_some()
                    && types.has(Type::String) =>
            {
                Some("put it in quotes to make it text".into())
            }
            _ => text.and_then(|it| listing.texts.nearest(it)).map(Help::Meant),
        };
        (wanted, help)
    }

    /// The help for a key that a part does not allow.
    fn other_keys(&mut self, key: &str, owner: PartId) -> Help<'v> {
        let (parts, part) = (self.parts, &self.parts[owner]);
        let own = part.properties().filter(|it| it.others.is_some());
        let names = self.keys.entry(owner).or_insert_with(|| {
            let mut keys = Guide::of(parts, vec![owner]).keys();
            keys.retain(|it| own.is_none_or(|own| own.named.contains_key(*it)));
            Names::new(keys)
        });
        if part.properties().is_some_and(|it| it.named.contains_key(key)) {
            return REMOVE.into();
        }
        match (names.nearest(key), names.ranked(key)) {
            (_, ranked) if ranked.first() == Some(&key) => {
                "the schema does not allow it together with the other settings here; change those, or remove it".into()
            }
            (Some(near), _) => Help::Meant(near),
            (None, ranked) if !ranked.is_empty() => {
                Help::Text(format!("use {}", first_few(ranked.into_iter().map(quoted), names.all.len())))
            }
            _ => match own.and_then(|it| it.patterns.first()) {
                Some((pattern, _)) => Help::Text(format!("use a key that matches `{}`", cut(&pattern.text, 80))),
                None => REMOVE.into(),
            },
        }
    }

    /// Where to report a key that is missing, and the help.
    fn missing_key(
        &mut self,
        subject: Subject<'v>,
        key: &'v str,
        guide: &Guide<'v>,
    ) -> (&'v Placed<'v>, Help<'v>) {
        let object = subject.placed;
        self.strangers.take_if(|it| it.0 != subject.address());
        let (_, strangers) = self.strangers.get_or_insert_with(|| {
            let required = guide.required();
            let keys = object
                .entries()
                .map(|it| it.0)
                .filter(|it| !guide.names(it) && !required.contains(it));
            (subject.address(), Names::new(keys.collect()))
        });
        if let Some(misspelt) =
            strangers.nearest(key).filter(|_| key.len() > 2).and_then(|it| object.get(it))
        {
            return (misspelt, Help::Meant(key));
        }
        let description = first_line(guide.at(&Step::Key(key.into())).description());
        let help = description
            .map_or("add it; the schema requires it".into(), |it| format!("add it: {it}"));
        (object, Help::Text(help))
    }
}

const REMOVE: &str = "remove it, or allow it in the schema";

fn first_line(text: Option<&str>) -> Option<String> {
    text?.lines().find(|it| !it.trim().is_empty()).map(|it| cut(it, 160))
}
