//! What the checker asks an application about a file. All paths here are absolute.

use std::path::{Path, PathBuf};

use crate::{catalog::Placement, data::Placed, diagnostics::Finding, formats::expansion::Loader};

/// Each function looks at the path first, so that the files of other programs cost nothing.
pub struct OptionKnowledge {
    /// What a file is, where its name alone does not tell.
    pub claim: fn(&Path, &dyn Loader) -> Option<Claim>,
    /// Which options a file may have.
    pub place: fn(&Path, &dyn Loader) -> Option<Placement>,
    /// The warnings that the tables alone do not give.
    pub review: fn(&Review) -> Vec<Finding>,
    /// The path and the text of a main file that reads a file, and those which may override it, as
    /// the application does.
    pub suppose_main: fn(&Path, &dyn Loader) -> Option<(PathBuf, String)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Claim {
    /// It is in the application's format.
    Settings,
    /// It seems meant for the application, but nothing reads it.
    Unread,
    /// It is the application's, but a plain list.
    List,
    /// It has the name of one of the application's files, but is another program's.
    Foreign,
}

/// A file to review.
pub struct Review<'a> {
    pub path: &'a Path,
    pub text: &'a str,
    /// There is none if the file has errors, or no placement.
    pub data: Option<&'a Placed<'a>>,
    /// It may be another application's.
    pub placement: Option<&'a Placement>,
    pub loader: &'a dyn Loader,
}
