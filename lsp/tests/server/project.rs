use serde_json::json;

use super::Editor;

#[test]
fn the_project_file_applies_and_an_open_one_counts_at_once() {
    let project =
        "files { \"*.cfg\" = up } allow = [duplicate-key]; schemas { \"*.huml\" = s.json }";
    let mut editor =
        Editor::new(&[("humanconf.ucl", project), ("s.json", r#"{"required": ["b"]}"#)]);
    assert_eq!(editor.open("d/a.cfg", "a 1\na 2\nb!int x\n"), ["type-mismatch"]);
    assert_eq!(editor.open("a.huml", "a: 1\n"), ["missing-key"]);

    assert_eq!(editor.open("humanconf.ucl", "files { \"*.cfg\" = up }"), [""; 0]);
    assert_eq!(editor.codes("d/a.cfg", 0), ["duplicate-key", "type-mismatch"]);
    assert_eq!(editor.codes("a.huml", 0), [""; 0]);
    editor.open("humanconf.ucl", "");
    assert_eq!(editor.codes("d/a.cfg", 0), [""; 0]);
}

#[test]
fn editor_settings_have_the_same_keys_and_win() {
    let settings = json!({ "initializationOptions": {
        "huml_version": "0.1", "allow": ["lost-backslash"], "libucl": null,
        "files": { "associations": {} }, "exclude": { "a": true },
    } });
    let mut editor = Editor::with(&[("humanconf.ucl", "huml_version = 0.2")], settings);
    assert_eq!(editor.open("a.huml", "a: ```\n  x\n```\n"), [""; 0]);
    assert_eq!(editor.open("a.ucl", "a = \"\\d\""), [""; 0]);

    editor
        .client
        .notify("workspace/didChangeConfiguration", json!({ "settings": { "allow": ["no"] } }));
    let message = editor.client.wait_for(|it| it["method"] == "window/showMessage");
    assert!(message["params"]["message"].as_str().unwrap().contains("`allow[0]`"), "{message}");
}

#[test]
fn a_broken_one_is_shown_in_its_place_and_named_in_other_files() {
    let mut editor = Editor::new(&[("humanconf.ucl", "exlude = []")]);
    assert_eq!(editor.open("a.up", "a 1\na 2\n"), ["bad-project", "duplicate-key"]);
    assert_eq!(editor.open("humanconf.ucl", "exlude = []"), ["unknown-key"]);
    assert_eq!(editor.open("humanconf.ucl", "exclude = \"[\""), ["invalid-value"]);
    assert_eq!(editor.open("a.cfg", "a = 1"), ["bad-project"]);
}

#[test]
fn its_keys_and_values_are_completed() {
    let mut editor = Editor::new(&[]);
    for (name, text, expected) in [
        ("a/humanconf.ucl", "ex|", "exclude"),
        ("b/humanconf.ucl", "allow = [|", "lost-backslash"),
        ("c/humanconf.huml", "files::\n  \"*.a\": |", "uber"),
        ("d/humanconf.uber", "huml_version: |", "0.2"),
        ("e/humanconf.up", "li|", "libucl"),
    ] {
        let items = editor.ask_at("completion", name, text);
        assert!(
            items.as_array().unwrap().iter().any(|it| it["label"] == expected),
            "{name}: {items}"
        );
    }
}

#[test]
fn an_allowed_warning_is_neither_shown_nor_fixed() {
    let mut editor = Editor::new(&[]);
    assert_eq!(editor.open("a.ucl", "# humanconf: allow libucl-misreads\nt = 10s \n"), [""; 0]);
    let at = json!({ "line": 1, "character": 0 });
    let context = json!({ "diagnostics": [], "only": ["quickfix", "source.fixAll"] });
    let params = json!({ "range": { "start": at, "end": at }, "context": context });
    assert_eq!(editor.ask("codeAction", "a.ucl", params), json!([]));
}

#[test]
fn the_udl_files_of_others_are_left_alone() {
    let (mut editor, text) =
        (Editor::new(&[]), "namespace api {\n  sequence<u8> f(u32 a);\n};\n[\n");
    editor.client.open(&editor.uri("a.udl"), "udl", text);
    assert_eq!(editor.codes("a.udl", 0), [""; 0]);
    assert_eq!(editor.open("b.udl", "a: ["), ["unclosed"]);
}

#[test]
fn an_editors_glob_counts_with_the_stars_that_it_implies() {
    let settings =
        json!({ "schemas": { "**/*.ucl": "gone.json", "d/*.ucl": "any.json", "!a": "any.json" } });
    let mut editor =
        Editor::with(&[("any.json", "{}")], json!({ "initializationOptions": settings }));
    assert_eq!([editor.open("d/a.ucl", "").len(), editor.open("a.ucl", "").len()], [0, 1]);
}

#[test]
fn an_applications_options_are_completed_and_corrected() {
    let (mut editor, name, text) =
        (Editor::new(&[]), "mail/local.d/greylist.conf", "timeout = 5m;\n");
    assert_eq!(editor.open(name, text), ["false-minutes"]);
    let at = json!({ "line": 0, "character": 0 });
    let mut actions = |only| {
        let context = json!({ "diagnostics": [], "only": [only] });
        editor.ask(
            "codeAction",
            name,
            json!({ "range": { "start": at, "end": at }, "context": context }),
        )
    };
    assert_eq!(
        (&actions("quickfix")[0]["title"], actions("source.fixAll")),
        (&json!("Change to `5min`"), json!([]))
    );
    let items = editor.ask_at("completion", "mail/local.d/redis.conf", "ser|");
    assert!(items.as_array().unwrap().iter().any(|it| it["label"] == "servers"), "{items}");
    assert_eq!(editor.open("rspamd/local.d/own.inc", "example.invalid\n"), [""; 0]);
}
