//! Changing one entry of a file, and leaving all else as it is.
//!
//! ```
//! use humanconf_core::{Document, Language, Options, edit::{Editor, NewValue}};
//!
//! let text = "timeout = 5min; # was 1min\nlog {\n    # Deprecated.\n    file = 'a.log';\n}\n";
//! let mut editor = Editor::new(Document::parse(Language::UCL, text.into())?, Options::default())?;
//!
//! editor.set("timeout", NewValue::Written("10min"))?;
//! editor.set("log.level", NewValue::Written("debug"))?;
//! editor.unset("log.file")?;
//!
//! assert_eq!(editor.get("timeout")?.to_string(), "600.0");
//! assert_eq!(
//!     editor.document().text(),
//!     "timeout = 10min; # was 1min\nlog {\n    level = 'debug';\n}\n"
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An edit is tried in several spellings, the most natural first. Each is parsed, and one is taken
//! only if the file then has the old data with just that change, and the same comments, macros and
//! templates around it.

mod editor;
mod error;
mod file;
mod habits;
mod insert;
mod locate;
mod operand;
mod remove;
mod replace;
mod spell;
mod verify;

pub use self::{editor::Editor, error::EditError, locate::get, operand::NewValue};
pub use crate::formats::Entry;
