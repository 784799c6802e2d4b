//! `workspace/executeCommand`: a quick fix, for a client that takes no code actions.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::{failure::Failure, state::State, view::View};

pub const APPLY: &str = "humanconf.apply";

#[derive(Deserialize)]
pub struct Params {
    command: String,
    /// The file's URI, its version, and the edit.
    arguments: (String, i32, Value),
}

pub fn command(view: &View, title: &str, edit: &Value) -> Value {
    let arguments = json!([view.uri, view.buffer.now.version, edit]);
    json!({ "title": title, "command": APPLY, "arguments": arguments })
}

pub fn answer(state: &mut State, params: Params) -> Result<Value, Failure> {
    let Params { command, arguments: (uri, version, edit) } = params;
    if command != APPLY {
        return Err(Failure::invalid(format!("there is no command `{command}`")));
    }
    if state.buffers.get(&uri).is_none_or(|it| it.now.version != version) {
        return Err(Failure::invalid("the file has changed since this fix was offered"));
    }
    state.outbox.request("workspace/applyEdit", json!({ "edit": edit }));
    Ok(Value::Null)
}
