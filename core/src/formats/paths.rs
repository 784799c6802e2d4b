//! Which files are written in which language.

use std::{
    path::{self, Component, Path, PathBuf},
    sync::LazyLock,
};

use globset::{GlobBuilder, GlobSet};

use crate::formats::{Definition, Language};

impl Language {
    /// Tells a file's language from its name and folder, in any case.
    ///
    /// ```
    /// # use humanconf_core::Language;
    /// assert_eq!(Language::from_path("/etc/rspamd/local.d/redis.conf"), Some(Language::UCL));
    /// assert_eq!(Language::from_path("/etc/nginx/nginx.conf"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let path = normalized(path.as_ref());
        Self::ALL.iter().copied().find(|it| {
            let globs = it.globs();
            globs.patterns.is_match(&path) && !globs.exceptions.is_match(&path)
        })
    }

    /// Whether a path is in a place where no name counts as this language's, as rspamd's
    /// `maps.d` is for UCL.
    #[doc(hidden)]
    pub fn excludes(self, path: impl AsRef<Path>) -> bool {
        self.globs().exceptions.is_match(normalized(path.as_ref()))
    }

    /// Whether a file's extension is one that this language's files have in some folders, as
    /// `.conf` is for UCL.
    #[doc(hidden)]
    pub fn may_have_extension_of(self, path: &Path) -> bool {
        let mut extensions = self.0.patterns.iter().filter_map(|it| Some(it.rsplit_once("/*.")?.1));
        extensions.any(|it| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(it)))
            && !self.excludes(path)
    }

    /// Those of the [patterns](Self::file_patterns) that a path matches.
    pub(crate) fn patterns_matching(self, path: &Path) -> impl Iterator<Item = &'static str> {
        let indices = self.globs().patterns.matches(normalized(path));
        indices.into_iter().map(move |it| self.0.patterns[it])
    }

    fn globs(self) -> &'static Globs {
        static GLOBS: LazyLock<Vec<Globs>> = LazyLock::new(|| {
            let globs = |Definition { patterns, exceptions, .. }: &Definition| Globs {
                patterns: path_ends(patterns),
                exceptions: path_ends(exceptions),
            };
            Language::ALL.iter().map(|it| globs(it.0)).collect()
        });
        &GLOBS[self.index()]
    }
}

struct Globs {
    patterns: GlobSet,
    exceptions: GlobSet,
}

fn path_ends(patterns: &[&str]) -> GlobSet {
    let globs = patterns.iter().map(|pattern| {
        let glob = format!("**/{pattern}");
        GlobBuilder::new(&glob).case_insensitive(true).literal_separator(true).build()
    });
    globs.collect::<Result<Vec<_>, _>>().and_then(GlobSet::new).expect("the globs are valid")
}

/// Makes a path absolute and takes out each `..`, without following links.
pub fn normalized(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in path::absolute(path).as_deref().unwrap_or(path).components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
        }
    }
    resolved
}
