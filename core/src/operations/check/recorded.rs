//! A loader that notes what it has given, so that work need be done again only if that changes.

use std::{
    ffi::OsString,
    hash::{BuildHasher, Hash},
    io,
    ops::Deref,
    path::{Path, PathBuf},
    sync::Mutex,
};

use foldhash::{HashMap, quality::FixedState};

use super::checker::lock;
use crate::{
    formats::expansion::Loader,
    text::{ReadError, Source},
};

#[derive(PartialEq, Eq, Hash)]
enum Question {
    Resolve(PathBuf),
    Read(PathBuf),
    List(PathBuf),
}

impl Question {
    fn ask(&self, loader: &dyn Loader) -> u64 {
        match self {
            Self::Resolve(path) => hash(loader.resolve(path).ok()),
            Self::Read(path) => hash_source(&loader.read(path)),
            Self::List(folder) => hash_names(&loader.list(folder)),
        }
    }
}

fn hash(answer: impl Hash) -> u64 {
    FixedState::default().hash_one(answer)
}

fn hash_source(answer: &Result<Source, ReadError>) -> u64 {
    hash(answer.as_ref().map(Source::text).map_err(ToString::to_string))
}

/// The order of the names does not count.
fn hash_names(answer: &io::Result<Vec<OsString>>) -> u64 {
    hash(answer.as_ref().ok().map(|names| names.iter().map(hash).fold(0, u64::wrapping_add)))
}

/// A hash of each answer that a loader has given.
#[derive(Default)]
pub struct Answers(HashMap<Question, u64>);

impl Answers {
    /// For each of some records, whether a loader would give the same answers again. A file that
    /// several have in common is read once.
    pub fn still_hold(all: &[&Self], loader: &dyn Loader) -> Vec<bool> {
        let mut now = HashMap::default();
        let verdicts = all.iter().map(|answers| {
            let mut all = answers.0.iter();
            all.all(|(it, old)| now.entry(it).or_insert_with(|| it.ask(loader)) == old)
        });
        verdicts.collect()
    }
}

/// Passes each call on to another loader, and notes the answer.
pub struct Recorder<L> {
    loader: L,
    answers: Mutex<Answers>,
}

impl<L> Recorder<L> {
    /// A recorder that has noted nothing yet.
    pub fn new(loader: L) -> Self {
        Self { loader, answers: Mutex::default() }
    }

    /// What has been noted since the last call.
    pub fn take(&self) -> Answers {
        std::mem::take(&mut lock(&self.answers))
    }

    /// The first answer is kept, so that a file which changes during the work counts as changed.
    fn note(&self, question: Question, answer: impl FnOnce() -> u64) {
        lock(&self.answers).0.entry(question).or_insert_with(answer);
    }
}

impl<L: Deref<Target: Loader>> Loader for Recorder<L> {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        let answer = self.loader.resolve(path);
        self.note(Question::Resolve(path.into()), || hash(answer.as_ref().ok()));
        answer
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let answer = self.loader.read(path);
        self.note(Question::Read(path.into()), || hash_source(&answer));
        answer
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let answer = self.loader.list(folder);
        self.note(Question::List(folder.into()), || hash_names(&answer));
        answer
    }
}
