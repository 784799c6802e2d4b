//! A language server for UCL, HUML, UP, UDL and ÜBER files.
//!
//! This crate speaks the protocol, and asks [`humanconf_core`] all that concerns a format.

#![warn(missing_docs)]

mod buffer;
mod client;
mod diagnostics;
mod failure;
mod files;
mod notifications;
mod outbox;
mod positions;
mod protocol;
mod requests;
mod schedule;
mod server;
mod snapshot;
mod state;
mod text;
mod transport;
mod view;
mod worker;
mod workspace;

pub use self::server::{Ending, serve, serve_with};
