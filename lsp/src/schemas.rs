//! The schemas of the open files. Each is compiled again only when one of its files has changed.

use std::{
    collections::HashMap,
    ops::Range,
    path::{Path, PathBuf},
    rc::Rc,
    sync::mpsc,
};

use humanconf_core::{
    Source,
    expand::{FileSystem, Loader},
    schema::{self, Schema, SchemaError},
};

use crate::{
    files::real_path,
    state::{State, View},
};

pub struct Compiled {
    pub schema: Result<Schema, SchemaError>,
    /// Its files, with the text that each had.
    pub files: Vec<(PathBuf, Option<Source>)>,
}

impl View<'_> {
    /// The schema that the file's comment names, or else the settings; and where it is named.
    pub fn schema(&self) -> Option<(Rc<Compiled>, Range<usize>)> {
        let (own, settings) = (self.buffer.path.as_deref(), &self.state.settings);
        let comment = schema::named_in(self.document);
        let path = match &comment {
            Some(name) => own
                .and_then(Path::parent)
                .unwrap_or(&self.state.root)
                .join(&self.document.text()[name.clone()]),
            None => self.state.root.join(settings.schema_for(own?)?),
        };
        // A glob may match the schema itself.
        (comment.is_some() || own != Some(&real_path(&path)))
            .then(|| (self.state.compiled(&path), comment.unwrap_or(0..0)))
    }
}

impl State {
    fn compiled(&self, path: &Path) -> Rc<Compiled> {
        /// Each keystroke in a comment names another schema.
        const MOST_KEPT: usize = 16;
        let mut kept = self.schemas.borrow_mut();
        let is_current =
            |it: &&Rc<Compiled>| it.files.iter().all(|(path, text)| self.read(path).ok() == *text);
        if let Some(compiled) = kept.get(path).filter(is_current) {
            return compiled.clone();
        }

        let open: HashMap<_, _> =
            self.open_files().map(|(path, text)| (path.to_owned(), Source::from(text))).collect();
        let (sender, read) = mpsc::channel();
        let schema = Schema::open_with(path, move |path| {
            let path = real_path(path);
            let source = open.get(&path).cloned().map_or_else(|| FileSystem.read(&path), Ok);
            let _ = sender.send((path, source.as_ref().ok().cloned()));
            source
        });
        if kept.len() >= MOST_KEPT {
            kept.clear();
        }
        let compiled = Rc::new(Compiled { schema, files: read.try_iter().collect() });
        kept.insert(path.into(), compiled.clone());
        compiled
    }
}
