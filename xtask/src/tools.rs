//! The outside programs that tasks need, installed on first use.

use std::{
    env,
    ffi::OsString,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, Result};
use serde_json::Value;
use xshell::{Shell, cmd};

pub const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };
const TREE_SITTER_VERSION: &str = "0.27.1";
const CODE_SERVER_VERSION: &str = "4.114.0";

/// Outside the checkout, since the tree-sitter CLI takes minutes to build.
fn cache() -> Result<PathBuf> {
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(cache.context("there is no home folder; set XDG_CACHE_HOME")?.join("humanconf"))
}

/// The pinned tree-sitter CLI.
pub fn tree_sitter(sh: &Shell) -> Result<PathBuf> {
    let root = cache()?.join(format!("tree-sitter-{TREE_SITTER_VERSION}"));
    let installed = root.join("bin/tree-sitter");
    let is_pinned = |program: &&Path| {
        let version = cmd!(sh, "{program} --version").quiet().read();
        version.is_ok_and(|it| it.split_whitespace().nth(1) == Some(TREE_SITTER_VERSION))
    };
    if let Some(program) = [Path::new("tree-sitter"), &installed].into_iter().find(is_pinned) {
        return Ok(program.into());
    }
    cmd!(
        sh,
        "cargo install --locked tree-sitter-cli --version {TREE_SITTER_VERSION} --root {root}"
    )
    .run()?;
    Ok(installed)
}

/// Installs `tools/requirements.txt` into a virtual environment, and returns its programs' folder.
pub fn python(sh: &Shell) -> Result<PathBuf> {
    pip_install(sh, "tools/requirements.txt")
}

/// Installs maturin and Zig into the same environment, and returns its programs' folder.
pub fn packagers(sh: &Shell) -> Result<PathBuf> {
    pip_install(sh, "tools/requirements-dist.txt")
}

fn pip_install(sh: &Shell, requirements: &str) -> Result<PathBuf> {
    let environment = cache()?.join("python");
    let programs = environment.join(if cfg!(windows) { "Scripts" } else { "bin" });
    if !programs.join("pip").with_extension(env::consts::EXE_EXTENSION).exists() {
        cmd!(sh, "{PYTHON} -m venv {environment}").run()?;
    }
    cmd!(
        sh,
        "{programs}/pip install --quiet --disable-pip-version-check --requirement {requirements}"
    )
    .run()?;
    Ok(programs)
}

/// The search path, with one more folder at its start.
pub fn path_with(folder: &Path) -> Result<OsString> {
    let path = env::var_os("PATH").unwrap_or_default();
    Ok(env::join_paths([folder.into()].into_iter().chain(env::split_paths(&path)))?)
}

/// Installs `tools/package.json`. Only the types of npm's tree-sitter-cli are wanted, not the
/// binary that its script downloads.
pub fn node(sh: &Shell) -> Result<()> {
    Ok(cmd!(sh, "npm ci --prefix tools --ignore-scripts --silent").run()?)
}

/// The program code-server, which is VS Code for a browser. It is the one that `CODE_SERVER` names,
/// or else conda-forge's pinned build.
pub fn code_server(sh: &Shell) -> Result<PathBuf> {
    if let Some(program) = env::var_os("CODE_SERVER") {
        return Ok(path::absolute(program)?);
    }
    let root = cache()?.join(format!("code-server-{CODE_SERVER_VERSION}"));
    let program = root.join("bin/code-server");
    if !program.exists() {
        cmd!(sh, "micromamba --version").quiet().read().context(
            "code-server is missing; install micromamba, which fetches it, or set CODE_SERVER to its path",
        )?;
        cmd!(sh, "micromamba create --yes --quiet --prefix {root} --override-channels --channel conda-forge code-server={CODE_SERVER_VERSION}").run()?;
    }
    Ok(program)
}

/// The path of Chromium.
pub fn chromium(sh: &Shell) -> Result<String> {
    let name = env::var("CHROMIUM").unwrap_or_else(|_| "chromium".into());
    let path = cmd!(sh, "which {name}").quiet().read();
    path.context("Chromium is missing; on Debian, install chromium, or set CHROMIUM")
}

/// Clang, for WebAssembly and for fuzzing.
pub fn clang(sh: &Shell) -> Result<String> {
    let candidates = env::var("CLANG").into_iter().chain(["clang-19".into(), "clang".into()]);
    let mut found = candidates.filter(|clang| cmd!(sh, "{clang} --version").quiet().read().is_ok());
    found.next().context("clang is missing; on Debian, install clang-19, lld-19, wasi-libc and libclang-rt-19-dev, or set CLANG")
}

/// The source of the tree-sitter runtime that the workspace uses.
pub fn runtime_folder(sh: &Shell) -> Result<PathBuf> {
    let metadata: Value =
        serde_json::from_str(&cmd!(sh, "cargo metadata --format-version 1").quiet().read()?)?;
    let package = metadata["packages"]
        .as_array()
        .into_iter()
        .flatten()
        .find(|it| it["name"] == "tree-sitter");
    let manifest = package
        .and_then(|it| it["manifest_path"].as_str())
        .context("tree-sitter is a dependency")?;
    Ok(Path::new(manifest).with_file_name(""))
}
