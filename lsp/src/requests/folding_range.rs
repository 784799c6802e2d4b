//! `textDocument/foldingRange`.

use humanconf_core::assist::folds;
use lsp_types::{FoldingRange, FoldingRangeKind, FoldingRangeParams};

use crate::state::State;

pub fn answer(state: &State, params: FoldingRangeParams) -> Option<Vec<FoldingRange>> {
    let view = state.view(&params.text_document.uri)?;
    let ranges = folds(view.document).into_iter().map(|it| FoldingRange {
        start_line: view.positions.position(it.span.start).line,
        end_line: view.positions.position(it.span.end).line,
        kind: it.is_comment.then_some(FoldingRangeKind::Comment),
        ..Default::default()
    });
    let mut ranges: Vec<_> = ranges.filter(|it| it.start_line < it.end_line).collect();
    ranges.dedup();
    Some(ranges)
}
