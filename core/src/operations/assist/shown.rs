//! A decoded value, short enough to show.

use super::prose::Prose;
use crate::{
    data::{Placed, Shape, Value},
    formats::Language,
};

/// `text` is that of the value's file.
pub fn shown(placed: &Placed, text: &str, language: Language) -> Prose {
    const LONGEST: usize = 200;
    let (json, prose) = (placed.value().to_string(), Prose::default());
    let is_number = matches!(placed.shape, Shape::Scalar(Value::Number(_)));
    let written = text.get(placed.origin.span.clone()).filter(|_| is_number);
    match written.and_then(language.0.format.unit) {
        Some(unit) => prose.code(json.trim_end_matches(".0")).text(" ").text(unit),
        None if json.len() > LONGEST => {
            prose.code(&format!("{}…", &json[..json.floor_char_boundary(LONGEST)]))
        }
        None => prose.code(&json),
    }
}
