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

/// Inserts some text and reparses, and returns how many bytes the lexer has looked at.
fn insert(language: Language, text: &mut String, tree: &mut Tree, at: usize, new: &str) -> usize {
    tree.edit(&edit(text, at..at, new));
    let mut reads = 0;
    let mut read = |offset: usize, _| {
        reads += 1;
        text.as_bytes().get(offset..=offset).unwrap_or_default()
    };
    *tree = language.parser().parse_with_options(&mut read, Some(tree), None).unwrap();
    reads
}

#[test]
fn a_keystroke_leaves_the_other_records_unread() {
    for &language in Language::ALL {
        let mut text = write(language, &records(1000));
        let mut tree = parse(language, &text);
        let offset = text.find("record_500").unwrap() + 2;
        let reads = insert(language, &mut text, &mut tree, offset, "x");
        assert!(reads < text.len() / 100, "{language} read {reads} of {} bytes", text.len());
    }
}

/// Types a record of a text again, in front of the next one's first line. Returns what has
/// been typed after each keystroke, and how many bytes that keystroke made the lexer look at.
fn retype_record(language: Language, whole: &str, number: usize) -> Vec<(&str, usize)> {
    let [start, end] = [number, number + 1].map(|it| whole.find(&format!("record_{it}")).unwrap());
    let mut text = [&whole[..start], &whole[end..]].concat();
    let mut tree = parse(language, &text);
    let keystrokes = (start..end)
        .map(|at| (&whole[start..=at], insert(language, &mut text, &mut tree, at, &whole[at..=at])))
        .collect();
    assert_eq!(layout(&tree), layout(&parse(language, whole)), "{language}");
    keystrokes
}

#[test]
fn typing_in_front_of_a_line_leaves_the_other_records_unread() {
    for &language in Language::ALL {
        let text = write(language, &records(2000));
        let (in_list, others): (Vec<_>, Vec<_>) =
            retype_record(language, &text, 1000).into_iter().partition(|(typed, _)| {
                language == Language::UBER && typed.rfind('[') > typed.rfind(']')
            });
        for (typed, reads) in others {
            assert!(reads < text.len() / 50, "{language} read {reads} bytes after {typed:?}");
        }
        // An open ÜBER list is searched for its `]`, but not on every keystroke.
        let searches = in_list.iter().filter(|(_, reads)| *reads >= text.len() / 50).count();
        assert!(searches <= in_list.len() / 3, "{searches} of {} keystrokes", in_list.len());
    }
}

#[test]
fn typing_huml_at_any_place_in_a_run_leaves_most_records_unread() {
    let text = write(Language::HUML, &records(500));
    for number in 100..118 {
        for (typed, reads) in retype_record(Language::HUML, &text, number) {
            assert!(reads < text.len() / 4, "{reads} bytes were read after {typed:?}");
        }
    }
}

/// ÜBER elements with brackets that do not count, and with comment marks that start no comment.
const HIDDEN_BRACKETS: [&str; 10] = [
    "'}'",
    "\"\\\"}\"",
    "\"\"\"\n} \\\"\"\" }\n\"\"\"",
    "a\\}",
    "1 // }\n",
    "1 /* } */",
    "1 ! }\n",
    "a\"b\"# }\n",
    "{ a#b 1 }",
    "{ a//b 1 }",
];

#[test]
fn an_open_uber_list_ends_before_the_next_member_of_a_long_file() {
    let members = write(Language::UBER, &records(30));
    for element in HIDDEN_BRACKETS {
        let text = format!("list [1\n{members}last [{element}]\n");
        let tree = parse(Language::UBER, &text);
        assert!(tree.root_node().has_error(), "{element}");
        assert_eq!(tree.root_node().named_child_count(), 32, "{element}");
    }
}

#[test]
fn a_long_uber_list_may_hold_lines_that_look_like_members() {
    let lines = write(Language::UBER, &records(30));
    for element in HIDDEN_BRACKETS {
        for text in [format!("list [\n{lines}{element}]"), format!("list [\n{element}\n{lines}]")] {
            let tree = parse(Language::UBER, &text);
            assert!(!tree.root_node().has_error(), "{element}");
            assert_eq!(tree.root_node().named_child_count(), 1, "{element}");
        }
    }
}

#[test]
fn closing_an_uber_list_far_below_removes_its_error() {
    for (start, end) in [("[1", "]"), ("[1,", "]"), ("[[1", "]]")] {
        for lines in [40, 900] {
            let mut text = format!("a: 1\nb: 2\nlist {start}\n{}", "c d\n".repeat(lines));
            let (mut tree, at) = (parse(Language::UBER, &text), text.len());
            assert!(tree.root_node().has_error());
            insert(Language::UBER, &mut text, &mut tree, at, end);
            assert!(!tree.root_node().has_error(), "{start} and {lines} lines");
        }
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
