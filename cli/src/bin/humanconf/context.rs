//! What all the commands share: the global flags and the project file.

use std::{env, path::Path, sync::Arc};

use humanconf::{
    Language,
    check::{Checker, FileSettings, Recognized},
    expand::FileSystem,
};

use crate::{
    args::{Check, Cli, Command, Fmt},
    input::{Input, is_stdin},
};

#[derive(Clone)]
pub struct Context {
    /// The format given with `--lang`.
    pub language: Option<Language>,
    pub checker: Arc<Checker>,
    /// Whether the command changes files, or shows how it would.
    pub writes: bool,
    /// Whether a named file is treated as one that was found in a folder.
    pub force_exclude: bool,
}

impl Context {
    pub fn new(cli: &Cli) -> Self {
        let checker = Checker::new(Arc::new(FileSystem), cli.settings(), cli.project());
        let writes =
            matches!(cli.command, Command::Fmt(_) | Command::Check(Check { fix: true, .. }));
        let force_exclude = match &cli.command {
            Command::Check(Check { selecting, .. }) | Command::Fmt(Fmt { selecting, .. }) => {
                selecting.force_exclude
            }
            _ => false,
        };
        Self { language: cli.lang, checker: Arc::new(checker), writes, force_exclude }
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
        Ok(self.recognized_input(path)?.0)
    }

    /// A file that the user has named, and what it seems to be unless its format is given.
    pub fn recognized_input(&self, path: &Path) -> Result<(Input, Option<Recognized>), String> {
        let settings = self.settings(path)?;
        let given = self.language.or(settings.language);
        let recognized = given.is_none().then(|| self.checker.recognize(path));
        // The user wants it read, even if it may be in another format.
        let language =
            given.or_else(|| recognized?.language()).or_else(|| Language::from_path(path));
        Ok((Input::new(path, language, settings), recognized))
    }
}
