//! The five languages, and which files are written in them.

use std::{
    fmt,
    path::{self, Component, Path, PathBuf},
    sync::LazyLock,
};

use globset::{GlobBuilder, GlobSet};

use crate::formats::{self, Files, Format};

/// One of the formats.
#[derive(Clone, Copy)]
pub struct Language(pub(crate) &'static Format);

impl Language {
    /// UCL, the configuration language of libucl, rspamd and FreeBSD's pkg.
    pub const UCL: Self = Self(&formats::ucl::FORMAT);
    /// HUML, versions 0.1 and 0.2.
    pub const HUML: Self = Self(&formats::huml::FORMAT);
    /// UP, after its 2025 syntax reference.
    pub const UP: Self = Self(&formats::up::FORMAT);
    /// UDL, version 0.3.1.
    pub const UDL: Self = Self(&formats::udl::FORMAT);
    /// ÜBER, after draft-smith-uber-00.
    pub const UBER: Self = Self(&formats::uber::FORMAT);

    /// All the languages.
    pub const ALL: &[Self] = &[Self::UCL, Self::HUML, Self::UP, Self::UDL, Self::UBER];

    /// Finds a language by its [name](Self::name) or [title](Self::title), in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        Self::ALL.iter().copied().find(|it| it.name() == name || it.title().to_lowercase() == name)
    }

    /// Tells a file's language from its name and folder, in any case.
    ///
    /// ```
    /// # use humanconf::Language;
    /// assert_eq!(Language::from_path("/etc/rspamd/local.d/redis.conf"), Some(Language::UCL));
    /// assert_eq!(Language::from_path("/etc/nginx/nginx.conf"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let path = resolve(path.as_ref());
        Self::ALL.iter().copied().find(|it| {
            let globs = it.globs();
            globs.patterns.is_match(&path) && !globs.exceptions.is_match(&path)
        })
    }

    /// Whether a path is in a place where no name counts as this language's, as rspamd's
    /// `maps.d` is for UCL.
    pub fn excludes(self, path: impl AsRef<Path>) -> bool {
        self.globs().exceptions.is_match(resolve(path.as_ref()))
    }

    /// Whether a text is in another format with this one's extension, as UniFFI's `.udl` is.
    pub fn is_namesake(self, text: &str) -> bool {
        (self.0.files.is_namesake)(text)
    }

    /// The grammar's name, such as `uber`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The name in prose, such as `ÜBER`.
    pub fn title(self) -> &'static str {
        self.0.title
    }

    /// Glob patterns for the ends of the paths of this language's files.
    pub fn file_patterns(self) -> &'static [&'static str] {
        self.0.files.patterns
    }

    /// The tree-sitter grammar.
    pub fn grammar(self) -> tree_sitter::Language {
        (self.0.grammar)()
    }

    /// A tree-sitter parser that is set to the grammar.
    pub fn parser(self) -> tree_sitter::Parser {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&self.grammar()).expect("the grammar's ABI is supported");
        parser
    }

    /// The place in [`ALL`](Self::ALL).
    pub(crate) fn index(self) -> usize {
        Self::ALL.iter().position(|&it| it == self).expect("the list is complete")
    }

    fn globs(self) -> &'static Globs {
        static GLOBS: LazyLock<Vec<Globs>> = LazyLock::new(|| {
            let globs = |Files { patterns, exceptions, .. }: &Files| Globs {
                patterns: path_ends(patterns),
                exceptions: path_ends(exceptions),
            };
            Language::ALL.iter().map(|it| globs(&it.0.files)).collect()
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
fn resolve(path: &Path) -> PathBuf {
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

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.title())
    }
}
