//! The man pages, which an example of the program's crate writes from its options.

use std::path::Path;

use anyhow::Result;
use xshell::cmd;

use crate::{files::Generated, project::Project};

pub const FOLDER: &str = "man/man1";

pub fn files(project: &Project) -> Result<Generated> {
    let (sh, scratch) = (&project.sh, tempfile::tempdir()?);
    let output = scratch.path();
    cmd!(sh, "cargo run --quiet --package humanconf --example man -- {output}").quiet().run()?;
    let pages = sh.read_dir(output)?.into_iter();
    pages
        .map(|it| Ok((Path::new(FOLDER).join(it.strip_prefix(output)?), sh.read_file(it)?)))
        .collect()
}
