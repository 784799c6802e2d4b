//! What a client can do, and how it departs from the protocol.

use serde_json::Value;

use crate::positions::{Counting, Encoding};

/// Only what is needed is read of `initialize`, so that a capability of the future does no harm.
pub struct Client {
    capabilities: Value,
    /// In lower case.
    name: String,
}

impl Client {
    pub fn new(params: &Value) -> Self {
        let name = params["clientInfo"]["name"].as_str().unwrap_or_default().to_lowercase();
        Self { capabilities: params["capabilities"].clone(), name }
    }

    /// Whether it has the capability at a JSON pointer.
    pub fn has(&self, pointer: &str) -> bool {
        self.capabilities.pointer(pointer).is_some_and(|it| !it.is_null() && *it != false)
    }

    /// Whether the list of capabilities at a JSON pointer has an item.
    pub fn lists(&self, pointer: &str, item: impl Into<Value>) -> bool {
        let list = self.capabilities.pointer(pointer).and_then(Value::as_array);
        list.is_some_and(|it| it.contains(&item.into()))
    }

    /// Whether it takes code actions, and not only commands.
    pub fn takes_actions(&self) -> bool {
        self.has("/textDocument/codeAction/codeActionLiteralSupport")
    }

    pub fn is_neovim(&self) -> bool {
        self.name == "neovim"
    }

    /// Whether it colours a file with the grammar's queries itself.
    pub fn has_tree_sitter(&self) -> bool {
        self.is_neovim() || self.name == "helix" || self.name.split(' ').next() == Some("zed")
    }

    pub fn counting(&self) -> Counting {
        let is_utf8 = self.lists("/general/positionEncodings", "utf-8");
        Counting {
            encoding: if is_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            ignores_lone_cr: self.is_neovim() || self.name == "helix",
        }
    }
}
