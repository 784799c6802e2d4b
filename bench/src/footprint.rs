//! The peak memory of whole commands, beside that of `parse`.

use std::{fs, process::Stdio};

use anyhow::{Context, Result, ensure};
use humanconf::Language;
use humanconf_test::{data::records, write::write};

use crate::{heading, programs::Programs};

/// About 5 MB in each format.
const RECORDS: usize = 24_000;

pub fn report(programs: &Programs) -> Result<()> {
    heading(
        "Peak memory of commands on 24,000 records, over that of `parse`:",
        &[
            "Format",
            "`parse`, over the file's size",
            "`check`",
            "`json`",
            "`fmt --check`",
            "`convert` to itself",
            "`convert`, worst target",
        ],
    );
    for &language in Language::ALL {
        let (name, text) =
            (format!("records.{}", language.name()), write(language, &records(RECORDS)));
        programs.write(&name, &text)?;
        let parse = peak(programs, &format!("parse {name}"))?;
        let ratio = |command: &str| {
            Ok::<_, anyhow::Error>(peak(programs, &format!("{command} {name}"))? / parse)
        };
        let targets = Language::ALL.iter().map(|it| it.name()).chain(["json", "yaml"]);
        let converted =
            targets.map(|it| ratio(&format!("convert --to={it}"))).collect::<Result<Vec<_>>>()?;
        let own = Language::ALL.iter().position(|it| *it == language).unwrap_or_default();
        println!(
            "| {language} | {:.0} | {:.2} | {:.2} | {:.2} | {:.2} | {:.2} |",
            parse * 1024.0 / text.len() as f64,
            ratio("check")?,
            ratio("json")?,
            ratio("fmt --check")?,
            converted[own],
            converted.iter().copied().fold(0.0, f64::max),
        );
    }
    Ok(())
}

/// In KiB, as GNU time reports it.
fn peak(programs: &Programs, arguments: &str) -> Result<f64> {
    let (report, ours) =
        (programs.write("peak", "")?, programs.command(&format!("humanconf {arguments}")));
    let status = std::process::Command::new("time")
        .args(["--quiet", "--format=%M", "--output"])
        .arg(&report)
        .arg(ours.get_program())
        .args(ours.get_args())
        .current_dir(report.with_file_name(""))
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .context("GNU time is missing; on Debian, install time")?;
    // `fmt --check` exits with 1 if it has changes.
    ensure!(matches!(status.code(), Some(0 | 1)), "humanconf {arguments} failed");
    Ok(fs::read_to_string(report)?.trim().parse()?)
}
