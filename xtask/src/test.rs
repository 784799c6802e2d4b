//! The test suites.

use std::env;

use anyhow::Result;
use xshell::cmd;

use crate::{ast_grep, compile, editors::zed, project::Project, tools};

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
}

pub fn run(project: &Project, args: &Args) -> Result<()> {
    let &Args { hosts, packages, vscode, zed } = args;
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
    if !(hosts || packages || vscode || zed) {
        let (sh, tree_sitter) = (&project.sh, tools::tree_sitter(&project.sh)?);
        // The CLI keeps libraries by grammar name, and would use another checkout's.
        let libraries = project.root.join("target/tree-sitter");
        // Given an absolute path or none, it checks all of `queries/` against the first grammar.
        cmd!(sh, "{tree_sitter} test --grammar-path . --overview-only")
            .env("TREE_SITTER_LIBDIR", libraries)
            .run()?;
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
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([programs.clone()].into_iter().chain(env::split_paths(&path)))?;
    Ok(cmd!(sh, "{programs}/pytest {folder}").env("PATH", path).run()?)
}
