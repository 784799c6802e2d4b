//! Values, and where each key and value was written.

mod build;
mod number;
mod path;
mod placed;
mod value;

pub use self::{build::*, number::*, path::*, placed::*, value::*};
