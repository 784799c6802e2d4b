use humanconf_core::{
    KeyPath, Language, Options, Step,
    expand::{Expander, FileSystem},
    explain::explain,
    printable,
    search::Search,
};
use humanconf_test::{corpus, example, seeded};
use proptest::{collection::vec, prelude::*};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

fn key(name: &str) -> Step {
    Step::Key(name.into())
}

#[test]
fn a_path_is_parsed_from_its_text() {
    for (text, steps) in [
        ("", vec![]),
        ("a.b", vec![key("a"), key("b")]),
        ("[1].a[0][2]", vec![Step::Index(1), key("a"), Step::Index(0), Step::Index(2)]),
        (r"a\.b.c\[0].d\e\\", vec![key("a.b"), key("c[0]"), key(r"d\e\")]),
        (r#""".a."x\ny""#, vec![key(""), key("a"), key("x\ny")]),
    ] {
        assert_eq!(text.parse(), Ok(KeyPath(steps.clone())));
        assert_eq!(KeyPath(steps).to_string(), text);
    }
    assert_eq!(".".parse(), Ok(KeyPath::default()));
    for text in ["a[", "a[x]", "a[0]b", "a.\"b", "a[-1]"] {
        assert!(text.parse::<KeyPath>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_path_is_shown_as_it_is_parsed(steps in vec(prop_oneof![
        r#"[a.\\\[\]0" \n\x7F\u{85}é]{0,4}"#.prop_map(Step::Key),
        (0..20_usize).prop_map(Step::Index),
    ], 0..4)) {
        let text = KeyPath(steps.clone()).to_string();
        prop_assert!(printable(&text) == text && !text.contains('\n'));
        prop_assert_eq!(text.parse(), Ok(KeyPath(steps)));
    }
}

fn searched<'t>(language: Language, text: &'t str, path: &str) -> Vec<&'t str> {
    Search::key(path).run(&parse(language, text)).into_iter().map(|it| &text[it.span]).collect()
}

#[test]
fn search_picks_an_item_by_its_index() {
    assert_eq!(searched(UCL, "l = [{a=1},{a=2}]", "l[1].a"), ["a=2"]);
    assert_eq!(searched(UCL, "[{a=1},{a=2}]", "[0]"), ["{a=1}"]);
    assert_eq!(searched(UCL, "k { a=1 } k { a=2 }", "k[1].a"), ["a=2"]);
    assert_eq!(searched(UCL, "w \"a\" { x=1 } w \"b\" { x=2 }", "w[1].b.x"), ["x=2"]);
    assert_eq!(searched(HUML, "l:: 1, 2\n", "l[1]"), ["2"]);
    assert_eq!(searched(UP, "l [\n  a\n  { b c }\n]", "l[1].b"), ["b c"]);
    assert_eq!(searched(UDL, "l: [; {a: 2}];", "l[1].a"), ["a: 2"]);
    assert_eq!(searched(UBER, "l: [[1, 2], [3]]", "l[0][1]"), ["2"]);
    assert_eq!(searched(UCL, "l = [{a=1}]", "l[1].a"), [""; 0]);
    assert_eq!(searched(UCL, "\"l[1]\" = 1; \"m[x]\" = 2", "l[1]"), ["\"l[1]\" = 1"]);
    assert_eq!(searched(UCL, "\"m[x]\" = 2", "m[x]").len(), 1);
}

#[test]
fn search_finds_replaced_entries_and_those_of_a_broken_file() {
    assert_eq!(searched(UP, "a { b 1 }\na { b 2, b 3 }\n", "a.b"), ["b 1", "b 2", "b 3"]);
    assert_eq!(searched(UBER, "a: [{c: 2}]\na.d: 1", "a.c"), ["c: 2"]);
    assert_eq!(searched(HUML, "a::\n  - 1\n  b: 2\n", "a.b"), ["b: 2"]);
    assert_eq!(searched(UCL, "{a=1}\nb=2", "b"), ["b=2"]);
    assert_eq!(searched(UP, "a [\n{ b 1 }\n]\na 2\n", "a.b"), ["b 1"]);
    assert_eq!(searched(UCL, "a {\n  l = [0, { b = 1; }];\n  c = \"x\n", "a.l[1].b"), ["b = 1"]);
}

#[test]
fn every_path_that_explain_prints_can_be_explained_and_searched_for() {
    let odd = [
        (UCL, r#"[{a=1},{a=2},[{"b.c"=3, "d[0]"=4, ""=5, "e\\"={"\n"=6}}]]"#),
        (UBER, "a: 1 { b: 2 }"),
        (UDL, "a: Shape {b: <c d:e>:f};"),
    ];
    let texts = Language::ALL.iter().flat_map(|&it| {
        corpus::inputs(it).into_iter().chain([example(it)]).map(move |text| (it, text))
    });
    let mut count = 0;
    for (language, text) in texts.chain(odd.map(|(it, text)| (it, text.into()))) {
        let document = parse(language, &text);
        let Some(root) = Expander::new(&FileSystem)
            .expand(&document, None)
            .unwrap()
            .root
            .filter(|_| !text.contains(".in") && !text.contains(".load"))
        else {
            continue;
        };
        for setting in explain(&root, ".").unwrap() {
            let path =
                Some(setting.path.to_string()).filter(|it| !it.is_empty()).unwrap_or(".".into());
            assert!(
                explain(&root, &path).is_ok_and(|it| it.iter().any(|it| it.path == setting.path)),
                "{path}: {text}"
            );
            assert!(!Search::key(&path).run(&document).is_empty(), "{path}: {text}");
            count += 1;
        }
    }
    assert!(count > 300);
}

#[test]
fn a_suggested_path_can_be_asked_for() {
    let document = parse(UCL, "\"a.b\" { \"c[0]\" = 1 }");
    let root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    let nearest = explain(&root, r"a\.b.d\[0]").unwrap_err().nearest;
    assert_eq!(nearest, [r"a\.b.c\[0]"]);
    assert_eq!(root.find(&nearest[0].parse().unwrap()).len(), 1);
}
