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

mod assertions;
mod compile;
mod decimal;
mod draft;
mod equality;
mod evaluate;
mod file;
mod finder;
mod findings;
mod forms;
mod graph;
mod guide;
mod load;
mod messages;
mod meta;
mod names;
mod naming;
mod non_schema;
mod part;
mod pattern;
mod readings;
mod resources;
mod retype;
mod stack;
mod subject;
mod types;
mod validate;
mod verdict;
mod words;

#[cfg(feature = "assist")]
pub(crate) use self::evaluate::Focus;
pub use self::{file::SchemaError, guide::Guide, load::Schema, naming::named_in};
#[cfg(feature = "check")]
pub(crate) use self::{
    finder::{UrlMap, is_url, split_fragment},
    meta::draft_at as meta_schema_at,
    naming::{KEY, Mention, Naming, looks_like_path, mentions},
    validate::analyze_for_schema,
};
