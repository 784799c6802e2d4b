//! What the library does with documents. Nothing here knows a single format or application.

#[cfg(feature = "assist")]
pub mod assist;
pub mod convert;
#[cfg(feature = "expand")]
pub mod expand;
pub mod explain;
mod fix;
pub mod format;
#[cfg(feature = "highlight")]
pub mod highlight;
#[cfg(feature = "schema")]
pub mod schema;
pub mod search;
#[cfg(feature = "serde")]
pub mod serde;
