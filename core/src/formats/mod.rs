//! A folder for each format, which checks its trees and decodes them.

mod comments;
mod document;
mod entry;
#[cfg(feature = "expand")]
pub mod expansion;
mod format;
mod huml;
#[cfg(feature = "import")]
pub mod import;
mod json;
mod language;
mod layout;
mod losses;
mod macros;
mod mistakes;
mod options;
#[cfg(feature = "paths")]
mod paths;
mod reader;
mod table;
mod typing;
mod uber;
mod ucl;
mod udl;
mod up;
mod writer;
pub mod yaml;

pub use self::{
    comments::*, document::*, entry::*, format::*, json::*, language::*, layout::*, losses::*,
    macros::*, mistakes::*, options::*, reader::*, typing::*, writer::*,
};
