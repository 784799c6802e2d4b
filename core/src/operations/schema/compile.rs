//! From schemas to parts.
//!
//! What a `$dynamicRef` refers to depends on the way by which it was reached. So a schema gets a
//! part for each scope that it is reached in, and validation follows only plain links.

use std::{collections::BTreeMap, rc::Rc, sync::Arc};

use foldhash::HashMap;

use super::{
    assertions::{self, count},
    draft::Draft,
    file::SchemaError,
    part::{Branches, Part, PartId, Properties, Rule},
    pattern::Pattern,
    resources::{Location, RECURSIVE, Resources},
    types::Type,
};
use crate::{data::Placed, text::cut};

/// For each dynamic anchor on the way to a schema, the outermost resource that has it.
type Scope<'s> = Rc<BTreeMap<&'s str, usize>>;

/// A schema as it is reached by some way.
#[derive(Clone)]
struct Visit<'s> {
    location: Location<'s>,
    scope: Scope<'s>,
}

struct Compiler<'s> {
    resources: Resources<'s>,
    /// By the ids of the parts.
    visits: Vec<Visit<'s>>,
    is_shared: Vec<bool>,
    ids: HashMap<(usize, Scope<'s>), PartId>,
    patterns: HashMap<&'s str, Arc<Pattern>>,
}

/// The parts that can be reached from a schema, which is the first of them.
pub fn compile<'s>(resources: Resources<'s>, root: Location<'s>) -> Result<Vec<Part>, SchemaError> {
    /// How many parts there may be for each schema, since the scopes can multiply without bound.
    const MOST_SCOPES: usize = 32;
    let (visits, is_shared, ids, patterns) = Default::default();
    let mut compiler = Compiler { resources, visits, is_shared, ids, patterns };
    compiler.link(root, &Scope::default());

    let mut parts = Vec::new();
    while let Some(visit) = compiler.visits.get(parts.len()).cloned() {
        if parts.len() > MOST_SCOPES * compiler.resources.checked.len() {
            let file = compiler.resources.all[root.resource].file;
            return Err(SchemaError::new(
                &file.path,
                "its dynamic anchors combine in too many ways",
            ));
        }
        let annotations = assertions::annotations(visit.location.schema);
        parts.push(Part { rules: compiler.rules(&visit)?, annotations, ..Part::default() });
    }
    parts.iter_mut().zip(compiler.is_shared).for_each(|(part, it)| part.is_shared = it);
    Ok(parts)
}

impl<'s> Compiler<'s> {
    /// The id of the part for a schema, which is compiled in its turn.
    fn link(&mut self, location: Location<'s>, outer: &Scope<'s>) -> PartId {
        let mut scope = Rc::clone(outer);
        for (name, _) in &self.resources.all[location.resource].dynamic_anchors {
            if !scope.contains_key(name) {
                Rc::make_mut(&mut scope).insert(name, location.resource);
            }
        }
        let next = self.visits.len();
        let id = *self.ids.entry((location.address(), Rc::clone(&scope))).or_insert(next);
        match self.is_shared.get_mut(id) {
            Some(is_shared) => *is_shared = true,
            None => {
                self.visits.push(Visit { location, scope });
                self.is_shared.push(false);
            }
        }
        id
    }

    fn draft(&self, visit: &Visit) -> Draft {
        self.resources.all[visit.location.resource].draft
    }

    fn get(&self, visit: &Visit<'s>, name: &str) -> Option<&'s Placed<'s>> {
        self.draft(visit).get(visit.location.schema, name)
    }

    fn within(&mut self, visit: &Visit<'s>, schema: &'s Placed<'s>) -> PartId {
        self.link(self.resources.within(visit.location, schema), &visit.scope)
    }

    fn one(&mut self, visit: &Visit<'s>, name: &str) -> Option<PartId> {
        self.get(visit, name).map(|it| self.within(visit, it))
    }

    fn list(&mut self, visit: &Visit<'s>, name: &str) -> Option<Vec<PartId>> {
        Some(self.get(visit, name)?.as_items()?.iter().map(|it| self.within(visit, it)).collect())
    }

