//! `textDocument/hover`.

use humanconf_core::assist::hover;
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use crate::state::State;

pub fn answer(state: &State, params: HoverParams) -> Option<Hover> {
    let place = params.text_document_position_params;
    let view = state.view(&place.text_document.uri)?;
    let (schema, tree) =
        (view.schema(), view.checker.configuration(view.document, &view.buffer.settings));
    let tree = tree.as_ref().and_then(|(expansion, number)| Some((expansion, (*number)?)));

    let found =
        hover(view.document, view.positions.offset(place.position)?, schema.as_deref(), tree)?;
    let contents =
        HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value: found.markdown });
    Some(Hover { contents, range: Some(view.positions.range(&found.span)) })
}
