//! Codes, reports and edits.

mod code;
mod report;

pub use self::{code::*, report::*};
