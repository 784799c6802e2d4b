//! The extension as a `.vsix` file.

use std::path::{self, PathBuf};

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use super::{FOLDER, syntax_path};
use crate::project::Project;

/// Installs the language client, VS Code's types and the packager.
pub fn install_dependencies(sh: &Shell) -> Result<()> {
    // On Windows npm is a batch file, which is found only by its whole name.
    let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let _inside = sh.push_dir(FOLDER);
    cmd!(sh, "{npm} ci --ignore-scripts --silent")
        .run()
        .context("cannot install the extension's packages, which needs Node 20 and npm")
}

pub fn package(project: &Project, out: Option<PathBuf>) -> Result<()> {
    let (sh, folder) = (&project.sh, project.root.join(FOLDER));
    let out = out.map_or(Ok(project.root.join("target/humanconf.vsix")), path::absolute)?;
    sh.create_dir(out.parent().context("the package needs a file name")?)?;
    install_dependencies(sh)?;

    // Git ignores these copies.
    sh.copy_file("LICENSE", &folder)?;
    sh.remove_path(folder.join("syntaxes"))?;
    for grammar in &project.grammars {
        let source = format!("integrations/linguist/grammars/{}.tmLanguage.json", grammar.name);
        sh.write_file(folder.join(syntax_path(grammar)), sh.read_file(source)?)?;
    }

    let _inside = sh.push_dir(&folder);
    cmd!(sh, "node node_modules/@vscode/vsce/vsce package --allow-missing-repository --out {out}")
        .run()?;
    eprintln!("Install it with `code --install-extension {}`", out.display());
    Ok(())
}
