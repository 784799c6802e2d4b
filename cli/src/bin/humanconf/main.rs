//! The `humanconf` program.

mod args;
mod check;
mod convert;
mod data;
mod diff;
mod excerpt;
mod explain;
mod fmt;
mod input;
mod memory;
mod output;
mod replace;
mod schemas;
mod search;
mod show;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, Parser};

use crate::{
    args::{Cli, Command},
    output::{Output, Status, Stop},
};

fn main() -> ExitCode {
    memory::guard_tree_sitter();
    let cli = Cli::parse();
    let mut output = Output::new(cli.color);
    match run(cli, &mut output).and_then(|()| Ok(output.flush()?)) {
        Err(Stop::Refused(problem)) => output.refuse(problem),
        Err(Stop::CannotWrite(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            output.refuse(format_args!("cannot write the output: {error}"));
        }
        _ => {}
    }
    ExitCode::from(output.status() as u8)
}

fn run(cli: Cli, output: &mut Output) -> Result<(), Stop> {
    match cli.command {
        Command::Highlight { files, html } => show::highlight(&files, cli.lang, html, output)?,
        Command::Parse { file, ranges } => show::parse(&file, cli.lang, ranges, output)?,
        Command::Json(args) => show::json(&args, cli.lang, output)?,
        Command::Check(args) => check::run(&args, cli.lang, output)?,
        Command::Fmt(args) => fmt::run(&args, cli.lang, output)?,
        Command::Convert(args) => convert::run(&args, cli.lang, output)?,
        Command::Explain(args) => explain::run(&args, cli.lang, output)?,
        Command::Search(args) => search::run(&args, cli.lang, output)?,
        Command::Lsp { .. } => {
            if humanconf_lsp::serve(io::stdin(), &mut *output)? == humanconf_lsp::Ending::Abrupt {
                output.worsen(Status::Failed);
            }
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "humanconf", &mut script);
            output.write_all(&script)?;
        }
    }
    Ok(())
}
