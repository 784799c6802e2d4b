//! HUML.

mod faults;
mod lint;
mod read;
mod scalars;

use crate::{
    formats::{Files, Format},
    syntax::faults::Terms,
};

pub static FORMAT: Format = Format {
    name: "huml",
    title: "HUML",
    files: Files::named(&["*.huml"]),
    grammar: || tree_sitter_humanconf::LANGUAGE_HUML.into(),
    highlights: tree_sitter_humanconf::huml::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::huml::INJECTIONS_QUERY,
    terms: Terms {
        object: "dict",
        array: "list",
        text_block: "multi-line string",
        entry: faults::ENTRY,
        brackets: Some(faults::NO_BRACKETS),
        explain: faults::explain,
        ..Terms::JSON
    },
    read: read::read,
    path: |pair, report| {
        pair.child("key").map(|key| scalars::string(key, report)).into_iter().collect()
    },
};
