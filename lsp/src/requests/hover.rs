//! `textDocument/hover`.

use humanconf_core::assist::hover_with;
use serde_json::{Value, json};

use crate::{protocol::At, view::View};

pub fn answer(view: &View, At { position }: At) -> Option<Value> {
    let offset = view.positions.offset(position)?;
    let (schema, tree) = (view.schema(), view.surroundings());
    let tree = tree.as_ref().map(|(expansion, number)| (&**expansion, *number));
    let found = hover_with(&view.document, offset, schema.as_deref(), tree, &view.expander())?;
    let contents = match view.client.lists("/textDocument/hover/contentFormat", "markdown") {
        true => json!({ "kind": "markdown", "value": found.markdown }),
        false => json!({ "kind": "plaintext", "value": found.plain }),
    };
    Some(json!({ "contents": contents, "range": view.positions.range(&found.span) }))
}
