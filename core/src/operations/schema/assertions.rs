//! From the keywords that look at a value alone to rules.

use std::cmp::Ordering;

use super::{
    decimal::Decimal,
    draft::{Draft, as_boolean, as_number},
    equality::Choices,
    part::{Annotations, Limit, Measure, Rule},
    types::Type,
};
use crate::data::Placed;

/// The rules of a schema that need neither a pattern nor another part.
pub fn rules(schema: &Placed, draft: Draft) -> Vec<Rule> {
    let get = |name: &str| draft.get(schema, name);
    let limit = |name| {
        get(name).and_then(as_number).map(|it| Limit { value: Decimal::new(it), text: it.into() })
    };
    let owned = |it: &Placed| it.clone().into_owned();
    let mut rules = Vec::from_iter((as_boolean(schema) == Some(false)).then_some(Rule::Never));

    rules.extend(get("type").map(|value| {
        let names = value.items_or_self();
        let types = names.iter().filter_map(|it| Type::named(it.as_str()?)).collect();
        Rule::Type { types, takes_whole_floats: draft != Draft::V4 }
    }));
    rules.extend(get("const").map(|it| Rule::Choice(Choices::new(vec![owned(it)]))));
    rules.extend(
        get("enum").map(|it| Rule::Choice(Choices::new(it.children().map(owned).collect()))),
    );

    for (name, exclusive, order) in [
        ("minimum", "exclusiveMinimum", Ordering::Greater),
        ("maximum", "exclusiveMaximum", Ordering::Less),
    ] {
        let may_equal = get(exclusive).and_then(as_boolean) != Some(true);
        rules.extend(limit(name).map(|limit| Rule::Bound { limit, order, may_equal }));
        rules.extend(limit(exclusive).map(|limit| Rule::Bound { limit, order, may_equal: false }));
    }
    rules.extend(limit("multipleOf").map(Rule::MultipleOf));

    for (least, most, of) in [
        ("minLength", "maxLength", Measure::Characters),
        ("minItems", "maxItems", Measure::Items),
        ("minProperties", "maxProperties", Measure::Keys),
        ("minValues", "maxValues", Measure::Values),
    ] {
        for (name, is_upper) in [(least, false), (most, true)] {
            rules.extend(get(name).map(|it| Rule::Size { of, limit: count(it), is_upper }));
        }
    }
    rules.extend(
        (get("uniqueItems").and_then(as_boolean) == Some(true)).then_some(Rule::UniqueItems),
    );

    let required = |keys: &Placed, condition: Option<&str>| Rule::Required {
        keys: keys.children().filter_map(Placed::as_str).map(String::from).collect(),
        condition: condition.map(String::from),
    };
    rules.extend(get("required").map(|it| required(it, None)));
    let dependencies = ["dependencies", "dependentRequired"].into_iter().filter_map(get);
    let lists = dependencies.flat_map(Placed::entries).filter(|it| it.1.as_items().is_some());
    rules.extend(lists.map(|(key, keys)| required(keys, Some(key))));
    rules
}

pub fn count(value: &Placed) -> usize {
    as_number(value).and_then(|it| it.parse::<f64>().ok()).unwrap_or_default() as usize
}

/// These count in every draft, and beside a `$ref` too.
pub fn annotations(schema: &Placed) -> Annotations {
    let text = |name| schema.get(name)?.as_str().map(String::from);
    let is_deprecated = schema.get("deprecated").and_then(as_boolean) == Some(true);
    Annotations {
        title: text("title"),
        description: text("description").or_else(|| text("markdownDescription")),
        markdown: text("markdownDescription"),
        default: schema
            .get("default")
            .filter(|it| it.as_scalar().is_some())
            .map(|it| it.clone().into_owned()),
        deprecation: is_deprecated.then(|| text("deprecationMessage").unwrap_or_default()),
        reference: text("$ref"),
    }
}
