//! UCL's keywords `minValues` and `maxValues`, which count the values of a repeated key.

use std::cell::RefCell;

use foldhash::HashMap;
use jsonschema::{Keyword, ValidationError, ValidationOptions};
use serde_json::Value as Json;

/// For the address of each value of a repeated key, how many values that key has.
pub type Counts = HashMap<*const Json, usize>;

thread_local! {
    /// The validator shows a keyword the value alone, so the counts go around it.
    static COUNTS: RefCell<Counts> = RefCell::default();
}

/// Runs a validation in which the keywords see these counts.
pub fn with_counts<T>(counts: Counts, validate: impl FnOnce() -> T) -> T {
    COUNTS.set(counts);
    let result = validate();
    COUNTS.take();
    result
}

pub const MIN: &str = "minValues";
pub const MAX: &str = "maxValues";

pub fn with_keywords(options: ValidationOptions<'_>) -> ValidationOptions<'_> {
    [MIN, MAX].into_iter().fold(options, |options, name| {
        options.with_keyword(name, move |_, limit, _| match limit.as_u64() {
            Some(limit) => Ok(Box::new(Limit { is_upper: name == MAX, limit })),
            None => Err(ValidationError::custom(format!("`{name}` takes an integer, from 0"))),
        })
    })
}

struct Limit {
    is_upper: bool,
    limit: u64,
}

impl<'i> Keyword<'i> for Limit {
    /// The error's message is the limit.
    fn validate(&self, value: &'i Json) -> Result<(), ValidationError<'i>> {
        if self.is_valid(value) {
            Ok(())
        } else {
            Err(ValidationError::custom(self.limit.to_string()))
        }
    }

    fn is_valid(&self, value: &'i Json) -> bool {
        let count =
            COUNTS.with_borrow(|it| it.get(&(value as *const Json)).copied().unwrap_or(1)) as u64;
        if self.is_upper { count <= self.limit } else { count >= self.limit }
    }
}
