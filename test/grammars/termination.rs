//! Error recovery ends.
//!
//! Where a token is too costly to skip, the parser inserts missing ones instead, and a
//! scanner can keep it doing so for ever. Short inputs never show this, so these texts
//! have wide gaps and long tokens.

use std::ops::ControlFlow;

use humanconf_core::Language;
use humanconf_test::corpus;
use proptest::{collection::vec, prelude::*, sample::Index, test_runner::TestRunner};
use tree_sitter::ParseOptions;

use crate::{editing::TYPED, seeded};

/// Whether a short text is parsed within 100,000 steps. The parser reports after every 100.
fn ends(language: Language, text: &str) -> bool {
    let mut reports = 0;
    let mut progress = |_: &_| {
        reports += 1;
        if reports > 1000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = ParseOptions::new().progress_callback(&mut progress);
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    language.parser().parse_with_options(&mut read, None, Some(options)).is_some()
}

#[test]
fn a_costly_token_anywhere_in_broken_text() {
    let word = "w".repeat(700);
    let costly = ["\n".repeat(25), " ".repeat(700), format!("\"{word}\""), word];
    for &language in Language::ALL {
        let texts = corpus::inputs(language);
        let typed = || vec(proptest::sample::select(TYPED), 0..3).prop_map(|it| it.concat());
        let strategy = (any::<[Index; 3]>(), typed(), typed());
        let result = TestRunner::new(seeded(4000)).run(&strategy, |(choices, before, after)| {
            let [text, place, token] = choices;
            let text: &String = text.get(&texts);
            let (head, tail) = text.split_at(text.floor_char_boundary(place.index(text.len() + 1)));
            let text = [head, &before, token.get::<String>(&costly), &after, tail].concat();
            prop_assert!(ends(language, &text), "{language}: {text:?}");
            Ok(())
        });
        result.unwrap_or_else(|error| panic!("{error}"));
    }
}
