//! HUML.

mod errors;
mod layout;
mod lint;
mod read;
mod scalars;
mod write;
mod yaml;

use crate::{
    formats::Format,
    syntax::{Kind, errors::Terms},
};

pub static FORMAT: Format = Format {
    is_other_format: None,
    terms: Terms {
        object: "dict",
        array: "list",
        text_block: "multi-line string",
        entry: errors::ENTRY,
        bracket: yaml::bracket,
        cause: errors::cause,
        explain: errors::explain,
        ..Terms::JSON
    },
    is_untyped: false,
    annotation_help: None,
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
