//! `initialize`.

use serde_json::{Value, json};

use super::{
    code_action::{FIX_ALL, QUICK_FIX},
    execute_command, semantic_tokens,
};
use crate::{client::Client, positions::Encoding};

pub fn initialize(client: &Client) -> Value {
    const INCREMENTAL: u8 = 2;
    let is_utf8 = client.counting().encoding == Encoding::Utf8;
    let mut capabilities = json!({
        "positionEncoding": if is_utf8 { "utf-8" } else { "utf-16" },
        "textDocumentSync": {
            "openClose": true,
            "change": INCREMENTAL,
            "save": { "includeText": true },
        },
        "codeActionProvider": { "codeActionKinds": [QUICK_FIX, FIX_ALL] },
        "completionProvider": { "triggerCharacters": [".", "(", "=", ":", "\"", "/"] },
        "definitionProvider": true,
        "documentFormattingProvider": true,
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "hoverProvider": true,
        "inlayHintProvider": true,
        "referencesProvider": true,
        "selectionRangeProvider": true,
        "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
    });
    if !client.takes_actions() {
        capabilities["codeActionProvider"] = true.into();
        capabilities["executeCommandProvider"] = json!({ "commands": [execute_command::APPLY] });
    }
    // Tokens would be painted over the colours that these editors have from the same queries.
    if !client.has_tree_sitter() {
        capabilities["semanticTokensProvider"] =
            json!({ "legend": semantic_tokens::legend(), "full": true, "range": true });
    }
    json!({
        "capabilities": capabilities,
        "serverInfo": { "name": "humanconf", "version": env!("CARGO_PKG_VERSION") },
    })
}
