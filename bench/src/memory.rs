//! Peak memory, each parse in a process of its own.

use std::{env, fs, path::Path, process::Command};

use anyhow::{Context, Result, ensure};
use humanconf_test::{data::records, trees::parse, write};

use crate::{heading, subject};

const SIZE: usize = 20_000_000;

pub fn report() -> Result<()> {
    let data = records(SIZE * 1000 / write::json(&records(1000)).len());
    let file = tempfile::NamedTempFile::new()?;
    let mut reference = None;

    heading(
        "Peak memory, on the records that make 20 MB of JSON:",
        &["Grammar", "Size", "Peak", "Share of json's"],
    );
    for subject in subject::all() {
        let text = (subject.write)(&data);
        fs::write(&file, &text)?;
        let output = Command::new(env::current_exe()?)
            .args(["--peak-of", &subject.name])
            .arg(file.path())
            .output()?;
        let cells = match String::from_utf8(output.stdout)?.trim().parse::<f64>() {
            Ok(peak) => {
                format!("{:.0} MiB | {:.2}", peak / 1024.0, peak / *reference.get_or_insert(peak))
            }
            Err(_) => "fails to parse it | ".into(),
        };
        println!("| {} | {:.1} MB | {cells} |", subject.name, text.len() as f64 / 1e6);
    }
    Ok(())
}

/// Prints the process's peak resident memory in KiB, after one parse.
pub fn print_peak(name: &str, file: &Path) -> Result<()> {
    let subject =
        subject::all().into_iter().find(|it| it.name == name).context("no such subject")?;
    let tree = parse(&mut subject.parser(), &fs::read_to_string(file)?);
    ensure!(!tree.root_node().has_error(), "the tree has errors");

    let status = fs::read_to_string("/proc/self/status").context("needs Linux")?;
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).context("needs Linux")?;
    println!("{}", peak.trim_end_matches("kB").trim());
    Ok(())
}
