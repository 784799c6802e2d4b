//! Files that are given as a schema, but are something else.

use super::{
    draft::{Draft, KEYWORDS, Keyword, Purpose},
    file::{File, SchemaError},
};
use crate::{data::Placed, diagnostics::nearest, text::excerpt};

/// Other kinds of file, each with top-level keys that give it away.
const KINDS: [(&[&str], &str); 7] = [
    (&["schema", "fields"], "a schema in UP's own notation, which is not supported"),
    (&["type", "name", "fields"], "an Avro schema, which is not supported"),
    (&["openapi"], "an OpenAPI description; add `#/…/NAME` to its path to name one of its schemas"),
    (&["swagger"], "an OpenAPI description; add `#/…/NAME` to its path to name one of its schemas"),
    (
        &["asyncapi"],
        "an AsyncAPI description; add `#/…/NAME` to its path to name one of its schemas",
    ),
    (&["apiVersion", "kind"], "a Kubernetes resource"),
    (&["name", "version"], "the manifest of a package"),
];

fn known_kind(root: &Placed) -> Option<&'static str> {
    KINDS.iter().find(|it| it.0.iter().all(|key| root.get(key).is_some())).map(|it| it.1)
}

/// The keyword under which a schema has definitions.
pub fn definitions_in(root: &Placed) -> Option<&'static str> {
    ["$defs", "definitions"].into_iter().find(|it| root.get(it).is_some())
}

/// Adds what a file seems to be to an error in it, if it is no JSON Schema.
pub fn explain(file: &File, mut error: SchemaError) -> SchemaError {
    let is_foreign = Draft::named_in(&file.root).is_none() && file.root.get("properties").is_none();
    if let Some(kind) = known_kind(&file.root).filter(|_| is_foreign && error.path == file.path) {
        error.message += &format!("; the file seems to be {kind}");
    }
    error
}

/// Refuses a file that would accept anything, unless that is all it says.
pub fn refuse(file: &File, draft: Draft) -> Result<(), SchemaError> {
    let root = &file.root;
    let checks = |name: &str| Keyword::named(name).is_some_and(|it| it.purpose == Purpose::Checks);
    // A file of another kind may have these two as well, and they check next to nothing.
    let is_weak = |name: &str, value: &Placed| match name {
        "type" => value.as_str() == Some("object"),
        _ => name == "dependencies" && value.entry_count() == 0,
    };
    let effective = root.entries().filter(|it| checks(it.0) && draft.get(root, it.0).is_some());
    let weak: Vec<_> = effective.map(|(name, value)| is_weak(name, value)).collect();
    if weak.contains(&false) {
        return Ok(());
    }
    let is_unknown = |name: &str| Keyword::named(name).is_none() && !name.starts_with("x-");
    let unknown: Vec<_> = root.entries().filter(|it| is_unknown(it.0)).collect();
    let names = || KEYWORDS.iter().filter(|it| it.purpose == Purpose::Checks).map(|it| it.name);
    let misspelt = unknown.iter().find_map(|(name, _)| {
        let near = nearest(name, names()).into_iter().next()?;
        (unknown.len() <= 2 && name.len() > 4).then_some((name, near))
    });
    let looks_like_schema = |it: &Placed| it.entries().any(|(name, _)| checks(name));
    let definitions = definitions_in(root);

    let cause = if let Some((name, _)) = root.entries().find(|it| checks(it.0) && weak.is_empty()) {
        format!("{} has no keyword `{name}`; name another draft in `$schema`", draft.name())
    } else if let Some(kind) = known_kind(root).filter(|_| definitions != Some("$defs")) {
        format!("it seems to be {kind}")
    } else if let Some((name, near)) = misspelt {
        format!("`{}` is not a keyword; did you mean `{near}`?", excerpt(name))
    } else if let Some(name) = definitions.filter(|_| weak.is_empty()) {
        format!("it only has definitions; add `#/{name}/NAME` to its path to name one")
    } else if let Some((name, _)) = unknown.iter().find(|it| looks_like_schema(it.1)) {
        format!("it seems to describe keys such as `{}`; put them in `properties`", excerpt(name))
    } else if let Some((name, _)) = unknown.first().filter(|_| weak.is_empty()) {
        format!(
            "it seems to be data rather than a JSON Schema, with keys such as `{}`",
            excerpt(name)
        )
    } else {
        return Ok(());
    };
    Err(SchemaError::new(&file.path, format!("it has no validation keywords: {cause}")))
}
