//! Expanding UCL's macros and variables, as libucl does.

mod glob;
mod include;
mod macros;
mod navigate;
mod options;
mod run;
mod scripts;
mod tree;
mod variables;

pub use self::{navigate::files_named_at, run::expand};
