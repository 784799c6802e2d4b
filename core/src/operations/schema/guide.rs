//! What a schema says of one place, for messages and for editors.

use foldhash::HashSet;
use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::{Schema, graph::Part};
use crate::data::{Number, Step, Value};

/// All the parts of a schema that may apply to one place in the data.
#[doc(hidden)]
pub struct Guide<'s>(Vec<Part<'s>>);

impl Schema {
    /// What the schema says of the value at a path.
    #[doc(hidden)]
    pub fn guide(&self, path: &[Step]) -> Guide<'_> {
        path.iter().fold(Guide::of(vec![self.root()]), |guide, step| guide.at(step))
    }
}

impl<'s> Guide<'s> {
    fn of(mut parts: Vec<Part<'s>>) -> Self {
        let mut seen: HashSet<_> = parts.iter().map(Part::address).collect();
        let mut next = 0;
        while let Some(more) = parts.get(next).map(Part::beside) {
            parts.extend(more.into_iter().filter(|it| seen.insert(it.address())));
            next += 1;
        }
        Self(parts)
    }

    /// The guide to a key or an item of this value.
    pub fn at(&self, step: &Step) -> Self {
        let within = |part: &Part<'s>| match step {
            Step::Key(key) => of_key(part, key),
            Step::Index(index) => of_item(part, *index).into_iter().collect(),
        };
        Self::of(
            self.0
                .iter()
                .flat_map(|it| within(it).into_iter().map(|json| it.enter(json)))
                .collect(),
        )
    }

    fn all(&self, keyword: &'static str) -> impl Iterator<Item = &'s Json> {
        self.0.iter().filter_map(move |part| part.keyword(keyword))
    }

    /// The description, or else the title.
    pub fn description(&self) -> Option<&'s str> {
        let first = |name| self.0.iter().find_map(|part| part.json.get(name)?.as_str());
        first("description").or_else(|| first("title"))
    }

    /// The keys that the schema names.
    pub fn keys(&self) -> Vec<&'s str> {
        let entries = self.all("properties").filter_map(Json::as_object).flatten();
        let allowed = entries.filter(|(_, schema)| **schema != false);
        allowed.map(|(key, _)| key.as_str()).collect::<IndexSet<_>>().into_iter().collect()
    }

    /// The types that the schema names, in JSON Schema's words.
    pub fn types(&self) -> Vec<&'s str> {
        let lists = self
            .all("type")
            .map(|it| it.as_array().map_or(std::slice::from_ref(it), Vec::as_slice));
        let implied = [("properties", "object"), ("items", "array")];
        let implied =
            implied.into_iter().filter(|it| self.all(it.0).next().is_some()).map(|it| it.1);
        let types: IndexSet<_> = lists.flatten().filter_map(Json::as_str).chain(implied).collect();
        types.into_iter().collect()
    }

    /// The scalars that the schema names: its choices, the booleans, and its default.
    pub fn values(&self) -> Vec<Value<'s>> {
        static BOOLEANS: [Json; 2] = [Json::Bool(true), Json::Bool(false)];
        let booleans = BOOLEANS.iter().filter(|_| self.types().contains(&"boolean"));
        let choices = self.all("enum").filter_map(Json::as_array).flatten();
        let named = choices.chain(self.all("const")).chain(booleans).chain(self.all("default"));
        let scalar = |json: &'s Json| match json {
            Json::Null => Some(Value::Null),
            Json::Bool(boolean) => Some(Value::Boolean(*boolean)),
            Json::Number(it) => Some(Value::Number(Number::decimal(&it.to_string()).into_owned())),
            Json::String(text) => Some(Value::String(text.into())),
            _ => None,
        };
        named.collect::<IndexSet<_>>().into_iter().filter_map(scalar).collect()
    }
}

fn of_key<'s>(part: &Part<'s>, key: &str) -> Vec<&'s Json> {
    let patterns =
        part.keyword("patternProperties").and_then(Json::as_object).into_iter().flatten();
    let matches = |pattern| {
        jsonschema::draft4::new(&json!({ "pattern": pattern }))
            .is_ok_and(|it| it.is_valid(&key.into()))
    };
    let mut found: Vec<_> =
        part.keyword("properties").and_then(|it| it.get(key)).into_iter().collect();
    found.extend(patterns.filter(|(pattern, _)| matches(*pattern)).map(|(_, schema)| schema));
    if found.is_empty() {
        found
            .extend(part.keyword("additionalProperties").or(part.keyword("unevaluatedProperties")));
    }
    found
}

fn of_item<'s>(part: &Part<'s>, index: usize) -> Option<&'s Json> {
    let by_position = ["prefixItems", "items"].iter().find_map(|it| part.keyword(it)?.get(index));
    let of_the_rest = || part.keyword("items").filter(|it| !it.is_array());
    by_position.or_else(of_the_rest).or(part.keyword("additionalItems"))
}
