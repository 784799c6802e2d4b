//! All that is generated, and whether it is stale.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::{
    ast_grep, bindings, copies, editors,
    files::{Generated, files_below, read_text},
    go, headers, library, makefile, man,
    project::Project,
    tools,
};

/// The folders in which every file is generated.
const GENERATED_FOLDERS: [&str; 6] = [
    "editors/helix/queries",
    "editors/neovim/after",
    "editors/neovim/ftplugin",
    "editors/vscode/languages",
    "editors/zed/languages",
    man::FOLDER,
];

pub fn run(project: &Project, check: bool) -> Result<()> {
    let sh = &project.sh;
    let mut stale = update(sh, &parsers(project)?, check)?;

    // The rest is made from the parsers' node types as they are now.
    let project = &Project::load()?;
    let mut files = editors::files(project)?;
    files.extend(bindings::files(project)?);
    files.extend(library::files(project)?);
    files.extend(ast_grep::files(project));
    files.extend(headers::files(project));
    files.extend(makefile::files(project));
    files.extend(go::files(project));
    files.extend(copies::files(project)?);
    stale.extend(update(sh, &files, check)?);
    // The man pages name the formats, so they need the library as it has just been written.
    let pages = man::files(project)?;
    stale.extend(update(sh, &pages, check)?);
    files.extend(pages);

    for folder in GENERATED_FOLDERS {
        for path in
            files_below(sh, Path::new(folder))?.into_iter().filter(|path| !files.contains_key(path))
        {
            if !check {
                sh.remove_path(&path)?;
            }
            stale.push(path);
        }
    }

    // The picture comes last, since it is drawn with the parsers.
    let picture = cmd!(sh, "cargo run --quiet --package humanconf --example picture -- examples")
        .quiet()
        .read()?;
    stale.extend(update(
        sh,
        &Generated::from([("docs/formats.svg".into(), picture + "\n")]),
        check,
    )?);

    for path in &stale {
        eprintln!("{} {}", if check { "stale:" } else { "updated" }, path.display());
    }
    ensure!(!check || stale.is_empty(), "generated files are stale; run `cargo xtask generate`");
    Ok(())
}

fn parsers(project: &Project) -> Result<Generated> {
    let (sh, tree_sitter) = (&project.sh, tools::tree_sitter(&project.sh)?);
    let mut files = Generated::new();
    for grammar in &project.grammars {
        let scratch = tempfile::tempdir()?;
        let (folder, output) = (&grammar.path, scratch.path());
        cmd!(sh, "{tree_sitter} generate --abi 15 --js-runtime native --output {output} {folder}/grammar.js").quiet().run()?;
        for path in files_below(sh, output)? {
            files.insert(
                grammar.source_folder().join(path.strip_prefix(output)?),
                read_text(sh, &path)?,
            );
        }
    }
    Ok(files)
}

/// Writes the files that differ, unless this is a check, and returns their paths.
fn update(sh: &Shell, files: &Generated, check: bool) -> Result<Vec<PathBuf>> {
    let mut stale = Vec::new();
    for (path, text) in
        files.iter().filter(|(path, text)| !read_text(sh, path).is_ok_and(|old| old == **text))
    {
        if !check {
            sh.write_file(path, text)?;
        }
        stale.push(path.clone());
    }
    Ok(stale)
}
