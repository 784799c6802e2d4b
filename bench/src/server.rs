//! The language server beside tombi's, and its memory over many edits.

use std::{fs, time::Duration};

use anyhow::{Context, Result};
use humanconf::Language;
use humanconf_test::{
    client::{Client, uri},
    data::records,
    write::write,
};
use serde_json::json;

use crate::{
    heading, open_files,
    programs::Programs,
    timing::{paired, time},
};

const RECORDS: usize = 3_000;
const ROUNDS: usize = 20;

/// A server with one file open, in the middle of which a key is typed.
struct Session {
    client: Client,
    uri: String,
    line: usize,
    column: usize,
    version: usize,
}

impl Session {
    fn open(programs: &Programs, command: &str, language: &str, text: &str) -> Result<Self> {
        let uri = uri(&programs.write(&format!("served.{language}"), text)?);
        let mut client = Client::start(programs.command(command), json!({ "capabilities": {} }));
        client.open(&uri, language, text);
        client.diagnostics(&uri, 0);
        let offset = text.len() / 2
            + text[text.len() / 2..].find("owner").context("a record has an owner")?;
        let column = offset - text[..offset].rfind('\n').map_or(0, |it| it + 1);
        Ok(Self { client, uri, line: text[..offset].matches('\n').count(), column, version: 0 })
    }

    /// Types a character, or takes it back, and waits for the diagnostics.
    fn keystroke(&mut self, typed: &str) -> Duration {
        self.version += 1;
        let is_typed = self.version % 2 == 1;
        let range = [[self.line, self.column], [self.line, self.column + usize::from(!is_typed)]];
        time(|| {
            self.client.change(&self.uri, self.version, range, if is_typed { typed } else { "" });
            self.client.diagnostics(&self.uri, self.version)
        })
    }

    /// The slower half of typing and taking back: that which leaves the character in.
    fn typing(&mut self, typed: &str) -> Duration {
        [self.keystroke(typed), self.keystroke(typed)][0]
    }

    fn megabytes(&self) -> Result<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.client.process_id()))?;
        let size =
            status.lines().find_map(|it| it.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB"));
        Ok(size.context("the system tells the resident size")?.parse::<f64>()? / 1e3)
    }
}

pub fn report(programs: &Programs) -> Result<()> {
    heading(
        "From a keystroke to published diagnostics, in 3,000 records, as a speed over tombi's on TOML:",
        &[
            "Format",
            "A letter",
            "Speed against tombi",
            "A quote, which breaks the file",
            "Speed against tombi",
        ],
    );
    let data = records(RECORDS);
    let mut tombi =
        Session::open(programs, "tombi lsp --offline", "toml", &toml::to_string(&data)?)?;
    for &language in Language::ALL {
        let mut ours =
            Session::open(programs, "humanconf lsp", language.name(), &write(language, &data))?;
        print!("| {language} |");
        for typed in ["x", "\""] {
            let pair = paired(ROUNDS, || ours.typing(typed), || tombi.typing(typed));
            print!(" {:.0} ms | {:.1} |", pair.first * 1e3, pair.ratio);
        }
        println!();
    }

    heading(
        "The server's resident memory, while 30 records are edited:",
        &["Format", "After 1,000 edits", "After 10,000"],
    );
    for &language in Language::ALL {
        let mut ours = Session::open(
            programs,
            "humanconf lsp",
            language.name(),
            &write(language, &records(30)),
        )?;
        print!("| {language} |");
        for count in [1_000, 10_000] {
            while ours.version < count {
                ours.typing(["x", "\"", "["][ours.version / 2 % 3]);
            }
            print!(" {:.1} MB |", ours.megabytes()?);
        }
        println!();
    }
    open_files::report(programs)
}
