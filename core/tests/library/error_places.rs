//! The first error after a lost bracket or quote is where the mistake is.

use fastrand::Rng;
use humanconf_core::{Document, Language, Locator, Options, Severity};
use humanconf_test::{
    data::{listed_records, records},
    example,
    trees::nodes,
    write::write,
};

use crate::parse;

/// The offset of each bracket and quote, with that of the one that opens its pair.
fn marks(document: &Document) -> Vec<(usize, usize)> {
    let (text, mut marks) = (document.text().as_bytes(), Vec::new());
    for (node, parent) in nodes(document.tree()).filter(|(node, _)| !node.byte_range().is_empty()) {
        let (start, last) = (node.start_byte(), node.end_byte() - 1);
        let is_quoted = matches!(node.kind(), "string" | "key" | "section_name");
        if is_quoted && b"\"'".contains(&text[start]) {
            marks.extend([(start, start), (last, start)]);
        } else if !node.is_named() && "{}[]()<>".contains(node.kind()) {
            marks.push((start, parent.unwrap().start_byte()));
        }
    }
    marks
}

#[test]
fn the_first_error_is_on_the_line_of_the_mistake_or_of_its_opener() {
    let mut rng = Rng::with_seed(1);
    for &language in Language::ALL {
        let texts =
            [write(language, &records(4)), write(language, &listed_records(3)), example(language)];
        let (mut errors, mut wrong) = (0, Vec::new());
        for _ in 0..600 {
            let text = &texts[rng.usize(..texts.len())];
            let (mistake, opener) = rng.choice(marks(&parse(language, text))).unwrap();
            let broken = [&text[..mistake], &text[mistake + 1..]].concat();

            let document = parse(language, &broken);
            let analysis = document.analyze(&Options::default()).unwrap();
            let mut all = analysis.diagnostics.iter();
            // Without its bracket or quote, much is still a valid text.
            let Some(first) = all.find(|it| it.severity == Severity::Error) else { continue };
            let lines = [mistake, opener].map(|offset| Locator::new(text).line_of(offset));
            let line = Locator::new(&broken).line_of(first.span.start);
            errors += 1;
            if !lines.contains(&line) {
                wrong.push(format!(
                    "{:?} on {lines:?}: {line}: {}",
                    &text[mistake..=mistake],
                    first.message
                ));
            }
        }
        wrong.sort();
        println!("{language}: {} of {errors} are wrong\n{}", wrong.len(), wrong.join("\n"));
        assert!(errors > 300 && wrong.len() * 100 <= errors * 5, "{language}");
    }
}

#[test]
fn a_list_that_is_left_open_far_from_the_end_takes_no_section_after_it() {
    let records = humanconf_test::write::write(crate::UBER, &humanconf_test::data::records(100));
    let names = |text: &str| {
        humanconf_core::search::Search::key("record_99").run(&crate::parse(crate::UBER, text)).len()
    };
    for list in ["[", "[\"a\"", "[\"a\", "] {
        assert_eq!(names(&format!("tags: {list}\n{records}")), 1, "{list}");
        // With its `]`, the same lines are its elements.
        let closed = crate::parse(crate::UBER, &format!("tags: {list}\n{records}]"));
        assert!(!closed.tree().root_node().has_error() && names(closed.text()) == 0, "{list}");
    }
}

#[test]
fn a_comma_or_a_lone_name_beside_a_broken_member_of_uber_is_not_blamed() {
    for (text, line) in [
        ("{\n  a: 1,\n  no'te: \"x\"\n}\n", 3),
        ("p [\n ] a\n  b,\n  c\n]\n", 2),
        ("users [\n  ali{ce\n  bob\n  carol\n]\n", 2),
    ] {
        let document = parse(humanconf_core::Language::UBER, text);
        let found = document.analyze(&Default::default()).unwrap().diagnostics;
        let errors = found.iter().filter(|it| it.severity == humanconf_core::Severity::Error);
        let lines = errors.map(|it| text[..it.span.start].matches('\n').count() + 1);
        assert_eq!(Vec::from_iter(lines), [line], "{text}");
    }
}
