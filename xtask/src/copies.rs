//! The files that are needed in a second place. They are copies and not links, since Git for
//! Windows checks a link out as a text file, and a Go module leaves it out.

use std::path::Path;

use anyhow::Result;

use crate::{
    files::{Generated, files_below, read_text},
    project::{GENERATED, Project},
};

/// The folders that are published alone: the crates, and the extension for Zed's registry.
const LICENSED_FOLDERS: [&str; 4] = ["cli", "core", "lsp", "editors/zed"];

pub fn files(project: &Project) -> Result<Generated> {
    let (sh, mut files) = (&project.sh, Generated::new());
    for folder in LICENSED_FOLDERS {
        files.insert(Path::new(folder).join("LICENSE"), read_text(sh, "LICENSE")?);
    }
    for grammar in &project.grammars {
        let folder = Path::new(&grammar.path).join("queries");
        for source in files_below(sh, &folder)? {
            let copy = Path::new("queries").join(&grammar.name).join(source.strip_prefix(&folder)?);
            files.insert(copy, format!("; {GENERATED}\n\n{}", read_text(sh, source)?));
        }
    }
    Ok(files)
}
