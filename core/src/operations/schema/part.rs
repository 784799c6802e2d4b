//! A compiled schema: a list of parts, each with rules that may name other parts.

use std::{cmp::Ordering, sync::Arc};

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::{
    decimal::Decimal,
    equality::Choices,
    pattern::Pattern,
    types::{Type, Types},
};
use crate::data::Placed;

/// The index of a part. The whole schema is the first.
pub type PartId = usize;

/// A schema within a schema.
#[derive(Debug, Default)]
pub struct Part {
    /// The cheap ones come first, and the `unevaluated` ones last.
    pub rules: Vec<Rule>,
    pub annotations: Annotations,
    /// Whether several rules lead to it, so that it may be applied to one value again.
    pub is_shared: bool,
    /// Whether an `unevaluated` rule needs to know which keys or items it evaluates.
    pub is_watched: bool,
    /// The types that it, and the parts that apply to the same value, name or have choices of.
    pub named_types: Types,
    /// Whether it, or a part that applies to the same value, has a rule for numbers.
    pub has_bounds: bool,
}

#[derive(Debug, Default)]
pub struct Annotations {
    pub title: Option<String>,
    pub description: Option<String>,
    /// The `markdownDescription` that editors have agreed on.
    pub markdown: Option<String>,
    pub default: Option<Placed<'static>>,
    /// If it is deprecated, what the schema says to do, which may be nothing.
    pub deprecation: Option<String>,
    /// The text of its `$ref`, for errors.
    pub reference: Option<String>,
}

#[derive(Debug)]
pub enum Rule {
    /// The schema `false`.
    Never,
    /// From draft 6, `1.0` is an integer.
    Type {
        types: Vec<Type>,
        takes_whole_floats: bool,
    },
    Choice(Choices),
    /// The number must compare so with the limit, or may equal it.
    Bound {
        limit: Limit,
        order: Ordering,
        may_equal: bool,
    },
    MultipleOf(Limit),
    Size {
        of: Measure,
        limit: usize,
        is_upper: bool,
    },
    Pattern(Arc<Pattern>),
    UniqueItems,
    /// With a condition, the keys are required only where that key is present.
    Required {
        keys: Vec<String>,
        condition: Option<String>,
    },
    Properties(Properties),
    PropertyNames(PartId),
    Items {
        first: Vec<PartId>,
        rest: Option<PartId>,
    },
    /// From 2020-12, the items that fit count as evaluated.
    Contains {
        part: PartId,
        least: usize,
        most: usize,
        evaluates: bool,
    },
    /// A `$ref`, or a member of `allOf`.
    Also(PartId),
    /// The part applies where the key is present.
    Dependent {
        key: String,
        part: PartId,
    },
    Branches(Branches),
    /// With the start of the part's JSON.
    Not {
        part: PartId,
        text: String,
    },
    If {
        condition: PartId,
        then: Option<PartId>,
        otherwise: Option<PartId>,
    },
    /// For the keys of an object or the items of an array that no other rule has evaluated.
    Unevaluated {
        of: Type,
        part: PartId,
    },
}

#[derive(Debug)]
pub struct Limit {
    pub value: Decimal,
    pub text: String,
}

/// What a `min…` or `max…` keyword counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measure {
    Characters,
    Items,
    Keys,
    /// The values of a repeated key.
    Values,
}

#[derive(Debug, Default)]
pub struct Properties {
    pub named: IndexMap<String, PartId, RandomState>,
    pub patterns: Vec<(Arc<Pattern>, PartId)>,
    pub others: Option<PartId>,
}

/// An `anyOf` or a `oneOf`.
#[derive(Debug)]
pub struct Branches {
    pub parts: Vec<PartId>,
    pub takes_just_one: bool,
    /// If each branch has choices, all of those. It saves trying thousands of branches in turn.
    pub choices: Option<Choices>,
}

impl Properties {
    /// The parts that name a key or have a pattern for it.
    pub fn declaring(&self, key: &str) -> impl Iterator<Item = PartId> {
        let patterns = self.patterns.iter().filter(|it| it.0.matches(key) == Some(true));
        self.named.get(key).copied().into_iter().chain(patterns.map(|it| it.1))
    }
}

impl Rule {
    /// The parts that may describe the same value.
    pub fn beside(&self) -> Vec<PartId> {
        match self {
            Self::Also(part) | Self::Dependent { part, .. } => vec![*part],
            Self::Branches(branches) => branches.parts.clone(),
            Self::If { then, otherwise, .. } => then.iter().chain(otherwise).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether applying it can cost more than looking up its verdict.
    pub fn may_be_slow(&self) -> bool {
        !matches!(self, Self::Never | Self::Type { .. } | Self::Choice(_) | Self::Bound { .. })
    }

    /// The part that the same value is tested against, but need not fit.
    pub fn tested(&self) -> Option<PartId> {
        match self {
            Self::Not { part, .. } | Self::If { condition: part, .. } => Some(*part),
            _ => None,
        }
    }
}

impl Part {
    pub fn is_never(&self) -> bool {
        matches!(self.rules[..], [Rule::Never])
    }

    pub fn properties(&self) -> Option<&Properties> {
        self.rules.iter().find_map(|it| if let Rule::Properties(it) = it { Some(it) } else { None })
    }

    pub fn choices(&self) -> impl Iterator<Item = &Choices> {
        self.rules.iter().filter_map(|it| if let Rule::Choice(it) = it { Some(it) } else { None })
    }
}
