use super::{Editor, applied};

const SCHEMA: &str = r#"additionalProperties = false; properties {
    log { properties { level { enum = [info, "no go"] }  size { type = integer } } }
    jobs { items { properties { "run.as" { type = boolean } } } }
}"#;

/// Asserts what each completion makes of the cursor's line, from its first word on.
fn assert_completes(cases: &[(&str, &str, &[&str])]) {
    let mut editor = Editor::new(&[("s.ucl", SCHEMA)]);
    for (extension, text, expected) in cases {
        let text = format!("# schema: s.ucl\n{text}");
        let items = editor.ask_at("completion", &format!("a.{extension}"), &text);
        let line = text[..text.find('|').unwrap()].matches('\n').count();
        let results = items
            .as_array()
            .unwrap()
            .iter()
            .map(|it| applied(&text.replace('|', ""), &[it["textEdit"].clone()]));
        let lines: Vec<_> =
            results.map(|it| it.split('\n').nth(line).unwrap().trim_start().to_owned()).collect();
        assert_eq!(lines, *expected, "{text}");
    }
}

#[test]
fn keys_are_in_the_formats_own_spelling_in_half_typed_text() {
    assert_completes(&[
        ("ucl", "|", &["log ", "jobs = "]),
        ("ucl", "log {\n  le|", &["level = ", "size = "]),
        ("ucl", "log {\n  si|\n  level = info;\n}\n", &["level = ", "size = "]),
        ("ucl", "log { l|e = 1 }", &["log { level = 1 }", "log { size = 1 }"]),
        ("ucl", "log { }\njobs = [{ }, {\n\"r|", &["\"run.as\" = "]),
        ("huml", "lo|", &["log:: ", "jobs:: "]),
        ("huml", "log::\n  level: \"info\"\n  |\njobs:: []\n", &["size: "]),
        ("huml", "log::\n  size: 1\nj|", &["jobs:: "]),
        ("huml", "jobs::\n  - ::\n    r|", &["\"run.as\": "]),
        ("up", "log {\n  s|\n", &["level ", "size!int "]),
        ("up", "jobs [\n  {\n    |\n  }\n]", &["\"run.as\"!bool "]),
        ("udl", "log: {\n  level: info;\n  s|", &["size: "]),
        ("udl", "log: {\n  |\n};", &["level: ", "size: "]),
        ("uber", "log.|", &["log.level: ", "log.size: "]),
        ("uber", "log.|: 1\njobs: []", &["log.level: 1", "log.size: 1"]),
        ("uber", "log.l|", &["log.level: ", "log.size: "]),
        ("uber", "jobs: [{ |", &["jobs: [{ 'run.as': "]),
    ]);
}

#[test]
fn so_are_values() {
    assert_completes(&[
        ("ucl", "log {\n  level = |", &["level = \"info\"", "level = \"no go\""]),
        ("ucl", "log {\n  level = \"no |\";\n}", &["level = \"info\";", "level = \"no go\";"]),
        ("huml", "log::\n  level:|", &["level: \"info\"", "level: \"no go\""]),
        (
            "huml",
            "jobs::\n  - :: \"run.as\": t|\n",
            &["- :: \"run.as\": true", "- :: \"run.as\": false"],
        ),
        ("up", "log {\n  level i|\n}", &["level info", "level \"no go\""]),
        ("udl", "log: {\n  level: |", &["level: info", "level: no go"]),
        ("uber", "log.level = |\njobs: []", &["log.level = \"info\"", "log.level = \"no go\""]),
        ("ucl", "log {\n  size = |", &[]),
        ("ucl", "log {\n  # le|\n}", &[]),
    ]);
}

#[test]
fn macros_and_their_options_need_no_schema() {
    let mut editor = Editor::new(&[]);
    let mut labels = |name, text| {
        let items = editor.ask_at("completion", name, text);
        Vec::from_iter(
            items.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap().to_owned()),
        )
    };
    assert!(labels("a.ucl", "a {\n  .in|").contains(&".inherit".into()));
    assert!(labels("a.ucl", ".include(try=true, |").contains(&"priority".into()));
    assert_eq!(labels("a.ucl", ".inherit(|) a"), ["replace"]);
    assert_eq!(labels("a.ucl", ".include(duplicate=m|"), ["append", "merge", "rewrite", "error"]);
    assert_eq!(labels("a.ucl", "a = .|"), [""; 0]);
    assert_eq!(labels("a.uber", ".|"), [""; 0]);
}

#[test]
fn in_the_middle_of_a_word_all_of_it_is_replaced_and_no_more() {
    assert_completes(&[
        (
            "ucl",
            "log { level = \"|no go\"; }",
            &["log { level = \"info\"; }", "log { level = \"no go\"; }"],
        ),
        ("up", "log {\n  si|!int 1\n}", &["level!int 1", "size!int 1"]),
        ("uber", "|log.level: info", &["log.level: info"]),
        ("udl", "log: { | };", &["log: { level:  };", "log: { size:  };"]),
        ("huml", "log::|\n  size: 1\n", &[]),
        ("ucl", "log { level = \"info\"| }", &[]),
        ("ucl", "# .include\n|", &["log ", "jobs = "]),
        ("ucl", "# .include(\n|", &["log ", "jobs = "]),
    ]);
}

#[test]
fn only_the_branch_that_validation_leaves_is_offered_and_described() {
    let schema = r#"oneOf = [
        { properties { kind { const = file } path { description = "a_b *c*"; deprecated = true } } },
        { properties { kind { const = net } port { } path { markdownDescription = "*Not* here" } } },
    ]"#;
    let mut editor = Editor::new(&[("s.ucl", schema)]);
    let items = editor.ask_at("completion", "a.huml", "# schema: s.ucl\nkind: \"file\"\n|");
    let [item] = &items.as_array().unwrap()[..] else { panic!("{items}") };
    assert_eq!((item["label"].as_str(), item["tags"][0].as_u64()), (Some("path"), Some(1)));
    let words = item["documentation"]["value"].as_str().unwrap();
    assert!(words.contains(r"\*c\*"), "{words}");

    let hover = editor.ask_at("hover", "b.huml", "# schema: s.ucl\nkind: \"net\"\n|path: 1");
    let words = hover["contents"]["value"].as_str().unwrap();
    assert!(words.contains("*Not* here") && !words.contains("a_b"), "{words}");
}
