//! `textDocument/inlayHint`: a note after each value that is overridden.

use humanconf_core::assist::overridden;
use serde_json::{Value, json};

use crate::{protocol::Within, view::View};

pub fn answer(view: &View, Within { range }: Within) -> Option<Vec<Value>> {
    let Some((expansion, number)) = view.surroundings() else { return Some(Vec::new()) };
    let hints = overridden(&expansion, number).into_iter().filter_map(|it| {
        let position = view.positions.position(it.offset);
        let label = format!("overridden by {}", it.place);
        (range.start.line..=range.end.line)
            .contains(&position.line)
            .then(|| json!({ "position": position, "label": label, "paddingLeft": true }))
    });
    Some(hints.collect())
}
