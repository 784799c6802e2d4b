//! UP.

mod errors;
mod layout;
mod lint;
mod mistakes;
mod notation;
mod pair;
mod read;
mod rules;
mod scalars;
mod write;

use crate::{
    formats::Format,
    syntax::{Kind, errors::Terms},
};

pub static FORMAT: Format = Format {
    is_other_format: None,
    terms: Terms {
        object: "block",
        array: "list",
        text_block: "fenced string",
        entry: "an entry is `key value` or `key: rest of the line`",
        bracket: errors::bracket,
        explain: errors::explain,
        ..Terms::JSON
    },
    is_untyped: true,
    annotation_help: Some(|wanted| {
        let annotation = match wanted {
            "integer" => "int",
            "number" => "float",
            "boolean" => "bool",
            other => other,
        };
        format!(
            "a scalar of UP is text unless its key has an annotation; write `!{annotation}` after the key"
        )
    }),
    records: None,
    macros: None,
    repeats_keys: false,
    check: |root, reader| read::read(root, reader),
    read: |root, reader| read::read(root, reader),
    place: |root, reader| read::read(root, reader),
    path: |pair, report| {
        pair.child(Kind::Key).map(|key| scalars::string(key, report)).into_iter().collect()
    },
    unit: |_| None,
    layout: layout::LAYOUT,
    style: write::STYLE,
};
