//! An open file at one moment, and the format and settings that it then has.

use std::{path::PathBuf, sync::Arc};

use humanconf_core::{
    Language,
    check::{Checker, FileSettings, ProjectError, Recognized},
};

use crate::{
    text::Text,
    workspace::{Folder, Workspace},
};

#[derive(Clone)]
pub struct Snapshot {
    pub version: i32,
    pub text: Arc<Text>,
    /// As the editor names it. A buffer that was never saved may have none.
    pub path: Option<PathBuf>,
    /// With no link in it.
    pub real_path: Option<PathBuf>,
    /// What the editor takes the file for.
    pub language_id: Option<Language>,
}

/// How a file is to be read.
pub struct Setup {
    pub settings: FileSettings,
    pub project_error: Option<ProjectError>,
    /// A file of none of the formats may still be a schema.
    pub language: Option<Language>,
}

impl Snapshot {
    pub fn folder(&self, workspace: &Workspace) -> Arc<Folder> {
        workspace.folder_of(self.path.as_deref(), self.real_path.as_deref())
    }

    /// Prepares a checker for this file, with the files and settings as they are now.
    pub fn set_up(&self, checker: &mut Checker, folder: &Folder) -> Setup {
        checker.set_settings(folder.settings.clone());
        checker.refresh();
        let path = self.path.as_deref();
        let settings =
            path.map_or_else(|| checker.settings_in(&folder.root), |it| checker.settings_for(it));
        let project_error = settings.as_ref().err().cloned();
        let settings = settings.unwrap_or_else(|_| checker.settings_without_project(path));

        // An editor mostly goes by the file's name, so its word counts before the project file's
        // only where it says something else.
        let recognized = path.map_or(Recognized::Unknown, |it| checker.recognize(it));
        let by_name = path.and_then(Language::from_path);
        let chosen =
            self.language_id.filter(|it| Some(*it) != by_name && recognized != Recognized::List);
        let language = chosen
            .or(settings.language)
            .or(recognized.language().filter(|it| !it.is_namesake(&self.text.content)));
        Setup { settings, project_error, language }
    }
}
