//! From the validator's errors to single failures, each at one place.

use std::cmp::Reverse;

use jsonschema::{
    JsonType, ValidationError,
    error::{TypeKind, ValidationErrorKind as Error},
};
use serde_json::Value as Json;

use super::instance::{Instance, Spot};
use crate::data::{Placed, Shape, Step, Value};

pub struct Failure<'e, 'p> {
    pub spot: Spot<'e, 'p>,
    pub problem: Problem<'e>,
}

pub enum Problem<'e> {
    /// The value has none of these types.
    Type(Vec<JsonType>),
    /// The value is none of these.
    Choice(Vec<&'e Json>),
    /// The value's key is not allowed.
    Key,
    Other(&'e ValidationError<'e>),
}

/// The failures that the errors of one round stand for.
pub fn failures<'e, 'p>(
    errors: &'e [ValidationError<'e>],
    instance: &'e Instance<'p>,
    round: usize,
) -> Vec<Failure<'e, 'p>> {
    let mut found = Vec::new();
    for error in errors {
        let spot = instance.spot(round, error.instance_path());
        if spot.sits_out() {
            continue;
        }
        let mut add = |spot, problem| found.push(Failure { spot, problem });
        match error.kind() {
            Error::AnyOf { context } | Error::OneOfNotValid { context } => {
                let branches = context.iter().map(|errors| failures(errors, instance, round));
                found.extend(closest(branches.collect(), &spot));
            }
            Error::AdditionalProperties { unexpected }
            | Error::UnevaluatedProperties { unexpected } => {
                unexpected.iter().for_each(|key| add(spot.clone().at(key), Problem::Key))
            }
            Error::PropertyNames { error } => {
                add(spot.at(error.instance().as_str().unwrap_or_default()), Problem::Key)
            }
            // With no other keyword beside it, this is how the validator reports any key at all.
            Error::FalseSchema if is_of_keyword(error, "/additionalProperties") => {
                let keys = spot.placed().entries();
                keys.for_each(|(key, _)| add(spot.clone().at(key), Problem::Key))
            }
            Error::FalseSchema if matches!(spot.path.0.last(), Some(Step::Key(_))) => {
                add(spot, Problem::Key)
            }
            Error::AdditionalItems { limit } => {
                add(spot.at(&limit.to_string()), Problem::Other(error))
            }
            Error::Type { kind } => {
                let types: Vec<_> = match kind {
                    TypeKind::Single(it) => vec![*it],
                    TypeKind::Multiple(types) => types.iter().collect(),
                };
                if !(types.contains(&JsonType::Integer) && is_integer(spot.placed())) {
                    add(spot, Problem::Type(types));
                }
            }
            Error::Enum { options } => {
                add(spot, Problem::Choice(options.as_array().into_iter().flatten().collect()))
            }
            Error::Constant { expected_value } => add(spot, Problem::Choice(vec![expected_value])),
            _ => add(spot, Problem::Other(error)),
        }
    }
    found
}

fn is_of_keyword(error: &ValidationError, keyword: &str) -> bool {
    let owner = error.schema_path().as_str().strip_suffix(keyword);
    owner.is_some_and(|it| !it.ends_with("/properties") || it.ends_with("/properties/properties"))
}

/// The validator takes an integer of more than 64 bits for a float.
fn is_integer(placed: &Placed) -> bool {
    matches!(&placed.shape, Shape::Scalar(Value::Number(it)) if it.is_integer())
}

/// The failures of the branch that a value was most likely meant for.
fn closest<'e, 'p>(mut branches: Vec<Vec<Failure<'e, 'p>>>, spot: &Spot) -> Vec<Failure<'e, 'p>> {
    let depth = spot.path.0.len();
    let distance = |branch: &Vec<Failure>| {
        let has = |is_it: fn(&Problem) -> bool, below: usize| {
            branch.iter().any(|it| is_it(&it.problem) && it.spot.path.0.len() == depth + below)
        };
        let is_of_other_type = has(|it| matches!(it, Problem::Type(_)), 0);
        // A key with one allowed value, such as `kind`, tells the branches apart.
        let is_of_other_kind = has(|it| matches!(it, Problem::Choice(it) if it.len() == 1), 1);
        let least_depth = branch.iter().map(|it| it.spot.path.0.len()).min();
        (is_of_other_type, is_of_other_kind, branch.len(), Reverse(least_depth))
    };
    branches.sort_by_key(distance);
    let mut branches = branches.into_iter();
    let mut best = branches.next().unwrap_or_default();

    // Where the other branches fail in the same way, what they allow would do as well.
    for other in branches.flatten() {
        let [first, ..] = &mut best[..] else { break };
        match (&mut first.problem, other.problem) {
            _ if first.spot.path != other.spot.path => {}
            (Problem::Type(types), Problem::Type(more)) if first.spot.path.0.len() == depth => {
                types.extend(more)
            }
            (Problem::Choice(choices), Problem::Choice(more)) => choices.extend(more),
            _ => {}
        }
    }
    best
}
