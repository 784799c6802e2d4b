//! `fmt --check` beside the formatters of TOML.

use anyhow::Result;
use humanconf::Language;
use humanconf_test::{data::records, write::write};

use crate::{heading, programs::Programs, timing::paired};

const RECORDS: usize = 3_000;
const ROUNDS: usize = 11;

pub fn report(programs: &Programs) -> Result<()> {
    let data = records(RECORDS);
    let peers = ["tombi format --offline", "taplo format"];
    for (index, peer) in peers.iter().enumerate() {
        programs.write(&format!("{index}.toml"), &toml::to_string(&data)?)?;
        programs.time(&format!("{peer} {index}.toml"), 0);
    }

    heading(
        "`fmt --check` of 3,000 formatted records, as a speed over each peer's on TOML:",
        &["Format", "Time", "Speed against tombi", "Speed against taplo"],
    );
    for &language in Language::ALL {
        let name = format!("records.{}", language.name());
        programs.write(&name, &write(language, &data))?;
        programs.time(&format!("humanconf fmt {name}"), 0);
        let [tombi, taplo] = [0, 1].map(|index| {
            let ours = || programs.time(&format!("humanconf fmt --check {name}"), 0);
            paired(ROUNDS, ours, || {
                programs.time(&format!("{} --check {index}.toml", peers[index]), 0)
            })
        });
        println!(
            "| {language} | {:.0} ms | {:.1} | {:.1} |",
            taplo.first * 1e3,
            tombi.ratio,
            taplo.ratio
        );
    }
    Ok(())
}
