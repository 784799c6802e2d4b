//! The test suites and the linters.

use std::{
    env,
    path::{Path, PathBuf},
};

use anyhow::Result;
use xshell::cmd;

use crate::{ast_grep, compile, project::Project, tools};

/// Besides the scanners.
const HANDWRITTEN_C: [&str; 5] = [
    "bindings/node/binding.cc",
    "bindings/python/tree_sitter_humanconf/binding.c",
    "grammars/common/scanner.h",
    "test/fuzz/fuzz.c",
    "test/packages/parse.c",
];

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

pub fn lint(project: &Project) -> Result<()> {
    let (sh, python) = (&project.sh, tools::python(&project.sh)?);
    tools::node(sh)?;
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo clippy --workspace --all-targets -- --deny warnings").run()?;
    cmd!(sh, "cargo doc --no-deps --package tree-sitter-humanconf --package humanconf-core --package humanconf")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()?;

    cmd!(sh, "tools/node_modules/.bin/eslint --config tools/eslint.config.js --max-warnings 0 .")
        .run()?;
    cmd!(sh, "tools/node_modules/.bin/tsc --project tools").run()?;
    cmd!(sh, "{python}/ruff check").run()?;
    cmd!(sh, "{python}/ruff format --check").run()?;
    cmd!(sh, "{python}/mypy").run()?;
    lint_c(project, &python)
}

fn lint_c(project: &Project, python: &Path) -> Result<()> {
    let sh = &project.sh;
    let strict =
        ["-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror", "-fsyntax-only"];
    let mut sources: Vec<PathBuf> = HANDWRITTEN_C.iter().map(PathBuf::from).collect();
    for grammar in &project.grammars {
        let [_, scanner] = grammar.c_files();
        let include = grammar.source_folder();
        cmd!(sh, "cc {strict...} -I {include} {scanner}").run()?;
        sources.push(scanner);
    }
    let runtime = crate::fuzz::runtime_folder(sh)?;
    cmd!(sh, "cc {strict...} -I {runtime}/include test/fuzz/fuzz.c").run()?;
    let script = "import sysconfig; print(sysconfig.get_path('include'))";
    let python_headers = cmd!(sh, "{python}/python -c {script}").quiet().read()?;
    cmd!(
        sh,
        "cc {strict...} -isystem {python_headers} bindings/python/tree_sitter_humanconf/binding.c"
    )
    .run()?;
    Ok(cmd!(sh, "{python}/clang-format --dry-run --Werror {sources...}").run()?)
}
