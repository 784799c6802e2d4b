use humanconf_core::{Language, Options, Placed, Shape};
use humanconf_test::{corpus, example};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

/// Each leaf as `path key=value`, with the key and the value as they are written.
fn leaves(placed: &Placed, path: &str, text: &str, found: &mut Vec<String>) {
    let key = placed.origin.key.clone().map_or("", |key| &text[key]);
    match &placed.shape {
        Shape::Scalar(_) => {
            found.push(format!("{path} {key}={}", &text[placed.origin.span.clone()]))
        }
        Shape::Array(items) | Shape::Repeated(items) => {
            items.iter().for_each(|item| leaves(item, &format!("{path}[]"), text, found));
        }
        Shape::Object(entries) => entries
            .iter()
            .for_each(|(name, it)| leaves(it, &format!("{path}/{name}({key})"), text, found)),
    }
}

#[track_caller]
fn has_places(language: Language, text: &str, expected: &[&str]) {
    let (document, mut found) = (parse(language, text), Vec::new());
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    leaves(&root, "", text, &mut found);
    assert_eq!(found, expected);
}

#[test]
fn keys_and_values_know_their_text() {
    has_places(UCL, "k = 1kb; \"k\" = [on]", &["/k()[] k=1kb", "/k()[][] =on"]);
    has_places(
        UCL,
        "s \"a\" { x 1 }\ns b c { y 2 }",
        &["/s()/a(s)/x(\"a\") x=1", "/s()/b(s)/c(b)/y(c) y=2"],
    );
    has_places(HUML, "a::\n  - :: b: 0x1\n", &["/a()[]/b() b=0x1"]);
    has_places(UP, "a {\n b!int 1\n c\n}", &["/a()/b(a) b=1", "/a()/c(a) c=c"]);
    has_places(UDL, "a: [x  y; {z}];", &["/a()[] =x  y", "/a()[] =z"]);
    has_places(UBER, "a.'b' 1\n\"a.c\" { d: }", &["/a()/b(a) 'b'=1", "/a()/c(a)/d(c\") d=d:"]);
}

#[test]
fn what_was_merged_or_replaced_is_remembered() {
    let starts = |language, text| {
        let document = parse(language, text);
        let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
        let a = root.get("a").unwrap();
        let others = a.merged.iter().chain(a.replaced.iter().map(|it| &it.origin));
        [&a.origin].into_iter().chain(others).map(|it| it.head().start).collect::<Vec<_>>()
    };
    assert_eq!(starts(UCL, "a x {}\na y {}"), [0, 7]);
    assert_eq!(starts(UBER, "a.x 1\na { y 1 }"), [0, 6]);
    assert_eq!(starts(UBER, "a 1\na 2\na 3"), [8, 0, 4]);
    assert_eq!(starts(UP, "a 1\na 2"), [4, 0]);
    assert_eq!(starts(UDL, "a: 1; a: 2;"), [6, 0]);
}

#[test]
fn places_change_neither_the_value_nor_the_diagnostics() {
    let mut libucl = Options::default();
    libucl.libucl = true;
    for &language in Language::ALL {
        for text in corpus::inputs(language).into_iter().chain([example(language)]) {
            let document = parse(language, &text);
            for options in [Options::default(), libucl] {
                let bare = document.analyze(&options).unwrap();
                let placed = document.analyze_with_places(&options).unwrap();
                let json = placed.value.as_ref().map(|it| it.value().to_string());
                assert_eq!(json, bare.value.map(|it| it.to_string()), "{text}");
                assert_eq!(placed.diagnostics, bare.diagnostics, "{text}");
            }
        }
    }
}
