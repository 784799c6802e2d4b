//! The highlight assertions and the theme keep up with the queries.

use std::fs;

use humanconf_core::{Language, highlight::THEME};
use humanconf_test::files_in;

use crate::queries::query;

#[test]
fn every_capture_has_an_assertion() {
    for &language in Language::ALL {
        let files = files_in("test/highlight")
            .into_iter()
            .filter(|path| Language::from_path(path) == Some(language));
        let assertions: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
        for name in query(language, "highlights").capture_names() {
            let is_asserted =
                ["^", "<-"].iter().any(|mark| assertions.contains(&format!("{mark} {name}\n")));
            assert!(is_asserted, "{language}: {name}");
        }
    }
}

#[test]
fn the_captures_of_a_language_each_look_different() {
    for &language in Language::ALL {
        let query = query(language, "highlights");
        let kinds = query
            .capture_names()
            .iter()
            .filter(|name| !name.starts_with("punctuation.") && **name != "tag.delimiter");
        let mut styles = Vec::new();
        for name in kinds.chain(&["punctuation"]) {
            let looks = THEME.iter().filter(|look| name.starts_with(look.capture));
            let style = looks
                .max_by_key(|look| look.capture.len())
                .unwrap_or_else(|| panic!("{name}"))
                .style();
            assert!(!styles.contains(&style), "{language}: {name}");
            styles.push(style);
        }
    }
}

/// By the formula of the Web Content Accessibility Guidelines.
#[test]
fn every_colour_stands_out_from_black_and_from_white() {
    for look in THEME {
        let [red, green, blue] =
            look.rgb().map(|it| ((f64::from(it) / 255.0 + 0.055) / 1.055).powf(2.4));
        let luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        assert!(luminance / 0.05 >= 3.3 && 1.05 / luminance >= 3.3, "{}", look.capture);
    }
}
