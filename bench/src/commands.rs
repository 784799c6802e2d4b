//! The cost of `json` beside the parse that it starts with.

use std::{io, time::Duration};

use anyhow::{Context, Result};
use humanconf::{Document, Language, Options};
use humanconf_test::{data::records, trees::parse, write::write};

use crate::{
    heading,
    timing::{paired, time},
};

const RECORDS: usize = 20_000;
const ROUNDS: usize = 11;

pub fn report() -> Result<()> {
    heading(
        "From text to JSON, on 20,000 records:",
        &["Grammar", "Parse alone", "`json`", "Ratio"],
    );
    for &language in Language::ALL {
        let text = write(language, &records(RECORDS));
        convert(language, &text)?;
        let alone = || time(|| parse(&mut language.parser(), &text));
        let pair = paired(ROUNDS, alone, || convert(language, &text).unwrap_or(Duration::MAX));
        println!(
            "| {language} | {:.0} ms | {:.0} ms | {:.2} |",
            pair.first * 1e3,
            pair.second * 1e3,
            pair.ratio
        );
    }
    Ok(())
}

/// Parses, checks, decodes and writes, as the command does. Like it, this frees nothing on the clock.
fn convert(language: Language, text: &str) -> Result<Duration> {
    let start = std::time::Instant::now();
    let document = Document::parse(language, text.into())?;
    let analysis = document.analyze(&Options::default())?;
    let value = analysis.value.as_ref().context("the records are valid")?;
    value.write_json(&mut io::BufWriter::new(io::sink()), false)?;
    Ok(start.elapsed())
}
