//! UP.

mod faults;
mod lint;
mod pair;
mod read;
mod rules;
mod scalars;

use crate::{
    formats::{Files, Format},
    syntax::faults::Terms,
};

pub static FORMAT: Format = Format {
    name: "up",
    title: "UP",
    files: Files::named(&["*.up", "*.up-schema"]),
    grammar: || tree_sitter_humanconf::LANGUAGE_UP.into(),
    highlights: tree_sitter_humanconf::up::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::up::INJECTIONS_QUERY,
    terms: Terms {
        object: "block",
        array: "list",
        text_block: "fenced string",
        entry: "an entry is `key value` or `key: rest of the line`",
        brackets: Some(
            "open them on the key's line; close them there too, or give each item a line",
        ),
        explain: faults::explain,
        ..Terms::JSON
    },
    read: read::read,
    path: |pair, report| {
        pair.child("key").map(|key| scalars::string(key, report)).into_iter().collect()
    },
};
