//! The files as the editor has them: an open buffer counts before what is on disk.

use std::{
    collections::HashMap,
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use humanconf_core::{
    ReadError, Source,
    expand::{FileSystem, Loader},
};

/// A path with no link in it, as far as it exists.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent().map(real_path), path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        (Some(folder), None) => folder.parent().unwrap_or(&folder).into(),
        (None, _) => path.into(),
    })
}

/// The text of each open file, by its real path.
#[derive(Default)]
pub struct OpenFiles(Mutex<HashMap<PathBuf, String>>);

impl OpenFiles {
    pub fn texts(&self) -> MutexGuard<'_, HashMap<PathBuf, String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Loader for OpenFiles {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        FileSystem.resolve(path).or_else(|error| {
            let texts = self.texts();
            let is_likely = texts.keys().any(|it| it.file_name() == path.file_name());
            is_likely.then(|| real_path(path)).filter(|it| texts.contains_key(it)).ok_or(error)
        })
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let path = &real_path(path);
        match self.texts().get(path) {
            Some(text) => Source::from_bytes(text.clone().into()),
            None => FileSystem.read(path),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let real_folder = real_path(folder);
        let is_unsaved = |it: &&PathBuf| it.parent() == Some(&real_folder) && !it.exists();
        let texts = self.texts();
        let unsaved = texts.keys().filter(is_unsaved).filter_map(|it| it.file_name());
        let mut names: Vec<_> = unsaved.map(OsString::from).collect();
        names.extend(FileSystem.list(folder).unwrap_or_default());
        Ok(names)
    }
}
