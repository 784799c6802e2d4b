//! The user's settings, from `initializationOptions` or a change of configuration.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use globset::{GlobBuilder, GlobMatcher};
use serde::Deserialize;
use serde_json::Value;

#[derive(Default)]
pub struct Settings {
    schemas: Vec<(GlobMatcher, PathBuf)>,
    /// For UCL's includes.
    pub variables: BTreeMap<String, String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Written {
    schemas: BTreeMap<String, PathBuf>,
    variables: BTreeMap<String, String>,
}

impl Settings {
    /// The settings, which may stand under `humanconf`, if there are any.
    pub fn read(json: &Value) -> Result<Option<Self>, String> {
        let json = json.get("humanconf").unwrap_or(json);
        if json.as_object().is_none_or(|it| it.is_empty()) {
            return Ok(None);
        }
        let invalid =
            |error: &dyn std::fmt::Display| format!("the settings are not valid: {error}");
        let Written { schemas, variables } =
            Written::deserialize(json).map_err(|it| invalid(&it))?;
        let schemas = schemas.into_iter().map(|(glob, file)| {
            let is_anchored = glob.starts_with("**") || Path::new(&glob).is_absolute();
            let glob =
                if is_anchored { glob } else { format!("**/{}", glob.trim_start_matches("./")) };
            let glob = GlobBuilder::new(&glob)
                .literal_separator(true)
                .build()
                .map_err(|it| invalid(&it))?;
            Ok((glob.compile_matcher(), file))
        });
        Ok(Some(Self { schemas: schemas.collect::<Result<_, String>>()?, variables }))
    }

    /// The schema of the longest glob that matches a file.
    pub fn schema_for(&self, path: &Path) -> Option<&Path> {
        let matching = self.schemas.iter().filter(|(glob, _)| glob.is_match(path));
        matching.max_by_key(|(glob, _)| glob.glob().glob().len()).map(|(_, file)| &**file)
    }
}
