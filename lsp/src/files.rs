//! The files as the editor has them: an open buffer counts before what is on disk.

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
};

use humanconf_core::{
    ReadError, Source,
    expand::{FileSystem, Loader},
};

use crate::state::State;

/// A path with no link in it, as far as it exists.
pub fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent().map(real_path), path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        (Some(folder), None) => folder.parent().unwrap_or(&folder).into(),
        (None, _) => path.into(),
    })
}

impl State {
    pub fn open_files(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.buffers.values().filter_map(|it| Some((it.path.as_deref()?, &*it.text)))
    }

    fn open_file(&self, path: &Path) -> Option<(&Path, &str)> {
        let path = real_path(path);
        self.open_files().find(|(it, _)| *it == path)
    }
}

impl Loader for State {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        FileSystem
            .resolve(path)
            .or_else(|error| self.open_file(path).map(|(it, _)| it.into()).ok_or(error))
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        match self.open_file(path) {
            Some((_, text)) => Source::from_bytes(text.into()),
            None => FileSystem.read(path),
        }
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let real_folder = real_path(folder);
        let is_unsaved = |it: &&Path| it.parent() == Some(&real_folder) && !it.exists();
        let unsaved =
            self.open_files().map(|(it, _)| it).filter(is_unsaved).filter_map(Path::file_name);
        let mut names: Vec<_> = unsaved.map(OsString::from).collect();
        names.extend(FileSystem.list(folder).unwrap_or_default());
        Ok(names)
    }
}
