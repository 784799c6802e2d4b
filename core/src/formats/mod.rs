//! A folder for each format, which checks its trees and decodes them.

mod format;
pub mod huml;
mod language;
mod layout;
mod losses;
mod options;
#[cfg(feature = "paths")]
mod paths;
mod reader;
mod slips;
mod table;
mod typing;
pub mod uber;
pub mod ucl;
pub mod udl;
pub mod up;
mod writer;

pub use self::{
    format::*, language::*, layout::*, losses::*, options::*, reader::*, slips::*, typing::*,
    writer::*,
};
