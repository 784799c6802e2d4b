//! The checker, and what it knows of a file: its settings and its configuration.

use std::{
    path::Path,
    sync::{Mutex, MutexGuard, PoisonError},
};

use super::{
    configuration::Configurations,
    project::ProjectError,
    projects::{Project, ProjectChoice, Projects},
    schemas::{FileSchema, Schemas, SharedLoader},
    settings::{FileSettings, Settings},
};
use crate::{
    formats::Document,
    operations::{
        expand::{ExpandError, Expander, Expansion},
        schema::UrlMap,
    },
    text::paths::normalized,
};

/// Checks files. It reads each project file and each schema once, and threads may share it.
pub struct Checker {
    pub(super) loader: SharedLoader,
    pub(super) settings: Settings,
    choice: ProjectChoice,
    projects: Mutex<Projects>,
    schemas: Mutex<Schemas>,
    pub(super) configurations: Mutex<Configurations>,
}

pub(super) fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Checker {
    /// A checker that takes project files, schemas and includes from a loader.
    pub fn new(loader: SharedLoader, settings: Settings, choice: ProjectChoice) -> Self {
        let (projects, schemas, configurations) = Default::default();
        Self { loader, settings, choice, projects, schemas, configurations }
    }

    /// Replaces the settings that win over the project file.
    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
    }

    /// Notes that any file may have changed. A schema is compiled again only if it has.
    pub fn refresh(&self) {
        lock(&self.projects).refresh();
        lock(&self.schemas).refresh();
        lock(&self.configurations).refresh();
    }

    /// Whether a file is one that settings may come from.
    #[doc(hidden)]
    pub fn is_project_file(&self, path: &Path) -> bool {
        self.choice.is_project_file(path)
    }

    /// The settings for a file or a folder. It fails if the project file is broken.
    pub fn settings_for(&self, path: &Path) -> Result<FileSettings, ProjectError> {
        let folder = path.parent().unwrap_or(path);
        Ok(self.merged(Some(path), folder, self.project_of(folder)?.as_deref()))
    }

    /// The settings for a text that is no file, such as standard input, in a folder.
    pub fn settings_in(&self, folder: &Path) -> Result<FileSettings, ProjectError> {
        Ok(self.merged(None, folder, self.project_of(folder)?.as_deref()))
    }

    /// The settings for a file, as if there were no project file.
    #[doc(hidden)]
    pub fn settings_without_project(&self, path: Option<&Path>) -> FileSettings {
        self.merged(path, path.and_then(Path::parent).unwrap_or(Path::new("")), None)
    }

    fn project_of(&self, folder: &Path) -> Project {
        lock(&self.projects).of(&normalized(&folder.join(".")), &self.choice, &*self.loader)
    }

    fn merged(
        &self,
        path: Option<&Path>,
        folder: &Path,
        project: Option<&Settings>,
    ) -> FileSettings {
        let mut settings = FileSettings {
            is_project_file: path.is_some_and(|it| self.is_project_file(it)),
            path: path.map(Into::into),
            folder: folder.into(),
            ..FileSettings::default()
        };
        let mut names = Vec::from_iter(path.map(normalized));
        // A glob that was not found by going up from the file may know it by its other name.
        if !self.settings.schemas.is_empty() || matches!(self.choice, ProjectChoice::File(_)) {
            names.extend(path.and_then(|it| self.loader.resolve(it).ok()));
        }
        let layers: Vec<_> = [&self.settings].into_iter().chain(project).collect();
        settings.apply(&layers, &names);
        settings.language.take_if(|_| settings.is_project_file);
        settings
    }

    pub(super) fn open_schema(&self, path: &Path, urls: &UrlMap) -> FileSchema {
        lock(&self.schemas).get(path, urls, &*self.loader)
    }

    /// An expander with a file's variables and options, and the environment of this process.
    pub fn expander(&self, settings: &FileSettings) -> Expander<'_> {
        let expander = Expander::new(&*self.loader).options(settings.options).own_environment();
        settings.variables.iter().fold(expander, |it, (name, value)| it.variable(name, value))
    }

    /// Expands a file with its settings.
    pub fn expand(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Result<Expansion, ExpandError> {
        self.expander(settings).expand(document, settings.path())
    }
}
