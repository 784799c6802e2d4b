//! ÜBER.

mod lint;
mod read;
mod scalars;

use crate::{formats::Format, syntax::faults::Terms};

pub static FORMAT: Format = Format {
    is_namesake: |_| false,
    terms: Terms { entry: "a member is `name: value`", ..Terms::JSON },
    read: read::read,
    path: scalars::path,
};
