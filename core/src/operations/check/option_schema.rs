//! An application's options as a schema, which gives editors their completion and hover.

use std::sync::{Arc, LazyLock, Mutex};

use foldhash::HashMap;
use serde_json::{Map, Value as Json, json};

use super::{
    checker::{Checker, lock},
    settings::FileSettings,
};
use crate::{
    catalog::{Entry, History, Kind, Placement, Section},
    formats::Document,
    operations::schema::Schema,
    text::escape_markdown,
};

impl Checker {
    /// The schema that describes a file to an editor: its own, or else one made of the options of
    /// the application that it belongs to. The latter is not for validation.
    #[doc(hidden)]
    pub fn schema_for_editing(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Option<Arc<Schema>> {
        static MADE: LazyLock<Mutex<HashMap<String, Arc<Schema>>>> = LazyLock::new(Mutex::default);
        if let Some(own) = self.schema(document, settings).and_then(|it| it.schema.ok()) {
            return Some(own);
        }
        let placement = self.placement(document.language(), settings)?;
        let mut made = lock(&MADE);
        Some(Arc::clone(
            made.entry(name_of(placement.section())).or_insert_with(|| make(&placement).into()),
        ))
    }
}

fn name_of(section: &Section) -> String {
    format!("{section:p}")
}

fn make(placement: &Placement) -> Schema {
    let mut definitions = Map::new();
    let root = reference(placement, placement.section(), &mut definitions);
    let json = json!({ "allOf": [root], "items": root, "$defs": definitions });
    Schema::from_text(None, &json.to_string()).expect("the schema is valid")
}

/// A reference to the keys of a section, which are defined once.
fn reference(
    placement: &Placement,
    section: &'static Section,
    definitions: &mut Map<String, Json>,
) -> Json {
    let name = name_of(section);
    if !definitions.contains_key(&name) {
        let mut schema = json!({ "properties": {}, "patternProperties": {} });
        for entry in placement.entries(section) {
            let option = option(placement, placement.current(section, entry), definitions);
            // A pattern gives a key its description, and keeps it out of the list of keys.
            let is_offered = entry.history.is_none();
            if entry.is_wildcard() {
                schema["additionalProperties"] = option;
                continue;
            } else if !is_offered || placement.ignores_case {
                schema["patternProperties"][pattern(entry.name, placement.ignores_case)] =
                    option.clone();
            }
            if is_offered {
                schema["properties"][entry.name] = option;
            }
        }
        definitions.insert(name.clone(), schema);
    }
    json!({ "$ref": format!("#/$defs/{name}") })
}

fn pattern(name: &str, ignores_case: bool) -> String {
    let class = |c: char| match ignores_case && c.is_alphabetic() {
        true => format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase()),
        false => format!("[{c}]"),
    };
    format!("^{}$", name.chars().map(class).collect::<String>())
}

fn option(
    placement: &Placement,
    entry: &'static Entry,
    definitions: &mut Map<String, Json>,
) -> Json {
    let description = description(entry);
    let mut schema =
        json!({ "markdownDescription": markdown(&description), "description": description });
    let types = entry.kinds.iter().filter_map(|kind| match kind {
        Kind::Boolean => Some("boolean"),
        Kind::Integer => Some("integer"),
        Kind::Number | Kind::Time => Some("number"),
        Kind::String | Kind::Map => Some("string"),
        Kind::List | Kind::Array | Kind::Networks => Some("array"),
        Kind::Section | Kind::Rule => Some("object"),
        Kind::Any => None,
    });
    schema["type"] = types.chain(entry.choices.first().map(|_| "string")).collect();
    if !entry.choices.is_empty() {
        schema["items"] = json!({ "enum": entry.choices });
        if !entry.takes(&[Kind::Array]) {
            schema["enum"] = json!(entry.choices);
        }
    }
    if placement.has_keys(entry) {
        let keys = reference(placement, &entry.keys, definitions);
        (schema["allOf"], schema["items"]) = (json!([keys]), keys);
    }
    if let Some(default) = entry.default.and_then(|it| serde_json::from_str::<Json>(it).ok()) {
        schema["default"] = default;
    }
    schema
}

fn description(entry: &Entry) -> String {
    let facts = match (entry.history, entry.default) {
        (Some(History::Deprecated(name)), _) => format!("It is deprecated; use `{name}`."),
        (Some(History::Renamed(name)), _) => format!("It is not read; use `{name}`."),
        (Some(History::Misplaced), _) => "It is not read here.".into(),
        (Some(_), _) => "It is no longer read.".into(),
        (None, Some(default)) => {
            format!("It takes {}. The default is `{default}`.", entry.type_in_words())
        }
        (None, None) => format!("It takes {}.", entry.type_in_words()),
    };
    format!("{}\n\n{facts}", entry.description).trim_start().into()
}

/// The tables have code in backticks, and no other markup.
fn markdown(text: &str) -> String {
    let pieces = text.split('`').enumerate();
    let pieces =
        pieces.map(|(index, it)| if index % 2 == 0 { escape_markdown(it) } else { it.into() });
    pieces.collect::<Vec<_>>().join("`")
}
