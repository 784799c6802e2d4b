//! UCL.

mod errors;
#[cfg(feature = "expand")]
mod expand;
mod layout;
mod libucl;
mod lint;
mod macros;
mod read;
mod scalars;
#[cfg(feature = "expand")]
mod script;
mod table;
mod write;

use crate::{formats::Format, syntax::errors::Terms};

pub const NAME: &str = "ucl";

pub static FORMAT: Format = Format {
    is_other_format: None,
    terms: Terms {
        text_block: "heredoc",
        entry: "an entry is `key = value;`",
        cause: errors::cause,
        ..Terms::JSON
    },
    is_untyped: false,
    annotation_help: None,
    records: None,
    macros: Some(&macros::MACROS),
    repeats_keys: true,
    check: |root, reader| read::read(root, reader),
    read: |root, reader| read::read(root, reader),
    place: |root, reader| read::read(root, reader),
    path: read::path,
    unit: scalars::unit_name,
    layout: layout::LAYOUT,
    style: write::STYLE,
};
