//! The directives and compounds that objects with a reserved key stand for.

use crate::data::{Placed, Shape, Value};

pub const DIRECTIVE_KEY: &str = "$directive";
pub const COMPOUND_KEY: &str = "$compound";

/// What an object with a reserved key stands for.
pub enum Markup<'p> {
    Directive { label: &'p str, attributes: &'p Placed<'p>, arguments: &'p [Placed<'p>] },
    Compound { parts: &'p [Placed<'p>], spaces: &'p [Placed<'p>] },
}

pub fn markup<'p>(placed: &'p Placed<'p>) -> Option<Markup<'p>> {
    let is_boolean = |it: &Placed| matches!(it.shape, Shape::Scalar(Value::Boolean(_)));
    let mut entries = placed.entries();
    match [entries.next()?, entries.next()?] {
        [(DIRECTIVE_KEY, label), ("attributes", attributes)] => {
            let (Some(("arguments", arguments)), None) = (entries.next(), entries.next()) else {
                return None;
            };
            let (label, arguments) = (label.as_str()?, arguments.as_items()?);
            let is_plain = attributes.is_object() && markup(attributes).is_none();
            is_plain.then_some(Markup::Directive { label, attributes, arguments })
        }
        [(COMPOUND_KEY, parts), ("spaces", spaces)] if entries.next().is_none() => {
            let (parts, spaces) = (parts.as_items()?, spaces.as_items()?);
            let is_valid =
                parts.len() > 1 && parts.len() == spaces.len() + 1 && spaces.iter().all(is_boolean);
            is_valid.then_some(Markup::Compound { parts, spaces })
        }
        _ => None,
    }
}
