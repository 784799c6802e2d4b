//! A language server for UCL, HUML, UP, UDL and ÜBER files.
//!
//! This crate speaks the protocol, and asks [`humanconf_core`] all that concerns a format.

#![warn(missing_docs)]

mod buffer;
mod diagnostics;
mod failure;
mod files;
mod notifications;
mod positions;
mod requests;
mod server;
mod state;
mod transport;
mod view;

pub use self::server::{Ending, serve, serve_with};
