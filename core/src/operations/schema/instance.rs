//! The JSON that the validator sees of some data, and the way back from it.
//!
//! Each value of a repeated key is validated by itself. So the data is validated in rounds, each
//! with one value for every key, until all the values have had their turn.

use jsonschema::paths::Location;
use serde_json::Value as Json;

use super::counts::Counts;
use crate::data::{KeyPath, Placed, Shape, Step, Value};

/// A value with more than this within it is validated in no more rounds than it needs itself.
/// Otherwise a long list would be validated once for each value of a repeated key beside it.
const LARGE: usize = 256;

/// A value, with how its rounds are shared out.
pub struct Instance<'p> {
    pub placed: &'p Placed<'p>,
    pub rounds: usize,
    /// Among the values of a repeated key, the first round of this one.
    first_round: usize,
    size: usize,
    children: Vec<Instance<'p>>,
}

/// A value as one round has it.
#[derive(Clone)]
pub struct Spot<'i, 'p> {
    instance: &'i Instance<'p>,
    round: usize,
    /// All the values of its key.
    pub values: &'p [Placed<'p>],
    pub path: KeyPath,
}

impl<'p> Instance<'p> {
    pub fn new(placed: &'p Placed<'p>) -> Self {
        let mut children: Vec<_> = match &placed.shape {
            Shape::Scalar(_) => Vec::new(),
            Shape::Array(items) | Shape::Repeated(items) => items.iter().map(Self::new).collect(),
            Shape::Object(entries) => entries.values().map(Self::new).collect(),
        };
        let mut rounds = children.iter().map(|it| it.rounds).max().unwrap_or(1);
        let mut size = 1 + children.iter().map(|it| it.size).sum::<usize>();
        if matches!(placed.shape, Shape::Repeated(_)) {
            rounds = 0;
            for child in &mut children {
                child.first_round = rounds;
                rounds += child.rounds;
            }
            size = children.first().map_or(1, |it| it.size);
        }
        Self { placed, rounds, first_round: 0, size, children }
    }

    /// The one value that stands here in a round, and its own round. After its last round that is
    /// the first again.
    fn in_round(&self, round: usize) -> (&Self, usize) {
        match self.placed.shape {
            Shape::Repeated(_) if round < self.rounds => {
                let value =
                    &self.children[self.children.partition_point(|it| it.first_round <= round) - 1];
                value.in_round(round - value.first_round)
            }
            Shape::Repeated(_) => (&self.children[0], usize::MAX),
            _ => (self, round),
        }
    }

    fn sits_out(&self, round: usize) -> bool {
        round >= self.rounds && self.size > LARGE
    }

    /// The JSON of a round. `is_complete` is cleared if null stands for a large value that sits it out.
    pub fn json(&self, round: usize, is_complete: &mut bool) -> Json {
        let (this, round) = self.in_round(round);
        if this.sits_out(round) {
            *is_complete = false;
            return Json::Null;
        }
        let children = this.children.iter().map(|it| it.json(round, is_complete));
        match &this.placed.shape {
            Shape::Object(entries) => {
                entries.keys().map(|it| it.to_string()).zip(children).collect()
            }
            Shape::Scalar(_) => to_json(this.placed),
            _ => children.collect(),
        }
    }

    /// Notes the values in a round's JSON whose keys are repeated.
    pub fn count(&self, round: usize, json: &Json, counts: &mut Counts) {
        if let Shape::Repeated(values) = &self.placed.shape {
            counts.insert(json, values.len());
        }
        let (this, round) = self.in_round(round);
        match json {
            Json::Object(entries) => {
                for ((key, _), child) in this.placed.entries().zip(&this.children) {
                    child.count(round, &entries[key], counts);
                }
            }
            Json::Array(items) => items
                .iter()
                .zip(&this.children)
                .for_each(|(it, child)| child.count(round, it, counts)),
            _ => {}
        }
    }

    /// Where a pointer into a round's JSON leads.
    pub fn spot(&self, round: usize, pointer: &Location) -> Spot<'_, 'p> {
        let root = Spot::new(self, round, KeyPath::default());
        let steps = pointer.as_str().split('/').skip(1);
        steps.fold(root, |spot, step| spot.at(&step.replace("~1", "/").replace("~0", "~")))
    }
}

impl<'i, 'p> Spot<'i, 'p> {
    fn new(instance: &'i Instance<'p>, round: usize, path: KeyPath) -> Self {
        let values = instance.placed.values();
        let (instance, round) = instance.in_round(round);
        Self { instance, round, values, path }
    }

    pub fn placed(&self) -> &'p Placed<'p> {
        self.instance.placed
    }

    /// The value of a key or an index. Without one, this value.
    pub fn at(mut self, name: &str) -> Self {
        let found = match &self.placed().shape {
            Shape::Object(entries) => {
                entries.get_index_of(name).map(|it| (it, Step::Key(name.into())))
            }
            _ => name.parse().ok().map(|index| (index, Step::Index(index))),
        };
        match found.and_then(|(index, step)| Some((self.instance.children.get(index)?, step))) {
            Some((child, step)) => {
                self.path.0.push(step);
                Self::new(child, self.round, self.path)
            }
            None => self,
        }
    }

    /// Whether this is the round's null in place of a large value.
    pub fn sits_out(&self) -> bool {
        self.instance.sits_out(self.round)
    }

    /// Whether no earlier round had this value.
    pub fn is_new(&self) -> bool {
        self.round == 0
    }
}

/// Some data as JSON, with an array for a repeated key. A number too large for a float is the largest.
pub fn to_json(placed: &Placed) -> Json {
    match &placed.shape {
        Shape::Scalar(Value::Boolean(boolean)) => (*boolean).into(),
        Shape::Scalar(Value::String(text)) => text.as_ref().into(),
        Shape::Scalar(Value::Number(number)) => {
            let integer = number.as_i64().map(Json::from).or(number
                .as_str()
                .parse::<u64>()
                .ok()
                .map(Json::from));
            integer.unwrap_or_else(|| number.as_f64().clamp(f64::MIN, f64::MAX).into())
        }
        Shape::Scalar(_) => Json::Null,
        Shape::Array(items) | Shape::Repeated(items) => items.iter().map(to_json).collect(),
        Shape::Object(_) => {
            placed.entries().map(|(key, it)| (key.to_string(), to_json(it))).collect()
        }
    }
}
