//! The file types in VS Code's terms. There a whole name wins, then the longest pattern, and then
//! the longest extension.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use crate::project::Grammar;

pub fn extensions(grammar: &Grammar) -> Vec<String> {
    grammar.extensions().iter().map(|it| format!(".{it}")).collect()
}

pub fn patterns(grammar: &Grammar) -> Vec<String> {
    grammar.globs().into_iter().map(anywhere).collect()
}

/// The patterns to give to plain text, since VS Code has no other way to make an exception.
pub fn exceptions(grammar: &Grammar) -> Result<Vec<String>> {
    let broad: Vec<_> = grammar.globs().into_iter().filter(|it| it.contains("**")).collect();
    let endings = broad.iter().filter_map(|it| Some(it.rsplit_once("*.")?.1));
    let endings = Vec::from_iter(endings.chain(grammar.extensions()).collect::<BTreeSet<_>>());

    let pattern = |exception: &str| {
        // In an excepted folder, the files of other languages stay theirs.
        let pattern = match exception.ends_with("/**") {
            true => anywhere(&format!("{exception}/*.{{{}}}", endings.join(","))),
            false => anywhere(exception),
        };
        for glob in &broad {
            ensure!(
                pattern.len() > anywhere(glob).len(),
                "in VS Code, the exception {exception} would lose to {glob}, which is longer"
            );
        }
        Ok(pattern)
    };
    grammar.exceptions().into_iter().map(pattern).collect()
}

/// VS Code matches a pattern that has a slash against the whole path.
fn anywhere(glob: &str) -> String {
    if glob.contains('/') { format!("**/{glob}") } else { glob.into() }
}
