//! The project's tasks: `cargo xtask --help`.

#![expect(clippy::disallowed_methods, reason = "the tasks do not depend on the core")]

mod ast_grep;
mod bindings;
mod compile;
mod compiler;
mod copies;
mod dist;
mod editors;
mod files;
mod fuzz;
mod generate;
mod go;
mod headers;
mod library;
mod lint;
mod makefile;
mod man;
mod project;
mod test;
mod toolchain;
mod tools;
mod wine;

use std::{path::PathBuf, process::ExitCode};

use anyhow::Result;
use clap::Parser;
use xshell::cmd;

use crate::project::Project;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerate the parsers, the editors' queries and all else that is generated
    Generate {
        /// Change nothing, and fail if anything is stale
        #[arg(long)]
        check: bool,
    },
    /// Run the corpus, highlight and Rust tests
    Test(test::Args),
    /// Run the linters and type checkers
    Lint,
    /// Measure the grammars beside their peers
    Bench {
        /// Tables, as docs/performance.md names them; all of them if none is named
        tables: Vec<String>,
    },
    /// Fuzz the scanners, with address and undefined-behaviour sanitizers
    Fuzz(fuzz::Args),
    /// Install the languages into Helix's configuration
    Helix {
        /// Helix's configuration folder, if it is not the usual one
        #[arg(long)]
        config: Option<PathBuf>,
    },
    /// Prepare the Zed extension
    Zed(editors::zed::Args),
    /// Package the VS Code extension
    Vscode {
        /// Where to put the package, in place of target/humanconf.vsix
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    /// Build the libraries that integrations/ast-grep/sgconfig.yml names
    AstGrep,
    /// Build each grammar to WebAssembly, as tree-sitter-NAME.wasm
    Wasm,
    /// Build the files of a release into target/dist
    #[command(subcommand)]
    Dist(dist::Part),
}

fn main() -> ExitCode {
    let task = Task::parse();
    match Project::load().and_then(|project| run(task, &project)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task, project: &Project) -> Result<()> {
    match task {
        Task::Generate { check } => generate::run(project, check),
        Task::Test(args) => test::run(project, &args),
        Task::Lint => lint::run(project),
        Task::Bench { tables } => bench(project, &tables),
        Task::Fuzz(args) => fuzz::run(project, &args),
        Task::Helix { config } => editors::helix::install(project, config),
        Task::Zed(args) => editors::zed::prepare(project, args),
        Task::Vscode { out } => editors::vscode::package(project, out),
        Task::AstGrep => ast_grep::build(project),
        Task::Wasm => compile::all_to_wasm(project),
        Task::Dist(part) => dist::run(project, part),
    }
}

fn bench(project: &Project, tables: &[String]) -> Result<()> {
    let (sh, peers) = (&project.sh, tools::python(&project.sh)?);
    // The benchmark runs the program that lies beside it.
    let packages = ["--package=humanconf", "--package=humanconf-bench"];
    cmd!(sh, "cargo build --release {packages...}").run()?;
    let target = project.target_folder();
    Ok(cmd!(sh, "{target}/release/humanconf-bench --peers {peers} {tables...}").run()?)
}
