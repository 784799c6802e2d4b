//! What the client tells the server.

use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    notification::{
        DidChangeConfiguration, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
        DidOpenTextDocument, DidSaveTextDocument, Initialized, Notification,
    },
};
use serde_json::{Value, from_value};

use crate::{buffer::Buffer, failure::Failure, state::State};

pub fn take(state: &mut State, method: &str, params: Value) -> Result<(), Failure> {
    match method {
        Initialized::METHOD => {
            return state.settings_error.take().map(Failure::invalid).map_or(Ok(()), Err);
        }
        DidOpenTextDocument::METHOD => {
            let DidOpenTextDocumentParams { text_document } = from_value(params)?;
            let uri = text_document.uri.clone();
            state.buffers.insert(uri.to_string(), Buffer::new(text_document));
            state.touch(&uri);
        }
        DidChangeTextDocument::METHOD => return change(state, from_value(params)?),
        DidCloseTextDocument::METHOD => {
            let DidCloseTextDocumentParams { text_document } = from_value(params)?;
            state.close(&text_document.uri);
        }
        DidChangeConfiguration::METHOD => {
            state.set_settings(&params["settings"]).map_err(Failure::invalid)?;
        }
        // A good moment to notice what has changed on disk.
        DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => state.touch_all(),
        _ => {}
    }
    Ok(())
}

fn change(state: &mut State, params: DidChangeTextDocumentParams) -> Result<(), Failure> {
    let (uri, counting) = (&params.text_document.uri, state.counting);
    let buffer = state.buffers.get_mut(uri.as_str());
    let buffer = buffer
        .ok_or_else(|| Failure::invalid(format!("{} is changed, but not open", uri.as_str())))?;
    buffer.version = params.text_document.version;
    let was_in_doubt = buffer.is_in_doubt;
    let is_in_range = params.content_changes.into_iter().all(|it| buffer.change(it, counting));
    state.touch(uri);
    match is_in_range || was_in_doubt {
        true => Ok(()),
        false => Err(Failure::invalid(format!(
            "an edit of {} is out of range; reopen the file",
            uri.as_str()
        ))),
    }
}
