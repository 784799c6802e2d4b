//! `textDocument/formatting`.

use humanconf_core::format::Indent;
use serde::de::IgnoredAny;

use crate::{protocol::TextEdit, view::View};

/// The editor's own tab size is passed over, so that the result is that of `fmt`. A broken file
/// gets no edits and no error, since it has its diagnostics and may just be being saved. Only
/// the whole result is proven to keep the value, so one edit that cannot be sent withholds all.
pub fn answer(view: &View, _: IgnoredAny) -> Option<Vec<TextEdit>> {
    let indent = view.buffer.now.path.as_deref().and_then(|it| Indent::of_path(it).ok());
    let formatted =
        view.document.formatted(&view.settings.options, indent.unwrap_or_default()).ok()?;
    formatted.edits.iter().map(|it| view.edit(it)).collect()
}
