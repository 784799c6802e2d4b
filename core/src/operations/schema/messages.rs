//! Failures in words.

use indexmap::IndexSet;
use jsonschema::{JsonType, ValidationError, error::ValidationErrorKind as Error};
use serde_json::Value as Json;

use super::{
    Schema, counts,
    failures::{Failure, Problem},
    instance::Spot,
};
use crate::{
    data::{KeyPath, Placed, Shape, Step, Value},
    diagnostics::{Code, Finding, Report, nearest},
    formats::Format,
    text::{excerpt, json_string},
};

/// What is said of a failure, and where.
struct Words<'p> {
    code: Code,
    at: &'p Placed<'p>,
    is_at_key: bool,
    message: String,
    help: String,
}

pub fn describe(failure: &Failure, schema: &Schema, format: &Format) -> Finding {
    let spot = &failure.spot;
    let mut words = Words {
        code: Code::InvalidValue,
        at: spot.placed(),
        is_at_key: false,
        message: String::new(),
        help: String::new(),
    };
    match &failure.problem {
        Problem::Type(types) => words.wrong_type(spot, types, format),
        Problem::Choice(choices) => words.wrong_choice(spot, choices, format),
        Problem::Key => words.unknown_key(spot, schema),
        Problem::Other(error) => match error.kind() {
            Error::Required { property } => {
                words.missing_key(spot, property.as_str().unwrap_or_default(), schema)
            }
            Error::Custom { keyword, message } => words.miscounted(spot, keyword, message),
            _ => {
                words.message =
                    format!("{} {}", name(&spot.path.0), demand(error, spot.placed(), format))
            }
        },
    }
    if words.help.is_empty() {
        let description = schema.guide(&spot.path.0).description().and_then(|it| it.lines().next());
        words.help =
            description.map_or("change the value, or the schema".into(), |it| cut(it, 160));
    }

    let origin = &words.at.origin;
    let span = match &words.at.shape {
        Shape::Scalar(_) if !words.is_at_key => origin.span.clone(),
        Shape::Scalar(_) => origin.head(),
        _ => origin.key.clone().unwrap_or(origin.span.start..origin.span.start),
    };
    let mut report = Report::default();
    report.error(words.code, span, words.message).help(words.help);
    Finding { file: origin.file, diagnostic: report.0.remove(0) }
}

impl<'p> Words<'p> {
    fn wrong_type(&mut self, spot: &Spot, types: &[JsonType], format: &Format) {
        let wanted = either(types.iter().map(|it| type_name(*it, format)));
        self.code = Code::WrongType;
        self.message =
            format!("{} must be {wanted}, but is {}", name(&spot.path.0), shown(self.at, format));
        let is_scalar = |it: &&JsonType| !matches!(it, JsonType::Array | JsonType::Object);
        self.help = match (&self.at.shape, types.iter().find(is_scalar)) {
            _ if spot.values.len() > 1 && types.contains(&JsonType::Array) => {
                "each value of a repeated key is validated by itself; write them as one array"
                    .into()
            }
            (Shape::Scalar(Value::String(text)), Some(wanted)) => match format.untyped {
                Some(help) => help(wanted.as_str()),
                None if serde_json::from_str::<Json>(text).is_ok() => {
                    "write it without quotes".into()
                }
                None => return,
            },
            (Shape::Scalar(_), _)
                if types.contains(&JsonType::String) && format.untyped.is_none() =>
            {
                "put it in quotes to make it text".into()
            }
            _ => return,
        };
    }

    fn wrong_choice(&mut self, spot: &Spot, choices: &[&Json], format: &Format) {
        let wanted = either(choices.iter().map(|it| format!("`{}`", excerpt(&it.to_string()))));
        self.message =
            format!("{} must be {wanted}, but is {}", name(&spot.path.0), shown(self.at, format));
        let Some(text) = self.at.as_str() else { return };
        let spelt_alike = choices
            .iter()
            .find(|it| serde_json::from_str::<Json>(text).is_ok_and(|read| read == ***it));
        if let Some((choice, help)) = spelt_alike.zip(format.untyped) {
            self.help =
                help(if choice.is_i64() { "integer" } else { JsonType::from(*choice).as_str() });
        } else if let Some(near) =
            nearest(text, choices.iter().filter_map(|it| it.as_str())).first()
        {
            self.help = format!("did you mean `{}`?", excerpt(near));
        }
    }

    fn unknown_key(&mut self, spot: &Spot, schema: &Schema) {
        let Some((Step::Key(key), parent)) = spot.path.0.split_last() else { return };
        let mut keys = schema.guide(parent).keys();
        keys.retain(|it| it != key);
        let place = if parent.is_empty() { "here".into() } else { format!("in {}", name(parent)) };
        (self.code, self.is_at_key) = (Code::UnknownKey, true);
        self.message = format!("the key `{}` is not allowed {place}", excerpt(key));
        self.help = match nearest(key, keys.iter().copied()).first() {
            Some(near) => format!("did you mean `{}`?", excerpt(near)),
            None if keys.is_empty() => "remove it, or allow it in the schema".into(),
            None => {
                keys.sort_by_cached_key(|it| strsim::osa_distance(&excerpt(key), it));
                format!("use {}", either(keys.iter().map(|it| format!("`{}`", excerpt(it)))))
            }
        };
    }

