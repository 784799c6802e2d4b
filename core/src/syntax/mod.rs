//! The tree, the limit on its nesting, and its faults in words.

pub mod faults;
mod kind;
mod nesting;
mod sexp;
mod slots;
mod strings;
mod tree;

pub use self::{kind::*, nesting::*, sexp::*, slots::*, strings::*, tree::*};
