//! Measures the grammars beside their peers, and prints Markdown tables.

mod commands;
mod expand;
mod footprint;
mod format;
mod memory;
mod open_files;
mod programs;
mod scaling;
mod schema;
mod server;
mod speed;
mod subject;
mod timing;
mod typing;

use std::{ffi::OsString, path::PathBuf};

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
struct Cli {
    /// The tables to print; all of them if none is named
    tables: Vec<Table>,
    /// The folder that holds tombi and taplo, if they are not on the PATH
    #[arg(long, default_value = "")]
    peers: OsString,
    /// Parse a file with the named subject and print the peak memory
    #[arg(long, hide = true, num_args = 2)]
    peak_of: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    Speed,
    Typing,
    Memory,
    Footprint,
    Scaling,
    Schema,
    Commands,
    Expand,
    Fmt,
    Server,
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    if let [subject, file] = &cli.peak_of[..] {
        return memory::print_peak(&subject.to_string_lossy(), file);
    }
    let programs = programs::Programs::new(cli.peers.into())?;
    for table in Table::value_variants() {
        if cli.tables.is_empty() || cli.tables.contains(table) {
            match table {
                Table::Speed => speed::report()?,
                Table::Typing => typing::report()?,
                Table::Memory => memory::report()?,
                Table::Footprint => footprint::report(&programs)?,
                Table::Scaling => {
                    scaling::report().and_then(|()| scaling::report_commands(&programs))?
                }
                Table::Schema => schema::report(&programs)?,
                Table::Commands => commands::report()?,
                Table::Expand => expand::report()?,
                Table::Fmt => format::report(&programs)?,
                Table::Server => server::report(&programs)?,
            }
        }
    }
    Ok(())
}

fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
