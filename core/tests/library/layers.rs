//! Each layer of the core uses only those before it, and names them by their own paths.

use std::{fs, path::Path};

const LAYERS: [&str; 7] =
    ["text", "diagnostics", "syntax", "data", "formats", "applications", "operations"];

/// The first segment of each path that starts at the crate's root.
fn roots(source: &str) -> Vec<&str> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut is_in_list = false;
    let mut roots = Vec::new();
    for line in code {
        let paths = match line.strip_prefix("use crate::{") {
            Some("") => {
                is_in_list = true;
                continue;
            }
            Some(list) => list.split(", ").filter(|it| it.contains("::")).collect(),
            None if is_in_list => {
                is_in_list = line != "};";
                line.strip_prefix("    ")
                    .into_iter()
                    .filter(|it| it.starts_with(char::is_alphabetic))
                    .collect()
            }
            None => line.split("crate::").skip(1).collect::<Vec<_>>(),
        };
        roots.extend(paths.iter().filter_map(|it| it.split(|c: char| !c.is_alphanumeric()).next()));
    }
    roots
}

fn check(path: &Path, allowed: &[&str]) -> usize {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|it| check(&it.unwrap().path(), allowed)).sum();
    }
    let source = fs::read_to_string(path).unwrap();
    assert!(!source.contains("super::super::super"), "{path:?}");
    let roots = roots(&source);
    roots.iter().for_each(|root| assert!(allowed.contains(root), "{path:?} uses {root}"));
    roots.len()
}

#[test]
fn no_layer_uses_a_later_one() {
    let source = humanconf_test::root().join("core/src");
    let uses = (0..LAYERS.len()).map(|it| check(&source.join(LAYERS[it]), &LAYERS[..=it]));
    assert!(uses.sum::<usize>() > 100);
}
