//! Which files are written in which language.

use std::{path::Path, sync::LazyLock};

use globset::{GlobBuilder, GlobSet};

use crate::{
    formats::{Definition, Language},
    text::paths::normalized,
};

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
        self.globs().exceptions.is_match(&normalized(path.as_ref()))
    }

    /// Whether a file's extension is one that this language's files have in some folders, as
    /// `.conf` is for UCL.
    #[doc(hidden)]
    pub fn may_have_extension_of(self, path: &Path) -> bool {
        let mut extensions = self.0.patterns.iter().filter_map(|it| Some(it.rsplit_once("/*.")?.1));
        extensions.any(|it| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(it)))
            && !self.excludes(path)
    }

    /// The [patterns](Self::file_patterns) that a path matches.
    pub(crate) fn patterns_matching(self, path: &Path) -> impl Iterator<Item = &'static str> {
        self.globs().patterns.matching(&normalized(path)).into_iter()
    }

    fn globs(self) -> &'static Globs {
        static GLOBS: LazyLock<Vec<Globs>> = LazyLock::new(|| {
            let globs = |Definition { patterns, exceptions, .. }: &Definition| Globs {
                patterns: PathEnds::new(patterns),
                exceptions: PathEnds::new(exceptions),
            };
            Language::ALL.iter().map(|it| globs(it.0)).collect()
        });
        &GLOBS[self.index()]
    }
}

struct Globs {
    patterns: PathEnds,
    exceptions: PathEnds,
}

/// Patterns for the end of a path. Most have no wildcard, and need no time to compile.
struct PathEnds {
    plain: Vec<&'static str>,
    wild: Vec<&'static str>,
    set: GlobSet,
}

impl PathEnds {
    fn new(patterns: &[&'static str]) -> Self {
        let (wild, plain): (Vec<_>, _) = patterns.iter().partition(|it| it.contains('*'));
        let globs = wild.iter().map(|pattern| {
            let glob = format!("**/{pattern}");
            GlobBuilder::new(&glob).case_insensitive(true).literal_separator(true).build()
        });
        let set = globs.collect::<Result<Vec<_>, _>>().and_then(GlobSet::new);
        Self { plain, wild, set: set.expect("the globs are valid") }
    }

    fn plain_matching(&self, path: &Path) -> impl Iterator<Item = &'static str> {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        self.plain.iter().copied().filter(move |pattern| {
            let start = pattern.len().checked_sub(name.len());
            let mut parts = path.iter().rev();
            start.is_some_and(|it| pattern.as_bytes()[it..].eq_ignore_ascii_case(name))
                && pattern
                    .rsplit('/')
                    .all(|it| parts.next().is_some_and(|part| part.eq_ignore_ascii_case(it)))
        })
    }

    fn is_match(&self, path: &Path) -> bool {
        self.set.is_match(path) || self.plain_matching(path).next().is_some()
    }

    fn matching(&self, path: &Path) -> Vec<&'static str> {
        self.set
            .matches(path)
            .into_iter()
            .map(|it| self.wild[it])
            .chain(self.plain_matching(path))
            .collect()
    }
}
