//! The quick fixes that `check --fix` does not apply.

use super::{Editor, applied};

/// What each quick fix makes of a text.
fn results(editor: &mut Editor, name: &str, text: &str) -> Vec<String> {
    assert_eq!(editor.open(name, text).len(), 1, "{text}");
    let (uri, actions) = (editor.uri(name), editor.actions(name));
    actions
        .iter()
        .map(|it| applied(text, it["edit"]["changes"][&uri].as_array().unwrap()))
        .collect()
}

#[test]
fn a_misspelt_key_or_value_is_corrected() {
    let schema = r#"{"additionalProperties": false, "properties": {"level": {"enum": ["debug"]}}}"#;
    let mut editor = Editor::new(&[("s.json", schema)]);
    for (name, wrong, right) in [
        ("a.ucl", "\"levle\": debug", "\"level\": debug"),
        ("a.huml", "level: \"debgu\"", "level: \"debug\""),
        ("a.up", "levl debug", "level debug"),
    ] {
        let [wrong, right] = [wrong, right].map(|it| format!("# schema: s.json\n{it}\n"));
        assert_eq!(results(&mut editor, name, &wrong), [right]);
    }
}

#[test]
fn a_wrapped_module_is_unwrapped_with_its_comments() {
    let mut editor = Editor::new(&[]);
    let text = "greylist {\n  # Why\n  timeout = 5min;\n}\n";
    let all = results(&mut editor, "rspamd/local.d/greylist.conf", text);
    assert_eq!(all[0], "# Why\ntimeout = 5min;\n");
}

#[test]
fn a_warning_is_allowed_on_its_line_or_in_the_file() {
    let mut editor = Editor::new(&[]);
    let all = results(&mut editor, "a.up", "b {\r\n  a 1\r\n  a 2\r\n}\r\n");
    assert_eq!(
        all,
        [
            "b {\r\n  a 1\r\n  # humanconf: allow duplicate-key\r\n  a 2\r\n}\r\n",
            "# humanconf: allow-file duplicate-key\r\nb {\r\n  a 1\r\n  a 2\r\n}\r\n"
        ]
    );
    assert_eq!(editor.open("b.up", &all[0]), [""; 0]);
    assert_eq!(editor.open("c.up", &all[1]), [""; 0]);
}

#[test]
fn what_follows_a_wrapped_module_stays_an_entry() {
    let mut editor = Editor::new(&[]);
    for (index, (text, expected)) in [
        ("redis { servers = a } timeout = 1s;", "servers = a; timeout = 1s;"),
        (r#"{"redis": {"servers": "a"}, "timeout": 1}"#, r#"{"servers": "a","timeout": 1}"#),
    ]
    .into_iter()
    .enumerate()
    {
        let name = format!("{index}/rspamd/local.d/redis.conf");
        assert_eq!(results(&mut editor, &name, text)[0], expected);
    }
}

#[test]
fn a_suggestion_overwrites_no_macro_or_variable_and_repeats_no_key() {
    let schema = r#"{"additionalProperties": false, "properties": {"level": {"enum": ["warn"]}}}"#;
    let project = "variables { L = wran }";
    let mut editor =
        Editor::new(&[("s.json", schema), ("l.txt", "wran"), ("humanconf.ucl", project)]);
    for (name, text) in [
        ("a.ucl", ".load(key=levle) \"$CURDIR/l.txt\""),
        ("b.ucl", ".load(key=level) \"$CURDIR/l.txt\""),
        ("c.ucl", "level = \"$L\";"),
        ("a.huml", "level: \"warn\"\nlevle: \"warn\""),
    ] {
        assert_eq!(results(&mut editor, name, &format!("# schema: s.json\n{text}\n")), [""; 0]);
    }
}
