//! The tree, the limit on its nesting, and its errors in words.

pub mod errors;
mod flat;
mod kind;
mod nesting;
mod roles;
mod sexp;
mod strings;
mod tree;

pub use self::{flat::*, kind::*, nesting::*, sexp::*, strings::*, tree::*};
