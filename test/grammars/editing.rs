//! Trees under typing.

use humanconf_core::Language;
use humanconf_test::{
    containment::containment,
    corpus,
    data::{listed_records, records},
    example,
    trees::{edit, nodes},
    write::write,
};
use proptest::{collection::vec, prelude::*, sample::Index, test_runner::TestRunner};
use tree_sitter::{Range, Tree};

use crate::{parse, seeded};

pub const TYPED: &[&str] = &[
    "", "", "x", "1", " ", "  ", "\n", "\n  ", "\r\n", "\"", "'", "\\", "#", "# c\n", "/*", "*/",
    "{", "}", "[", "]", "(", ")", ":", "::", "=", ";", ",", ".", "-", "- ", "$", "$a", "!", "!2",
    "<", ">", "<+a>", "<->", "<<A\n", "\nA\n", "\"\"\"", "```", "{= ", " =}", "@", "é", "true",
];

fn layout(tree: &Tree) -> Vec<(u16, Range, Option<Range>)> {
    nodes(tree)
        .map(|(node, parent)| (node.kind_id(), node.range(), parent.map(|it| it.range())))
        .collect()
}

/// Makes some edits and then undoes them, reparsing after each.
fn check_edits(
    language: Language,
    text: &str,
    edits: &[(Index, usize, &str)],
) -> Result<(), TestCaseError> {
    let (mut parser, mut text) = (language.parser(), text.to_owned());
    let mut tree = parse(language, &text);
    let mut apply = |text: &mut String, range, replacement: &str| {
        tree.edit(&edit(text, range, replacement));
        tree = parser.parse(&text, Some(&tree)).unwrap();
        let fresh = parse(language, text);
        let is_valid = !fresh.root_node().has_error();
        let (kept, new) = (tree.root_node().to_sexp(), fresh.root_node().to_sexp());
        prop_assert!(
            !is_valid || layout(&tree) == layout(&fresh),
            "{language}: {text:?}\n{kept}\n{new}"
        );
        Ok(())
    };

    let mut undo = Vec::new();
    for (place, length, typed) in edits {
        let start = text.floor_char_boundary(place.index(text.len() + 1));
        let end = text.floor_char_boundary(start + length);
        undo.push((start..start + typed.len(), text[start..end].to_owned()));
        apply(&mut text, start..end, typed)?;
    }
    undo.into_iter().rev().try_for_each(|(range, old)| apply(&mut text, range, &old))
}

#[test]
fn a_reparse_of_valid_text_equals_a_fresh_parse() {
    for &language in Language::ALL {
        let mut texts = corpus::inputs(language);
        texts.extend([
            example(language),
            write(language, &records(20)),
            write(language, &listed_records(3)),
        ]);
        let length = prop_oneof![3 => Just(0), 2 => 1..4_usize, 1 => 4..40_usize];
        let edits = vec((any::<Index>(), length, proptest::sample::select(TYPED)), 1..5);

        let strategy = (any::<Index>(), edits);
        let result = TestRunner::new(seeded(1500)).run(&strategy, |(text, edits)| {
            check_edits(language, text.get::<String>(&texts), &edits)
        });
        result.unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn typing_an_example_gives_a_tree_at_each_key_and_the_right_one_at_the_end() {
    for &language in Language::ALL {
        let (example, mut parser) = (example(language), language.parser());
        let (mut text, mut tree) = (String::new(), parse(language, ""));
        for key in example.chars() {
            let end = text.len();
            tree.edit(&edit(&mut text, end..end, &key.to_string()));
            tree = parser.parse(&text, Some(&tree)).unwrap();
            assert_eq!(
                parse(language, &text).root_node().end_byte(),
                text.len(),
                "{language}: {text:?}"
            );
        }
        assert_eq!(layout(&tree), layout(&parse(language, &example)), "{language}");
    }
}

#[test]
fn a_line_cut_short_leaves_the_other_lines_alone() {
    for &language in Language::ALL {
        for data in [records(30), listed_records(30)] {
            let share = containment(&mut language.parser(), &write(language, &data), 100);
            assert!(share >= 0.95, "{language}: {share}");
        }
    }
}

#[test]
fn a_keystroke_leaves_the_other_records_unread() {
    for &language in Language::ALL {
        let mut text = write(language, &records(1000));
        let mut tree = parse(language, &text);
        let offset = text.find("record_500").unwrap() + 2;
        tree.edit(&edit(&mut text, offset..offset, "x"));

        // With one byte to each read, the reads count what the lexer looks at.
        let mut reads = 0;
        let mut read = |offset: usize, _| {
            reads += 1;
            text.as_bytes().get(offset..=offset).unwrap_or_default()
        };
        language.parser().parse_with_options(&mut read, Some(&tree), None).unwrap();
        assert!(reads < text.len() / 100, "{language} read {reads} of {} bytes", text.len());
    }
}

#[test]
fn a_misindented_huml_line_spoils_no_other() {
    let text = write(Language::HUML, &records(2));
    let rows = |text: &str, skipped: usize| {
        let tree = parse(Language::HUML, text);
        let keys = nodes(&tree)
            .filter(|(node, _)| node.kind() == "key" && node.start_position().row != skipped);
        let parent_row =
            |pair: tree_sitter::Node| pair.parent()?.parent().map(|it| it.start_position().row);
        keys.map(|(key, pair)| (key.start_position().row, parent_row(pair.unwrap())))
            .collect::<Vec<_>>()
    };
    // Each of these lines has two more of its block after it.
    for row in [1, 2, 3, 5, 12] {
        for indentation in [1, 3, 4, 6].into_iter().chain((row > 1).then_some(0)) {
            let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
            lines[row] = " ".repeat(indentation) + lines[row].trim_start();
            assert_eq!(
                rows(&lines.join("\n"), row),
                rows(&text, row),
                "row {row} at {indentation}"
            );
        }
    }
}
