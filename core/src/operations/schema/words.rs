//! The pieces of messages.

use std::cmp::Ordering;

use super::{
    part::{Measure, Part, Rule},
    subject::{Subject, View},
    types::Type,
};
use crate::{
    data::{KeyPath, Step},
    formats::Format,
    text::{cut, either, excerpt, json_string},
};

/// How many alternatives a message lists.
pub const LISTED: usize = 8;

/// What a rule asks of a value. `count` is what it counted.
pub fn demand(
    rule: &Rule,
    count: usize,
    subject: Subject,
    parts: &[Part],
    format: &Format,
) -> String {
    let value = shown(subject, format);
    match rule {
        Rule::Bound { limit, order, may_equal } => {
            let relation = match (order, may_equal) {
                (Ordering::Greater, true) => "at least",
                (Ordering::Greater, false) => "more than",
                (_, true) => "at most",
                (_, false) => "less than",
            };
            format!("must be {relation} {}, but is {value}", excerpt(&limit.text))
        }
        Rule::MultipleOf(it) => {
            format!("must be a multiple of {}, but is {value}", excerpt(&it.text))
        }
        Rule::Pattern(it) => format!("must match `{}`, but is {value}", cut(&it.text, 80)),
        Rule::Size { of, limit, is_upper } => {
            let unit = match of {
                Measure::Characters => "character",
                Measure::Items => "item",
                Measure::Keys => "key",
                Measure::Values => "value",
            };
            format!("must have {}, but has {count}", bounded(*is_upper, *limit, unit))
        }
        Rule::Contains { least: 1, .. } if count == 0 => {
            "has no item that matches `contains`".into()
        }
        Rule::Contains { least, most, .. } => {
            let wanted = bounded(count > *most, if count > *most { *most } else { *least }, "item");
            format!("must have {wanted} matching `contains`, but has {count}")
        }
        Rule::Not { part, text } => match &parts[*part].rules[..] {
            [] => "is not allowed".into(),
            [Rule::Required { keys, condition: None }]
                if matches!(subject.view, View::Object(_)) && !keys.is_empty() =>
            {
                let keys = Vec::from_iter(keys.iter().take(LISTED).map(|it| quoted(it)));
                format!("must not have {}", keys.join(" together with "))
            }
            [Rule::Choice(_)] => format!("must not be {value}"),
            _ => format!("must not match `{text}`, but is {value}"),
        },
        _ => "is not allowed".into(),
    }
}

fn bounded(is_upper: bool, limit: usize, noun: &str) -> String {
    let (bound, plural) =
        (if is_upper { "most" } else { "least" }, if limit == 1 { "" } else { "s" });
    format!("at {bound} {limit} {noun}{plural}")
}

pub fn quoted(text: &str) -> String {
    format!("`{}`", excerpt(text))
}

/// What a message calls the value at a path.
pub fn name(path: &[Step]) -> String {
    const STEPS: usize = 6;
    let last = path[path.len().saturating_sub(STEPS)..].iter().map(|step| match step {
        Step::Key(key) => Step::Key(excerpt(key)),
        index => index.clone(),
    });
    match path.len() {
        0 => "the file".into(),
        length => format!("`{}{}`", if length > STEPS { "…" } else { "" }, KeyPath(last.collect())),
    }
}

pub fn shown(subject: Subject, format: &Format) -> String {
    match subject.view {
        View::Text(text) => format!("the text {}", json_string(&excerpt(text))),
        View::Number(number) => excerpt(number),
        View::Boolean(boolean) => boolean.to_string(),
        view => type_name(view.kind(), format),
    }
}

pub fn type_name(kind: Type, format: &Format) -> String {
    let noun = match kind {
        Type::Null => return "null".into(),
        Type::Object => format.terms.object,
        Type::Array => format.terms.array,
        _ => kind.name(),
    };
    format!("{} {noun}", if noun.starts_with(['a', 'i', 'o']) { "an" } else { "a" })
}

/// The first few of so many alternatives.
pub fn first_few(words: impl Iterator<Item = String>, count: usize) -> String {
    let mut words = Vec::from_iter(words.take(LISTED));
    if count > LISTED {
        words.truncate(LISTED - 1);
        words.push(format!("one of {} more", count - words.len()));
    }
    if words.is_empty() { "nothing at all".into() } else { either(words) }
}
