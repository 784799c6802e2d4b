//! What all the commands share: the global flags and the project file.

use std::{env, path::Path, sync::Arc};

use humanconf::{
    Language,
    check::{Checker, FileSettings},
    expand::FileSystem,
};

use crate::{
    args::{Check, Cli, Command},
    input::{Input, is_stdin},
};

#[derive(Clone)]
pub struct Context {
    /// That of `--lang`.
    pub language: Option<Language>,
    pub checker: Arc<Checker>,
    /// Whether the command changes files, or shows how it would.
    pub writes: bool,
}

impl Context {
    pub fn new(cli: &Cli) -> Self {
        let checker = Checker::new(Arc::new(FileSystem), cli.settings(), cli.project());
        let writes =
            matches!(cli.command, Command::Fmt(_) | Command::Check(Check { fix: true, .. }));
        Self { language: cli.lang, checker: Arc::new(checker), writes }
    }

    /// It fails if the project file is broken.
    pub fn settings(&self, path: &Path) -> Result<FileSettings, String> {
        let settings = match is_stdin(path) {
            true => self.checker.settings_in(Path::new("")),
            false => self.checker.settings_for(path),
        };
        settings.map_err(|mut error| {
            if let Ok(path) = error.path.strip_prefix(env::current_dir().unwrap_or_default()) {
                error.path = path.into();
            }
            error.to_string()
        })
    }

    /// A file that the user has named.
    pub fn input(&self, path: &Path) -> Result<Input, String> {
        let settings = self.settings(path)?;
        Ok(Input::new(
            path,
            self.language.or(settings.language).or_else(|| self.recognize(path)),
            settings,
        ))
    }

    /// The format of a file that the user has named, and so wants read even if it is in doubt.
    pub fn recognize(&self, path: &Path) -> Option<Language> {
        self.checker.recognize(path).language().or_else(|| Language::from_path(path))
    }
}
