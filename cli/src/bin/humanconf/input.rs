//! From the paths on the command line to documents.

use std::{
    fmt::Display,
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use foldhash::HashSet;
use humanconf::{Document, Language, ReadError, Source};
use ignore::WalkBuilder;
use rayon::prelude::*;

use crate::{memory, output::Output};

/// A file, or standard input.
pub struct Input {
    pub path: PathBuf,
    pub name: String,
    language: Option<Language>,
}

impl Input {
    pub fn new(path: &Path, language: Option<Language>) -> Self {
        let name = if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() };
        Self { path: path.into(), name, language: language.or_else(|| Language::from_path(path)) }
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
            // A path that is wrong is the first thing to mend.
            match (self.is_stdin(), self.path.metadata()) {
                (false, Err(error)) => self.problem(ReadError::from(error)),
                (false, Ok(it)) if it.is_dir() => {
                    self.problem(ReadError::Io(io::ErrorKind::IsADirectory.into()))
                }
                _ => {
                    let names: Vec<_> =
                        Language::ALL.iter().map(|language| language.name()).collect();
                    self.problem(format!("unknown format; name it with --lang {}", names.join("|")))
                }
            }
        })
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
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The files that the paths name, each once, with a folder's in the order of their names.
pub fn expand(paths: &[PathBuf], language: Option<Language>, output: &mut Output) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        if is_stdin(path) || !path.is_dir() {
            inputs.push(Input::new(path, language));
            continue;
        }
        let count = inputs.len();
        let mut walk = WalkBuilder::new(path);
        walk.hidden(false).require_git(false).sort_by_file_name(Ord::cmp);
        for entry in walk.filter_entry(|entry| entry.file_name() != ".git").build() {
            match entry {
                Ok(entry) if is_wanted(entry.path(), language) => {
                    inputs.push(Input::new(entry.path(), language))
                }
                Ok(_) => {}
                Err(error) => output.refuse(error),
            }
        }
        if inputs.len() == count {
            let cause = match language {
                Some(language) => format!("is named as {language} files are"),
                None => "has a known format; name the files, or the format with --lang".into(),
            };
            output.warn(format_args!("{}: no file in this folder {cause}", path.display()));
        }
    }
    let mut seen = HashSet::default();
    inputs.retain(|input| seen.insert(input.path.clone()));
    inputs
}

/// In a folder, `--lang` picks one format's files. For UCL it vouches for any `.conf` and `.inc`.
fn is_wanted(path: &Path, wanted: Option<Language>) -> bool {
    let is_extension = |it| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(it));
    let is_vouched_for = |it: &Language| {
        *it == Language::UCL && (is_extension("conf") || is_extension("inc")) && !it.excludes(path)
    };
    let language = Language::from_path(path).or(wanted.filter(is_vouched_for));
    language.is_some_and(|language| {
        wanted.is_none_or(|it| it == language) && path.is_file() && !is_namesake(path, language)
    })
}

/// Whether the start of a file shows it to be in another format with the same extension.
fn is_namesake(path: &Path, language: Language) -> bool {
    const START: u64 = 1 << 14;
    let mut bytes = Vec::new();
    // A file that cannot be read is reported when its turn comes.
    let _ = File::open(path).and_then(|file| file.take(START).read_to_end(&mut bytes));
    match Source::from_bytes(bytes) {
        Ok(source) => language.is_namesake(source.text()),
        Err(ReadError::NotUtf8 { bytes, .. }) => {
            language.is_namesake(&String::from_utf8_lossy(&bytes))
        }
        Err(_) => false,
    }
}

/// Works on the inputs in parallel, and hands over the results in order.
pub fn for_each<T: Send>(
    inputs: &[Input],
    work: impl Fn(&Input) -> T + Sync,
    mut receive: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    /// Bounds the results that wait in memory.
    const BATCH: usize = 256;
    /// As the main thread has, for data that nests to the limit.
    const STACK_SIZE: usize = 8 << 20;

    let pool = (inputs.len() > 1)
        .then(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok());
    let Some(pool) = pool.flatten() else { return inputs.iter().map(work).try_for_each(receive) };
    inputs.chunks(BATCH).try_for_each(|batch| {
        let results: Vec<_> = pool.install(|| batch.par_iter().map(&work).collect());
        results.into_iter().try_for_each(&mut receive)
    })
}
