//! ÜBER.

mod lint;
mod read;
mod scalars;

use crate::{
    formats::{Files, Format},
    syntax::faults::Terms,
};

pub static FORMAT: Format = Format {
    name: "uber",
    title: "ÜBER",
    files: Files::named(&["*.uber"]),
    grammar: || tree_sitter_humanconf::LANGUAGE_UBER.into(),
    highlights: tree_sitter_humanconf::uber::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::uber::INJECTIONS_QUERY,
    terms: Terms { entry: "a member is `name: value`", ..Terms::JSON },
    read: read::read,
    path: scalars::path,
};
