//! Grammars as libraries that a host loads.

use std::{env, fs, path::Path};

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{
    project::{Grammar, Project},
    tools,
};

/// Builds a shared library, and puts it in place in one step, since a running host may have
/// the old one loaded.
pub fn to_library(project: &Project, grammar: &Grammar, library: &Path) -> Result<()> {
    let compiler = env::var("CC").unwrap_or_else(|_| "cc".into());
    let mut words = compiler.split_whitespace();
    let (program, include, files) =
        (words.next().unwrap_or("cc"), grammar.source_folder(), grammar.c_files());
    let partial = library.with_extension("partial");
    project.sh.create_dir(library.parent().context("a library is in a folder")?)?;
    cmd!(
        project.sh,
        "{program} {words...} -std=c11 -O2 -fPIC -shared -I {include} {files...} -o {partial}"
    )
    .quiet()
    .run()
    .context("cannot build a grammar; install a C compiler, or name one in CC")?;
    Ok(fs::rename(partial, library)?)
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
