//! UDL.

mod errors;
mod layout;
mod markup;
mod read;
mod records;
mod scalars;
mod write;

use crate::{
    formats::Format,
    syntax::{Kind, errors::Terms},
};

pub static FORMAT: Format = Format {
    is_other_format: Some(is_other_format),
    terms: Terms {
        object: "dictionary",
        array: "sequence",
        string: "quote",
        entry: "to use a reserved character as text, put `\\` before it",
        explain: errors::explain,
        ..Terms::JSON
    },
    is_untyped: true,
    annotation_help: None,
    records: Some(records::RECORDS),
    macros: None,
    repeats_keys: false,
    check: |root, reader| read::read(root, reader),
    read: |root, reader| read::read(root, reader),
    place: |root, reader| read::read(root, reader),
    path: |pair, _| pair.child(Kind::Key).map(scalars::text).into_iter().collect(),
    unit: |_| None,
    layout: layout::LAYOUT,
    style: write::STYLE,
};

/// UniFFI's interface files and the data links of OLE DB end in `.udl` too.
fn is_other_format(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{FEFF}').trim_start();
    if rest.starts_with("[oledb]") {
        return true;
    }
    let preambles = [("//", "\n"), ("/*", "*/"), ("[", "]")];
    while let Some((_, end)) = preambles.iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let head = &rest[..rest.find(['{', ';']).unwrap_or(0)];
    let is_name = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match head.split_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["namespace" | "dictionary" | "interface" | "enum", name]
        | ["callback", "interface", name] => is_name(name) && rest[head.len()..].starts_with('{'),
        ["typedef", kind, name] => is_name(kind) && is_name(name),
        _ => false,
    }
}
