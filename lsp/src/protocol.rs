//! The protocol's types that several messages share.
//!
//! A URI is a plain string. Editors do not all escape what they should, and expect their own
//! spelling back.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Position {
    pub line: u32,
    pub character: u32,
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TextEdit {
    pub range: Range,
    pub new_text: String,
}

#[derive(Serialize)]
pub struct Location {
    pub uri: String,
    pub range: Range,
}

/// The parameters of a request about a position.
#[derive(Deserialize)]
pub struct At {
    pub position: Position,
}

/// The parameters of a request about a range.
#[derive(Deserialize)]
pub struct Within {
    pub range: Range,
}
