//! ÜBER.

mod errors;
mod layout;
mod lint;
mod read;
mod scalars;
mod write;

use crate::{formats::Format, syntax::errors::Terms};

pub static FORMAT: Format = Format {
    is_other_format: None,
    terms: Terms {
        entry: "a member is `name: value`",
        cause: errors::cause,
        allows_lone_key: true,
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
    path: |pair, report| scalars::segments(pair, report).into_iter().map(|it| it.0).collect(),
    unit: |_| None,
    layout: layout::LAYOUT,
    style: write::STYLE,
};
