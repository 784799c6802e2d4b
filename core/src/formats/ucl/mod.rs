//! UCL.

mod faults;
mod layout;
mod libucl;
pub mod lint;
mod read;
pub mod scalars;
pub mod script;
mod table;
mod write;

use crate::{formats::Format, syntax::faults::Terms};

pub const NAME: &str = "ucl";

pub static FORMAT: Format = Format {
    is_namesake: |_| false,
    terms: Terms {
        text_block: "heredoc",
        entry: "an entry is `key = value;`",
        cause: faults::cause,
        ..Terms::JSON
    },
    untyped: None,
    annotates_keys: false,
    records: None,
    repeats_keys: true,
    read: |root, reader| read::read(root, reader),
    place: |root, reader| read::read(root, reader),
    path: read::path,
    unit: scalars::unit_name,
    layout: layout::LAYOUT,
    style: write::STYLE,
};
