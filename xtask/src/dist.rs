//! The files of a release, in `target/dist`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use xshell::cmd;

use crate::{
    compile, editors, man,
    project::Project,
    toolchain::Toolchain,
    tools::{self, PYTHON},
};

#[derive(clap::Subcommand)]
pub enum Part {
    /// The program, with its man pages, as a .tar.gz or a .zip
    Archive {
        /// A Rust target, if it is not this machine's
        #[arg(long)]
        target: Option<String>,
    },
    /// The program as a Python wheel
    Wheel {
        /// A Rust target; for Linux, naming one makes a wheel that old distributions can run too
        #[arg(long)]
        target: Option<String>,
    },
    /// The WebAssembly grammars, and the VS Code extension
    Editors,
    /// Build nothing, and fail unless a tag is `v` and the version of every package
    CheckTag { tag: String },
}

pub fn run(project: &Project, part: Part) -> Result<()> {
    match part {
        Part::Archive { target } => archive(project, target.as_deref()),
        Part::Wheel { target } => wheel(project, target.as_deref()),
        Part::Editors => for_editors(project),
        Part::CheckTag { tag } => check_tag(project, &tag),
    }
}

pub fn folder(project: &Project) -> PathBuf {
    project.target_folder().join("dist")
}

pub fn archive(project: &Project, target: Option<&str>) -> Result<()> {
    let (sh, toolchain) = (&project.sh, Toolchain::new(&project.sh, target)?);
    let program = toolchain.build_program(project)?;

    let name = format!("humanconf-{}-{}", project.metadata.version, toolchain.target);
    let scratch = tempfile::tempdir()?;
    let inside = sh.create_dir(scratch.path().join(&name))?;
    sh.copy_file(program, &inside)?;
    sh.copy_file("LICENSE", &inside)?;
    copy_man_pages(project, &inside)?;

    let (module, extension) = if toolchain.target.contains("windows") {
        ("zipfile", "zip")
    } else {
        ("tarfile", "tar.gz")
    };
    let archive = sh.create_dir(folder(project))?.join(format!("{name}.{extension}"));
    let _inside = sh.push_dir(scratch.path());
    Ok(cmd!(sh, "{PYTHON} -m {module} --create {archive} {name}").run()?)
}

pub fn wheel(project: &Project, target: Option<&str>) -> Result<()> {
    let (sh, toolchain) = (&project.sh, Toolchain::new(&project.sh, target)?);
    let (programs, out) = (tools::packagers(sh)?, folder(project));
    // Maturin packs this folder if there is one, and pip unpacks `data` beside its `bin`.
    let data = project.root.join("cli/humanconf.data");
    sh.remove_path(&data)?;
    copy_man_pages(project, &data.join("data/share"))?;

    // Zig links to the oldest C library that Rust supports, and not to this machine's.
    let is_portable = target.is_some_and(|it| it.contains("linux"));
    let zig = (is_portable || toolchain.needs_zig()).then_some("--zig");
    let options = toolchain.options(project)?;
    let build = cmd!(
        sh,
        "{programs}/maturin build --release --manifest-path cli/Cargo.toml --out {out} {options...} {zig...}"
    );
    let built = toolchain.with_rust(build).env("PATH", tools::path_with(&programs)?).run();
    sh.remove_path(data)?;
    Ok(built?)
}

fn copy_man_pages(project: &Project, prefix: &Path) -> Result<()> {
    let (sh, folder) = (&project.sh, project.sh.create_dir(prefix.join(man::FOLDER))?);
    Ok(sh.read_dir(man::FOLDER)?.iter().try_for_each(|page| sh.copy_file(page, &folder))?)
}

fn for_editors(project: &Project) -> Result<()> {
    let out = project.sh.create_dir(folder(project))?;
    compile::all_to_wasm(project)?;
    for grammar in &project.grammars {
        project.sh.copy_file(format!("tree-sitter-{}.wasm", grammar.name), &out)?;
    }
    let name = format!("humanconf-{}.vsix", project.metadata.version);
    editors::vscode::package(project, Some(out.join(name)))
}

fn check_tag(project: &Project, tag: &str) -> Result<()> {
    for path in [
        "Cargo.toml",
        "editors/vscode/package.json",
        "editors/zed/Cargo.toml",
        "package.json",
        "pyproject.toml",
        "tree-sitter.json",
    ] {
        let text = project.sh.read_file(path)?;
        let line = text
            .lines()
            .map(str::trim)
            .find(|it| it.starts_with("version =") || it.starts_with("\"version\":"));
        let version = line.and_then(|it| it.rsplit('"').nth(1)).unwrap_or_default();
        ensure!(tag == format!("v{version}"), "the tag is {tag}, but {path} has version {version}");
    }
    Ok(())
}
