//! The queries, which `tree-sitter test` does not reach.

use std::{collections::BTreeSet, fs};

use humanconf_core::Language;
use humanconf_test::{corpus, example, files_in, root, shapes};
use tree_sitter::{CaptureQuantifier, Query, QueryCursor, StreamingIterator};

use crate::parse;

pub fn query(language: Language, name: &str) -> Query {
    let source =
        fs::read_to_string(root().join(format!("queries/{}/{name}.scm", language.name()))).unwrap();
    Query::new(&language.grammar(), &source)
        .unwrap_or_else(|error| panic!("{language} {name}: {error}"))
}

/// Each capture's name, first line and last line, from 1.
fn captures(language: Language, name: &str, text: &str) -> Vec<(String, usize, usize)> {
    run(&query(language, name), language, text)
}

fn run(query: &Query, language: Language, text: &str) -> Vec<(String, usize, usize)> {
    let tree = parse(language, text);
    let mut cursor = QueryCursor::new();
    let captures =
        cursor.captures(query, tree.root_node(), text.as_bytes()).map_deref(|(found, index)| {
            let capture = found.captures()[*index];
            let name = query.capture_names()[capture.index as usize].to_owned();
            (name, capture.node.start_position().row + 1, capture.node.end_position().row + 1)
        });
    captures.collect()
}

fn folds(language: Language, text: &str) -> Vec<(usize, usize)> {
    let lines = captures(language, "folds", text).into_iter().map(|(_, first, last)| (first, last));
    lines.filter(|(first, last)| first < last).collect()
}

#[test]
fn the_examples_and_the_corpus_give_every_capture_of_every_query() {
    for &language in Language::ALL {
        let files = files_in(&format!("grammars/{}/queries", language.name()));
        let names: Vec<_> =
            files.iter().map(|path| path.file_stem().unwrap().to_str().unwrap()).collect();
        assert_eq!(
            names,
            ["brackets", "folds", "highlights", "indents", "injections", "outline", "textobjects"]
        );

        let corpus = corpus::inputs(language);
        for name in names {
            // Some patterns are for text that is still being typed.
            let (text, query) = (example(language), query(language, name));
            let nested = shapes::nested(language, 5);
            let typed = text.char_indices().map(|(end, _)| &text[..end]);
            let typed = typed.chain(corpus.iter().map(String::as_str));
            let typed = typed.chain((0..nested.len()).map(|end| &nested[..end]));
            let found: BTreeSet<_> =
                typed.flat_map(|text| run(&query, language, text)).map(|it| it.0).collect();
            let all = query.capture_names().iter().map(ToString::to_string).collect();
            assert_eq!(found, all, "{language} {name}");
        }
    }
}

#[test]
fn blocks_fold() {
    assert_eq!(
        folds(Language::UCL, "a {\n b = <<E\nx\nE\n}\n/*\n*/\nc = [\n]\n"),
        [(1, 5), (2, 4), (6, 7), (8, 9)]
    );
    assert_eq!(folds(Language::UP, "a {\n b ```\nx\n```\n}\nc [\n]\n"), [(1, 5), (2, 4), (6, 7)]);
    assert_eq!(folds(Language::UDL, "a: {\n <+b>\n <->\n};\nc: [\n];\n"), [(1, 4), (2, 3), (5, 6)]);
    assert_eq!(
        folds(Language::UBER, "a {\n b \"\"\"\n\"\"\"\n}\nc [\n]\n"),
        [(1, 4), (2, 3), (5, 6)]
    );
}

#[test]
fn a_huml_fold_leaves_out_the_comment_of_the_next_key() {
    let text = "a::\n  b::\n    c: 1 # of c\n\n  # of d\n  d::\n    - ::\n      e: 1\n      f: 1\n\n# of g\ng: 1\n";
    assert_eq!(folds(Language::HUML, text), [(1, 9), (2, 3), (6, 9), (8, 9)]);
}

/// Helix 25.07.1 makes a null slice of such a pattern's captures.
#[test]
fn no_generated_pattern_is_without_a_capture() {
    for &language in Language::ALL {
        for editor in ["helix/queries", "neovim/after/queries", "zed/languages"] {
            let files = files_in(&format!("editors/{editor}/{}", language.name()));
            for path in files.iter().filter(|path| path.extension().unwrap() == "scm") {
                let source = fs::read_to_string(path).unwrap();
                let query = Query::new(&language.grammar(), &source).unwrap();
                assert!(query.pattern_count() > 0, "{path:?}");
                for pattern in 0..query.pattern_count() {
                    let quantifiers = query.capture_quantifiers(pattern);
                    assert!(
                        quantifiers.iter().any(|it| *it != CaptureQuantifier::Zero),
                        "{path:?}"
                    );
                }
            }
        }
    }
}
