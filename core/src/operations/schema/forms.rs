//! Whether each keyword of a schema has a value of the form that it needs.

use super::{
    decimal::Decimal,
    draft::{Draft, Form, Keyword, Purpose, as_boolean, as_number},
    types::Type,
};
use crate::{
    data::{Placed, Shape},
    diagnostics::nearest,
    text::excerpt,
};

/// A value in a schema that cannot be used, and why.
pub type Malformed<'s> = (&'s Placed<'s>, String);

/// Checks one schema, but not those within it. An annotation may have any value.
pub fn check<'s>(schema: &'s Placed<'s>, draft: Draft) -> Result<(), Malformed<'s>> {
    if !schema.is_object() && as_boolean(schema).is_none() {
        return Err(wrong(schema, "a schema, which is an object of keywords"));
    }
    for (name, value) in schema.entries() {
        let keyword = Keyword::named(name).filter(|it| draft.has(it));
        if let Some(keyword) = keyword.filter(|it| it.purpose != Purpose::Annotates) {
            check_form(keyword.form, value, draft)?;
        }
    }
    Ok(())
}

fn check_form<'s>(form: Form, value: &'s Placed<'s>, draft: Draft) -> Result<(), Malformed<'s>> {
    let each = |form| value.children().try_for_each(|it| check_form(form, it, draft));
    let (number, zero) = (as_number(value).map(Decimal::new), Decimal::default());
    let (is_boolean, is_list) = (as_boolean(value).is_some(), value.as_items().is_some());
    let wanted = match form {
        Form::Exclusive if draft == Draft::V4 || draft == Draft::Mixed && is_boolean => {
            return check_form(Form::Boolean, value, draft);
        }
        Form::Boolean if !is_boolean => "`true` or `false`",
        Form::Text if value.as_str().is_none() => "a string",
        Form::Number | Form::Exclusive if number.is_none() => "a number",
        Form::Positive if number.as_ref().is_none_or(|it| *it <= zero) => "a number above 0",
        Form::Count if number.is_none_or(|it| it < zero || !it.is_integer()) => {
            "an integer of at least 0"
        }
        Form::List | Form::Names if !is_list => "a list",
        Form::Names => return each(Form::Text),
        Form::Schemas if value.as_items().is_none_or(<[_]>::is_empty) => "a list of schemas",
        Form::Items if is_list && draft == Draft::V2020 => "one schema; `prefixItems` takes a list",
        Form::NamesByKey | Form::SchemasByKey | Form::Dependencies if !value.is_object() => {
            "an object"
        }
        Form::NamesByKey => return each(Form::Names),
        Form::Dependencies => {
            let mut lists = value.children().filter(|it| it.as_items().is_some());
            return lists.try_for_each(|it| check_form(Form::Names, it, draft));
        }
        Form::Types if is_list => return value.children().try_for_each(check_type),
        Form::Types => return check_type(value),
        _ => return Ok(()),
    };
    Err(wrong(value, wanted))
}

fn check_type<'s>(value: &'s Placed<'s>) -> Result<(), Malformed<'s>> {
    let name = value.as_str().unwrap_or_default();
    if Type::named(name).is_some() {
        return Ok(());
    }
    Err(match nearest(name, Type::ALL.map(Type::name)).first() {
        Some(near) => wrong(value, &format!("the name of a type; did you mean `{near}`?")),
        None if value.shape == Shape::default() => wrong(value, "a type's name; put it in quotes"),
        None => wrong(value, &format!("one of {}", Type::ALL.map(Type::name).join(", "))),
    })
}

fn wrong<'s>(value: &'s Placed<'s>, wanted: &str) -> Malformed<'s> {
    (value, format!("{} must be {wanted}", excerpt(&value.value().to_string())))
}
