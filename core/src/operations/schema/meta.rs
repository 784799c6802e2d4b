//! The meta-schemas, which say what a schema looks like, for a `$ref` that names one.
//!
//! They are made from the table of keywords. Their definitions have the names that schemas use.

use serde_json::{Map, Value as Json, json};

use super::{
    draft::{Draft, Form, KEYWORDS},
    types::Type,
};

/// The draft whose meta-schema, or one of whose vocabularies, a URL names.
pub fn draft_at(url: &str) -> Option<Draft> {
    let path = url.split_once("://json-schema.org/")?.1;
    let is_meta = path.ends_with("/schema") || path.contains("/meta/");
    if path == "schema" { Some(Draft::V7) } else { Draft::of_url(path).filter(|_| is_meta) }
}

/// The meta-schema of a draft, as JSON.
pub fn text(draft: Draft) -> String {
    let keywords = KEYWORDS.iter().filter(|it| draft.has(it));
    let properties: Map<_, _> = keywords.map(|it| (it.name.into(), of(it.form, draft))).collect();
    let mut definitions = Map::new();
    for (name, schema) in [
        ("positiveInteger", of(Form::Count, draft)),
        ("positiveIntegerDefault0", of(Form::Count, draft)),
        ("nonNegativeInteger", of(Form::Count, draft)),
        ("nonNegativeIntegerDefault0", of(Form::Count, draft)),
        ("schemaArray", of(Form::Schemas, draft)),
        ("stringArray", of(Form::Names, draft)),
        ("simpleTypes", json!({ "enum": Type::ALL.map(Type::name) })),
    ] {
        definitions.insert(name.into(), schema);
    }
    let mut schema = json!({
        "type": if draft == Draft::V4 { json!("object") } else { json!(["object", "boolean"]) },
        "properties": properties,
    });
    schema[if draft < Draft::V2019 { "definitions" } else { "$defs" }] = definitions.into();
    match draft {
        Draft::V4 => {
            for name in ["additionalItems", "additionalProperties"] {
                schema["properties"][name] =
                    json!({ "anyOf": [of(Form::Boolean, draft), of(Form::Schema, draft)] });
            }
            schema["dependencies"] =
                json!({ "exclusiveMinimum": ["minimum"], "exclusiveMaximum": ["maximum"] });
        }
        Draft::V2019 => schema["$recursiveAnchor"] = true.into(),
        Draft::V2020 => schema["$dynamicAnchor"] = "meta".into(),
        _ => {}
    }
    schema.to_string()
}

fn of(form: Form, draft: Draft) -> Json {
    let by_key = |value: Json| json!({ "type": "object", "additionalProperties": value });
    let either = |one, other| json!({ "anyOf": [of(one, draft), of(other, draft)] });
    let set = |item: Json, least: u8| json!({ "type": "array", "items": item, "minItems": least, "uniqueItems": true });
    let is_oldest = draft == Draft::V4;
    match form {
        Form::Any => json!({}),
        Form::Exclusive => of(if is_oldest { Form::Boolean } else { Form::Number }, draft),
        Form::Boolean => json!({ "type": "boolean" }),
        Form::Text => json!({ "type": "string" }),
        Form::List if is_oldest => set(json!({}), 1),
        Form::List => json!({ "type": "array" }),
        Form::Number => json!({ "type": "number" }),
        Form::Positive => json!({ "type": "number", "minimum": 0, "not": { "enum": [0] } }),
        Form::Count => json!({ "type": "integer", "minimum": 0 }),
        Form::Types => {
            let one = json!({ "enum": Type::ALL.map(Type::name) });
            json!({ "anyOf": [one, set(one.clone(), 1)] })
        }
        Form::Names => set(of(Form::Text, draft), is_oldest.into()),
        Form::NamesByKey => by_key(of(Form::Names, draft)),
        Form::Schema if draft == Draft::V2020 => json!({ "$dynamicRef": "#meta" }),
        Form::Schema if draft == Draft::V2019 => json!({ "$recursiveRef": "#" }),
        Form::Schema => json!({ "$ref": "#" }),
        Form::Schemas => {
            json!({ "type": "array", "items": of(Form::Schema, draft), "minItems": 1 })
        }
        Form::SchemasByKey => by_key(of(Form::Schema, draft)),
        Form::Items if draft == Draft::V2020 => of(Form::Schema, draft),
        Form::Items => either(Form::Schema, Form::Schemas),
        Form::Dependencies => by_key(either(Form::Schema, Form::Names)),
    }
}
