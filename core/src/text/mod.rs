//! Encodings, spans and lines.

mod display;
mod index;
mod lines;
mod locator;
pub mod paths;
mod source;
#[cfg(feature = "schema")]
pub mod uri;

pub use self::{display::*, index::*, lines::*, locator::*, source::*};
