//! The tree, the limit on its nesting, and its faults in words.

pub mod faults;
mod nesting;
mod sexp;
mod strings;
mod tree;

pub use self::{nesting::*, sexp::*, strings::*, tree::*};
