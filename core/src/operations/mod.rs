//! What the library does with documents. Nothing here knows a single format or application.

mod allow;
#[cfg(feature = "assist")]
pub mod assist;
#[cfg(feature = "check")]
pub mod check;
pub mod convert;
pub mod edit;
#[cfg(feature = "expand")]
pub mod expand;
pub mod explain;
mod fix;
pub mod format;
#[cfg(feature = "highlight")]
pub mod highlight;
pub mod load;
#[cfg(feature = "schema")]
pub mod schema;
pub mod search;
#[cfg(feature = "serde")]
pub mod serde;