    fn rules(&mut self, visit: &Visit<'s>) -> Result<Vec<Rule>, SchemaError> {
        let mut rules = assertions::rules(visit.location.schema, self.draft(visit));
        if let Some(value) = self.get(visit, "pattern") {
            rules.push(Rule::Pattern(self.pattern(
                visit,
                value.as_str().unwrap_or_default(),
                value,
            )?));
        }
        rules.extend(self.properties(visit)?);
        rules.extend(self.one(visit, "propertyNames").map(Rule::PropertyNames));
        rules.extend(self.items(visit));
        rules.extend(self.one(visit, "contains").map(|part| Rule::Contains {
            part,
            least: self.get(visit, "minContains").map_or(1, count),
            most: self.get(visit, "maxContains").map_or(usize::MAX, count),
            evaluates: self.draft(visit) >= Draft::V2020,
        }));
        for name in ["$ref", "$dynamicRef", "$recursiveRef"] {
            rules.extend(self.reference(visit, name)?.map(Rule::Also));
        }
        self.add_combinations(visit, &mut rules);
        for (name, of) in
            [("unevaluatedProperties", Type::Object), ("unevaluatedItems", Type::Array)]
        {
            rules.extend(self.one(visit, name).map(|part| Rule::Unevaluated { of, part }));
        }
        Ok(rules)
    }

    fn add_combinations(&mut self, visit: &Visit<'s>, rules: &mut Vec<Rule>) {
        rules.extend(self.list(visit, "allOf").into_iter().flatten().map(Rule::Also));
        for name in ["dependencies", "dependentSchemas"] {
            let entries = self.get(visit, name).into_iter().flat_map(Placed::entries);
            for (key, schema) in entries.filter(|it| it.1.as_items().is_none()) {
                rules.push(Rule::Dependent { key: key.into(), part: self.within(visit, schema) });
            }
        }
        for (name, takes_just_one) in [("anyOf", false), ("oneOf", true)] {
            let branches = |parts| Branches { parts, takes_just_one, choices: None };
            rules.extend(self.list(visit, name).map(branches).map(Rule::Branches));
        }
        if let Some(schema) = self.get(visit, "not") {
            let text = cut(&schema.value().to_string(), 80);
            rules.push(Rule::Not { part: self.within(visit, schema), text });
        }
        if let Some(condition) = self.one(visit, "if") {
            let (then, otherwise) = (self.one(visit, "then"), self.one(visit, "else"));
            rules.push(Rule::If { condition, then, otherwise });
        }
    }

    fn properties(&mut self, visit: &Visit<'s>) -> Result<Option<Rule>, SchemaError> {
        let mut rule = Properties::default();
        for (key, schema) in self.get(visit, "properties").into_iter().flat_map(Placed::entries) {
            rule.named.insert(key.into(), self.within(visit, schema));
        }
        for (text, schema) in
            self.get(visit, "patternProperties").into_iter().flat_map(Placed::entries)
        {
            rule.patterns.push((self.pattern(visit, text, schema)?, self.within(visit, schema)));
        }
        rule.others = self.one(visit, "additionalProperties");
        let is_empty = rule.named.is_empty() && rule.patterns.is_empty() && rule.others.is_none();
        Ok((!is_empty).then_some(Rule::Properties(rule)))
    }

    fn items(&mut self, visit: &Visit<'s>) -> Option<Rule> {
        let (first, rest) = match self.list(visit, "items") {
            Some(first) => (first, self.one(visit, "additionalItems")),
            None => (self.list(visit, "prefixItems").unwrap_or_default(), self.one(visit, "items")),
        };
        (!first.is_empty() || rest.is_some()).then_some(Rule::Items { first, rest })
    }

    fn reference(&mut self, visit: &Visit<'s>, name: &str) -> Result<Option<PartId>, SchemaError> {
        let Some(value) = self.get(visit, name) else { return Ok(None) };
        let target = self.resources.resolve(visit.location, value)?;
        let anchor = match name {
            "$recursiveRef" => Some(RECURSIVE),
            "$dynamicRef" => value.as_str().and_then(|it| Some(it.split_once('#')?.1)),
            _ => None,
        };
        let anchor_in = |resource: usize| {
            let anchors = &self.resources.all[resource].dynamic_anchors;
            let (_, schema) = anchors.iter().find(|it| Some(it.0) == anchor)?;
            Some(Location { schema, resource })
        };
        // It is dynamic only if what it would refer to anyway has that dynamic anchor.
        let outermost = anchor_in(target.resource).and(anchor).and_then(|it| visit.scope.get(it));
        let target = outermost.copied().and_then(anchor_in).unwrap_or(target);
        Ok(Some(self.link(target, &visit.scope)))
    }

    fn pattern(
        &mut self,
        visit: &Visit,
        text: &'s str,
        at: &Placed,
    ) -> Result<Arc<Pattern>, SchemaError> {
        if let Some(known) = self.patterns.get(text) {
            return Ok(Arc::clone(known));
        }
        let pattern = Pattern::new(text).map_err(|cause| {
            let file = self.resources.all[visit.location.resource].file;
            file.error(at, format!("`{}` is not a valid regex: {cause}", cut(text, 80)))
        })?;
        Ok(Arc::clone(self.patterns.entry(text).or_insert(pattern.into())))
    }
}
