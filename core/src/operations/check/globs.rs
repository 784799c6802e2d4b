//! The globs of the project file and of an editor's settings.

use std::{
    env,
    path::{self, Path, PathBuf},
};

use globset::{GlobBuilder, GlobMatcher};

use crate::text::{paths, uri::to_path};

/// Where the paths and globs of some settings start.
#[derive(Clone, Copy)]
pub enum Base<'a> {
    /// The absolute folder of a project file. Globs are read as in a `.gitignore` there.
    Project(&'a Path),
    /// An editor's root. Globs match the end of any path.
    Workspace(&'a Path),
}

impl Base<'_> {
    pub fn join(self, path: &str) -> PathBuf {
        let (Self::Project(folder) | Self::Workspace(folder)) = self;
        joined(folder, path)
    }
}

/// A path as a user wrote it: from a folder, from the home folder after `~/`, or as a `file:` URL.
pub fn joined(folder: &Path, path: &str) -> PathBuf {
    let below_home = path.strip_prefix('~').and_then(|it| it.strip_prefix(path::is_separator));
    let in_home = below_home.and_then(|rest| Some(paths::joined(&env::home_dir()?, rest)));
    paths::joined(folder, in_home.or_else(|| to_path(path)).unwrap_or(path.into()))
}

#[derive(Clone, Debug)]
pub struct Glob {
    /// It matches paths relative to this folder, if there is one.
    folder: Option<PathBuf>,
    matcher: GlobMatcher,
    /// Its length, and its text to break a tie.
    rank: (usize, String),
}

impl Glob {
    pub fn new(text: &str, base: Base) -> Result<Self, String> {
        let text = &*paths::forward_slashes(text);
        let (folder, pattern) = match base {
            Base::Workspace(_) if text.starts_with("**") || Path::new(text).is_absolute() => {
                (None, text.into())
            }
            Base::Workspace(_) => (None, format!("**/{}", text.trim_start_matches("./"))),
            Base::Project(_) if text.is_empty() || text.starts_with('!') => {
                return Err("a glob cannot be empty or start with `!`".into());
            }
            Base::Project(mut folder) => {
                let own = text.strip_prefix(&*paths::text(folder)).filter(|it| it.starts_with('/'));
                let mut rest = own.unwrap_or(text).trim_start_matches("./");
                while let Some((after, parent)) = rest.strip_prefix("../").zip(folder.parent()) {
                    (rest, folder) = (after, parent);
                }
                let above = if text.trim_end_matches('/').contains('/') { "" } else { "**/" };
                let below = if text.ends_with('/') { "**" } else { "" };
                (Some(folder.into()), format!("{above}{}{below}", rest.trim_start_matches('/')))
            }
        };
        let rank = (if folder.is_some() { text.len() } else { pattern.len() }, text.into());
        let glob = GlobBuilder::new(&pattern)
            .literal_separator(true)
            .case_insensitive(cfg!(windows))
            .build();
        let glob = glob.map_err(|it| format!("the glob `{text}` is not valid: {}", it.kind()))?;
        Ok(Self { folder, matcher: glob.compile_matcher(), rank })
    }

    fn relative<'p>(&self, path: &'p Path) -> Option<&'p Path> {
        self.folder.as_ref().map_or(Some(path), |it| path.strip_prefix(it).ok())
    }

    /// Whether an absolute path matches, or one of the folders that it is in.
    pub fn covers(&self, path: &Path) -> bool {
        let mut paths = self.relative(path).into_iter().flat_map(Path::ancestors);
        paths.any(|it| !it.as_os_str().is_empty() && self.matcher.is_match(it))
    }
}

/// The value of the longest glob that matches any of a file's absolute paths.
pub fn longest<'g, T>(globs: &'g [(Glob, T)], paths: &[PathBuf]) -> Option<&'g T> {
    let matches = |glob: &Glob| {
        paths.iter().filter_map(|it| glob.relative(it)).any(|it| glob.matcher.is_match(it))
    };
    globs.iter().filter(|it| matches(&it.0)).max_by_key(|it| &it.0.rank).map(|it| &it.1)
}
