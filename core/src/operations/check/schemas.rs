//! The schemas of files. Each is compiled again only when one of its files has changed.

use std::{
    ops::Range,
    path::{Path, PathBuf},
    sync::{Arc, mpsc},
};

use foldhash::HashMap;

use crate::{
    formats::expansion::Loader,
    operations::schema::{Schema, SchemaError},
    text::Source,
};

pub type SharedLoader = Arc<dyn Loader + Send + Sync>;

/// The schema that applies to a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileSchema {
    /// The schema, or why it cannot be used.
    pub schema: Result<Arc<Schema>, SchemaError>,
    /// The files that it was read from, the main one first. Some may be missing.
    pub files: Vec<PathBuf>,
    /// The bytes of its path in the file's comment. They are empty if it is named elsewhere.
    pub named_at: Range<usize>,
}

struct Compiled {
    schema: Result<Arc<Schema>, SchemaError>,
    /// Its files, with the text that each had.
    files: Vec<(PathBuf, Option<Source>)>,
    may_be_stale: bool,
}

/// By their real paths.
#[derive(Default)]
pub struct Schemas(HashMap<PathBuf, Compiled>);

impl Schemas {
    /// Compares each schema's files with those on disk when it is next needed.
    pub fn refresh(&mut self) {
        /// In an editor, each keystroke in a comment names another schema.
        const MOST_KEPT: usize = 16;
        if self.0.len() > MOST_KEPT {
            self.0.clear();
        }
        self.0.values_mut().for_each(|it| it.may_be_stale = true);
    }

    pub fn get(&mut self, path: &Path, loader: &SharedLoader) -> FileSchema {
        let key = loader.resolve(path).unwrap_or_else(|_| path.into());
        let is_stale = |it: &Compiled| {
            it.may_be_stale && it.files.iter().any(|(path, text)| loader.read(path).ok() != *text)
        };
        let known = self.0.remove(&key).filter(|it| !is_stale(it));
        let compiled =
            self.0.entry(key).or_insert(known.unwrap_or_else(|| compile(path, loader.clone())));
        compiled.may_be_stale = false;
        let files = compiled.files.iter().map(|it| it.0.clone()).collect();
        FileSchema { schema: compiled.schema.clone(), files, named_at: 0..0 }
    }
}

fn compile(path: &Path, loader: SharedLoader) -> Compiled {
    let (sender, read) = mpsc::channel();
    let schema = Schema::open_with(path, move |path| {
        let source = loader.read(path);
        // The receiver is gone only once the schema is compiled.
        let _ = sender.send((path.into(), source.as_ref().ok().cloned()));
        source
    });
    Compiled { schema: schema.map(Arc::new), files: read.try_iter().collect(), may_be_stale: false }
}
