//! The language server, through a client on a pair of pipes.

mod clients;
mod completion;
mod fixes;
mod includes;
mod line_ends;
mod project;
mod protocol;
mod requests;
mod rspamd;
mod settings;
mod watching;

use humanconf_test::{
    client::{Client, position, uri},
    folder::Folder,
};
use serde_json::{Value, json};

struct Editor {
    client: Client,
    folder: Folder,
}

impl Editor {
    fn with(files: &[(&str, &str)], mut params: Value) -> Self {
        let folder = Folder::with(files);
        params["rootUri"] = uri(&folder.path("")).into();
        let client = Client::on_thread(|input, output| drop(humanconf_lsp::serve(input, output)));
        Self { client: client.initialized(params), folder }
    }

    fn new(files: &[(&str, &str)]) -> Self {
        Self::with(files, json!({ "capabilities": capabilities() }))
    }

    fn uri(&self, name: &str) -> String {
        uri(&self.folder.path(name))
    }

    /// Opens a text, and gives the codes of its diagnostics. The name tells the language.
    fn open(&mut self, name: &str, text: &str) -> Vec<String> {
        self.client.open(&self.uri(name), "", text);
        self.codes(name, 0)
    }

    fn codes(&mut self, name: &str, version: usize) -> Vec<String> {
        let diagnostics = self.client.diagnostics(&self.uri(name), version);
        diagnostics.iter().map(|it| it["code"].as_str().unwrap().into()).collect()
    }

    /// Waits until the diagnostics of a file's first version have these codes.
    fn await_codes(&mut self, name: &str, expected: &[&str]) {
        while self.codes(name, 0) != expected {}
    }

    /// The code actions for a file's first lines.
    fn actions(&mut self, name: &str) -> Vec<Value> {
        let range = json!({ "start": position(""), "end": { "line": 9, "character": 0 } });
        let params = json!({ "range": range, "context": { "diagnostics": [] } });
        serde_json::from_value(self.ask("codeAction", name, params)).unwrap()
    }

    fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        self.client.request(&format!("textDocument/{method}"), params).unwrap()
    }

    /// Opens a text that has `|` for the cursor, and asks something there.
    fn ask_at(&mut self, method: &str, name: &str, text: &str) -> Value {
        self.open(name, &text.replace('|', ""));
        self.ask(method, name, json!({ "position": position(&text[..text.find('|').unwrap()]) }))
    }
}

/// Those of an editor of today.
fn capabilities() -> Value {
    let item = json!({ "documentationFormat": ["markdown"], "tagSupport": { "valueSet": [1] } });
    json!({
        "textDocument": {
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
            "completion": { "completionItem": item },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "hover": { "contentFormat": ["markdown", "plaintext"] },
        },
        "workspace": { "workspaceEdit": { "resourceOperations": ["rename"] } },
    })
}

fn applied(text: &str, edits: &[Value]) -> String {
    let offset = |at: &Value| {
        (0..=text.len())
            .find(|&it| {
                text.is_char_boundary(it)
                    && position(&text[..it]) == *at
                    && !(text[..it].ends_with('\r') && text[it..].starts_with('\n'))
            })
            .unwrap()
    };
    edits.iter().rev().fold(text.into(), |mut result: String, edit| {
        result.replace_range(
            offset(&edit["range"]["start"])..offset(&edit["range"]["end"]),
            edit["newText"].as_str().unwrap(),
        );
        result
    })
}
