//! What each editor needs, made from the grammars' own queries and settings.

mod dialect;
pub mod helix;
mod neovim;
pub mod vscode;
pub mod zed;

use anyhow::Result;

use crate::{files::Generated, project::Project};

pub fn files(project: &Project) -> Result<Generated> {
    let mut files = dialect::files(project)?;
    files.extend(neovim::files(project)?);
    files.extend(helix::files(project));
    files.extend(zed::files(project));
    files.extend(vscode::files(project)?);
    Ok(files)
}
