//! What a format with macros says of them.

#[cfg(feature = "expand")]
use std::path::{Path, PathBuf};

#[cfg(feature = "expand")]
use crate::{
    data::Placed,
    formats::expansion::{ExpandError, Expander, FileSet},
};
use crate::{diagnostics::Code, formats::Document, text::Span};

pub struct Macros {
    /// What comes before a macro's name.
    pub mark: char,
    /// Each name, with what the macro does.
    pub names: &'static [(&'static str, &'static str)],
    pub options_of: fn(&str) -> &'static [MacroOption],
    /// The macro's name or option at an offset, and what it does.
    pub meaning_at: fn(&Document, usize) -> Option<(Span, &'static str)>,
    /// What may be typed at an offset, if that is among a macro's arguments.
    pub suggest_arguments: fn(&Document, usize) -> Option<Vec<Suggestion>>,
    /// Whether the string that starts at an offset is the path of a macro.
    pub takes_path_at: fn(&Document, usize) -> bool,
    /// Whether a document has anything that an expansion would change.
    pub needs_expansion: fn(&Document) -> bool,
    /// Whether expanding some lines could give a warning with this code.
    pub may_warn: fn(Code, &str) -> bool,
    #[cfg(feature = "expand")]
    pub expand: Expand,
    /// Gives expanded data the shape that it has without [`Options::libucl`](crate::Options::libucl).
    #[cfg(feature = "check")]
    pub join_sections: fn(&mut Placed<'static>),
    /// The existing files that the macro at an offset names, given the folders of the document and
    /// of the main file.
    #[cfg(feature = "expand")]
    pub files_named_at: fn(&Expander, &Document, usize, [&Path; 2]) -> Vec<PathBuf>,
    /// The places that a macro's path may stand for, given the same folders.
    #[cfg(feature = "expand")]
    pub places_of: fn(&Expander, &str, [&Path; 2]) -> Vec<PathBuf>,
    /// The variable that stands for a file's own folder.
    pub own_folder: &'static str,
}

#[cfg(feature = "expand")]
type Expand =
    fn(&Document, Option<&Path>, &mut FileSet) -> Result<Option<Placed<'static>>, ExpandError>;

/// An option of a macro, or a value of one.
pub struct Suggestion {
    pub label: &'static str,
    /// Only an option has one.
    pub meaning: Option<&'static str>,
    /// Whether it means the same in quotes.
    pub may_be_quoted: bool,
}

/// An option in a macro's parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MacroOption {
    /// Its key.
    pub name: &'static str,
    /// What it does.
    pub meaning: &'static str,
    /// All the values that it takes, if they are few.
    pub choices: &'static [&'static str],
    pub(crate) takes: Takes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Boolean,
    Integer,
    Text,
    List,
}
