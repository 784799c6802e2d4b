//! The files as the editor has them: an open buffer counts before what is on disk.

use std::{
    collections::HashMap,
    ffi::OsString,
    io,
    ops::Range,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use humanconf_core::{
    ReadError, Source,
    expand::{File, FileSystem, Loader},
    paths, uri,
};

use crate::{
    positions::{Counting, Positions},
    protocol::Location,
    text::{BOM, Text},
};

/// A path with no link in it, as far as it exists.
pub fn real_path(path: &Path) -> PathBuf {
    paths::real(path).unwrap_or_else(|_| match (path.parent().map(real_path), path.file_name()) {
        (Some(folder), Some(name)) => folder.join(name),
        (Some(folder), None) => folder.parent().unwrap_or(&folder).into(),
        (None, _) => path.into(),
    })
}

/// An open file, as other files see it.
#[derive(Clone)]
pub struct OpenFile {
    pub uri: String,
    pub text: Arc<Text>,
}

/// The open files, by their real paths.
#[derive(Default)]
pub struct OpenFiles(Mutex<HashMap<PathBuf, OpenFile>>);

impl OpenFiles {
    pub fn all(&self) -> MutexGuard<'_, HashMap<PathBuf, OpenFile>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The open files with the same name as a path. Most have none, which saves resolving their links.
    fn namesakes(&self, path: &Path) -> Vec<PathBuf> {
        self.all().keys().filter(|it| it.file_name() == path.file_name()).cloned().collect()
    }

    /// The editor's own URI for a file if it has that open, since it may not know another spelling.
    pub fn uri(&self, real_path: &Path) -> String {
        self.all().get(real_path).map_or_else(|| uri::from_path(real_path), |it| it.uri.clone())
    }

    /// Gives the locations of bytes in one of an expansion's files.
    pub fn locator<'f>(
        &self,
        file: &'f File,
        counting: Counting,
    ) -> impl Fn(&Range<usize>) -> Location + use<'f> {
        let (uri, text) = (self.uri(&file.real_path), file.source.text());
        let is_open = self.all().contains_key(&file.real_path);
        let hidden = if text.starts_with(BOM) && !is_open { BOM.len() } else { 0 };
        let positions = Positions::new(&text[hidden..], counting);
        move |span| {
            let span = span.start.saturating_sub(hidden)..span.end.saturating_sub(hidden);
            Location { uri: uri.clone(), range: positions.range(&span) }
        }
    }
}

impl Loader for OpenFiles {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        FileSystem.resolve(path).or_else(|error| {
            let may_be_unsaved = self.namesakes(path).iter().any(|it| !it.exists());
            let real = may_be_unsaved.then(|| real_path(path));
            real.filter(|it| self.all().contains_key(it)).ok_or(error)
        })
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        // A `..` may lead out of a folder that is yet to be made.
        let may_differ = path.is_symlink() || path.iter().any(|it| it == "..");
        if !may_differ && self.namesakes(path).is_empty() {
            return FileSystem.read(path);
        }
        let path = real_path(path);
        let text = self.all().get(&path).map(|it| it.text.clone());
        text.map_or_else(
            || FileSystem.read(&path),
            |it| Source::from_bytes(it.content.clone().into()),
        )
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        let real_folder = real_path(folder);
        let open: Vec<_> =
            self.all().keys().filter(|it| it.parent() == Some(&real_folder)).cloned().collect();
        let unsaved = open.iter().filter(|it| !it.exists()).filter_map(|it| it.file_name());
        let mut names: Vec<_> = unsaved.map(OsString::from).collect();
        names.extend(FileSystem.list(folder).unwrap_or_default());
        Ok(names)
    }
}
