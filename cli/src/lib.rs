//! The library behind the `humanconf` program: all of [`humanconf_core`], with every feature on.
//!
//! A program that needs no command line should depend on that crate instead.

pub use humanconf_core::*;
