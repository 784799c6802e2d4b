//! The test suites.

use std::path::{self, PathBuf};

use anyhow::Result;
use xshell::cmd;

use crate::{ast_grep, compile, dist, editors::zed, project::Project, tools};

const CROSS_TARGETS: [&str; 3] =
    ["x86_64-unknown-freebsd", "aarch64-apple-darwin", "x86_64-unknown-linux-musl"];

#[derive(clap::Args)]
pub struct Args {
    /// Install Neovim, ast-grep and the other hosts, and run their tests instead
    #[arg(long)]
    hosts: bool,
    /// Build and install the Rust, Node, Python, Go and C packages, and run their tests instead
    #[arg(long)]
    packages: bool,
    /// Install code-server, and test the VS Code extension in Chromium instead
    #[arg(long)]
    vscode: bool,
    /// Build the Zed extension for WebAssembly, and test it in wasmtime instead
    #[arg(long)]
    zed: bool,
    /// Build for Windows, and run the Rust tests in Wine instead
    #[arg(long)]
    wine: bool,
    /// With --wine, also run the conformance suites in this folder
    #[arg(long, value_name = "FOLDER", requires = "wine")]
    conformance: Option<PathBuf>,
    /// Link the program for FreeBSD, macOS and static Linux, and test those archives instead
    #[arg(long)]
    cross: bool,
    /// Run only the Rust tests, which need no tree-sitter CLI
    #[arg(long)]
    rust: bool,
}

pub fn run(project: &Project, args: &Args) -> Result<()> {
    let &Args { hosts, packages, vscode, zed, wine, cross, rust, .. } = args;
    if hosts {
        test_hosts(project)?;
    }
    if packages {
        pytest(project, "test/packages")?;
    }
    if vscode {
        test_vscode(project)?;
    }
    if zed {
        let _component = project.sh.push_env("ZED_COMPONENT", zed::build_component(project)?);
        pytest(project, "test/zed")?;
    }
    if wine {
        let suites = args.conformance.as_ref().map(path::absolute).transpose()?;
        crate::wine::test(project, suites.as_deref())?;
    }
    if cross {
        CROSS_TARGETS.iter().try_for_each(|target| dist::archive(project, Some(target)))?;
        pytest(project, "test/cross")?;
    }
    let sh = &project.sh;
    let is_default = ![hosts, packages, vscode, zed, wine, cross, rust].contains(&true);
    if is_default {
        let tree_sitter = tools::tree_sitter(sh)?;
        // The CLI keeps libraries by grammar name, and would use another checkout's.
        let libraries = project.root.join("target/tree-sitter");
        cmd!(sh, "{tree_sitter} test --overview-only")
            .env("TREE_SITTER_LIBDIR", libraries)
            .run()?;
    }
    if is_default || rust {
        cmd!(sh, "cargo test --workspace --exclude humanconf-bench --exclude humanconf-helix-test")
            .run()?;
    }
    Ok(())
}

fn test_hosts(project: &Project) -> Result<()> {
    let sh = &project.sh;
    ast_grep::build(project)?;
    compile::all_to_wasm(project)?;
    cmd!(sh, "cargo build --package humanconf --bins --examples").run()?;

    pytest(project, "test/hosts")?;
    cmd!(sh, "node --test test/hosts/zed.test.js test/hosts/textmate.test.js").run()?;
    cmd!(sh, "ruby test/hosts/linguist_test.rb").run()?;

    let config = tempfile::tempdir()?;
    crate::editors::helix::install(project, Some(config.path().into()))?;
    Ok(cmd!(sh, "cargo test --package humanconf-helix-test")
        .env("HELIX_CONFIG", config.path())
        .run()?)
}

fn test_vscode(project: &Project) -> Result<()> {
    let sh = &project.sh;
    let _chromium = sh.push_env("CHROMIUM", tools::chromium(sh)?);
    let _code_server = sh.push_env("CODE_SERVER", tools::code_server(sh)?);
    cmd!(sh, "cargo build --package humanconf").run()?;
    pytest(project, "test/vscode")
}

/// Runs Python tests, with the tools installed and first on the path.
fn pytest(project: &Project, folder: &str) -> Result<()> {
    let (sh, programs) = (&project.sh, tools::python(&project.sh)?);
    tools::node(sh)?;
    let path = tools::path_with(&programs)?;
    Ok(cmd!(sh, "{programs}/pytest {folder}").env("PATH", path).run()?)
}
