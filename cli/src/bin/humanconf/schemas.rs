//! The schema that each file is validated against.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use foldhash::HashMap;
use humanconf::{
    Document,
    schema::{self, Schema, SchemaError},
};

use crate::input::Input;

/// Reads each schema once.
pub struct Schemas {
    for_all: Option<Arc<Schema>>,
    named: Mutex<HashMap<PathBuf, Result<Arc<Schema>, SchemaError>>>,
}

impl Schemas {
    pub fn new(for_all: Option<&Path>) -> Result<Self, SchemaError> {
        let for_all = for_all.map(Schema::open).transpose()?.map(Arc::new);
        Ok(Self { for_all, named: Mutex::default() })
    }

    /// The schema for all files, or else the one that this file names.
    pub fn of(
        &self,
        input: &Input,
        document: &Document,
    ) -> Result<Option<Arc<Schema>>, SchemaError> {
        let Some(name) = schema::named_in(document).filter(|_| self.for_all.is_none()) else {
            return Ok(self.for_all.clone());
        };
        let path = input.path.parent().unwrap_or(Path::new("")).join(&document.text()[name]);
        let key = path.canonicalize().unwrap_or_else(|_| path.clone());
        let mut named = self.named.lock().unwrap_or_else(PoisonError::into_inner);
        named.entry(key).or_insert_with(|| Schema::open(path).map(Arc::new)).clone().map(Some)
    }
}
