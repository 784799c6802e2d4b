//! `$NAME` and `${NAME}`, as libucl replaces them.

use super::limits::{Budget, ExpandError};

/// The text with its variables replaced, if it has any. The first name that fits is taken, even
/// if it is only the start of a word.
pub fn replace(
    text: &str,
    variables: &[(&str, &str)],
    budget: &mut Budget,
) -> Result<Option<String>, ExpandError> {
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
        }
        result += value;
        rest = later;
    }
    Ok(has_any.then(|| result + rest))
}

/// The name of the first variable that is left in a text.
pub fn first_unset(text: &str) -> Option<&str> {
    let mut names = text.split('$').skip(1).filter_map(|after| {
        after.trim_start_matches('{').split(|c: char| !c.is_alphanumeric() && c != '_').next()
    });
    names.find(|name| !name.is_empty())
}
