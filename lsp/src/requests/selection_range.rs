//! `textDocument/selectionRange`.

use humanconf_core::assist::selections;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{protocol::Position, view::View};

/// Each range nests in the next as JSON, which clients read to a limited depth.
const MOST_STEPS: usize = 60;

#[derive(Deserialize)]
pub struct Params {
    positions: Vec<Position>,
}

pub fn answer(view: &View, params: Params) -> Option<Vec<Value>> {
    let ranges = params.positions.into_iter().map(|position| {
        let spans = selections(&view.document, view.positions.offset(position)?);
        spans[spans.len().saturating_sub(MOST_STEPS)..].iter().fold(None, |parent, span| {
            let mut range = json!({ "range": view.positions.range(span) });
            if let Some(parent) = parent {
                range["parent"] = parent;
            }
            Some(range)
        })
    });
    ranges.collect()
}
