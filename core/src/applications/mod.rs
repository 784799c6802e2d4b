//! A folder for each program that keeps its settings in one of the formats.

#[cfg(feature = "paths")]
mod doubt;
#[cfg(feature = "paths")]
mod rspamd;
