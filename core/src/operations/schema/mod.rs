//! Validation against JSON Schema.
//!
//! ```
//! use humanconf_core::{Code, Document, Language, Options, schema::Schema};
//!
//! let rules = "properties { port { type = integer } } additionalProperties = false";
//! let schema = Schema::parse(Language::UCL, rules)?;
//!
//! let document = Document::parse(Language::HUML, "prot: 80\n".into())?;
//! let root = document.analyze_with_places(&Options::default())?.value.unwrap();
//!
//! let failure = &schema.validate(&root, document.language())[0].diagnostic;
//! assert_eq!((failure.code, failure.span.clone()), (Code::UnknownKey, 0..4));
//! assert_eq!(failure.help, "did you mean `port`?");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod comment;
mod counts;
mod failures;
mod file;
mod graph;
mod guide;
mod instance;
mod load;
mod messages;
mod retype;
mod stack;
mod validate;

pub use self::{comment::named_in, file::SchemaError, guide::Guide, load::Schema};
