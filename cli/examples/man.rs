//! Writes a man page for the program and for each of its commands, from the source of `--help`.
//!
//! `cargo run --example man -- man/man1`

#[path = "../src/bin/humanconf/args/mod.rs"]
#[expect(dead_code)]
mod args;

use std::{env, error::Error, fs, io, path::PathBuf};

use clap::{Command, CommandFactory};
use clap_mangen::{
    Man,
    roff::{Roff, bold, roman},
};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or("name a folder")?);
    let mut program = args::Cli::command().disable_help_subcommand(true);
    program.build();
    for command in program.get_subcommands().chain([&program]) {
        fs::write(folder.join(format!("{}.1", name(command))), page(command)?)?;
    }
    Ok(())
}

fn name(command: &Command) -> &str {
    command.get_display_name().unwrap_or(command.get_name())
}

fn page(command: &Command) -> Result<String, Box<dyn Error>> {
    let (man, mut bytes) = (Man::new(command.clone()), Vec::new());
    let (title, no_date) = (name(command).to_uppercase(), "\"\"");
    let source = concat!("humanconf ", env!("CARGO_PKG_VERSION"));
    Roff::new().control("TH", [&title, "1", no_date, source]).to_writer(&mut bytes)?;
    man.render_name_section(&mut bytes)?;
    render_synopsis(command, &mut bytes)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut bytes)?;
    }
    man.render_options_section(&mut bytes)?;
    render_closing_sections(command, &mut bytes)?;

    // Each section starts with the same two definitions, which one page needs only once.
    let preamble = Roff::new().render();
    let text = preamble.clone() + &String::from_utf8(bytes)?.replace(&preamble, "");
    // Not every `man` takes UTF-8.
    let escaped = |c: char| if c.is_ascii() { c.into() } else { format!("\\[u{:04X}]", c as u32) };
    Ok(text.chars().map(escaped).collect())
}

/// The usage lines of `--help`. The library's own would not show which options take a value.
fn render_synopsis(command: &Command, output: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).control("nf", []);
    for line in command.clone().render_usage().to_string().lines() {
        roff.text([roman(line.trim_start_matches("Usage:").trim())]);
    }
    roff.control("fi", []).to_writer(output)
}

/// Makes a section of each heading, such as `Examples:`, in the text that ends the help.
fn render_closing_sections(command: &Command, output: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let lines: Vec<_> = text.lines().collect();
    for (index, line) in lines.iter().enumerate() {
        match line.strip_prefix("  ") {
            Some(line) => roff.text([roman(line)]),
            None if line.is_empty() && !lines[index + 1].starts_with(' ') => continue,
            None if line.is_empty() => roff.control("sp", []),
            None => {
                roff.control("SH", [&*line.trim_end_matches(':').to_uppercase()]).control("nf", [])
            }
        };
    }
    roff.control("fi", []);
    if !command.has_subcommands() {
        roff.control("SH", ["SEE ALSO"]).text([bold("humanconf"), roman("(1)")]);
    }
    roff.to_writer(output)
}
