//! Schemas in the formats whose scalars are text.

use super::draft::{Form, Keyword};
use crate::{
    data::{Data, Placed, Shape, Value},
    formats::guess_type,
};

/// Gives each keyword the type that it needs, where its text allows that.
pub fn retype(schema: &mut Placed) {
    parse(schema);
    fill(schema);
    let Shape::Object(keywords) = &mut schema.shape else { return };
    for (name, value) in keywords.iter_mut() {
        match Keyword::named(name).map(|it| it.form) {
            Some(Form::Boolean | Form::Number | Form::Positive | Form::Count | Form::Exclusive) => {
                parse(value)
            }
            Some(Form::Schema | Form::Schemas | Form::Items) => match value.items() {
                Some(schemas) => schemas.iter_mut().for_each(retype),
                None => retype(value),
            },
            Some(Form::SchemasByKey | Form::Dependencies) => {
                fill(value);
                if let Shape::Object(schemas) = &mut value.shape {
                    schemas.values_mut().for_each(retype);
                }
            }
            _ => {}
        }
    }
}

/// Nothing at all is how an empty block reads.
fn fill(value: &mut Placed) {
    if value.shape == Shape::default() {
        value.shape = Shape::Object(Box::default());
    }
}

fn parse(value: &mut Placed) {
    if let Some(scalar) = value.as_str().and_then(guess_type).map(Value::into_owned) {
        value.shape = Shape::Scalar(scalar);
    }
}
