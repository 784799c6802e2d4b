//! What the tests and the benchmark share: data in each format's spelling, and measures of trees.

pub mod client;
pub mod containment;
pub mod corpus;
pub mod data;
pub mod folder;
pub mod shapes;
pub mod trees;
pub mod write;

use std::{
    fs,
    path::{Path, PathBuf},
};

use humanconf_core::Language;
use proptest::test_runner::{Config, RngSeed};

/// Runs the manual's Rust examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/libraries.md")]
struct Manual;

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is in the repository")
}

/// The files of a folder of the repository, in the order of their names.
pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).expect("the folder exists");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("it can be read").path()).collect();
    paths.sort();
    paths
}

/// The text of a language's file under `examples/`.
pub fn example(language: Language) -> String {
    let path =
        files_in("examples").into_iter().find(|path| Language::from_path(path) == Some(language));
    fs::read_to_string(path.expect("each language has an example")).expect("it can be read")
}

/// Settings that give equal cases on every run. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_some() { config } else { Config { cases, ..config } }
}
