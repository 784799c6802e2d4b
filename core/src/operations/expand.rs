//! Expanding UCL's macros and variables, as libucl and rspamd do.
//!
//! ```
//! use humanconf_core::{Document, Language, expand::{Expander, FileSystem}};
//!
//! let text = "base { port = 80 }  web { .inherit base; host = $HOST }";
//! let document = Document::parse(Language::UCL, text.into())?;
//!
//! let expansion = Expander::new(&FileSystem).variable("HOST", "h").expand(&document, None)?;
//! let root = expansion.root.unwrap();
//! assert_eq!(root.get("web").unwrap().value().to_string(), r#"{"port":80,"host":"h"}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::path::{Path, PathBuf};

#[doc(hidden)]
pub use crate::formats::MacroOption;
pub use crate::formats::expansion::{
    ExpandError, Expander, File, FileSystem, Loader, MAX_COPIES, MAX_INCLUDE_DEPTH,
};
use crate::{
    applications,
    data::Placed,
    diagnostics::{Finding, Severity},
    formats::{Document, Language, expansion::FileSet},
};

/// A file's data together with that of all the files that it includes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// The files that origins and findings name by number. The first is the document.
    pub files: Vec<File>,
    /// The errors and warnings, file by file.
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
        let language = document.language();
        let folder = path.and_then(Path::parent).map(|it| Path::new(".").join(it));
        let expander = match folder.and_then(|it| self.loader.resolve(&it).ok()) {
            Some(folder) => self.with_main_folder(language, &folder),
            None => self.clone(),
        };
        let mut files = FileSet::new(
            &expander,
            applications::of(language).filter_map(|it| it.hooks.as_ref()).collect(),
        );
        let root = match language.0.format.macros {
            Some(macros) => (macros.expand)(document, path, &mut files)?,
            None => files.add_plain(document, path)?,
        };
        let (files, diagnostics, losses) = files.finish();
        let is_valid = diagnostics.iter().all(|it| it.diagnostic.severity != Severity::Error);
        Ok(Expansion { files, diagnostics, losses, root: root.filter(|_| is_valid) })
    }

    /// The main file of the configuration that a file belongs to, such as `rspamd.conf`, if there is
    /// one in its folder or in the three above.
    pub fn main_file(&self, path: &Path) -> Option<PathBuf> {
        /// As for `local.d/modules.d/a.conf`, and one more.
        const LEVELS: usize = 4;
        let folders = path.ancestors().skip(1).take(LEVELS);
        let mut candidates = folders
            .flat_map(|it| applications::all().filter_map(|app| Some(it.join(app.main_file?))));
        candidates.find(|it| self.loader.resolve(it).is_ok())
    }

    /// The files that the macro at an offset names, of those that exist. The rest of the document
    /// may be broken.
    ///
    /// An editor's working folder need not be that of the program which reads the file. So a
    /// relative path is looked for beside the file and beside the main file first.
    #[doc(hidden)]
    pub fn files_named_at(&self, document: &Document, path: &Path, offset: usize) -> Vec<PathBuf> {
        let Some(macros) = document.language().0.format.macros else { return Vec::new() };
        self.around(document.language(), path, |expander, folders| {
            (macros.files_named_at)(expander, document, offset, folders)
        })
    }

    /// Runs work with the variables that a file has in its configuration, and with the folders of
    /// that file and of the main file.
    pub(crate) fn around<T>(
        &self,
        language: Language,
        path: &Path,
        work: impl FnOnce(&Expander, [&Path; 2]) -> T,
    ) -> T {
        let main = self.main_file(path);
        let folders = [path, main.as_deref().unwrap_or(path)].map(|it| it.parent().unwrap_or(it));
        work(&self.with_main_folder(language, folders[1]), folders)
    }

    fn with_main_folder(&self, language: Language, folder: &Path) -> Self {
        let of_each = applications::of(language)
            .flat_map(|it| it.folder_variables.iter().map(|name| (name, (it.top_folder)(folder))));
        let unset = of_each.filter(|(name, _)| !self.variables.iter().any(|(it, _)| it == *name));
        unset.fold(self.clone(), |it, (name, folder)| {
            it.variable(name, &crate::text::paths::text(folder))
        })
    }
}

/// The options of a macro, which is named without its dot.
#[doc(hidden)]
pub fn options_of(name: &str) -> &'static [MacroOption] {
    let all = Language::ALL.iter().filter_map(|it| it.0.format.macros);
    all.map(|it| (it.options_of)(name)).find(|it| !it.is_empty()).unwrap_or_default()
}
