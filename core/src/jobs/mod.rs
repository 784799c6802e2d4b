//! What the library does with documents.

#[cfg(feature = "assist")]
pub mod assist;
pub mod convert;
pub mod document;
#[cfg(feature = "expand")]
pub mod expand;
pub mod explain;
mod fix;
pub mod format;
#[cfg(feature = "highlight")]
pub mod highlight;
pub mod json;
#[cfg(feature = "schema")]
pub mod schema;
pub mod search;
#[cfg(feature = "serde")]
pub mod serde;
