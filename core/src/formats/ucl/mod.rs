//! UCL.

mod lint;
mod read;
mod scalars;
mod table;

use crate::{formats::Format, syntax::faults::Terms};

pub static FORMAT: Format = Format {
    is_namesake: |_| false,
    terms: Terms { text_block: "heredoc", entry: "an entry is `key = value;`", ..Terms::JSON },
    read: read::read,
    path: read::path,
};
