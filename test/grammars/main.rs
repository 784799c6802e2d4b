//! Properties that all five grammars must have.

mod editing;
mod highlights;
mod queries;
mod saved_forms;
mod sizes;
mod termination;
mod uber_abnf;
mod uber_recognizer;
mod vocabulary;

use humanconf_core::Language;
use humanconf_test::seeded;
use tree_sitter::Tree;

fn parse(language: Language, text: &str) -> Tree {
    humanconf_test::trees::parse(&mut language.parser(), text)
}
