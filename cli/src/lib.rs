//! Highlight, check, convert and search UCL, HUML, UP, UDL and ÜBER files.
//!
//! Everything here walks the trees of [`tree_sitter_humanconf`]; there is no second parser.
//! Read a [`Source`], parse it to a [`Document`], and ask that for what you need:
//!
//! ```
//! use humanconf::{Document, Language, Options};
//!
//! let document = Document::parse(Language::UCL, "limit = 10kb; on = yes;".into())?;
//! let analysis = document.analyze(&Options::default())?;
//!
//! assert!(analysis.diagnostics.is_empty());
//! assert_eq!(analysis.value.unwrap().to_string(), r#"{"limit":10240,"on":true}"#);
//! # Ok::<(), humanconf::TooDeep>(())
//! ```
//!
//! A file with errors has no value, and diagnostics that say why:
//!
//! ```
//! use humanconf::{Code, Document, Language, Locator, Options};
//!
//! let document = Document::parse(Language::HUML, "a: 1\nb:  2\n".into())?;
//! let analysis = document.analyze(&Options::default())?;
//!
//! let diagnostic = &analysis.diagnostics[0];
//! assert_eq!(diagnostic.code, Code::Spacing);
//! assert_eq!(Locator::new(document.text()).locate(diagnostic.span.start).line, 2);
//! assert!(analysis.value.is_none());
//! # Ok::<(), humanconf::TooDeep>(())
//! ```

#![warn(missing_docs)]

mod diagnostic;
mod document;
mod faults;
mod fix;
mod formats;
pub mod highlight;
mod language;
mod nesting;
mod number;
pub mod search;
mod sexp;
mod source;
mod strings;
mod syntax;
mod text;
mod value;

pub use diagnostic::{Code, Diagnostic, Edit, Severity};
pub use document::{Analysis, Document, HumlVersion, Options};
pub use language::Language;
pub use nesting::{MAX_DEPTH, TooDeep};
pub use number::Number;
pub use source::{MAX_SIZE, ReadError, Source};
pub use text::{Locator, Position, printable};
pub use value::{Object, Value};
