//! Where included files come from.

use std::{
    ffi::OsString,
    fs, io,
    path::{Path, PathBuf},
};

use crate::text::{ReadError, Source, paths};

/// Gives an [`Expander`](super::Expander) its files. A path may be relative to the working folder.
pub trait Loader {
    /// The one true path of a file or folder, with no link in it. It fails if there is none.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf>;

    /// A file's text. What is no regular file fails with [`io::ErrorKind::IsADirectory`] or
    /// [`io::ErrorKind::InvalidInput`].
    fn read(&self, path: &Path) -> Result<Source, ReadError>;

    /// The names in a folder, in any order.
    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>>;
}

/// The files on disk. It opens only regular files, so a pipe or a device never blocks it.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileSystem;

impl Loader for FileSystem {
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        // Most optional includes are missing, which one system call tells.
        fs::metadata(path).and_then(|_| paths::real(path))
    }

    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        Source::open_regular(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<OsString>> {
        fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
    }
}
