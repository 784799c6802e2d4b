//! The `humanconf` program.

mod args;
mod check;
mod excerpt;
mod input;
mod output;
mod search;
mod show;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, Parser};

use crate::{
    args::{Cli, Command},
    output::Output,
};

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut output = Output::new(cli.color);
    let result = run(cli, &mut output).and_then(|()| output.flush());
    if let Err(error) = result
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        output.refuse(format_args!("cannot write the output: {error}"));
    }
    ExitCode::from(output.status() as u8)
}

fn run(cli: Cli, output: &mut Output) -> io::Result<()> {
    match cli.command {
        Command::Highlight { files, html } => show::highlight(&files, cli.lang, html, output),
        Command::Parse { file, ranges } => show::parse(&file, cli.lang, ranges, output),
        Command::Json { file, compact, reading } => {
            show::json(&file, cli.lang, &reading.options(), compact, output)
        }
        Command::Check(args) => check::run(&args, cli.lang, output),
        Command::Search(args) => search::run(&args, cli.lang, output),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "humanconf", &mut script);
            output.write_all(&script)
        }
    }
}
