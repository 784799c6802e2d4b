//! Conversion keeps what a spelling means beyond the data, or warns.

use humanconf_core::{
    Language, Options, Placed,
    convert::{Target, convert},
    expand::{Expander, FileSystem},
    read_json,
};

use crate::{HUML, UBER, UCL, UDL, UP, parse};

/// The output, and the source text of each warning.
fn written(root: Placed, source: &str, target: Target) -> (String, Vec<String>) {
    let converted = convert(root, target).unwrap_or_else(|error| panic!("{source}: {error}"));
    let places = converted.losses.into_iter().map(|it| source[it.diagnostic.span].to_owned());
    (converted.text, places.collect())
}

fn converted(language: Language, text: &str, target: Target) -> (String, Vec<String>) {
    let document = parse(language, text);
    let root = document.analyze_with_places(&Options::default()).unwrap().value;
    written(root.unwrap_or_else(|| panic!("{text} is not valid")), text, target)
}

fn from_json(json: &str, language: Language) -> (String, usize) {
    let source = json.into();
    let root = read_json(&source).unwrap().value.unwrap();
    let (text, warnings) = written(root, json, Target::Format(language));
    (text, warnings.len())
}

#[track_caller]
fn assert_kept(language: Language, text: &str) {
    assert_eq!(converted(language, text, Target::Format(language)), (text.into(), vec![]));
}

#[track_caller]
fn assert_lost_elsewhere(language: Language, text: &str, place: &str) {
    let formats = Language::ALL.iter().filter(|it| **it != language).map(|it| Target::Format(*it));
    for target in formats.chain([Target::Json, Target::Yaml]) {
        let warnings = converted(language, text, target).1;
        assert!(warnings.contains(&place.into()), "{target:?}: {warnings:?}");
    }
}

#[test]
fn a_ucl_variable_stays_one() {
    assert_kept(UCL, "url = \"pkg+http://a.example/${ABI}/latest\";\nlist = [\"$A\", '$A'];\n");
    assert_kept(UCL, "a = <<EOD\n$A\nb\nEOD\n");
    assert_eq!(converted(UCL, "a = $A/b", Target::Format(UCL)).0, "a = \"$A/b\";\n");
    assert_lost_elsewhere(UCL, "a = '$A'; b = \"$B\"", "\"$B\"");
    assert!(converted(UCL, "a = '$A'; b = \"^x$|$1\"", Target::Json).1.is_empty());
}

#[test]
fn text_never_becomes_a_ucl_variable_in_silence() {
    assert_eq!(from_json(r#"{"p": "$A\n\\\\"}"#, UCL), ("p = '$A\n\\\\';\n".into(), 0));
    assert_eq!(from_json(r#"{"p": "$A\\"}"#, UCL), ("p = \"\\u0024A\\\\\";\n".into(), 0));
    for text in ["$A\\", "$A\\'", "$A\\\n", "$A\r", "${A} {= b =} $"] {
        let (written, warnings) = from_json(&serde_json::json!({ "p": text }).to_string(), UCL);
        let expander = Expander::new(&FileSystem).variable("A", "a");
        let root = expander.expand(&parse(UCL, &written), None).unwrap().root.unwrap();
        assert_eq!((root.get("p").unwrap().as_str(), warnings), (Some(text), 0));
        assert_kept(UCL, &written);
    }
}

#[test]
fn after_expansion_only_the_unset_variables_are_variables() {
    let expanded = |text: &str| {
        let expander = Expander::new(&FileSystem).variable("A", "a").variable("B", "$C");
        let root = expander.expand(&parse(UCL, text), None).unwrap().root.unwrap();
        let (text, warnings) = written(root, text, Target::Format(UCL));
        (text, warnings.len())
    };
    assert_eq!(expanded("k = \"$A/$X\""), ("k = \"a/$X\";\n".into(), 0));
    assert_eq!(expanded("k = \"$A/$$X\"; l = $B"), ("k = 'a/$X';\nl = '$C';\n".into(), 0));
    assert_eq!(expanded("k = \"$B/$X\"").1, 1);
    assert_eq!(expanded("k = 10min").0, "k = 10min;\n");
}

#[test]
fn named_sections_stay_apart_since_libucl_does_not_merge_them() {
    assert_kept(UCL, "w \"a\" {\n  n = 1;\n}\nw \"b\" \"c\" {}\nw \"b\" \"d\" {}\nw \"b\" {}\n");
}

#[test]
fn a_ucl_time_stays_a_time_unless_it_is_changed() {
    assert_kept(UCL, "a = 10min;\nb = [1.5s, 2];\n");
    let document = parse(UCL, "[10min, 5]");
    let mut root = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    let humanconf_core::Shape::Array(items) = &mut root.shape else { panic!() };
    items[0].shape = items[1].shape.clone();
    assert_eq!(convert(root, Target::Format(UCL)).unwrap().text, "[5, 5]\n");
}

#[test]
fn up_keeps_its_annotations_and_references() {
    assert_kept(
        UP,
        "timeout!dur 30s\nratio!float 5\nport!int $vars.port\nplain 80\nids [1, \"2\"]\n",
    );
    assert_kept(UP, "at $time.add(1h, 2m)\nhome \"$vars.root and more\"\nempty!dur\n");
    assert_kept(UP, "t!table {\n  columns [a, b]\n  rows {\n    [1, 2]\n    [3, 4]\n  }\n}\n");
    assert_kept(UP, "code!script!2 ```python\n  print(1)\n  ```\n");
    assert_kept(UP, "l [\n  ```sh\nls\n  ```\n]\n");
    assert_lost_elsewhere(UP, "timeout!dur 30s", "!dur");
    assert_lost_elsewhere(UP, "ports!int [a]", "!int");
    assert_lost_elsewhere(UP, "l [\n  b!db {\n    c d\n  }\n]", "!db");
    assert_lost_elsewhere(UP, "a \"x $vars.b\"", "$vars.b");
    assert_lost_elsewhere(UP, "a ```sql\nselect\n```", "sql");
    let told_by_data = "a!int 1\nb!string x\nc!list [x]\nd!quoted x\ne!2 ```\n  x\n```\nf $HOME";
    assert!(converted(UP, told_by_data, Target::Format(HUML)).1.is_empty());
}

#[test]
fn what_up_cannot_keep_gets_a_warning() {
    assert_eq!(from_json(r#"{"a": "$vars.b"}"#, UP).1, 1);
    let text = "!lint { no-empty-values!level error }\na b";
    assert_eq!(converted(UP, text, Target::Format(UP)).1, ["!lint"]);
    assert_lost_elsewhere(UP, text, "!lint");
}

#[test]
fn udl_keeps_the_quotes_that_mark_text_and_uber_its_valued_members() {
    assert_kept(UDL, "a: \"5\";\nb: 5;\nc: [\"true\"; true];\n");
    assert_kept(UBER, "mode: \"fast\" {\n  level: 2\n}\n\nalone: 1 {}\n");
}
