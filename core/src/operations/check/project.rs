//! One project file.

use std::{
    ops::Range,
    path::{Path, PathBuf},
};

use super::{
    globs::Base,
    keys::{self, Invalid},
    settings::Settings,
};
use crate::{
    data::{Placed, Shape},
    diagnostics::{Diagnostic, Severity},
    formats::{Document, Language, Options, read_json},
    operations::allow::AllowComments,
    syntax::TooDeep,
    text::{Locator, Position, Source, paths},
};

/// The name of a project file, before its extension.
pub const STEM: &str = "humanconf";

/// Why a project file cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{}: {message}", paths::text(.path), .position.map_or(String::new(), |it| format!(":{}:{}", it.line, it.column)))]
#[non_exhaustive]
pub struct ProjectError {
    /// The project file.
    pub path: PathBuf,
    /// Where the mistake is, if it has a place.
    pub position: Option<Position>,
    /// The bytes of the mistake. They are empty if it has no place.
    pub span: Range<usize>,
    /// What is wrong, and what to do about it.
    pub message: String,
}

impl ProjectError {
    pub(super) fn new(path: &Path, message: impl ToString) -> Self {
        Self { path: path.into(), position: None, span: 0..0, message: message.to_string() }
    }
}

/// Reads a project file, whose path is absolute.
pub fn read(path: &Path, source: &Source) -> Result<Settings, ProjectError> {
    let too_deep = |error| ProjectError::new(path, error);
    let language = Language::from_path(path).unwrap_or(Language::FALLBACK);
    let document = Document::parse(language, source.clone()).map_err(too_deep)?;
    settings_of(&document, path).map_err(too_deep)?.map_err(|it| ProjectError {
        position: Some(Locator::new(source.text()).locate(it.span.start)),
        span: it.span.clone(),
        ..ProjectError::new(path, format_args!("{}; {}", it.message, it.help))
    })
}

pub fn settings_of(document: &Document, path: &Path) -> Result<Result<Settings, Invalid>, TooDeep> {
    let analysis = document.analyze_with_places(&Options::default())?;
    let comments = AllowComments::of(document);
    // A setting that is not what its author sees would go unnoticed.
    let mut misread = analysis.diagnostics.iter().filter(|it| it.code.is_misreading());
    let misread = misread.find(|it| !comments.as_ref().is_some_and(|all| all.silences(it)));
    Ok(match (analysis.first_error().or(misread), analysis.losses.first()) {
        (Some(it), _) => Err(Diagnostic { severity: Severity::Error, ..it.clone() }.into()),
        (None, Some(it)) => Err(keys::invalid(
            it.span.clone(),
            &it.message,
            "a project file can hold only plain data, with no macros or directives",
        )),
        (None, None) => {
            let base = Base::Project(path.parent().unwrap_or(path));
            keys::read(
                &analysis.value.unwrap_or_default(),
                document.text(),
                document.language(),
                base,
            )
        }
    })
}

impl Settings {
    /// Reads an editor's settings from JSON. They have the keys of the project file, and may have
    /// others, which are ignored. Paths start at `root`, and globs match the end of a path.
    pub fn from_json(json: &str, root: &Path) -> Result<Self, SettingsError> {
        let source = json.into();
        let analysis = read_json(&source).map_err(|it| SettingsError(it.to_string()))?;
        let error = analysis.first_error().map(|it| it.message.clone());
        let mut data = analysis.value.ok_or_else(|| SettingsError(error.unwrap_or_default()))?;
        if let Shape::Object(entries) = &mut data.shape {
            let schema = keys::schema(Language::FALLBACK);
            let known = schema.guide(&[]).keys();
            let names_format = |it: &Placed| it.as_str().and_then(Language::from_name).is_some();
            // Editors have `files` and `exclude` of their own, and Lua writes `[]` for `{}`.
            entries.retain(|key, it| match &**key {
                "exclude" => false,
                "files" => it.children().any(names_format),
                key => {
                    known.contains(&key)
                        && it.as_items() != Some(&[])
                        && it.shape != Shape::default()
                }
            });
        }
        keys::read(&data, json, Language::FALLBACK, Base::Workspace(root))
            .map_err(|it| SettingsError(format!("{}; {}", it.message, it.help)))
    }

    /// Whether an editor's settings have any key that is read, and are not just those of other tools.
    #[doc(hidden)]
    pub fn are_among(json: &serde_json::Value) -> bool {
        let schema = keys::schema(Language::FALLBACK);
        let is_format =
            |it: &serde_json::Value| it.as_str().and_then(Language::from_name).is_some();
        schema.guide(&[]).keys().into_iter().any(|key| match key {
            "exclude" => false,
            "files" => json[key].as_object().is_some_and(|it| it.values().any(is_format)),
            _ => !json[key].is_null(),
        })
    }
}

/// Why an editor's settings cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the settings are not valid: {0}")]
pub struct SettingsError(String);
