//! `textDocument/semanticTokens`: the colours of the highlight queries, for editors without tree-sitter.

use humanconf_core::highlight::Highlighted;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{protocol::Range, view::View};

/// Each token type, with the captures that get it. The last six are not among the protocol's own.
const TYPES: [(&str, &[&str]); 16] = [
    ("property", &["property"]),
    ("type", &["type"]),
    ("string", &["string"]),
    ("variable", &["variable"]),
    ("number", &["number"]),
    ("function", &["function"]),
    ("macro", &["function.macro"]),
    ("keyword", &["keyword.directive"]),
    ("comment", &["comment"]),
    ("decorator", &["tag.attribute"]),
    ("escapeSequence", &["string.escape"]),
    ("boolean", &["boolean"]),
    ("constant", &["constant.builtin"]),
    ("label", &["label"]),
    ("tag", &["tag"]),
    // Other punctuation is left to the editor, which may colour brackets by their depth.
    ("punctuation", &["tag.delimiter"]),
];

pub fn legend() -> Value {
    json!({ "tokenTypes": TYPES.map(|it| it.0), "tokenModifiers": [] })
}

#[derive(Deserialize)]
pub struct Params {
    range: Option<Range>,
}

pub fn answer(view: &View, Params { range }: Params) -> Option<Value> {
    let text = view.document.text();
    let lines = range.map_or(0..=u32::MAX, |it| it.start.line..=it.end.line);
    let highlighted = Highlighted::new(view.document.language(), text.as_bytes()).ok()?;
    let (mut data, mut offset, mut last) = (Vec::new(), 0, Range::default().start);
    for (bytes, look) in highlighted.stretches() {
        let kind = look.and_then(|look| TYPES.iter().position(|it| it.1.contains(&look.capture)));
        // Few clients take a token of several lines.
        for piece in bytes.split_inclusive(|it| b"\r\n".contains(it)) {
            let length = piece.len() - usize::from(matches!(piece, [.., b'\r' | b'\n']));
            if let Some(kind) = kind.filter(|_| length > 0)
                && let Range { start, end } = view.positions.range(&(offset..offset + length))
                && lines.contains(&start.line)
            {
                let column = if start.line == last.line { last.character } else { 0 };
                let (down, along) = (start.line - last.line, start.character - column);
                data.extend([down, along, end.character - start.character, kind as u32, 0]);
                last = start;
            }
            offset += piece.len();
        }
    }
    Some(json!({ "data": data }))
}
