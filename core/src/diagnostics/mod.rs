//! Codes, reports and edits.

mod code;
mod nearest;
mod report;

pub use self::{code::*, nearest::*, report::*};
