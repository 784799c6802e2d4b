//! Values.

mod number;
mod value;

pub use self::{number::*, value::*};
