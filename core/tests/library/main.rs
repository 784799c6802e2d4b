//! The library: what files mean, what is wrong with them, and how they are fixed.

mod allow;
mod comments;
mod completion;
mod convert;
mod diagnostics;
mod edit;
mod edit_properties;
mod error_places;
mod expand;
mod fixes;
mod format;
mod highlight;
mod import;
mod key_paths;
mod layers;
mod libucl;
mod notation;
mod options;
mod places;
mod project;
mod properties;
mod schema;
mod schema_verdicts;
mod search;
mod serde;
mod serde_buffered;
mod serde_udl;
mod strategies;
mod values;

use humanconf_core::{Document, Language};

const UCL: Language = Language::UCL;
const HUML: Language = Language::HUML;
const UP: Language = Language::UP;
const UDL: Language = Language::UDL;
const UBER: Language = Language::UBER;

fn parse(language: Language, text: &str) -> Document {
    Document::parse(language, text.into()).unwrap()
}

/// A UP file that turns some lint rules on, in its first line.
fn linted(rules: &[&str], text: &str) -> String {
    let rules: Vec<_> = rules.iter().map(|rule| format!("{rule}!level error")).collect();
    format!("!lint {{ {} }}\n{text}", rules.join(", "))
}
