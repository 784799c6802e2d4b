//! `textDocument/foldingRange`.

use humanconf_core::assist::folds;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use crate::view::View;

pub fn answer(view: &View, _: IgnoredAny) -> Option<Vec<Value>> {
    let ranges = folds(&view.document).into_iter().filter_map(|it| {
        let [start, end] = [it.span.start, it.span.end].map(|it| view.positions.position(it).line);
        let mut range = json!({ "startLine": start, "endLine": end });
        if it.is_comment {
            range["kind"] = "comment".into();
        }
        (start < end).then_some(range)
    });
    let mut ranges: Vec<_> = ranges.collect();
    ranges.dedup();
    Some(ranges)
}
