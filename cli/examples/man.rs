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
        let name = command.get_display_name().unwrap_or(command.get_name());
        fs::write(folder.join(format!("{name}.1")), page(command)?)?;
    }
    Ok(())
}

fn page(command: &Command) -> Result<String, Box<dyn Error>> {
    let source = concat!("humanconf ", env!("CARGO_PKG_VERSION"));
    let man = Man::new(command.clone()).source(source).manual("humanconf manual");
    let mut bytes = Vec::new();
    man.render_title(&mut bytes)?;
    man.render_name_section(&mut bytes)?;
    man.render_synopsis_section(&mut bytes)?;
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

/// Makes a section of each heading, such as `Examples:`, in the text that ends the help.
fn render_closing_sections(command: &Command, output: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for line in text.lines() {
        match line.strip_prefix("  ") {
            Some(line) => roff.text([roman(line)]),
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
