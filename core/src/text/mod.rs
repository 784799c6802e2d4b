//! Encodings, spans and lines.

mod lines;
mod locator;
mod shown;
mod source;
#[cfg(feature = "schema")]
pub mod uri;

pub use self::{lines::*, locator::*, shown::*, source::*};
