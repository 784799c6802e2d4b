//! What an editor asks about a document, which may be half typed.
//!
//! ```
//! use humanconf_core::{Document, Language, assist};
//!
//! let document = Document::parse(Language::UCL, "greylist { timeout = 10min; }".into())?;
//! let hover = assist::hover(&document, 12, None, None).unwrap();
//! assert_eq!(hover.markdown, "`greylist.timeout` = `600` seconds");
//! # Ok::<(), humanconf_core::TooDeep>(())
//! ```

mod complete;
mod hover;
mod layers;
mod outline;
mod prose;
mod ranges;
mod shown;
mod visit;

pub use self::{
    complete::{Completion, CompletionKind, completions, completions_with, path_completions},
    hover::{Hover, hover, hover_with},
    layers::{Overridden, overridden, references, references_within},
    outline::{Symbol, SymbolKind, outline},
    ranges::{Fold, folds, selections},
    visit::Expand,
};
