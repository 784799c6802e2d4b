//! A folder for each program that keeps its settings in one of the formats.

#[cfg(feature = "paths")]
mod doubt;
mod rspamd;
mod shell;

use std::path::Path;

use crate::{diagnostics::Code, formats::Language};

static ALL: [&Application; 1] = [&rspamd::APPLICATION];

/// All that the library knows of a program.
pub struct Application {
    language: Language,
    /// The name of the file that includes all the others.
    pub main_file: &'static str,
    /// The variables that stand for the main file's folder, unless they are set.
    pub folder_variables: &'static [&'static str],
    /// The codes of the warnings that depend on how a file is included.
    pub tree_codes: &'static [Code],
    /// Why a file that only its folder marks as this program's may be another's.
    doubt: fn(&Path, &str) -> Option<&'static str>,
    #[cfg(feature = "expand")]
    pub hooks: crate::formats::expansion::Hooks,
}

pub fn all() -> impl Iterator<Item = &'static Application> {
    ALL.into_iter()
}

/// The programs that use a format.
pub fn of(language: Language) -> impl Iterator<Item = &'static Application> {
    all().filter(move |it| it.language == language)
}
