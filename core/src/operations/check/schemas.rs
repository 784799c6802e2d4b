//! The schemas of files. Each is compiled again only when one of its files has changed.

use std::{
    cell::RefCell,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use foldhash::HashMap;

use crate::{
    formats::expansion::Loader,
    operations::schema::{Schema, SchemaError, UrlMap},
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
    /// The bytes of its path in the file. They are empty if it is named elsewhere.
    pub named_at: Range<usize>,
}

impl FileSchema {
    pub(super) fn new(schema: Result<Arc<Schema>, SchemaError>, files: Vec<PathBuf>) -> Self {
        Self { schema, files, named_at: 0..0 }
    }
}

struct Compiled {
    schema: Result<Arc<Schema>, SchemaError>,
    /// Its files, with the text that each had.
    files: Vec<(PathBuf, Option<Source>)>,
    may_be_stale: bool,
}

/// By their real paths, and the files that stand for URLs in them.
#[derive(Default)]
pub struct Schemas(HashMap<(PathBuf, Vec<(String, PathBuf)>), Compiled>);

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

    pub fn get(&mut self, path: &Path, urls: &UrlMap, loader: &dyn Loader) -> FileSchema {
        let key = (loader.resolve(path).unwrap_or_else(|_| path.into()), urls.to_vec());
        let is_stale = |it: &Compiled| {
            it.may_be_stale && it.files.iter().any(|(path, text)| loader.read(path).ok() != *text)
        };
        let known = self.0.remove(&key).filter(|it| !is_stale(it));
        let compiled =
            self.0.entry(key).or_insert(known.unwrap_or_else(|| compile(path, urls, loader)));
        compiled.may_be_stale = false;
        let files = compiled.files.iter().map(|it| it.0.clone()).collect();
        FileSchema::new(compiled.schema.clone(), files)
    }
}

fn compile(path: &Path, urls: &UrlMap, loader: &dyn Loader) -> Compiled {
    let files = RefCell::new(Vec::new());
    let read = |path: &Path| {
        let source = loader.read(path);
        files.borrow_mut().push((path.into(), source.as_ref().ok().cloned()));
        source
    };
    let schema = Schema::open_mapped(path, &read, urls).map(Arc::new);
    Compiled { schema, files: files.into_inner(), may_be_stale: false }
}
