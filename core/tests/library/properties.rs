use std::io;

use humanconf_core::{
    Document, Language, Locator, Options, Severity, highlight::Highlighted, search::Search,
};
use humanconf_test::{seeded, write::write};
use proptest::{prelude::*, test_runner::TestRunner};
use serde_json::Value;

use crate::{
    UDL, UP, linted, parse,
    strategies::{self, data, edited, text},
};

/// Data as far as a format can say it: UDL has only text, and so have the items of a UP list.
fn sayable(language: Language, value: Value, is_item: bool) -> Value {
    match value {
        Value::Array(items) => {
            items.into_iter().map(|item| sayable(language, item, true)).collect()
        }
        Value::Object(entries) => {
            // In UP, a key that ends in a colon takes the rest of its line.
            let key =
                |key: String| if language == UP && key.ends_with(':') { key + "k" } else { key };
            entries
                .into_iter()
                .map(|(name, value)| (key(name), sayable(language, value, false)))
                .collect()
        }
        Value::Bool(_) | Value::Number(_) if language == UDL => value.to_string().into(),
        Value::Bool(_) | Value::Number(_) | Value::Null if language == UP && is_item => {
            value.to_string().into()
        }
        _ => value,
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn data_written_in_each_format_decodes_to_itself(data in data(text)) {
        for &language in Language::ALL {
            let data = sayable(language, data.clone(), false);
            let document = parse(language, &write(language, &data));
            let analysis = document.analyze(&Options::default()).unwrap();
            // libucl has no empty keys.
            let errors = analysis.diagnostics.iter().filter(|it| &document.text()[it.span.clone()] != "\"\"");
            prop_assert_eq!(errors.count(), 0, "{}: {}", language, document.text());
            prop_assert_eq!(analysis.value.unwrap().to_string(), data.to_string(), "{}: {}", language, document.text());
        }
    }
}

/// Does all that the commands do with a text.
fn exercise(language: Language, text: &str) -> Result<(), TestCaseError> {
    let stretches = Highlighted::new(language, text.as_bytes()).unwrap();
    prop_assert_eq!(
        stretches.stretches().flat_map(|(bytes, _)| bytes.to_vec()).collect::<Vec<_>>(),
        text.as_bytes()
    );

    let document = Document::parse(language, text.into()).unwrap();
    document.write_tree(&mut io::sink(), true).unwrap();
    Search::key("a.b").run(&document);

    let (analysis, mut locator) =
        (document.analyze(&Options::default()).unwrap(), Locator::new(text));
    for diagnostic in analysis.diagnostics.iter().chain(&analysis.losses) {
        prop_assert!(text.get(diagnostic.span.clone()).is_some(), "{diagnostic:?}");
        prop_assert!(
            ![&diagnostic.message, &diagnostic.help].iter().any(|it| it.contains(['\r', '\n']))
        );
        locator.locate(diagnostic.span.start);
    }
    let has_error = analysis.diagnostics.iter().any(|it| it.severity == Severity::Error);
    prop_assert!(
        has_error || !document.tree().root_node().has_error(),
        "a broken tree passes the check"
    );
    if let Some(value) = &analysis.value {
        prop_assert!(
            serde_json::from_str::<serde::de::IgnoredAny>(&value.to_string()).is_ok(),
            "{value}"
        );
    }
    let _ = document.formatted(&Options::default(), Default::default());
    if let Some(fixed) = document.fixed(&Options::default()).unwrap() {
        let value = fixed.analyze(&Options::default()).unwrap().value;
        prop_assert!(analysis.value.is_none() || value == analysis.value);
    }
    Ok(())
}

#[test]
fn no_input_makes_anything_panic() {
    let all_rules = [
        "require-quoted",
        "prefer-line-oriented",
        "no-literal-quotes",
        "consistent-indentation",
        "no-trailing-whitespace",
    ];
    for &language in Language::ALL {
        let mut texts = strategies::texts(language);
        if language == UP {
            texts.extend(texts.clone().iter().map(|text| linted(&all_rules, text)));
        }
        let typed = prop_oneof![
            r#"[a1µé🍎 \t\n\r\x1b\u{FEFF}#/*:;,=$.!<>+(){}\[\]'"\\`_-]{0,3}"#,
            r#""""|```|<<A\n|\\u|0x"#
        ];
        let result = TestRunner::new(seeded(1000)).run(&edited(texts, typed, 3), |text| {
            let outcome = std::panic::catch_unwind(|| exercise(language, &text));
            outcome
                .unwrap_or_else(|_| Err(TestCaseError::fail("a panic")))
                .map_err(|error| TestCaseError::fail(format!("{language} {text:?}: {error}")))
        });
        result.unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn a_reparsed_document_is_read_as_a_fresh_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    for &language in Language::ALL {
        let valid = write(language, &humanconf_test::data::records(40));
        let (mut document, mut compared) = (parse(language, &valid), 0);
        for _ in 0..300 {
            let mut text = if rng.u8(..4) == 0 { valid.clone() } else { document.text().into() };
            let start = rng.usize(..text.len());
            text.replace_range(
                start..start + rng.usize(..2),
                ["", "a", "1", " ", "\n", "\"", "["][rng.usize(..7)],
            );
            document = document.reparse(text.as_str().into()).unwrap();
            let (fresh, options) = (parse(language, &text), Options::default());
            let [ours, theirs] =
                [&document, &fresh].map(|it| it.analyze_with_places(&options).unwrap());
            if !fresh.tree().root_node().has_error() {
                assert_eq!(
                    (ours.diagnostics, ours.value),
                    (theirs.diagnostics, theirs.value),
                    "{text}"
                );
                compared += 1;
            }
        }
        assert!(compared > 50, "{language}: {compared}");
    }
}

#[test]
fn a_tree_that_two_threads_share_is_read_whole() {
    for &language in Language::ALL {
        let data = sayable(language, humanconf_test::data::listed_records(6000), false);
        let document = parse(language, &write(language, &data));
        let value = document.analyze(&Options::default()).unwrap().value.unwrap();
        assert!(
            document.tree().root_node().descendant_count() > 200_000
                && format!("{value}") == format!("{data}"),
            "{language}"
        );
    }
}

#[test]
fn the_checker_finds_what_an_analysis_does_though_it_keeps_no_tree_and_builds_no_data() {
    use humanconf_core::check::{Checker, ProjectChoice, Scope, Settings};

    let loader = std::sync::Arc::new(humanconf_core::expand::FileSystem);
    let checker = Checker::new(loader, Settings::default(), ProjectChoice::None);
    let settings = checker.settings_in("".as_ref()).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut count = 0;
    for &language in Language::ALL {
        let example = humanconf_test::example(language);
        let lines: Vec<_> = example.split_inclusive('\n').collect();
        for _ in 0..200 {
            // Repeated and missing lines give repeated keys, uneven tables and syntax errors.
            let text: String = lines
                .iter()
                .map(|it| it.repeat([0, 2].get(rng.usize(..40)).map_or(1, |it| *it)))
                .collect();
            let document = parse(language, &text);
            let expected = document.analyze(&Options::default()).unwrap().diagnostics;
            let compacted = document.clone().compacted();
            let found = checker.check(&compacted, &settings, Scope::File).unwrap().findings;
            assert_eq!(
                Vec::from_iter(found.into_iter().map(|it| it.diagnostic)),
                expected,
                "{text}"
            );
            assert_eq!(
                compacted.tree().root_node().to_sexp(),
                document.tree().root_node().to_sexp()
            );
            count += expected.len();
        }
    }
    assert!(count > 500, "{count}");
}
