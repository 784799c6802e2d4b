//! The specification's encodings of structs and enums, such as `Uniform [0; 10]`.

use super::markup::{COMPOUND_KEY, Markup, markup};
use crate::{
    data::{Data, Placed, Shape, Value},
    formats::{Record, Records},
};

/// As text, `::` is one colon.
pub const RECORDS: Records = Records { read, write, qualifier: ':', other_roots };

fn read<'p>(placed: &'p Placed<'p>) -> Option<Record<'p>> {
    let named = match markup(placed)? {
        Markup::Compound { parts: [name, fields], .. } => name
            .as_str()
            .filter(|_| fields.as_str().is_none() && markup(fields).is_none())
            .map(|name| Record::Named { name, fields }),
        _ => None,
    };
    Some(named.unwrap_or(Record::Markup))
}

fn write(name: &str, fields: Placed<'static>) -> Placed<'static> {
    let name = Value::String(name.to_owned().into()).into();
    let entries = [
        (COMPOUND_KEY.into(), Placed::array(vec![name, fields], 0..0)),
        ("spaces".into(), Placed::array(vec![Value::Boolean(true).into()], 0..0)),
    ];
    Placed::object(entries.into_iter().collect(), 0..0)
}

/// A root has no brackets, so the application says whether it is an expression, a sequence or a
/// dictionary. An expression is also a sequence of one item, and `a; b;` is also two keys.
fn other_roots<'p>(root: &Placed<'p>, source: &str) -> Vec<Placed<'p>> {
    let span = &root.origin.span;
    let starts_with = |bracket| source[span.clone()].starts_with(bracket);
    let sequence = |items| Placed::array(items, span.clone());
    match &root.shape {
        Shape::Scalar(Value::Null) if !starts_with('{') => vec![sequence(Vec::new())],
        Shape::Object(_) if !starts_with('{') && markup(root).is_none() => Vec::new(),
        Shape::Array(items)
            if items.first().is_some_and(|it| it.origin.span.start == span.start) =>
        {
            let entry = |key: &Placed| {
                let value = Placed::null(key.origin.span.clone());
                Some((key.as_str()?.to_owned().into(), value))
            };
            let entries = items.iter().map(entry).collect::<Option<_>>();
            entries.map(|it| Placed::object(it, span.clone())).into_iter().collect()
        }
        _ => vec![sequence(vec![root.clone()])],
    }
}
