//! What flags, an editor and the project file can set, and what that comes to for one file.

use std::path::{Path, PathBuf};

use super::globs::{Glob, longest};
use crate::{
    diagnostics::Code,
    formats::{HumlVersion, Language, Options},
};

/// Settings that win over those of the project file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The codes of warnings to silence, besides those of the project file.
    pub allow: Vec<Code>,
    /// See [`Options::libucl`].
    pub libucl: Option<bool>,
    /// See [`Options::huml_version`].
    pub huml_version: Option<HumlVersion>,
    /// The variables for expansion, each with its value.
    pub variables: Vec<(String, String)>,
    /// A schema for every file, whatever the file's own comment names.
    pub schema: Option<PathBuf>,
    pub(super) schemas: Vec<(Glob, PathBuf)>,
    pub(super) schema_urls: Vec<(String, PathBuf)>,
    pub(super) files: Vec<(Glob, Language)>,
    pub(super) exclude: Vec<Glob>,
}

/// All the settings that apply to one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FileSettings {
    /// The format that a glob of `files` gives it.
    pub language: Option<Language>,
    /// Whether a walk through folders leaves it out.
    pub is_excluded: bool,
    /// Whether a walk leaves out all that is in it, if it is a folder.
    pub is_content_excluded: bool,
    /// Whether it is a project file itself.
    pub is_project_file: bool,
    /// How it is read.
    pub options: Options,
    /// As it was given. A text that is no file has none.
    pub(super) path: Option<PathBuf>,
    /// Where the path in its schema comment starts.
    pub(super) folder: PathBuf,
    pub(super) allow: Vec<Code>,
    pub(super) variables: Vec<(String, String)>,
    /// The schema that a glob gives it.
    pub(super) schema: Option<PathBuf>,
    pub(super) schema_urls: Vec<(String, PathBuf)>,
}

impl FileSettings {
    /// Applies some settings, of which the first win. `paths` are the absolute names of the file.
    pub(super) fn apply(&mut self, layers: &[&Settings], paths: &[PathBuf]) {
        self.options.libucl = layers.iter().find_map(|it| it.libucl).unwrap_or_default();
        self.options.huml_version = layers.iter().find_map(|it| it.huml_version);
        self.language = layers.iter().find_map(|it| longest(&it.files, paths)).copied();
        self.schema = layers.iter().find_map(|it| longest(&it.schemas, paths)).cloned();
        for layer in layers {
            self.allow.extend(&layer.allow);
            self.schema_urls.extend_from_slice(&layer.schema_urls);
            let excludes = |path: &Path| layer.exclude.iter().any(|it| it.covers(path));
            self.is_excluded |= paths.iter().any(|it| excludes(it));
            // Only a wildcard matches this name.
            self.is_content_excluded |=
                paths.iter().any(|it| excludes(&it.join("\0\0\0\0\0\0\0\0")));
            let is_new =
                |(name, _): &&(String, String)| self.variables.iter().all(|it| it.0 != *name);
            let new: Vec<_> = layer.variables.iter().filter(is_new).cloned().collect();
            self.variables.extend(new);
        }
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }
}
