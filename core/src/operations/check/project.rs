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
    diagnostics::{Code, Diagnostic},
    formats::{Document, Language, Options, read_json},
    text::{Locator, Position, Source},
};

/// The name of a project file, before its extension.
pub const STEM: &str = "humanconf";

/// Why a project file cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{}: {message}", .path.display(), .position.map_or(String::new(), |it| format!(":{}:{}", it.line, it.column)))]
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
    let analysis = document.analyze_with_places(&Options::default()).map_err(too_deep)?;

    // These would leave out a setting that the author sees in the file.
    let drops_setting = |it: &&Diagnostic| it.code == Code::DuplicateKey;
    let dropped = || analysis.losses.first().or(analysis.diagnostics.iter().find(drops_setting));
    let settings = match (analysis.first_error().or_else(dropped), &analysis.value) {
        (Some(it), _) => Err((it.span.clone(), format!("{}; {}", it.message, it.help))),
        (None, root) => {
            let base = Base::Project(path.parent().unwrap_or(path));
            keys::read(root.as_ref().unwrap_or(&Placed::default()), source.text(), language, base)
        }
    };
    settings.map_err(|(span, message): Invalid| ProjectError {
        position: Some(Locator::new(source.text()).locate(span.start)),
        span,
        ..ProjectError::new(path, message)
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
            // Lua has one empty table for both `{}` and `[]`.
            entries.retain(|key, it| known.contains(&&**key) && it.as_items() != Some(&[]));
        }
        keys::read(&data, json, Language::FALLBACK, Base::Workspace(root))
            .map_err(|it| SettingsError(it.1))
    }
}

/// Why an editor's settings cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the settings are not valid: {0}")]
pub struct SettingsError(String);
