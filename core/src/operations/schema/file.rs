//! One file of a schema.

use std::path::{Path, PathBuf};

use jsonschema::{Draft, meta};
use serde_json::Value as Json;

use super::{instance::to_json, retype::retype};
use crate::{
    data::Data,
    formats::{Document, read_json},
    formats::{Language, Options},
    text::{Locator, Source, excerpt},
};

/// Why a schema cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the schema {}{}: {message}", .path.display(), .line.map_or(String::new(), |it| format!(":{it}")))]
#[non_exhaustive]
pub struct SchemaError {
    /// The file with the error, which may be one that `$ref` names.
    pub path: PathBuf,
    /// The line, from 1, if the error has one.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
}

impl SchemaError {
    pub(super) fn new(path: &Path, message: impl ToString) -> Self {
        Self { path: path.into(), line: None, message: message.to_string() }
    }
}

/// The drafts, by what stands for each in `$schema`.
const DRAFTS: [(&str, Draft); 5] = [
    ("draft-04", Draft::Draft4),
    ("draft-06", Draft::Draft6),
    ("draft-07", Draft::Draft7),
    ("2019-09", Draft::Draft201909),
    ("2020-12", Draft::Draft202012),
];

/// The name tells the format. Any other is read as UCL, of which JSON is a part.
pub fn language_of(path: &Path) -> Option<Language> {
    let is_json = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    (!is_json).then(|| Language::from_path(path).unwrap_or(Language::FALLBACK))
}

/// A valid schema, from JSON if there is no language, and its draft.
pub fn decode(
    path: &Path,
    source: &Source,
    language: Option<Language>,
    default: Draft,
) -> Result<(Json, Draft), SchemaError> {
    let error_at = |offset: usize, message: String| SchemaError {
        line: Some(Locator::new(source.text()).line_of(offset)),
        ..SchemaError::new(path, message)
    };
    let too_deep = |error| SchemaError::new(path, error);
    let document = language.map(|it| Document::parse(it, source.clone()));
    let document = document.transpose().map_err(too_deep)?;
    let analysis = match &document {
        Some(document) => document.analyze_with_places(&Options::default()),
        None => read_json(source),
    };
    let analysis = analysis.map_err(too_deep)?;
    // A macro that was left out would make it accept what the schema forbids.
    if let Some(it) = analysis.first_error().or(analysis.losses.first()) {
        return Err(error_at(it.span.start, it.message.clone()));
    }
    let root = analysis.value.unwrap_or_default();
    if Data::is_nothing(&root) && !source.text().contains('{') {
        return Err(SchemaError::new(path, "it is empty; write `{}` to allow anything"));
    }

    let mut json = to_json(&root);
    if language.is_some_and(|it| it.0.format.untyped.is_some()) {
        retype(&mut json);
    }
    let name = json.get("$schema").and_then(Json::as_str).unwrap_or_default();
    let named = DRAFTS.iter().find(|(mark, _)| name.contains(mark));
    let draft = named.map_or(default, |(_, draft)| *draft);
    if let Some(keywords) = json.as_object_mut() {
        // However the draft is spelt, there is no meta-schema to fetch.
        keywords.insert("$schema".into(), uri_of(draft).into());
    }

    let meta_schema = meta::options().validate(&json);
    let is_boolean = json.is_boolean() && draft != Draft::Draft4;
    match meta_schema {
        _ if !json.is_object() && !is_boolean => {
            Err(error_at(root.origin.span.start, "a schema is an object of keywords".into()))
        }
        Ok(()) => Ok((json, draft)),
        Err(error) => {
            let mut place = &root;
            for step in error.instance_path().segments() {
                let step = step.to_string();
                let item = || place.as_items()?.get(step.parse::<usize>().ok()?);
                place = place.get(&step).or_else(item).unwrap_or(place);
            }
            let (pointer, value) = (error.instance_path(), excerpt(&error.instance().to_string()));
            let cause = error.masked_with(value);
            let message = format!("not valid in {}, at `{pointer}`: {cause}", name_of(draft));
            Err(error_at(place.origin.head().start, message))
        }
    }
}

fn name_of(draft: Draft) -> &'static str {
    DRAFTS.iter().find(|it| it.1 == draft).map_or("", |it| it.0)
}

fn uri_of(draft: Draft) -> String {
    match name_of(draft) {
        name if name.starts_with("draft") => format!("http://json-schema.org/{name}/schema#"),
        name => format!("https://json-schema.org/draft/{name}/schema"),
    }
}
