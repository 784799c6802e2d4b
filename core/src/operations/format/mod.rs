//! Formatting a file.
//!
//! ```
//! use humanconf_core::{Document, Language, Options, format::Indent};
//!
//! let document = Document::parse(Language::UCL, "log{\nlevel=3 ;# few\n\n\n}".into())?;
//! let formatted = document.formatted(&Options::default(), Indent::Spaces(4))?;
//! assert_eq!(formatted.source.text(), "log {\n    level = 3; # few\n\n}\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod comments;
mod edits;
mod indent;
mod levels;
mod tokens;
mod verify;

pub use self::{
    indent::Indent,
    verify::{FormatError, Formatted},
};