    fn missing_key(&mut self, spot: &Spot, key: &str, schema: &Schema) {
        let guide = schema.guide(&spot.path.0);
        let known = guide.keys();
        let others = self.at.entries().map(|(key, _)| key).filter(|it| !known.contains(it));
        (self.code, self.is_at_key) = (Code::MissingKey, true);
        self.message = format!("{} lacks the key `{}`", name(&spot.path.0), excerpt(key));
        self.help = match nearest(key, others).first().and_then(|it| self.at.get(it)) {
            Some(misspelt) => {
                self.at = misspelt;
                format!("did you mean `{}`?", excerpt(key))
            }
            None => match guide.at(&Step::Key(key.into())).description() {
                Some(description) => format!("add it: {}", cut(description, 160)),
                None => "add it; the schema requires it".into(),
            },
        };
    }

    fn miscounted(&mut self, spot: &Spot<'_, 'p>, keyword: &str, limit: &str) {
        let (bound, help, place) = match keyword == counts::MAX {
            true => ("most", "remove the values that are too many", limit.parse().unwrap_or(0)),
            false => ("least", "repeat the key; an array counts as one value", 0),
        };
        (self.at, self.is_at_key) = (spot.values.get(place).unwrap_or(self.at), true);
        let (name, count) = (name(&spot.path.0), spot.values.len());
        self.message =
            format!("{name} must have at {bound} {}, but has {count}", counted(limit, "value"));
        self.help = help.into();
    }
}

/// What a keyword asks of a value.
fn demand(error: &ValidationError, placed: &Placed, format: &Format) -> String {
    let value = shown(placed, format);
    let size = |bound: &str, limit: &u64, unit: &str| {
        let count = match &placed.shape {
            Shape::Scalar(Value::String(text)) => text.chars().count(),
            Shape::Array(items) => items.len(),
            _ => placed.entries().count(),
        };
        format!("must have at {bound} {}, but has {count}", counted(&limit.to_string(), unit))
    };
    match error.kind() {
        Error::Minimum { limit } => format!("must be at least {limit}, but is {value}"),
        Error::Maximum { limit } => format!("must be at most {limit}, but is {value}"),
        Error::ExclusiveMinimum { limit } => format!("must be more than {limit}, but is {value}"),
        Error::ExclusiveMaximum { limit } => format!("must be less than {limit}, but is {value}"),
        Error::MultipleOf { multiple_of } => {
            format!("must be a multiple of {multiple_of}, but is {value}")
        }
        Error::Pattern { pattern } => format!("must match `{}`, but is {value}", cut(pattern, 80)),
        Error::MinLength { limit } => size("least", limit, "character"),
        Error::MaxLength { limit } => size("most", limit, "character"),
        Error::MinItems { limit } => size("least", limit, "item"),
        Error::MaxItems { limit } => size("most", limit, "item"),
        Error::MinProperties { limit } => size("least", limit, "key"),
        Error::MaxProperties { limit } => size("most", limit, "key"),
        Error::UniqueItems => "must not have the same item twice".into(),
        Error::AdditionalItems { .. } | Error::FalseSchema => "is not allowed".into(),
        Error::UnevaluatedItems { .. } => "has more items than the schema allows".into(),
        Error::Not { schema } => {
            format!("must not fit `{}`, but is {value}", cut(&schema.to_string(), 80))
        }
        Error::OneOfMultipleValid { .. } => {
            "fits several branches of `oneOf`, but must fit just one".into()
        }
        Error::Contains => "has no item that fits `contains`".into(),
        kind => format!(
            "does not fit `{}`: {}",
            kind.keyword(),
            cut(&error.masked_with("it").to_string(), 160)
        ),
    }
}

fn name(path: &[Step]) -> String {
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

fn shown(placed: &Placed, format: &Format) -> String {
    match &placed.shape {
        Shape::Scalar(Value::String(text)) => format!("the text {}", json_string(&excerpt(text))),
        Shape::Scalar(value) => excerpt(&value.to_string()),
        Shape::Object(_) => type_name(JsonType::Object, format),
        _ => type_name(JsonType::Array, format),
    }
}

fn type_name(kind: JsonType, format: &Format) -> String {
    let noun = match kind {
        JsonType::Null => return "null".into(),
        JsonType::Object => format.terms.object,
        JsonType::Array => format.terms.array,
        _ => kind.as_str(),
    };
    format!("{} {noun}", if noun.starts_with(['a', 'i', 'o']) { "an" } else { "a" })
}

/// The first few of some alternatives, each once.
fn either(words: impl Iterator<Item = String>) -> String {
    const SHOWN: usize = 8;
    let mut words = Vec::from_iter(words.collect::<IndexSet<_>>());
    if words.len() > SHOWN {
        words[SHOWN - 1] = format!("one of {} more", words.len() + 1 - SHOWN);
        words.truncate(SHOWN);
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} or {last}", words.join(", ")),
        last => last.unwrap_or_else(|| "nothing at all".into()),
    }
}

fn counted(count: &str, noun: &str) -> String {
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

fn cut(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
