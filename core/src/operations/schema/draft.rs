//! The drafts of JSON Schema, and the keywords of each.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::data::{Placed, Shape, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Draft {
    V4,
    V6,
    V7,
    V2019,
    V2020,
    /// For a schema that names no draft and goes beyond draft 4. It is 2020-12, with the keywords
    /// and forms that the older drafts had.
    Mixed,
}

use Draft::{Mixed, V4, V6, V7, V2019, V2020};

const NAMES: [(&str, Draft); 5] =
    [("draft-04", V4), ("draft-06", V6), ("draft-07", V7), ("2019-09", V2019), ("2020-12", V2020)];

/// What a keyword's value looks like.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Any,
    Boolean,
    Text,
    List,
    Number,
    Positive,
    Count,
    /// A boolean in draft 4, and a number later.
    Exclusive,
    Types,
    Names,
    NamesByKey,
    Schema,
    Schemas,
    SchemasByKey,
    /// A schema, or before 2020-12 a list of them.
    Items,
    /// For each key, a schema or a list of names.
    Dependencies,
}

/// What a keyword is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Checks,
    /// It names or holds a schema, for `$ref` to find.
    Defines,
    Annotates,
}

pub struct Keyword {
    pub name: &'static str,
    pub form: Form,
    pub purpose: Purpose,
    first: Draft,
    last: Draft,
}

macro_rules! keywords {
    ($($purpose:ident $first:ident..=$last:ident { $($form:ident: $($name:literal)*,)* })*) => {
        &[$($($(Keyword {
            name: $name, form: Form::$form, purpose: Purpose::$purpose, first: $first, last: $last,
        },)*)*)*]
    };
}

pub const KEYWORDS: &[Keyword] = keywords! {
    Checks V4..=V2020 {
        Text: "$ref" "pattern",
        Types: "type",
        List: "enum",
        Number: "minimum" "maximum",
        Exclusive: "exclusiveMinimum" "exclusiveMaximum",
        Positive: "multipleOf",
        Count: "minLength" "maxLength" "minItems" "maxItems" "minProperties" "maxProperties",
        Count: "minValues" "maxValues",
        Boolean: "uniqueItems",
        Names: "required",
        Schema: "not" "additionalProperties",
        Schemas: "allOf" "anyOf" "oneOf",
        SchemasByKey: "properties" "patternProperties",
        Items: "items",
        Dependencies: "dependencies",
    }
    Checks V4..=V2019 { Schema: "additionalItems", }
    Checks V6..=V2020 { Any: "const", Schema: "contains" "propertyNames", }
    Checks V7..=V2020 { Schema: "if" "then" "else", }
    Checks V2019..=V2020 {
        Count: "minContains" "maxContains",
        NamesByKey: "dependentRequired",
        SchemasByKey: "dependentSchemas",
        Schema: "unevaluatedItems" "unevaluatedProperties",
    }
    Checks V2019..=V2019 { Text: "$recursiveRef", }
    Checks V2020..=V2020 { Text: "$dynamicRef", Schemas: "prefixItems", }
    Defines V4..=V2020 { SchemasByKey: "definitions", }
    Defines V4..=V4 { Text: "id", }
    Defines V6..=V2020 { Text: "$id", }
    Defines V2019..=V2020 { Text: "$anchor", SchemasByKey: "$defs", }
    Defines V2019..=V2019 { Boolean: "$recursiveAnchor", }
    Defines V2020..=V2020 { Text: "$dynamicAnchor", }
    Annotates V4..=V2020 { Text: "$schema" "title" "description" "format", Any: "default", }
    Annotates V6..=V2020 { List: "examples", }
    Annotates V7..=V2020 {
        Text: "$comment" "contentEncoding" "contentMediaType",
        Boolean: "readOnly" "writeOnly",
    }
    Annotates V2019..=V2020 { Boolean: "deprecated", Any: "contentSchema" "$vocabulary", }
};

impl Keyword {
    pub fn named(name: &str) -> Option<&'static Self> {
        static BY_NAME: LazyLock<HashMap<&str, &Keyword>> =
            LazyLock::new(|| KEYWORDS.iter().map(|it| (it.name, it)).collect());
        BY_NAME.get(name).copied()
    }

    /// The schemas in a value of this keyword.
    pub fn schemas_in<'s>(&self, value: &'s Placed<'s>) -> Vec<&'s Placed<'s>> {
        match self.form {
            Form::Schema => vec![value],
            Form::Items if value.as_items().is_none() => vec![value],
            Form::Items | Form::Schemas | Form::SchemasByKey => value.children().collect(),
            Form::Dependencies => value.children().filter(|it| it.as_items().is_none()).collect(),
            _ => Vec::new(),
        }
    }
}

impl Draft {
    /// The draft of a URL such as `$schema` has, however that is spelt.
    pub fn of_url(url: &str) -> Option<Self> {
        NAMES.iter().find(|(mark, _)| url.contains(mark)).map(|it| it.1)
    }

    /// The draft that a schema names.
    pub fn named_in(schema: &Placed) -> Option<Self> {
        Self::of_url(schema.get("$schema")?.as_str()?)
    }

    /// The draft that a schema names; or else `default`, if that has all the keywords that it uses.
    pub fn of(schema: &Placed, default: Self) -> Self {
        if let Some(named) = Self::named_in(schema) {
            return named;
        }
        let mut pending = vec![schema];
        while let Some(schema) = pending.pop() {
            for (name, value) in schema.entries() {
                let Some(keyword) = Keyword::named(name) else { continue };
                let within = keyword.schemas_in(value);
                let is_boolean = |it: &&Placed| as_boolean(it).is_some();
                let has_other_form = match keyword.form {
                    Form::Exclusive => is_boolean(&value) != (default == V4),
                    Form::Items if value.as_items().is_some() && default == V2020 => true,
                    _ if name.starts_with("additional") => false,
                    _ => default == V4 && within.iter().any(is_boolean),
                };
                if has_other_form || keyword.purpose != Purpose::Annotates && !default.has(keyword)
                {
                    return Mixed;
                }
                pending.extend(within);
            }
        }
        default
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|it| it.1 == self).map_or("any draft", |it| it.0)
    }

    pub fn has(self, keyword: &Keyword) -> bool {
        self == Mixed || (keyword.first..=keyword.last).contains(&self)
    }

    /// Whether the keywords beside a `$ref` are ignored in a schema.
    pub fn ignores_siblings_in(self, schema: &Placed) -> bool {
        self < V2019 && schema.get("$ref").is_some()
    }

    /// The value of a keyword in a schema, if it counts in this draft.
    pub fn get<'s>(self, schema: &'s Placed<'s>, name: &str) -> Option<&'s Placed<'s>> {
        let value = schema.get(name)?;
        let is_ignored = name != "$ref" && self.ignores_siblings_in(schema);
        (self.has(Keyword::named(name)?) && !is_ignored).then_some(value)
    }
}

pub fn as_boolean(placed: &Placed) -> Option<bool> {
    if let Shape::Scalar(Value::Boolean(it)) = placed.shape { Some(it) } else { None }
}

pub fn as_number<'p>(placed: &'p Placed<'p>) -> Option<&'p str> {
    if let Shape::Scalar(Value::Number(it)) = &placed.shape { Some(it.as_str()) } else { None }
}
