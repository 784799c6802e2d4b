//! Grammars as libraries that a host loads.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{
    compiler::Compiler,
    project::{Grammar, Project},
    tools,
};

/// Builds a shared library, and puts it in place in one step, since a running host may have
/// the old one loaded.
pub fn to_library(project: &Project, grammar: &Grammar, library: &Path) -> Result<()> {
    let folder = library.parent().context("a library is in a folder")?;
    project.sh.create_dir(folder)?;
    let scratch = tempfile::tempdir_in(folder)?;
    let built = scratch.path().join(library.file_name().context("a library has a name")?);
    Compiler::find()
        .shared_library(&project.sh, &built)
        .arg("-I")
        .arg(grammar.source_folder())
        .args(grammar.c_files())
        .quiet()
        .run()
        .context("cannot build a grammar; install a C compiler, or name one in CC")?;
    replace(library, &built).with_context(|| {
        format!("cannot replace {}; close the programs that use it", library.display())
    })
}

/// Windows lets a loaded library be renamed, but not replaced or removed. So the old one is moved
/// aside there, and a later run removes it if this one cannot.
fn replace(library: &Path, new: &Path) -> Result<()> {
    let old = library.with_extension("old");
    if cfg!(windows) && library.exists() {
        fs::rename(library, &old)?;
        fs::remove_file(old).ok();
    }
    Ok(fs::rename(new, library)?)
}

pub fn all_to_wasm(project: &Project) -> Result<()> {
    let (sh, clang) = (&project.sh, tools::clang(&project.sh)?);
    let folder = project.root;
    for grammar in &project.grammars {
        let (name, include, files) = (&grammar.name, grammar.source_folder(), grammar.c_files());
        cmd!(
            sh,
            "{clang} --target=wasm32-wasi -fPIC -shared -Os -nostdlib -fvisibility=hidden
             -Wl,--export=tree_sitter_{name} -Wl,--allow-undefined -Wl,--no-entry -Wl,--experimental-pic
             -I {include} {files...} -o {folder}/tree-sitter-{name}.wasm"
        )
        .quiet()
        .run()?;
    }
    eprintln!("Built the WebAssembly grammars in {}", folder.display());
    Ok(())
}
