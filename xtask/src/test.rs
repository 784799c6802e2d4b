//! The test suites.

use std::env;

use anyhow::Result;
use xshell::cmd;

use crate::{ast_grep, compile, project::Project, tools};

pub fn run(project: &Project, hosts: bool, packages: bool) -> Result<()> {
    if hosts {
        test_hosts(project)?;
    }
    if packages {
        pytest(project, "test/packages")?;
    }
    if !hosts && !packages {
        let (sh, tree_sitter) = (&project.sh, tools::tree_sitter(&project.sh)?);
        // The CLI keeps libraries by grammar name, and would use another checkout's.
        let libraries = project.root.join("target/tree-sitter");
        cmd!(sh, "{tree_sitter} test --overview-only")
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

/// Runs Python tests, with the tools installed and first on the path.
fn pytest(project: &Project, folder: &str) -> Result<()> {
    let (sh, programs) = (&project.sh, tools::python(&project.sh)?);
    tools::node(sh)?;
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([programs.clone()].into_iter().chain(env::split_paths(&path)))?;
    Ok(cmd!(sh, "{programs}/pytest {folder}").env("PATH", path).run()?)
}
