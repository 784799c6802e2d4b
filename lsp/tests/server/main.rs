//! The language server, through a client on a pair of pipes.

mod completion;
mod line_ends;
mod project;
mod protocol;
mod requests;
mod rspamd;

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
        Self::with(files, json!({ "capabilities": {} }))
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
