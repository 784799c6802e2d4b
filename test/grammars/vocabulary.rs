//! The grammars share their words.

use std::fs;

use humanconf_core::Language;
use humanconf_test::{data::records, root, trees::nodes, write::write};
use serde_json::Value;
use tree_sitter::{Query, QueryCursor, StreamingIterator};

use crate::parse;

/// The text of the first capture of each match.
fn find(language: Language, query: &str, text: &str) -> Vec<String> {
    let (tree, query) = (parse(language, text), Query::new(&language.grammar(), query).unwrap());
    let mut cursor = QueryCursor::new();
    let matches = cursor.matches(&query, tree.root_node(), text.as_bytes());
    matches.map_deref(|found| text[found.captures()[0].node.byte_range()].to_owned()).collect()
}

const KEYS: [&str; 10] =
    ["record_0", "id", "name", "enabled", "tags", "weight", "server", "host", "ports", "owner"];

#[test]
fn one_query_finds_the_same_keys_in_every_format() {
    for &language in Language::ALL {
        let text = write(language, &records(1));
        assert_eq!(find(language, "(pair key: (_) @k value: (_) @v)", &text), KEYS, "{language}");
    }
}

#[test]
fn the_supertype_matches_every_value() {
    for &language in Language::ALL {
        let text = write(language, &records(1));
        assert_eq!(
            find(language, "(pair key: (key) @k value: (_value))", &text),
            KEYS,
            "{language}"
        );
        assert_eq!(find(language, "(array (_value) @v)", &text).len(), 5, "{language}");
    }
}

#[test]
fn a_run_of_udl_words_is_one_node_and_gaps_show_white_space() {
    let text = "one  two\nthree{x} <y>";
    let tree = parse(Language::UDL, text);
    let arguments =
        nodes(&tree).filter(|(_, parent)| parent.is_some_and(|it| it.kind() == "compound"));
    assert_eq!(
        arguments.map(|(node, _)| node.byte_range()).collect::<Vec<_>>(),
        [0..14, 14..17, 18..21]
    );
}

#[test]
fn the_library_lists_the_languages_of_tree_sitter_json() {
    let manifest: Value =
        serde_json::from_str(&fs::read_to_string(root().join("tree-sitter.json")).unwrap())
            .unwrap();
    let grammars = manifest["grammars"].as_array().unwrap();
    assert_eq!(grammars.len(), Language::ALL.len());
    assert_eq!(manifest["metadata"]["version"], env!("CARGO_PKG_VERSION"));

    for (grammar, language) in grammars.iter().zip(Language::ALL) {
        assert_eq!([&grammar["name"], &grammar["title"]], [language.name(), language.title()]);
        assert_eq!(language.grammar().name(), Some(language.name()));
    }
}
