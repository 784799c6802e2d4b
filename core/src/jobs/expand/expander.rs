//! One expansion, from its document to its result.

use std::path::Path;

use super::{
    files::{File, Files},
    limits::ExpandError,
    rspamd,
    run::Run,
    settings::Expander,
};
use crate::{
    data::Placed,
    diagnostics::{Finding, Severity},
    formats::Language,
    jobs::document::Document,
};

/// What a file comes to, with all that it includes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// The files that origins and findings name by number. The first is the document.
    pub files: Vec<File>,
    /// The faults, file by file.
    pub diagnostics: Vec<Finding>,
    /// What is valid but has no place in the value, such as NaN.
    pub losses: Vec<Finding>,
    /// The data, unless one of the diagnostics is an error.
    pub root: Option<Placed<'static>>,
}

impl Expansion {
    /// The includes that led to a file, the nearest first, as the file and the line of each.
    pub fn trail(&self, file: usize) -> impl Iterator<Item = (&File, usize)> {
        let places = std::iter::successors(self.files[file].included_at, |(it, _)| {
            self.files[*it].included_at
        });
        places.map(|(file, line)| (&self.files[file], line))
    }
}

impl Expander<'_> {
    /// Expands a document, whose `path` gives `FILENAME` and `CURDIR`, and is where `CONFDIR` and
    /// `LOCAL_CONFDIR` point unless they are set. A format without macros gives its own value.
    pub fn expand(
        &self,
        document: &Document,
        path: Option<&Path>,
    ) -> Result<Expansion, ExpandError> {
        let mut expander = self.clone();
        let folder =
            path.and_then(Path::parent).map(|it| self.loader.resolve(&Path::new(".").join(it)));
        if let Some(Ok(folder)) = folder {
            for name in ["CONFDIR", "LOCAL_CONFDIR"] {
                if !self.variables.iter().any(|(it, _)| it == name) {
                    expander = expander.variable(name, &folder.to_string_lossy());
                }
            }
        }

        let mut files = Files::new(&expander, path);
        let root = if document.language() == Language::UCL {
            let mut run = Run::new(&expander, &mut files);
            let root = run.main(document, path)?;
            let Run { wanted, unset, .. } = run;
            unset.report(&mut files);
            root.inspect(|root| rspamd::check_unread(&wanted, root, &mut files))
        } else {
            files.add_plain(document, path)?
        };
        let (files, diagnostics, losses) = files.finish();
        let is_valid = diagnostics.iter().all(|it| it.diagnostic.severity != Severity::Error);
        Ok(Expansion { files, diagnostics, losses, root: root.filter(|_| is_valid) })
    }
}
