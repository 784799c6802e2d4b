//! `textDocument/completion`.

use humanconf_core::{
    Edit,
    assist::{CompletionKind, completions},
};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, Documentation,
};

use crate::state::State;

pub fn answer(state: &State, params: CompletionParams) -> Option<CompletionResponse> {
    let place = params.text_document_position;
    let view = state.view(&place.text_document.uri)?;
    let found = completions(
        view.document,
        view.positions.offset(place.position)?,
        view.schema().as_deref(),
    );

    let items = found.into_iter().enumerate().filter_map(|(index, it)| {
        Some(CompletionItem {
            kind: Some(match it.kind {
                CompletionKind::Key => CompletionItemKind::PROPERTY,
                CompletionKind::Macro => CompletionItemKind::FUNCTION,
                _ => CompletionItemKind::ENUM_MEMBER,
            }),
            // Editors match this against all of the word that has been typed, its quote too.
            filter_text: view.document.text()[it.span.clone()]
                .starts_with('"')
                .then(|| format!("\"{}\"", it.label)),
            sort_text: Some(format!("{index:05}")),
            documentation: it.description.map(Documentation::String),
            text_edit: Some(view.edit(&Edit { span: it.span, text: it.text })?.into()),
            label: it.label,
            ..Default::default()
        })
    });
    Some(items.collect::<Vec<_>>().into())
}
