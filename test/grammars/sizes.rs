//! Files that overflow counters and buffers in careless scanners.

use humanconf_core::Language;
use humanconf_test::{shapes, trees::nodes};
use tree_sitter::Tree;

use crate::parse;

fn count(tree: &Tree, kind: &str) -> usize {
    nodes(tree).filter(|(node, _)| node.kind() == kind).count()
}

/// How many objects lead down to the last pair.
fn depth(tree: &Tree) -> usize {
    let mut cursor = tree.walk();
    let mut depth = 0;
    while let Some(inner) = cursor.node().named_children(&mut tree.walk()).last() {
        depth += usize::from(inner.kind() == "object");
        cursor.reset(inner);
    }
    depth
}

#[test]
fn seventy_thousand_lines() {
    for &language in Language::ALL {
        let tree = parse(language, &shapes::siblings(language, 70_000));
        assert!(!tree.root_node().has_error(), "{language}");
        assert_eq!(tree.root_node().named_child_count(), 70_000, "{language}");
        assert_eq!(
            tree.root_node().named_child(69_999).unwrap().start_position().row,
            69_999,
            "{language}"
        );
    }
}

#[test]
fn seventy_thousand_columns() {
    for &language in Language::ALL {
        let text = shapes::long_line(language, 24_000) + &shapes::siblings(language, 1);
        assert!(text.find('\n').unwrap() > 70_000);
        let tree = parse(language, &text);
        assert!(!tree.root_node().has_error(), "{language}");
        assert_eq!(
            (count(&tree, "pair"), count(&tree, "number") + count(&tree, "bare_string")),
            (2, 24_001),
            "{language}"
        );
    }
}

#[test]
fn deep_nesting() {
    for &language in Language::ALL {
        for levels in [255, 300, 1_000, 10_000] {
            let tree = parse(language, &shapes::nested(language, levels));
            assert!(!tree.root_node().has_error(), "{language} at {levels}");
            assert_eq!(depth(&tree), levels, "{language}");
        }
    }
}

#[test]
fn a_heredoc_tag_longer_than_the_state_buffer() {
    let tag = "T".repeat(5_000);
    let text = format!("a = <<{tag}\n{tag}T\n{}\n{tag}\nb = 1;\n", &tag[1..]);
    let tree = parse(Language::UCL, &text);
    let content = nodes(&tree).find(|(node, _)| node.kind() == "text_block_content").unwrap().0;
    assert_eq!((content.start_position().row, content.end_position().row), (1, 2));
    assert_eq!(count(&tree, "pair"), 2);
    assert!(!tree.root_node().has_error());
}

#[test]
fn deeply_nested_comments() {
    let text = format!("{}{} a = 1;", "/* ".repeat(10_000), "*/ ".repeat(10_000));
    assert_eq!(
        parse(Language::UCL, &text).root_node().to_sexp(),
        "(document (comment) (pair key: (key) value: (number)))"
    );
}
