//! Files by their paths from the root.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use anyhow::Result;
use xshell::Shell;

/// The text of generated files, by their paths from the root.
pub type Generated = BTreeMap<PathBuf, String>;

/// A file's text with LF for each line end, also where an editor or an archive has made it CRLF.
pub fn read_text(sh: &Shell, path: impl AsRef<Path>) -> Result<String> {
    Ok(sh.read_file(path)?.replace("\r\n", "\n"))
}

/// The files in a folder and below it, with paths that start as the folder's does.
pub fn files_below(sh: &Shell, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in sh.read_dir(folder)? {
        let path = folder.join(entry.file_name().unwrap_or_default());
        if entry.is_dir() {
            files.extend(files_below(sh, &path)?);
        } else {
            files.push(path);
        }
    }
    Ok(files)
}
