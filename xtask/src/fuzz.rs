//! Coverage-guided fuzzing of the grammars, with libFuzzer.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{
    files::files_below,
    project::{Grammar, Project},
    tools,
};

#[derive(clap::Args)]
pub struct Args {
    /// The grammars to fuzz; all of them if none is named
    grammars: Vec<String>,
    /// How long to fuzz each grammar
    #[arg(long, default_value_t = 300)]
    seconds: u32,
    /// Try this many inputs from a fixed seed and the tests' own files instead
    #[arg(long, conflicts_with = "seconds")]
    runs: Option<u32>,
}

const SANITIZERS: [&str; 4] =
    ["-g", "-O1", "-fno-sanitize-recover=all", "-fsanitize=address,undefined"];

/// A seed is not enough: compared values include addresses, and reloads go by the clock.
const REPEATABLE: [&str; 3] = ["-seed=1", "-use_cmp=0", "-reload=0"];

pub fn run(project: &Project, args: &Args) -> Result<()> {
    for name in &args.grammars {
        ensure!(project.grammars.iter().any(|it| it.name == *name), "there is no grammar `{name}`");
    }
    let (sh, clang, runtime) =
        (&project.sh, tools::clang(&project.sh)?, tools::runtime_folder(&project.sh)?);
    let folder = sh.create_dir("target/fuzz")?;
    // The runtime calls scanners through pointers of a looser type than their own.
    cmd!(
        sh,
        "{clang} {SANITIZERS...} -fno-sanitize=function -I {runtime}/include -I {runtime}/src
         -c {runtime}/src/lib.c -o {folder}/runtime.o"
    )
    .run()?;

    for grammar in project
        .grammars
        .iter()
        .filter(|it| args.grammars.is_empty() || args.grammars.contains(&it.name))
    {
        let (name, include, files) = (&grammar.name, grammar.source_folder(), grammar.c_files());
        cmd!(
            sh,
            "{clang} {SANITIZERS...} -fsanitize=fuzzer -DLANGUAGE=tree_sitter_{name} -I {runtime}/include -I {include}
             test/fuzz/fuzz.c {files...} {folder}/runtime.o -o {folder}/{name}"
        )
        .run()?;

        let scratch = tempfile::tempdir()?;
        let (corpus, limits) = match args.runs {
            Some(runs) => {
                let repeatable = REPEATABLE.map(String::from);
                (scratch.path().into(), [&[format!("-runs={runs}")], &repeatable[..]].concat())
            }
            None => (
                folder.join(format!("{name}-corpus")),
                vec![format!("-max_total_time={}", args.seconds)],
            ),
        };
        seed(sh, grammar, &corpus)?;
        cmd!(
            sh,
            "{folder}/{name} {corpus} {limits...} -max_len=1024 -timeout=10 -verbosity=0 -print_final_stats=1
             -artifact_prefix={folder}/{name}-"
        )
        .run()
        .with_context(|| format!("fix the error, and keep its input under test/fuzz/findings/ as a .{name} file"))?;
    }
    Ok(())
}

/// Fills a corpus with the inputs of a grammar's tests, its example and past findings.
fn seed(sh: &Shell, grammar: &Grammar, corpus: &Path) -> Result<()> {
    let mut seeds = Vec::new();
    for path in files_below(sh, &Path::new("test/corpus").join(&grammar.name))? {
        let text = sh.read_file(path)?;
        let inputs = text.split("=\n\n").filter_map(|test| test.split_once("\n-----"));
        seeds.extend(inputs.map(|(input, _)| input.as_bytes().to_vec()));
    }
    for folder in ["examples", "test/fuzz/findings"] {
        for path in sh
            .read_dir(folder)?
            .iter()
            .filter(|path| path.extension().is_some_and(|it| *it == *grammar.name))
        {
            seeds.push(sh.read_binary_file(path)?);
        }
    }
    for (index, seed) in seeds.iter().enumerate() {
        sh.write_file(corpus.join(format!("seed-{index}")), seed)?;
    }
    Ok(())
}
