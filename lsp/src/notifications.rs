//! What the client tells the server.

use humanconf_core::Language;
use serde_json::{Value, from_value, json};

use crate::{
    buffer::{Buffer, Opened},
    failure::Failure,
    state::State,
    workspace::SECTION,
};

pub const DID_CHANGE: &str = "textDocument/didChange";
const DID_CHANGE_SETTINGS: &str = "workspace/didChangeConfiguration";
const DID_CHANGE_FILES: &str = "workspace/didChangeWatchedFiles";

pub fn take(state: &mut State, method: &str, mut params: Value) -> Result<(), Failure> {
    let mut part = |pointer| params.pointer_mut(pointer).map(Value::take).unwrap_or_default();
    match method {
        "initialized" => {
            register(state);
            state.ask_for_settings();
        }
        "textDocument/didOpen" => {
            let opened: Opened = from_value(part("/textDocument"))?;
            let uri = opened.uri.clone();
            state.buffers.insert(uri.clone(), Buffer::new(opened));
            state.touch(&uri);
        }
        DID_CHANGE => {
            let uri: String = from_value(part("/textDocument/uri"))?;
            let version = from_value(part("/textDocument/version"))?;
            let changes = from_value(part("/contentChanges"))?;
            let buffer = state.buffers.get_mut(&uri);
            let buffer = buffer.ok_or_else(|| {
                Failure::invalid(format!("received a change to {uri}, which is not open"))
            })?;
            let was_in_doubt = buffer.is_in_doubt;
            buffer.now.version = version;
            let is_in_range = buffer.change(changes, state.client.counting());
            state.touch(&uri);
            if !is_in_range && !was_in_doubt {
                let message = format!("an edit of {uri} is out of range; reopen the file");
                return Err(Failure::invalid(message));
            }
        }
        "textDocument/didSave" => {
            let uri: String = from_value(part("/textDocument/uri"))?;
            if let Some(buffer) = state.buffers.get_mut(&uri) {
                buffer.save(part("/text").as_str());
            }
            state.touch(&uri);
        }
        "textDocument/didClose" => state.close(&from_value::<String>(part("/textDocument/uri"))?),
        DID_CHANGE_SETTINGS => {
            state.workspace.push(&part("/settings"));
            state.ask_for_settings();
        }
        "workspace/didChangeWorkspaceFolders" => {
            state.workspace.change_folders(&part("/event"));
            state.ask_for_settings();
            state.check_all();
        }
        DID_CHANGE_FILES => state.schedule.poll_soon(),
        _ => {}
    }
    Ok(())
}

/// Asks to be told of new settings and changed files. A file with another name, or outside the
/// workspace, is noticed a little later by the server's own polling.
fn register(state: &mut State) {
    let patterns = Language::ALL.iter().flat_map(|it| it.file_patterns()).map(|it| it.to_string());
    let watchers = patterns.chain(["*.json".into()]);
    let watchers = Vec::from_iter(watchers.map(|it| json!({ "globPattern": format!("**/{it}") })));
    let wanted = [
        (DID_CHANGE_SETTINGS, json!({ "section": SECTION })),
        (DID_CHANGE_FILES, json!({ "watchers": watchers })),
    ];
    for (method, options) in wanted {
        if state.client.has(&format!("/{method}/dynamicRegistration")) {
            let it = json!({ "id": method, "method": method, "registerOptions": options });
            state.outbox.request("client/registerCapability", json!({ "registrations": [it] }));
        }
    }
}
