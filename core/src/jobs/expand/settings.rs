//! What an expansion is given.

use std::{env, ffi::OsString};

use super::loader::Loader;
use crate::formats::Options;

/// Carries out the macros and variables of files.
#[derive(Clone)]
pub struct Expander<'l> {
    pub(super) loader: &'l dyn Loader,
    pub(super) variables: Vec<(String, String)>,
    pub(super) environment: Vec<(String, String)>,
    pub(super) options: Options,
}

impl<'l> Expander<'l> {
    /// One that takes its files from a loader, and has no variables.
    pub fn new(loader: &'l dyn Loader) -> Self {
        Self { loader, variables: Vec::new(), environment: Vec::new(), options: Options::default() }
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

    /// Gives templates the `RSPAMD_*` variables of an environment, without that prefix.
    pub fn environment(mut self, variables: impl IntoIterator<Item = (String, String)>) -> Self {
        let own = |(name, value): (String, _)| Some((name.strip_prefix("RSPAMD_")?.into(), value));
        self.environment.extend(variables.into_iter().filter_map(own));
        self
    }

    /// The same, with the environment of this process.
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

    /// What a template's `env` has under a name.
    pub(super) fn lookup(&self, name: &str) -> Option<&str> {
        let mut all = self.variables.iter().chain(&self.environment);
        all.find(|(it, _)| it == name).map(|(_, value)| &**value)
    }
}
