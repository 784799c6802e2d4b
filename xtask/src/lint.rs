//! The linters and type checkers.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use toml_edit::DocumentMut;
use xshell::{Shell, cmd};

use crate::{editors::vscode, project::Project, tools};

/// Besides the scanners.
const HANDWRITTEN_C: [&str; 6] = [
    "bindings/node/binding.cc",
    "bindings/python/tree_sitter_humanconf/binding.c",
    "grammars/common/scanner.h",
    "test/fuzz/fuzz.c",
    "test/packages/parse.c",
    "test/wine/random.c",
];

pub fn run(project: &Project) -> Result<()> {
    let (sh, python) = (&project.sh, tools::python(&project.sh)?);
    tools::node(sh)?;
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo clippy --workspace --all-targets -- --deny warnings").run()?;
    // The Zed extension is a workspace of its own.
    let zed = "--manifest-path=editors/zed/Cargo.toml";
    cmd!(sh, "cargo fmt {zed} --check").run()?;
    cmd!(sh, "cargo clippy {zed} --locked -- --deny warnings").run()?;
    // The core must also stand with no feature, and with each alone.
    let core: DocumentMut = sh.read_file("core/Cargo.toml")?.parse()?;
    let features = core["features"].as_table().into_iter().flatten().map(|(name, _)| name);
    for feature in features.chain([""]) {
        cmd!(sh, "cargo clippy --package humanconf-core --features={feature} -- --deny warnings")
            .run()?;
    }
    cmd!(sh, "cargo doc --no-deps --package tree-sitter-humanconf --package humanconf-core --package humanconf-lsp --package humanconf")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()?;

    cmd!(sh, "tools/node_modules/.bin/eslint --config tools/eslint.config.js --max-warnings 0 .")
        .run()?;
    cmd!(sh, "tools/node_modules/.bin/tsc --project tools").run()?;
    vscode::install_dependencies(sh)?;
    cmd!(sh, "tools/node_modules/.bin/tsc --project editors/vscode").run()?;
    cmd!(sh, "{python}/ruff check").run()?;
    cmd!(sh, "{python}/ruff format --check").run()?;
    cmd!(sh, "{python}/mypy").run()?;
    let workflows = sh.read_dir(".github/workflows")?;
    cmd!(sh, "{python}/check-jsonschema --builtin-schema vendor.github-workflows {workflows...}")
        .run()?;
    cmd!(sh, "{python}/pre-commit validate-manifest .pre-commit-hooks.yaml").run()?;
    let pages = sh.read_dir(crate::man::FOLDER)?;
    cmd!(sh, "mandoc -Tlint -Werror {pages...}").quiet().run()?;
    lint_go(&project.sh)?;
    lint_c(project, &python)
}

fn lint_go(sh: &Shell) -> Result<()> {
    let changes = cmd!(sh, "gofmt -d bindings/go grammars test/packages")
        .read()
        .context("cannot run gofmt; on Debian, install golang-go")?;
    ensure!(changes.is_empty(), "gofmt would change this:\n{changes}");
    // Not `./...`, since some of npm's packages hold Go.
    Ok(cmd!(sh, "go vet ./bindings/go ./grammars").run()?)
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
    let runtime = tools::runtime_folder(sh)?;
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
