//! `$NAME` and `${NAME}`, as libucl replaces them.

use crate::formats::expansion::{Budget, ExpandError};
use crate::{
    data::{Feature, Notation},
    formats::ucl::{
        self,
        scalars::{count_variables, starts_variable},
    },
    text::Span,
};

/// A text whose variables have been filled in.
pub struct Replaced {
    pub text: String,
    /// How many are left, since they are not set.
    pub unset: usize,
}

impl Replaced {
    /// Tells a writer that the variables which are left are still variables.
    pub fn notation(&self, span: &Span) -> Option<Notation> {
        let notation = (self.unset > 0).then(|| Notation::new(ucl::NAME))?;
        let notation = notation.with(Feature::Variable, span.clone());
        Some(match count_variables(&self.text) > self.unset {
            true => notation.with(Feature::EscapedVariable, span.clone()),
            false => notation,
        })
    }
}

/// Replaces the variables of a text. The first name that fits is taken, even if it is only the
/// start of a word.
pub fn replace(
    text: &str,
    variables: &[(&str, &str)],
    budget: &mut Budget,
) -> Result<Replaced, ExpandError> {
    let mut unset = 0;
    let (mut result, mut rest, mut has_any) = (String::new(), text, false);
    while let Some((before, after)) = rest.split_once('$') {
        result += before;
        let found = variables.iter().find_map(|&(name, value)| {
            let later = match after.strip_prefix('{') {
                Some(braced) => braced.strip_prefix(name)?.strip_prefix('}')?,
                None => after.strip_prefix(name)?,
            };
            Some((value, later))
        });
        // `$$` is one `$`, but only in a text that has a variable too.
        let (value, later) = found.unwrap_or(("$", after.strip_prefix('$').unwrap_or(after)));
        if found.is_some() {
            budget.spend(0, value.len())?;
            has_any = true;
        } else if starts_variable(after) {
            unset += 1;
        }
        result += value;
        rest = later;
    }
    Ok(match has_any {
        true => Replaced { text: result + rest, unset },
        false => Replaced { text: text.into(), unset: count_variables(text) },
    })
}

/// The name of the first variable that is left in a text.
pub fn first_unset(text: &str) -> Option<&str> {
    let mut names = text.split('$').skip(1).filter_map(|after| {
        after.trim_start_matches('{').split(|c: char| !c.is_alphanumeric() && c != '_').next()
    });
    names.find(|name| !name.is_empty())
}
