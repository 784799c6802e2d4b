//! The `humanconf` program.

mod args;
mod check;
mod context;
mod convert;
mod data;
mod diff;
mod edit;
mod excerpt;
mod explain;
mod fmt;
mod get;
mod github;
mod input;
mod memory;
mod output;
mod replace;
mod search;
mod show;
mod walk;

use std::{
    io::{self, Write},
    panic,
    process::ExitCode,
    sync::atomic::{AtomicBool, Ordering},
};

use clap::{CommandFactory, Parser};
use humanconf::Severity;

use crate::{
    args::{CheckFormat, Cli, Command},
    context::Context,
    output::{Output, Status, Stop},
};

fn main() -> ExitCode {
    memory::guard_tree_sitter();
    // The main thread's stack may be as small as 1 MiB. It gets a larger one, since glibc's
    // allocator is slower on any other thread.
    let has_started = AtomicBool::new(false);
    let start = || {
        has_started.store(true, Ordering::Relaxed);
        run_and_report()
    };
    panic::catch_unwind(|| stacker::grow(humanconf::STACK_SIZE, start)).unwrap_or_else(|panic| {
        if has_started.load(Ordering::Relaxed) {
            panic::resume_unwind(panic);
        }
        eprintln!("error: cannot allocate a stack; allow more memory");
        ExitCode::from(Status::Refused as u8)
    })
}

fn run_and_report() -> ExitCode {
    let cli = match Cli::try_parse() {
        // The message may quote a file's name that a shell's wildcard has put among the options.
        Err(error) if error.use_stderr() && github::is_requested() => {
            let message = error.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
            eprint!("{}", github::general(Severity::Error, &message));
            return ExitCode::from(Status::Refused as u8);
        }
        parsed => parsed.unwrap_or_else(|error| error.exit()),
    };
    let annotates = matches!(&cli.command, Command::Check(it) if it.format == CheckFormat::Github);
    let mut output = Output::new(cli.color, annotates);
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
    // The parser would miss this where only one of them comes before the command.
    if cli.no_config && cli.config.is_some() {
        return Err(Stop::Refused("give --config or --no-config, not both".into()));
    }
    let (context, project) = (&Context::new(&cli), cli.project());
    match cli.command {
        Command::Highlight { files, html } => show::highlight(&files, context, html, output)?,
        Command::Parse { file, ranges } => show::parse(&file, context, ranges, output)?,
        Command::Json(args) => show::json(&args, context, output)?,
        Command::Check(args) => check::run(&args, context, output)?,
        Command::Fmt(args) => fmt::run(&args, context, output)?,
        Command::Convert(args) => convert::run(&args, context, output)?,
        Command::Get(args) => get::run(&args, context, output)?,
        Command::Set(args) => edit::set(&args, context, output)?,
        Command::Unset(args) => edit::unset(&args, context, output)?,
        Command::Explain(args) => explain::run(&args, context, output)?,
        Command::Search(args) => search::run(&args, context, output)?,
        Command::Lsp { .. } => {
            if humanconf_lsp::serve_with(io::stdin(), &mut *output, project)?
                == humanconf_lsp::Ending::Abrupt
            {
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
