//! One file of a schema.

use std::path::{Path, PathBuf};

use super::{draft::Draft, retype::retype};
use crate::{
    data::{Data, Placed},
    formats::{Document, Language, Options, read_json},
    text::{Locator, Source, paths},
};

/// Why a schema cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the schema {}{}: {message}", paths::text(.path), .line.map_or(String::new(), |it| format!(":{it}")))]
#[non_exhaustive]
pub struct SchemaError {
    /// The file with the error, which may be one that `$ref` names.
    pub path: PathBuf,
    /// The line, from 1, if the error has one.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
    /// Whether it is about a URL for which no file was found.
    pub(crate) is_remote: bool,
}

impl SchemaError {
    pub(super) fn new(path: &Path, message: impl ToString) -> Self {
        Self { path: path.into(), line: None, message: message.to_string(), is_remote: false }
    }
}

pub struct File {
    pub path: PathBuf,
    source: Source,
    pub root: Placed<'static>,
}

/// The format comes from the name. Any other file is read as UCL, of which JSON is a part.
pub fn language_of(path: &Path) -> Option<Language> {
    let is_json = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
    (!is_json).then(|| Language::from_path(path).unwrap_or(Language::FALLBACK))
}

impl File {
    /// Reads a file, as JSON if there is no language.
    pub fn decode(
        path: &Path,
        source: Source,
        language: Option<Language>,
    ) -> Result<Self, SchemaError> {
        let too_deep = |error| SchemaError::new(path, error);
        let document = language.map(|it| Document::parse(it, source.clone()));
        let document = document.transpose().map_err(too_deep)?;
        let analysis = match &document {
            Some(document) => document.analyze_with_places(&Options::default()),
            None => read_json(&source),
        };
        let analysis = analysis.map_err(too_deep)?;
        // A macro that was left out would make it accept what the schema forbids.
        if let Some(it) = analysis.first_error().or(analysis.losses.first()) {
            let is_yaml = path.extension().is_some_and(|it| it == "yaml" || it == "yml");
            let hint = if is_yaml { "; a schema in YAML must be converted to JSON" } else { "" };
            return Err(error_at(path, &source, it.span.start, format!("{}{hint}", it.message)));
        }
        let mut root = analysis.value.unwrap_or_default().into_owned();
        if root.is_nothing() && !source.text().contains('{') {
            return Err(SchemaError::new(path, "it is empty; write `{}` to allow anything"));
        }
        if language.is_some_and(|it| it.0.format.is_untyped) {
            retype(&mut root);
        }
        Ok(Self { path: path.into(), source, root })
    }

    /// The URL under which it says that it is published.
    pub fn id(&self) -> Option<&str> {
        self.root.get("$id").or(self.root.get("id"))?.as_str()
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// An error at a value within it.
    pub fn error(&self, value: &Placed, message: String) -> SchemaError {
        error_at(&self.path, &self.source, value.origin.head().start, message)
    }

    /// The error for a value that its keyword cannot have.
    pub fn malformed(&self, value: &Placed, draft: Draft, cause: &str) -> SchemaError {
        let place = match pointer_to(&self.root, value).unwrap_or_default() {
            pointer if pointer.is_empty() => pointer,
            pointer => format!(", at `{pointer}`"),
        };
        self.error(value, format!("not valid in {}{place}: {cause}", draft.name()))
    }
}

fn error_at(path: &Path, source: &Source, offset: usize, message: String) -> SchemaError {
    let line = Some(Locator::new(source.text()).line_of(offset));
    SchemaError { line, ..SchemaError::new(path, message) }
}

/// The JSON pointer from one value to another within it.
fn pointer_to(from: &Placed, to: &Placed) -> Option<String> {
    if std::ptr::addr_eq(from, to) {
        return Some(String::new());
    }
    from.children().enumerate().find_map(|(index, child)| {
        let rest = pointer_to(child, to)?;
        let key = from.entries().nth(index).map(|it| it.0.replace('~', "~0").replace('/', "~1"));
        Some(format!("/{}{rest}", key.unwrap_or_else(|| index.to_string())))
    })
}
