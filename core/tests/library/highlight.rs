use std::fs;

use humanconf_core::{
    Language,
    highlight::{Highlighted, THEME},
};
use humanconf_test::root;
use tree_sitter_highlight::{HighlightConfiguration, HighlightEvent, Highlighter};

use crate::strategies::texts;

fn configuration(language: &Language) -> HighlightConfiguration {
    let read = |name| {
        fs::read_to_string(root().join(format!("grammars/{}/queries/{name}.scm", language.name())))
            .unwrap()
    };
    let mut it = HighlightConfiguration::new(
        language.grammar(),
        language.name(),
        &read("highlights"),
        &read("injections"),
        "",
    )
    .unwrap();
    it.configure(&THEME.iter().map(|look| look.capture).collect::<Vec<_>>());
    it
}

#[test]
fn every_byte_has_the_look_that_tree_sitter_highlight_gives_it() {
    let configurations: Vec<_> = Language::ALL.iter().map(configuration).collect();
    let named = |name: &str| configurations.iter().find(|it| it.language_name == name);
    for &language in Language::ALL {
        for text in texts(language).iter().filter(|it| !it.contains('\r')) {
            let (mut expected, mut open, mut highlighter) =
                (Vec::new(), Vec::new(), Highlighter::new());
            let own = named(language.name()).unwrap();
            for event in
                highlighter.highlight(own, text.as_bytes(), None, None, |it| named(it)).unwrap()
            {
                match event.unwrap() {
                    HighlightEvent::HighlightStart(it) => open.push(THEME[it.0].capture),
                    HighlightEvent::HighlightEnd => drop(open.pop()),
                    HighlightEvent::Source { end, .. } => {
                        expected.resize(end, open.last().copied())
                    }
                }
            }
            let highlighted = Highlighted::new(language, text.as_bytes()).unwrap();
            let looks = highlighted
                .stretches()
                .flat_map(|(bytes, look)| vec![look.map(|it| it.capture); bytes.len()]);
            assert_eq!(looks.collect::<Vec<_>>(), expected, "{language}: {text}");
        }
    }
}
