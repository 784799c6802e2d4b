//! `textDocument/formatting`.

use humanconf_core::format::Indent;
use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::state::State;

/// The editor's own tab size is passed over, so that the result is that of `fmt`. A broken file
/// gets no edits and no error, since it has its diagnostics and may just be being saved. Only
/// the whole result is proven to keep the value, so one edit that cannot be sent withholds all.
pub fn answer(state: &State, params: DocumentFormattingParams) -> Option<Vec<TextEdit>> {
    let view = state.view(&params.text_document.uri)?;
    let indent = view.buffer.path.as_deref().and_then(|it| Indent::of_path(it).ok());
    let formatted =
        view.document.formatted(&view.buffer.settings.options, indent.unwrap_or_default()).ok()?;
    formatted.edits.iter().map(|it| view.edit(it)).collect()
}
