//! The keys of the project file: their schema, and how their values become settings.

use std::sync::{Arc, LazyLock};

use serde_json::{Value as Json, json};

use super::{
    globs::{Base, Glob},
    settings::Settings,
};
use crate::{
    data::{Placed, Shape, Value},
    diagnostics::{Code, Diagnostic, Report},
    formats::{HumlVersion, Language},
    operations::schema::{Schema, is_url},
    text::{Span, excerpt, paths},
};

/// The first mistake in some settings.
pub type Invalid = Box<Diagnostic>;

pub fn invalid(span: Span, message: impl Into<String>, help: &str) -> Invalid {
    Report::default().error(Code::InvalidValue, span, message).help(help).clone().into()
}

/// The schema of a project file in some format.
pub fn schema(language: Language) -> Arc<Schema> {
    fn compile(booleans: Json) -> Arc<Schema> {
        let text = schema_json(booleans).to_string();
        Arc::new(Schema::parse(Language::FALLBACK, &text).expect("the schema is valid"))
    }
    static TYPED: LazyLock<Arc<Schema>> = LazyLock::new(|| compile(json!({ "type": "boolean" })));
    static TEXT: LazyLock<Arc<Schema>> = LazyLock::new(|| {
        compile(json!({ "type": ["boolean", "string"], "pattern": "^(true|false|yes|no)$" }))
    });
    Arc::clone(if language.0.format.is_untyped { &TEXT } else { &TYPED })
}

fn schema_json(booleans: Json) -> Json {
    let codes: Vec<_> = Code::ALL.iter().map(|it| it.name()).collect();
    let formats: Vec<_> = Language::ALL.iter().map(|it| it.name()).collect();
    let one_or_more = |description: &str, item: Json| {
        json!({
            "description": description,
            "type": ["array", "string", "null"],
            "items": item,
            "if": { "type": "string" },
            "then": item,
        })
    };
    // A format whose dots nest makes objects of a glob such as `*.cfg`.
    let glob_value = |name: &str, description: &str, leaf: Json| {
        json!({
            "description": description,
            "type": ["string", "object"],
            "additionalProperties": { "$ref": format!("#/definitions/{name}") },
            "if": { "type": "string" },
            "then": leaf,
        })
    };
    let map = |description: &str, value: Json| {
        json!({
            "description": description,
            "type": ["object", "null"],
            "additionalProperties": value,
        })
    };
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "description": "A project file holds entries, such as `allow` and `exclude`.",
        "type": ["object", "null"],
        "additionalProperties": false,
        "definitions": {
            "format": glob_value("format", "The name of a format.", json!({ "enum": formats })),
            "schema": glob_value("schema", "The path of a schema.", json!({ "minLength": 1 })),
        },
        "properties": {
            "files": map("The format of the files that each glob matches.", json!({
                "$ref": "#/definitions/format",
            })),
            "exclude": one_or_more("Globs for the files and folders to skip when a folder is searched.", json!({
                "description": "A glob, such as `vendor` or `build/*.ucl`.",
                "type": "string",
            })),
            "allow": one_or_more("The codes of the warnings to silence.", json!({
                "description": "The code that a warning shows in brackets.",
                "enum": codes,
            })),
            "schemas": map("The schema of the files that each glob matches.", json!({
                "$ref": "#/definitions/schema",
            })),
            "schema_urls": map("The file for each URL of a schema, or the folder for a URL that ends in a slash.", json!({
                "$ref": "#/definitions/schema",
            })),
            "variables": map("The variables for expanding includes.", json!({
                "description": "The text that the variable stands for.",
                "type": ["string", "number", "boolean"],
            })),
            "huml_version": {
                "description": "The version of HUML files that have no %HUML directive.",
                "if": { "type": "number" },
                "then": { "multipleOf": 0.1, "minimum": 0.1, "maximum": 0.2 },
                "else": { "enum": ["0.1", "0.2", "0.1.0", "0.2.0", "v0.1", "v0.2", "v0.1.0", "v0.2.0"] },
            },
            "libucl": {
                "description": "Make an array of UCL's repeated named sections, as libucl does.",
                "allOf": [booleans],
            },
        },
    })
}

/// Checks some data against the schema, and reads it. `text` is what the data was read from.
pub fn read(
    root: &Placed,
    text: &str,
    language: Language,
    base: Base,
) -> Result<Settings, Invalid> {
    if let Some(failure) = schema(language).validate(root, language).into_iter().next() {
        return Err(failure.diagnostic.into());
    }
    let values = |key| root.get(key).into_iter().flat_map(Placed::values);
    let items = |key| values(key).flat_map(|it| it.items_or_self());
    let written = |placed: &Placed| match placed.as_scalar() {
        Some(Value::String(text)) => text.to_string(),
        _ => text[placed.origin.span.clone()].to_owned(),
    };
    let glob = |text: &str, span: Span| {
        Glob::new(text, base)
            .map_err(|message| invalid(span, message, "correct the glob, or remove it"))
    };

    let mut settings = Settings::default();
    settings.allow.extend(items("allow").filter_map(|it| Code::from_name(it.as_str()?)));
    for item in items("exclude").filter(|it| it.as_str().is_some()) {
        settings.exclude.push(glob(&written(item), item.origin.span.clone())?);
    }
    for (pattern, format) in values("files").flat_map(dotted_entries) {
        let language = Language::from_name(&written(format)).expect("the schema allows no other");
        settings.files.push((glob(&pattern, format.origin.head())?, language));
    }
    for (pattern, path) in values("schemas").flat_map(dotted_entries) {
        let name = written(path);
        let schema = if is_url(&name) { name.into() } else { base.join(&name) };
        settings.schemas.push((glob(&pattern, path.origin.head())?, schema));
    }
    for (url, path) in values("schema_urls").flat_map(dotted_entries) {
        if !is_url(&url) {
            let help = "write the whole URL as the key, in quotes, and the path as its value";
            return Err(invalid(
                path.origin.head(),
                format!("`{}` is not a URL", excerpt(&url)),
                help,
            ));
        }
        settings.schema_urls.push((url, base.join(&written(path))));
    }
    for (name, value) in values("variables").flat_map(Placed::entries) {
        for value in value.values().iter().map(written) {
            let is_path = matches!(value.split(std::path::is_separator).next(), Some("." | ".."));
            let value = match base {
                Base::Project(_) if is_path => {
                    paths::text(&paths::normalized(&base.join(&value))).into()
                }
                _ => value,
            };
            settings.variables.push((name.into(), value));
        }
    }
    settings.huml_version = values("huml_version").last().map(|it| {
        if it.value().to_string().contains("0.1") { HumlVersion::V0_1 } else { HumlVersion::V0_2 }
    });
    settings.libucl = values("libucl").last().map(|it| {
        it.shape == Shape::Scalar(Value::Boolean(true))
            || matches!(it.as_str(), Some("true" | "yes"))
    });
    Ok(settings)
}

/// The strings of an object, each with the keys that lead to it joined by dots.
fn dotted_entries<'p>(object: &'p Placed<'p>) -> Vec<(String, &'p Placed<'p>)> {
    let mut found = Vec::new();
    for (key, values) in object.entries() {
        for value in values.values() {
            found.extend(value.as_str().map(|_| (key.to_owned(), value)));
            found.extend(
                dotted_entries(value).into_iter().map(|(rest, it)| (format!("{key}.{rest}"), it)),
            );
        }
    }
    found
}
