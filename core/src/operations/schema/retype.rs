//! Schemas in the formats whose scalars are text.

use serde_json::{Map, Value as Json};

/// Gives each keyword the type that it needs, where its text allows that.
pub fn retype(schema: &mut Json) {
    match schema {
        Json::Null => *schema = Map::new().into(),
        Json::String(_) => parse(schema),
        Json::Array(schemas) => schemas.iter_mut().for_each(retype),
        Json::Object(keywords) => keywords.iter_mut().for_each(|(name, it)| keyword(name, it)),
        _ => {}
    }
}

fn keyword(name: &str, value: &mut Json) {
    const OF_SCALARS: [&str; 5] = ["min", "max", "exclusiveM", "multipleOf", "uniqueItems"];
    match name {
        "properties" | "patternProperties" | "definitions" | "$defs" | "dependencies"
        | "dependentSchemas" => match value {
            Json::Object(schemas) => {
                schemas.values_mut().filter(|it| !it.is_array()).for_each(retype)
            }
            _ => retype(value),
        },
        "additionalItems"
        | "additionalProperties"
        | "allOf"
        | "anyOf"
        | "contains"
        | "else"
        | "if"
        | "items"
        | "not"
        | "oneOf"
        | "prefixItems"
        | "propertyNames"
        | "then"
        | "unevaluatedItems"
        | "unevaluatedProperties" => retype(value),
        _ if OF_SCALARS.iter().any(|start| name.starts_with(start)) => parse(value),
        _ => {}
    }
}

fn parse(value: &mut Json) {
    if let Some(Ok(scalar @ (Json::Bool(_) | Json::Number(_)))) =
        value.as_str().map(serde_json::from_str)
    {
        *value = scalar;
    }
}
