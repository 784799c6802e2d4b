//! `textDocument/selectionRange`.

use humanconf_core::assist::selections;
use lsp_types::{SelectionRange, SelectionRangeParams};

use crate::state::State;

/// Each range nests in the next as JSON, which clients read to a limited depth.
const MOST_STEPS: usize = 60;

pub fn answer(state: &State, params: SelectionRangeParams) -> Option<Vec<SelectionRange>> {
    let view = state.view(&params.text_document.uri)?;
    let ranges = params.positions.into_iter().map(|position| {
        let spans = selections(view.document, view.positions.offset(position)?);
        spans[spans.len().saturating_sub(MOST_STEPS)..].iter().fold(None, |parent, span| {
            Some(SelectionRange {
                range: view.positions.range(span),
                parent: Option::map(parent, Box::new),
            })
        })
    });
    ranges.collect()
}
