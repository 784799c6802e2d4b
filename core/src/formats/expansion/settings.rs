//! What an expansion is given.

use std::{env, ffi::OsString};

use super::loader::Loader;
use crate::formats::Options;

/// Expands the macros and variables of files.
#[derive(Clone)]
pub struct Expander<'l> {
    pub(crate) loader: &'l dyn Loader,
    pub(crate) variables: Vec<(String, String)>,
    pub(crate) environment: Vec<(String, String)>,
    pub(crate) options: Options,
    /// Whether a relative path that is not in the working folder may be beside a file.
    pub(crate) looks_beside: bool,
}

impl<'l> Expander<'l> {
    /// One that takes its files from a loader, and has no variables.
    pub fn new(loader: &'l dyn Loader) -> Self {
        Self {
            loader,
            variables: Vec::new(),
            environment: Vec::new(),
            options: Options::default(),
            looks_beside: false,
        }
    }

    /// Sets a variable, for `$NAME` and for templates. Of two names that fit, the one that was
    /// set first is taken.
    pub fn variable(mut self, name: &str, value: &str) -> Self {
        match self.variables.iter_mut().find(|(it, _)| it == name) {
            Some((_, old)) => *old = value.into(),
            None if name.is_empty() => {}
            None => self.variables.push((name.into(), value.into())),
        }
        self
    }

    /// Gives templates an environment. Those of rspamd see its `RSPAMD_*` variables, without that
    /// prefix.
    pub fn environment(mut self, variables: impl IntoIterator<Item = (String, String)>) -> Self {
        self.environment.extend(variables);
        self
    }

    /// Gives templates the [environment](Self::environment) of this process.
    pub fn own_environment(self) -> Self {
        let as_text = |(name, value): (OsString, OsString)| {
            Some((name.into_string().ok()?, value.into_string().ok()?))
        };
        self.environment(env::vars_os().filter_map(as_text))
    }

    /// Sets how files are read. Named sections are always read as libucl reads them.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }
}
