//! The tree, the limit on its nesting, and its faults in words.

pub mod faults;
mod kind;
mod nesting;
mod sexp;
mod strings;
mod tree;

pub use self::{kind::*, nesting::*, sexp::*, strings::*, tree::*};
