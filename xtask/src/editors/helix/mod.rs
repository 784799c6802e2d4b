//! What Helix needs besides the queries.

mod entries;
mod install;
mod merge;

pub use self::{entries::files, install::install};
