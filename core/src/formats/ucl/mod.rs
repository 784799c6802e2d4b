//! UCL.

mod lint;
mod read;
mod scalars;
mod table;

use crate::{
    formats::{Files, Format},
    syntax::faults::Terms,
};

pub static FORMAT: Format = Format {
    name: "ucl",
    title: "UCL",
    files: Files {
        // rspamd keeps plain lists there, many of which end in `.inc`.
        exceptions: &["maps.d/**"],
        ..Files::named(&[
            "*.ucl",
            "*.ucl.in",
            "pkg.conf",
            "pkg.conf.sample",
            "etc/pkg/*.conf",
            "etc/pkg/repos/*.conf",
            "+MANIFEST",
            "+COMPACT_MANIFEST",
            "iovctl.conf",
            "rspamd.conf",
            "rspamd.conf.local",
            "rspamd.conf.override",
            "rspamd/**/*.conf",
            "rspamd/**/*.inc",
        ])
    },
    grammar: || tree_sitter_humanconf::LANGUAGE_UCL.into(),
    highlights: tree_sitter_humanconf::ucl::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::ucl::INJECTIONS_QUERY,
    terms: Terms { text_block: "heredoc", entry: "an entry is `key = value;`", ..Terms::JSON },
    read: read::read,
    path: read::path,
};
