//! How a file is saved does not change its tree, and neither does what its strings hold.

use humanconf_core::Language;
use humanconf_test::{corpus, example, trees::nodes};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{parse, seeded};

fn valid_texts() -> impl Iterator<Item = (Language, String)> {
    let texts = Language::ALL.iter().flat_map(|&language| {
        corpus::inputs(language)
            .into_iter()
            .chain([example(language)])
            .map(move |text| (language, text))
    });
    texts.filter(|(language, text)| !parse(*language, text).root_node().has_error())
}

fn shape(language: Language, text: &str) -> String {
    parse(language, text).root_node().to_sexp()
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for (language, text) in valid_texts() {
        let crlf = text.replace('\n', "\r\n");
        for saved in [
            &crlf,
            &format!("\u{FEFF}{text}"),
            &format!("\u{FEFF}{crlf}"),
            text.trim_end_matches('\n'),
        ] {
            assert_eq!(shape(language, saved), shape(language, &text), "{language}: {saved:?}");
        }
    }
}

#[test]
fn utf16_changes_nothing() {
    for (language, text) in valid_texts() {
        let units: Vec<_> = format!("\u{FEFF}{text}").encode_utf16().collect();
        let little = language
            .parser()
            .parse_utf16_le(units.iter().map(|it| it.to_le()).collect::<Vec<_>>(), None);
        assert_eq!(
            little.unwrap().root_node().to_sexp(),
            shape(language, &text),
            "{language}: {text:?}"
        );
    }
}

#[test]
fn no_node_ends_in_a_line_end() {
    for (language, text) in valid_texts() {
        for saved in [text.clone(), text.replace('\n', "\r\n")] {
            let tree = parse(language, &saved);
            // An escape may be of a line end, and an ÜBER text block keeps its last one.
            let may = |kind| {
                matches!(kind, "document" | "escape_sequence")
                    || language == Language::UBER && kind == "text_block_content"
            };
            for (node, _) in nodes(&tree).filter(|(node, _)| !may(node.kind())) {
                let has_blank_last_line =
                    node.kind() == "text_block_content" && text.contains("\n\n");
                assert!(
                    has_blank_last_line || !saved[node.byte_range()].ends_with(['\r', '\n']),
                    "{language} {}: {saved:?}",
                    node.kind()
                );
            }
        }
    }
}

const STRINGS: &[(Language, &str)] = &[
    (Language::UCL, "a = \"X\";\nb = 'X';\nc = <<EOD\nX\nEOD\n\"X\" = 1;\n"),
    (Language::HUML, "a: \"X\"\nb: \"\"\"\n  X\n\"\"\"\nc: ```\n  X\n```\n\"X\": 1\n"),
    (Language::UP, "a \"X\"\nb: \"X\"\nc ```\nX\n```\nd!2:\n  x\n  X\ne [\"X\"]\n\"X\" 1\n"),
    (Language::UDL, "a: \"X\";\nb: \"\nX\n\";\n\"X\": 1;\n"),
    (Language::UBER, "a \"X\"\nb 'X'\nc \"\"\"\nX\n\"\"\"\n\"X\" 1\n"),
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn comment_markers_in_strings_stay_text(markers in vec(select(&["#", "##", "# ", "//", "/*", "*/", "!", " ", "a"][..]), 0..5)) {
        for &(language, template) in STRINGS {
            let text = template.replace('X', &(markers.concat() + "z"));
            prop_assert_eq!(shape(language, &text), shape(language, template), "{}: {:?}", language, text);
            prop_assert!(!shape(language, &text).contains("comment") && !shape(language, &text).contains("ERROR"));
        }
    }
}
