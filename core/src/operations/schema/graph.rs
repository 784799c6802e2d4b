//! The parts of a schema, and how they lead to each other.

use foldhash::HashMap;
use jsonschema::{Draft, ReferencingError, Registry, Uri};
use referencing::Resolver;
use serde_json::Value as Json;

use crate::text::excerpt;

/// The most parts in a row that may apply to one value, since the validator recurses through them.
const MAX_CHAIN: usize = 200;

/// What bounds the depth of the validator's recursion.
#[derive(Debug)]
pub struct Size {
    pub parts: usize,
    /// The most parts in a row that apply to one value.
    pub longest_chain: usize,
}

/// A schema within a schema.
#[derive(Clone)]
pub struct Part<'s> {
    pub json: &'s Json,
    resolver: Resolver<'s>,
    draft: Draft,
}

impl<'s> Part<'s> {
    pub fn root(registry: &'s Registry<'s>, uri: &Uri<String>) -> Result<Self, ReferencingError> {
        let (json, resolver, draft) = registry.resolver(uri.clone()).lookup("")?.into_inner();
        Ok(Self { json, resolver, draft }.enter(json))
    }

    pub fn address(&self) -> *const Json {
        self.json
    }

    /// A part that is written within this one.
    pub fn enter(&self, json: &'s Json) -> Self {
        let resolver = self.resolver.in_subresource(self.draft.create_resource_ref(json));
        Self { json, resolver: resolver.unwrap_or_else(|_| self.resolver.clone()), ..*self }
    }

    /// A keyword's value. Up to draft 7, none counts beside `$ref`.
    pub fn keyword(&self, name: &str) -> Option<&'s Json> {
        let is_old = matches!(self.draft, Draft::Draft4 | Draft::Draft6 | Draft::Draft7);
        self.json.get(name).filter(|_| !is_old || self.json.get("$ref").is_none())
    }

    /// The parts under keywords that hold one or a list, and under keywords that hold a map.
    pub fn under(&self, lists: &[&str], maps: &[&str]) -> Vec<Self> {
        let listed = lists.iter().filter_map(|it| self.keyword(it));
        let listed =
            listed.flat_map(|it| it.as_array().map_or(std::slice::from_ref(it), Vec::as_slice));
        let mapped =
            maps.iter().filter_map(|it| self.keyword(it)?.as_object()).flat_map(|it| it.values());
        listed.chain(mapped).filter(|it| it.is_object()).map(|it| self.enter(it)).collect()
    }

    fn referred(&self) -> impl Iterator<Item = Self> {
        ["$ref", "$dynamicRef", "$recursiveRef"].into_iter().filter_map(|name| {
            let found = self.resolver.lookup(self.json.get(name)?.as_str()?).ok()?;
            let (json, resolver, draft) = found.into_inner();
            Some(Self { json, resolver, draft })
        })
    }

    /// The parts that may describe the same value as this one.
    pub fn beside(&self) -> Vec<Self> {
        let lists = ["allOf", "anyOf", "oneOf", "then", "else"];
        self.referred().chain(self.under(&lists, &["dependencies", "dependentSchemas"])).collect()
    }

    /// Fails if validation could go from part to part without end, and never look into the value.
    pub fn check_finite(&self) -> Result<Size, String> {
        let (mut lengths, mut pending) = (HashMap::default(), vec![self.clone()]);
        while let Some(part) = pending.pop() {
            part.chain(&mut Vec::new(), &mut lengths, &mut pending)?;
        }
        Ok(Size { parts: lengths.len(), longest_chain: 1 + lengths.values().max().unwrap_or(&0) })
    }

    /// The length of the longest row of parts for one value that starts here.
    fn chain(
        &self,
        trail: &mut Vec<&'s Json>,
        lengths: &mut HashMap<*const Json, usize>,
        pending: &mut Vec<Self>,
    ) -> Result<usize, String> {
        const WITHIN: [&str; 8] = [
            "additionalItems",
            "additionalProperties",
            "contains",
            "items",
            "prefixItems",
            "propertyNames",
            "unevaluatedItems",
            "unevaluatedProperties",
        ];
        let known = lengths.get(&self.address()).copied();
        if trail.len() + known.unwrap_or(0) > MAX_CHAIN {
            return Err(format!("more than {MAX_CHAIN} of its parts in a row apply to one value"));
        }
        if let Some(length) = known {
            return Ok(length);
        }
        if let Some(start) = trail.iter().position(|&it| std::ptr::eq(it, self.json)) {
            let reference = trail[start..].iter().rev().find_map(|it| it.get("$ref")?.as_str());
            return Err(format!(
                "it refers to itself without end, through `{}`; a `$ref` may lead back only \
                 from within `properties`, `items` or the like",
                excerpt(reference.unwrap_or("#"))
            ));
        }
        pending.extend(self.under(&WITHIN, &["properties", "patternProperties"]));
        trail.push(self.json);
        let mut longest = 0;
        for next in self.beside().iter().chain(&self.under(&["not", "if"], &[])) {
            longest = longest.max(1 + next.chain(trail, lengths, pending)?);
        }
        trail.pop();
        lengths.insert(self.address(), longest);
        Ok(longest)
    }
}
