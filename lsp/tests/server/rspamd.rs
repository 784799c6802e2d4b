use serde_json::{Value, json};

use super::{Editor, position};

const MODULE: &str = r#"greylist {
  timeout = 5min;
  .include(try=true, priority=1, duplicate=merge) "$LOCAL_CONFDIR/local.d/greylist.conf"
  .include(try=true, priority=10) "$LOCAL_CONFDIR/override.d/greylist.conf"
}
"#;

fn editor() -> Editor {
    Editor::new(&[
        ("rspamd/rspamd.conf", ".include(glob=true) \"$CONFDIR/modules.d/*.conf\"\n"),
        ("rspamd/modules.d/greylist.conf", MODULE),
        ("rspamd/modules.d/spf.conf", "spf { }\n"),
        ("rspamd/local.d/greylist.conf", "timeout = 7min;\n"),
    ])
}

#[test]
fn go_to_the_files_of_an_include() {
    let mut editor = editor();
    for (name, text, expected) in [
        (
            "rspamd/modules.d/greylist.conf",
            &*MODULE.replace("/local.d", "/lo|cal.d"),
            &["local.d/greylist.conf"][..],
        ),
        (
            "rspamd/rspamd.conf",
            ".inc|lude(glob=true) \"$CONFDIR/modules.d/*.conf\"\na = [",
            &["modules.d/greylist.conf", "modules.d/spf.conf"],
        ),
        ("b.ucl", ".include(path=[\"rspamd\"]) \"rspamd.con|f\"", &["rspamd.conf"]),
        ("b.ucl", ".include \"gon|e\"", &[]),
    ] {
        let found = editor.ask_at("definition", name, text);
        let uris: Vec<&Value> =
            found.as_array().into_iter().flatten().map(|it| &it["uri"]).collect();
        assert_eq!(
            uris,
            Vec::from_iter(expected.iter().map(|it| editor.uri(&format!("rspamd/{it}"))))
                .iter()
                .collect::<Vec<_>>()
        );
    }
}

#[test]
fn hover_names_the_file_that_overrides_even_if_it_is_not_saved() {
    let mut editor = editor();
    let hover = |editor: &mut Editor, name: &str, text: &str| {
        editor.ask_at("hover", name, text)["contents"]["value"].as_str().unwrap().to_owned()
    };
    let words = hover(
        &mut editor,
        "rspamd/modules.d/greylist.conf",
        &MODULE.replace("timeout", "|timeout"),
    );
    assert!(
        words.contains("**Overridden** by `local.d/greylist.conf:1`, which sets `420` seconds"),
        "{words}"
    );

    let words = hover(&mut editor, "rspamd/override.d/greylist.conf", "\n|timeout = 9min;");
    assert!(
        words.contains("Sets `greylist.timeout`, and overrides `local.d/greylist.conf:1`"),
        "{words}"
    );
    let words = hover(&mut editor, "rspamd/local.d/greylist.conf", "timeout = |7min;");
    assert!(words.contains("by `override.d/greylist.conf:2`"), "{words}");
}

#[test]
fn the_two_warnings_of_local_d_follow_the_open_buffers() {
    let mut editor = editor();
    assert_eq!(editor.open("rspamd/local.d/greylist.conf", "greylist {\n}\n"), ["wrapped-module"]);
    assert_eq!(editor.open("rspamd/local.d/spf.conf", "a = 1;\n"), ["unread-file"]);
    editor.client.passed.clear();
    editor.open(
        "rspamd/modules.d/spf.conf",
        "spf { .include \"$LOCAL_CONFDIR/local.d/spf.conf\" }\n",
    );
    assert_eq!(editor.codes("rspamd/local.d/spf.conf", 0), [""; 0]);
}

#[test]
fn references_are_all_the_places_that_set_a_key() {
    let mut editor = editor();
    let found =
        editor.ask_at("references", "rspamd/override.d/greylist.conf", "\n\ntime|out = 1min;");
    let places = found.as_array().unwrap().iter();
    let places = places.map(|it| json!([it["uri"], it["range"]["start"]["line"]]));
    let expected = [("modules.d", 1), ("local.d", 0), ("override.d", 2)]
        .map(|(folder, line)| json!([editor.uri(&format!("rspamd/{folder}/greylist.conf")), line]));
    assert_eq!(Vec::from_iter(places), expected);
}

#[test]
fn an_overridden_value_is_marked_even_without_a_main_file() {
    let mut editor = Editor::new(&[("rspamd/override.d/greylist.conf", "timeout = 9min;\n")]);
    let name = "rspamd/local.d/greylist.conf";
    let hover = editor.ask_at("hover", name, "expire = 1d;\n|timeout = 7min;\n");
    let words = hover["contents"]["value"].as_str().unwrap();
    assert!(words.contains("by `override.d/greylist.conf:1`"), "{words}");

    let range = json!({ "start": position(""), "end": position("\n\n") });
    let hints = editor.ask("inlayHint", name, json!({ "range": range }));
    let (at, label) = (position("\ntimeout = 7min"), "overridden by override.d/greylist.conf:1");
    assert_eq!(hints, json!([{ "position": at, "label": label, "paddingLeft": true }]));
}
