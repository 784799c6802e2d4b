//! Values, and where each key and value was written.

mod build;
mod notation;
mod number;
mod path;
mod placed;
mod resolve;
mod unbuilt;
mod value;

pub use self::{
    build::*, notation::*, number::*, path::*, placed::*, resolve::*, unbuilt::*, value::*,
};
