//! What follows from the links between the parts that apply to one value.

use super::{
    equality::Choices,
    part::{Part, PartId, Rule},
    types::{Type, Types},
};
use crate::text::excerpt;

/// The most parts in a row that may apply to one value, since validation recurses through them.
const MAX_CHAIN: usize = 200;

/// Fills in what each part knows of those beside it, and gives the length of the longest chain.
///
/// It fails if validation could go from part to part without end, and never look into the value.
pub fn complete(parts: &mut [Part]) -> Result<usize, String> {
    (1..parts.len()).for_each(|id| drop_self_reference(parts, id));
    let mut lengths = vec![None; parts.len()];
    for id in 0..parts.len() {
        chain(parts, id, &mut Vec::new(), &mut lengths)?;
    }
    let watches = |it: &PartId| matches!(parts[*it].rules.last(), Some(Rule::Unevaluated { .. }));
    let mut pending: Vec<_> = (0..parts.len()).filter(watches).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut parts[id].is_watched, true) {
            pending.extend(links(&parts[id]).map(|it| it.0));
        }
    }
    Ok(1 + lengths.into_iter().flatten().max().unwrap_or(0))
}

/// A definition whose `allOf` names itself among other things asks only for those other things.
fn drop_self_reference(parts: &mut [Part], id: PartId) {
    let leads_back = |rule: &Rule| matches!(rule, Rule::Also(next) if matches!(parts[*next].rules[..], [Rule::Also(back)] if back == id));
    let rules = &parts[id].rules;
    if let Some(index) = rules.iter().position(leads_back).filter(|_| rules.len() > 1) {
        parts[id].rules.remove(index);
    }
}

/// The parts that apply to the same value, each with whether the value is meant to fit it.
fn links(part: &Part) -> impl Iterator<Item = (PartId, bool)> {
    part.rules.iter().flat_map(|rule| {
        let tested = rule.tested().map(|it| (it, false));
        rule.beside().into_iter().map(|it| (it, true)).chain(tested)
    })
}

/// The length of the longest row of parts for one value that starts at a part.
fn chain(
    parts: &mut [Part],
    id: PartId,
    trail: &mut Vec<PartId>,
    lengths: &mut [Option<usize>],
) -> Result<usize, String> {
    if trail.len() + lengths[id].unwrap_or(0) > MAX_CHAIN {
        return Err(format!("a chain of more than {MAX_CHAIN} subschemas applies to one value"));
    }
    if let Some(length) = lengths[id] {
        return Ok(length);
    }
    if let Some(start) = trail.iter().position(|it| *it == id) {
        let mut circle = trail[start..].iter().rev();
        let reference = circle.find_map(|it| parts[*it].annotations.reference.as_deref());
        return Err(format!(
            "it refers to itself in an endless loop, through `{}`; a `$ref` may lead back only from \
             within `properties`, `items` or the like",
            excerpt(reference.unwrap_or("#"))
        ));
    }
    trail.push(id);
    let mut longest = 0;
    for (next, _) in Vec::from_iter(links(&parts[id])) {
        longest = longest.max(1 + chain(parts, next, trail, lengths)?);
    }
    trail.pop();
    summarize(parts, id);
    lengths[id] = Some(longest);
    Ok(longest)
}

/// The parts beside this one have been summarized.
fn summarize(parts: &mut [Part], id: PartId) {
    let (mut types, mut has_bounds) = (Types::default(), false);
    for (next, is_meant) in links(&parts[id]) {
        let named = parts[next].named_types;
        types |= if is_meant { named } else { named.without(Type::String) };
        has_bounds |= parts[next].has_bounds;
    }
    let mut rules = std::mem::take(&mut parts[id].rules);
    for rule in &mut rules {
        match rule {
            Rule::Type { types: named, .. } => types |= named.iter().copied().collect(),
            Rule::Choice(choices) => types |= choices.types,
            Rule::Bound { .. } | Rule::MultipleOf(_) => has_bounds = true,
            Rule::Branches(branches) => {
                let each = branches.parts.iter().map(|it| parts[*it].choices().next());
                branches.choices = each
                    .collect::<Option<Vec<_>>>()
                    .map(|all| Choices::new(all.iter().flat_map(|it| it.values.clone()).collect()));
            }
            _ => {}
        }
    }
    let part = &mut parts[id];
    (part.rules, part.named_types, part.has_bounds) = (rules, types, has_bounds);
}
