//! Encodings, spans and lines.

mod lines;
mod locator;
mod shown;
mod source;

pub use self::{lines::*, locator::*, shown::*, source::*};
