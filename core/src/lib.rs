//! Highlight, check, format, convert and search UCL, HUML, UP, UDL and ÜBER files.
//!
//! [`parse`] gives the data of a text:
//!
//! ```
//! let value = humanconf_core::parse(humanconf_core::Language::UCL, "port = 80;")?;
//! assert_eq!(value.to_string(), r#"{"port":80}"#);
//! # Ok::<(), humanconf_core::Error>(())
//! ```
//!
//! For anything more, read a [`Source`], parse it to a [`Document`], and ask that for what you need.
//! Everything walks the trees of [`tree_sitter_humanconf`]; there is no second parser. The version of
//! [`tree_sitter`] that those trees belong to is re-exported.
//!
//! ```
//! use humanconf_core::{Document, Language, Options};
//!
//! let document = Document::parse(Language::UCL, "limit = 10kb; on = yes;".into())?;
//! let analysis = document.analyze(&Options::default())?;
//!
//! assert!(analysis.diagnostics.is_empty());
//! assert_eq!(analysis.value.unwrap().to_string(), r#"{"limit":10240,"on":true}"#);
//! # Ok::<(), humanconf_core::TooDeep>(())
//! ```
//!
//! A file with errors has no value, and diagnostics that say why:
//!
//! ```
//! use humanconf_core::{Code, Document, Language, Locator, Options};
//!
//! let document = Document::parse(Language::HUML, "a: 1\nb:  2\n".into())?;
//! let analysis = document.analyze(&Options::default())?;
//!
//! let diagnostic = &analysis.diagnostics[0];
//! assert_eq!(diagnostic.code, Code::Spacing);
//! assert_eq!(Locator::new(document.text()).locate(diagnostic.span.start).line, 2);
//! assert!(analysis.value.is_none());
//! # Ok::<(), humanconf_core::TooDeep>(())
//! ```
//!
//! No feature is on by default:
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `assist` | the module `assist`, and `expand` and `schema` |
//! | `check` | the module `check`, and `expand` and `schema` |
//! | `editorconfig` | `format::Indent::of_path` |
//! | `expand` | the module `expand` |
//! | `highlight` | the module `highlight` |
//! | `import` | `convert::import`, which reads YAML, TOML and JSON with comments |
//! | `paths` | `load` and `Language::from_path` |
//! | `schema` | the module `schema`, and `paths` |
//! | `serde` | `from_str_strict`, `from_str`, `to_string` and `to_string_checked` |

#![warn(missing_docs)]
// Only with every feature on is all of the lower layers in use.
#![cfg_attr(
    not(all(feature = "assist", feature = "check", feature = "highlight", feature = "serde")),
    allow(dead_code)
)]

mod applications;
#[cfg(feature = "check")]
mod catalog;
mod data;
mod diagnostics;
mod formats;
mod operations;
mod syntax;
mod text;

#[cfg(feature = "assist")]
pub use self::operations::assist;
#[cfg(feature = "check")]
pub use self::operations::check;
#[cfg(feature = "expand")]
pub use self::operations::expand;
#[cfg(feature = "highlight")]
pub use self::operations::highlight;
#[cfg(feature = "paths")]
pub use self::operations::load::load;
#[cfg(feature = "schema")]
pub use self::operations::schema;
#[cfg(feature = "serde")]
pub use self::operations::serde::{
    DeserializeError, SerializeError, from_str, from_str_strict, to_string, to_string_checked,
};
#[cfg(feature = "schema")]
#[doc(hidden)]
pub use self::text::uri;
#[doc(hidden)]
pub use self::text::{LineIndex, first_lone_cr, paths, printable};
pub use self::{
    data::{Entries, KeyPath, KeyPathError, Number, Object, Origin, Placed, Shape, Step, Value},
    diagnostics::{Code, Diagnostic, Edit, Finding, Severity},
    formats::{Analysis, Document, HumlVersion, Language, Options, read_json},
    operations::{
        convert, edit, explain, format,
        load::{Error, parse},
        search,
    },
    syntax::{MAX_DEPTH, STACK_SIZE, TooDeep},
    text::{Locator, MAX_SIZE, Position, ReadError, Source},
};
pub use tree_sitter;
