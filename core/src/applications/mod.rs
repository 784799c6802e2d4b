//! A folder for each program that keeps its settings in one of the formats.

#[cfg(feature = "paths")]
mod doubt;
#[cfg(feature = "check")]
mod knowledge;
mod pkg;
mod rspamd;
mod shell;

use std::path::Path;

#[cfg(feature = "check")]
pub use self::knowledge::{Claim, OptionKnowledge, Review};
use crate::{diagnostics::Code, formats::Language};

static ALL: [&Application; 2] = [&rspamd::APPLICATION, &pkg::APPLICATION];

/// All that the library knows of a program.
pub struct Application {
    pub language: Language,
    /// The name of the file that includes all the others.
    pub main_file: Option<&'static str>,
    /// The variables that stand for the main file's folder, unless they are set.
    pub folder_variables: &'static [&'static str],
    /// The folder of the main file, given that of a file which may be in a folder below it.
    pub top_folder: fn(&Path) -> &Path,
    /// The codes of the warnings that depend on how a file is included.
    pub tree_codes: &'static [Code],
    /// Why a file that only its folder marks as this program's may be another's.
    doubt: fn(&Path, &str) -> Option<&'static str>,
    #[cfg(feature = "expand")]
    pub hooks: Option<crate::formats::expansion::Hooks>,
    #[cfg(feature = "check")]
    pub options: OptionKnowledge,
}

pub fn all() -> impl Iterator<Item = &'static Application> {
    ALL.into_iter()
}

/// The programs that use a format.
pub fn of(language: Language) -> impl Iterator<Item = &'static Application> {
    all().filter(move |it| it.language == language)
}
