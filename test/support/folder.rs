//! A temporary folder with files in it.

use std::{env, fs, path::PathBuf};

use humanconf_core::paths;
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        // On macOS that path has a link in it, and on Windows it may have a short name.
        let temporary = paths::real(env::temp_dir()).expect("there is a place for temporary files");
        let folder = Self(TempDir::new_in(temporary).expect("it can be made"));
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("it is in the folder")).expect("it can be made");
        fs::write(path, bytes).expect("it can be written");
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).expect("it can be read")
    }
}
