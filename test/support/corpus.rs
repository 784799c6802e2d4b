//! The inputs of the corpus tests, as seeds for other tests.

use std::fs;

use humanconf_core::Language;

use crate::files_in;

/// The input of each corpus test of a language, valid or not.
pub fn inputs(language: Language) -> Vec<String> {
    let (header, divider) = (format!("{}\n", "=".repeat(80)), format!("\n{}\n", "-".repeat(80)));
    let mut inputs = Vec::new();
    for path in files_in(&format!("test/corpus/{}", language.name())) {
        let text = fs::read_to_string(path).expect("the corpus can be read");
        let bodies = text.split(&header).filter_map(|body| body.split_once(&divider));
        inputs
            .extend(bodies.map(|(input, _)| input.strip_prefix('\n').unwrap_or(input).to_owned()));
    }
    assert!(!inputs.is_empty(), "{language} has no corpus");
    inputs
}
