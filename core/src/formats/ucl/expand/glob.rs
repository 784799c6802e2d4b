//! The paths that a pattern matches, as the C library's `glob` finds them.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::formats::expansion::{Budget, ExpandError, Loader};

pub fn is_pattern(text: &str) -> bool {
    text.contains(['*', '?']) || text.find('[').is_some_and(|at| text[at..].contains(']'))
}

/// The matches in byte order, without names that start with a dot.
pub fn matches(
    pattern: &Path,
    loader: &dyn Loader,
    budget: &mut Budget,
) -> Result<Vec<PathBuf>, ExpandError> {
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let mut paths = vec![PathBuf::new()];
    for component in pattern.components() {
        let text = component.as_os_str().to_string_lossy();
        let Some(pattern) = compile(&text) else {
            paths.iter_mut().for_each(|path| path.push(component));
            continue;
        };
        for folder in std::mem::take(&mut paths) {
            let names = loader.list(&Path::new(".").join(&folder)).unwrap_or_default();
            budget.spend(names.len(), 0)?;
            let found =
                names.iter().filter(|it| pattern.matches_with(&it.to_string_lossy(), options));
            paths.extend(found.map(|name| folder.join(name)));
        }
    }
    paths.retain(|path| loader.resolve(path).is_ok());
    paths.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    Ok(paths)
}

fn compile(text: &str) -> Option<Pattern> {
    let mut text = Some(text).filter(|it| is_pattern(it))?.replace("[^", "[!");
    while text.contains("**") {
        text = text.replace("**", "*");
    }
    Pattern::new(&text).ok()
}
