//! From the paths on the command line to documents.

use std::{
    fmt::Display,
    io,
    path::{Path, PathBuf},
};

use humanconf::{Document, Language, ReadError, STACK_SIZE, Source, check::FileSettings, paths};
use rayon::prelude::*;

use crate::{
    args::SourceFormat,
    memory,
    output::Output,
    replace::{ReplaceError, replace},
};

/// A file, or standard input.
pub struct Input {
    pub path: PathBuf,
    pub name: String,
    language: Option<Language>,
    pub settings: FileSettings,
    /// What a folder walk knows of the file, unless the user named it.
    pub found: Option<Found>,
}

/// What keeps a command from writing to a file that the user did not name.
#[derive(Clone, Copy)]
pub struct Found {
    /// Why the file may be in another format than its name says.
    pub doubt: Option<&'static str>,
    /// Whether it is a link to a file outside the folders that were named.
    pub leads_outside: bool,
}

/// A message about a file that was left as it is.
pub struct NotWritten {
    message: String,
    is_error: bool,
}

impl NotWritten {
    pub fn report(&self, output: &mut Output) {
        if self.is_error { output.refuse(&self.message) } else { output.warn(&self.message) }
    }
}

impl Input {
    pub fn new(path: &Path, language: Option<Language>, settings: FileSettings) -> Self {
        let name = if is_stdin(path) { "<stdin>".into() } else { paths::text(path).into() };
        Self { path: path.into(), name, language, settings, found: None }
    }

    pub fn is_stdin(&self) -> bool {
        is_stdin(&self.path)
    }

    /// A one-line message about this input.
    pub fn problem(&self, message: impl Display) -> String {
        format!("{}: {message}", self.name)
    }

    pub fn language(&self) -> Result<Language, String> {
        self.language.ok_or_else(|| {
            // A path that is wrong is the first thing to fix.
            match (self.is_stdin(), self.path.metadata()) {
                (false, Err(error)) => self.problem(ReadError::from(error)),
                (false, Ok(it)) if it.is_dir() => {
                    self.problem(ReadError::Io(io::ErrorKind::IsADirectory.into()))
                }
                _ => self.unknown_format(),
            }
        })
    }

    /// The format of a file that is yet to be made.
    pub fn language_of_new(&self) -> Result<Language, String> {
        self.language.ok_or_else(|| self.unknown_format())
    }

    fn unknown_format(&self) -> String {
        if self.path.extension().and_then(|it| SourceFormat::other(it.to_str()?)).is_some() {
            return self.problem("unknown format; only `convert` reads JSON, YAML and TOML, unless --lang names another format");
        }
        let names: Vec<_> = Language::ALL.iter().map(|language| language.name()).collect();
        self.problem(format!(
            "unknown format; name it with --lang {}, or under `files` in humanconf.ucl",
            names.join("|")
        ))
    }

    pub fn read(&self) -> Result<Source, ReadError> {
        memory::note_file(&self.name);
        if self.is_stdin() { Source::read(io::stdin()) } else { Source::open(&self.path) }
    }

    pub fn parse(&self) -> Result<Document, String> {
        let language = self.language()?;
        let source = self.read().map_err(|error| self.problem(error))?;
        Document::parse(language, source).map_err(|error| self.problem(error))
    }

    /// The warning for a file that a walk found, and that may be in another format.
    pub fn doubtful(&self, action: &str) -> Option<NotWritten> {
        let doubt = self.found?.doubt?;
        let message = format!("not {action}: {doubt}; name the file itself to have it {action}");
        Some(NotWritten { message: self.problem(message), is_error: false })
    }

    /// Replaces the file's text. `action` is for messages, such as "formatted".
    pub fn write(&self, old: &Source, new: &Source, action: &str) -> Result<(), NotWritten> {
        let not_written = |cause: &dyn Display, is_error| NotWritten {
            message: self.problem(format_args!("not {action}: {cause}")),
            is_error,
        };
        self.doubtful(action).map_or(Ok(()), Err)?;
        if self.found.is_some_and(|it| it.leads_outside) {
            return Err(not_written(&"it is a link to a file outside the folder", false));
        }
        replace(&self.path, old, new).map_err(|error| {
            let is_skipped = self.found.is_some() && matches!(error, ReplaceError::ReadOnly);
            not_written(&error, !is_skipped)
        })
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Works on the inputs in parallel, and hands over the results in order.
pub fn for_each<T: Send>(
    inputs: &[Input],
    work: impl Fn(&Input) -> T + Sync,
    mut receive: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    /// Bounds the results that wait in memory.
    const BATCH: usize = 256;

    let pool = (inputs.len() > 1)
        .then(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok());
    let Some(pool) = pool.flatten() else { return inputs.iter().map(work).try_for_each(receive) };
    inputs.chunks(BATCH).try_for_each(|batch| {
        let results: Vec<_> = pool.install(|| batch.par_iter().map(&work).collect());
        results.into_iter().try_for_each(&mut receive)
    })
}
