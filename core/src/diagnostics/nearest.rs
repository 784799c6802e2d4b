//! The name that a misspelt one was meant to be.

/// The candidates that are few edits from a name, nearest first. Case does not count.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    /// No name that a person types is longer, and the distance takes quadratic time.
    const LONGEST: usize = 200;
    let name = name.to_lowercase();
    let allowed = name.chars().count().div_ceil(3);
    let mut near: Vec<_> = candidates
        .into_iter()
        .filter(|it| name.len() <= LONGEST && it.len().abs_diff(name.len()) <= 2 * allowed)
        .map(|it| (strsim::osa_distance(&name, &it.to_lowercase()), it))
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    near.sort_by_key(|(distance, _)| *distance);
    near.into_iter().map(|(_, it)| it).collect()
}
