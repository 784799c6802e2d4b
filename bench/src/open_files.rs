//! The language server with many files of one rspamd tree open, beside one.

use std::time::Duration;

use anyhow::Result;
use humanconf_test::client::{Client, uri};
use serde_json::json;

use crate::{
    heading,
    programs::Programs,
    timing::{paired, time},
};

const MODULES: usize = 60;
const OPEN: usize = 40;
const ROUNDS: usize = 31;

struct Session {
    client: Client,
    uri: String,
    version: usize,
}

impl Session {
    /// Opens some files, of which the first is the one to type in.
    fn open(programs: &Programs, files: &[(String, String)]) -> Self {
        let mut client =
            Client::start(programs.command("humanconf lsp"), json!({ "capabilities": {} }));
        for (uri, text) in files {
            client.open(uri, "ucl", text);
            client.diagnostics(uri, 0);
        }
        Self { client, uri: files[0].0.clone(), version: 0 }
    }

    /// Replaces a digit, and waits for a hover and the diagnostics.
    fn keystroke(&mut self) -> Duration {
        self.version += 1;
        let at = json!({ "line": 0, "character": 0 });
        let params = json!({ "textDocument": { "uri": self.uri }, "position": at });
        time(|| {
            let digit = (self.version % 10).to_string();
            self.client.change(&self.uri, self.version, [[0, 11], [0, 12]], &digit);
            assert!(
                self.client.request("textDocument/hover", params).is_ok_and(|it| !it.is_null())
            );
            self.client.diagnostics(&self.uri, self.version)
        })
    }
}

pub fn report(programs: &Programs) -> Result<()> {
    programs.write("rspamd/rspamd.conf", ".include(glob=true) \"$CONFDIR/modules.d/*.conf\"\n")?;
    let (own, mut files) = ("option_0 = 1;\n", Vec::new());
    for index in 0..MODULES {
        let options: String = (0..50).map(|it| format!("  option_{it} = {it};\n")).collect();
        let module = format!(
            "module_{index} {{\n{options}\
             .include(try=true, priority=1, duplicate=merge) \"$LOCAL_CONFDIR/local.d/{index}.conf\"\n\
             .include(try=true, priority=10) \"$LOCAL_CONFDIR/override.d/{index}.conf\"\n}}\n"
        );
        programs.write(&format!("rspamd/modules.d/{index}.conf"), &module)?;
        let path = programs.write(&format!("rspamd/local.d/{index}.conf"), own)?;
        files.push((uri(&path), own.to_owned()));
    }
    let [mut one, mut many] = [1, OPEN].map(|count| Session::open(programs, &files[..count]));
    let pair = paired(ROUNDS, || one.keystroke(), || many.keystroke());
    heading(
        "A keystroke, a hover and the diagnostics, in an rspamd tree of 121 files:",
        &["One file open", "40 files open", "Ratio"],
    );
    println!("| {:.0} ms | {:.0} ms | {:.2} |", pair.first * 1e3, pair.second * 1e3, pair.ratio);
    Ok(())
}
