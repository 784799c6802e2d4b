//! Finding each file's project file, and reading each of those once.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use foldhash::HashMap;

use super::{
    project::{self, ProjectError, STEM},
    settings::Settings,
};
use crate::{
    formats::{Language, expansion::Loader},
    text::Source,
    text::paths::normalized,
};

/// Which project file applies.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProjectChoice {
    /// `humanconf.ucl`, or that name with another format's extension, in a file's folder or in the
    /// nearest one above.
    #[default]
    Nearest,
    /// This one, for all files.
    File(PathBuf),
    /// None.
    None,
}

pub type Project = Result<Option<Arc<Settings>>, ProjectError>;

#[derive(Default)]
pub struct Projects {
    by_folder: HashMap<PathBuf, Project>,
    /// Each file's settings, with the text that they were read from.
    by_file: HashMap<PathBuf, (Source, Project)>,
}

impl ProjectChoice {
    pub(super) fn is_project_file(&self, path: &Path) -> bool {
        let is_named = |it: &Language| path.ends_with(file_name(*it));
        Language::ALL.iter().any(is_named)
            || matches!(self, Self::File(it) if normalized(it) == normalized(path))
    }
}

fn file_name(language: Language) -> String {
    format!("{STEM}.{}", language.name())
}

impl Projects {
    /// Looks at the files again when they are next needed.
    pub fn refresh(&mut self) {
        self.by_folder.clear();
    }

    /// The project of the files in an absolute folder.
    pub fn of(&mut self, folder: &Path, choice: &ProjectChoice, loader: &dyn Loader) -> Project {
        let folder = if *choice == ProjectChoice::Nearest { folder } else { Path::new("") };
        if let Some(project) = self.by_folder.get(folder) {
            return project.clone();
        }
        let project = match choice {
            ProjectChoice::None => Ok(None),
            ProjectChoice::File(path) => self.read(&normalized(path), loader),
            ProjectChoice::Nearest => {
                let candidates = Language::ALL.iter().map(|it| folder.join(file_name(*it)));
                match &candidates.filter(|it| loader.resolve(it).is_ok()).collect::<Vec<_>>()[..] {
                    [] => folder.parent().map_or(Ok(None), |it| self.of(it, choice, loader)),
                    [path] => self.read(path, loader),
                    [first, second, ..] => {
                        let name = second.file_name().unwrap_or_default().display();
                        Err(ProjectError::new(
                            first,
                            format!("its folder also has {name}; keep one project file"),
                        ))
                    }
                }
            }
        };
        self.by_folder.insert(folder.into(), project.clone());
        project
    }

    fn read(&mut self, path: &Path, loader: &dyn Loader) -> Project {
        let source = loader.read(path).map_err(|error| ProjectError::new(path, error))?;
        if let Some((_, project)) = self.by_file.get(path).filter(|it| it.0 == source) {
            return project.clone();
        }
        let project = project::read(path, &source).map(|it| Some(Arc::new(it)));
        self.by_file.insert(path.into(), (source, project.clone()));
        project
    }
}
