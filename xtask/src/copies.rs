//! The licence of each folder that is published alone. It is a copy and not a link, since Git for
//! Windows checks a link out as a text file.

use std::path::Path;

use anyhow::Result;

use crate::{
    files::{Generated, read_text},
    project::Project,
};

/// The crates, and the extension for Zed's registry.
const LICENSED_FOLDERS: [&str; 4] = ["cli", "core", "lsp", "editors/zed"];

pub fn files(project: &Project) -> Result<Generated> {
    let licence = read_text(&project.sh, "LICENSE")?;
    Ok(LICENSED_FOLDERS.map(|folder| (Path::new(folder).join("LICENSE"), licence.clone())).into())
}
