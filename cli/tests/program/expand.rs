use humanconf::paths;
use humanconf_test::root;
use serde_json::{Value, json};

use crate::{Folder, fine};

#[test]
fn the_layered_example_as_the_manual_shows_it() {
    let manual = std::fs::read_to_string(root().join("docs/includes.md")).unwrap();
    let mut command =
        Folder::with(&[]).command(&["explain", "greylist", "examples/layered/mail.ucl"]);
    let output = command.current_dir(root()).env_remove("RSPAMD_DELAY").output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words(&manual)
            .contains(&words(&out.replace(&*paths::text(&paths::real(root()).unwrap()), "…"))),
        "{out}"
    );
    assert!(out.contains("greylist.delay = 540.0") && err.is_empty(), "{out}{err}");
}

#[test]
fn nothing_is_expanded_without_the_flag() {
    let folder =
        Folder::with(&[("a.ucl", ".include \"$D/b.ucl\"\nh = $D\n"), ("d/b.ucl", "b = 1")]);
    assert_eq!(folder.run(&["json", "--compact", "a.ucl"]).out, "{\"h\":\"$D\"}\n");
    let args = ["json", "--compact", "--expand", "--var", "D=d", "a.ucl"];
    assert_eq!(folder.run(&args), fine("{\"b\":1,\"h\":\"d\"}\n"));
    assert!(folder.run(&["json", "--expand", "a.ucl"]).err.contains("--var D=VALUE"));
    assert_eq!(folder.run(&["json", "--var", "D=d", "a.ucl"]).code, 2);
    assert!(folder.run(&["json", "--expand", "--var", "D", "a.ucl"]).err.contains("NAME=VALUE"));
    assert_eq!(
        folder.pipe(&["json", "--compact", "--expand", "--lang=ucl", "-"], "f = $FILENAME"),
        fine("{\"f\":\"undef\"}\n")
    );
}

#[test]
fn an_error_is_shown_in_its_file_with_the_includes_that_led_there() {
    let folder = Folder::with(&[
        ("a.ucl", "\n.include b.ucl"),
        ("b.ucl", ".include c.ucl"),
        ("c.ucl", "x = \"\n"),
    ]);
    let run = folder.run(&["check", "--expand", "a.ucl"]);
    assert!(run.code == 1 && run.out.starts_with("c.ucl:1:5: error[unclosed]"), "{run:?}");
    assert!(
        run.out.contains("note: included from b.ucl:1\n  = note: included from a.ucl:2\n"),
        "{run:?}"
    );

    // In a folder, the included files are not checked once more by themselves.
    let found: Value =
        serde_json::from_str(&folder.run(&["check", "--expand", "--format=json", "."]).out)
            .unwrap();
    assert_eq!(found.as_array().unwrap().len(), 1);
    assert_eq!(
        found[0]["included_from"],
        json!([{ "file": "b.ucl", "line": 1 }, { "file": "./a.ucl", "line": 2 }])
    );
    assert_eq!(folder.run(&["json", "--expand", "a.ucl"]).out, "");
}

#[test]
fn explain_works_on_any_format() {
    let folder = Folder::with(&[("a.uber", "s.port: 80\ns { port: 0x51 }\n")]);
    let run = folder.run(&["explain", "--format=json", "s.port", "a.uber"]);
    let place = |line, column, outcome, text| json!({ "file": "a.uber", "line": line, "column": column, "priority": 0, "outcome": outcome, "inherited": false, "text": text });
    let places = [place(2, 5, "won", "0x51"), place(1, 3, "replaced", "80")];
    assert_eq!(
        serde_json::from_str::<Value>(&run.out).unwrap(),
        json!([{ "key": "s.port", "value": 81, "places": places }])
    );

    let run = folder.run(&["explain", "s.prot", "a.uber"]);
    assert!(
        run.code == 1
            && run.err.ends_with("`s.prot` is not set; the nearest keys that are set: s.port\n"),
        "{run:?}"
    );
}

#[cfg(unix)]
#[test]
fn a_pipe_or_a_device_is_not_opened() {
    let folder = Folder::with(&[("a.ucl", ".include pipe\n.load(key=k) \"/dev/zero\"\n")]);
    assert!(
        std::process::Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success()
    );
    let run = folder.run(&["check", "--expand", "a.ucl"]);
    assert_eq!((run.code, run.out.matches("a pipe or a device").count()), (1, 2), "{run:?}");
}

#[test]
fn a_limit_gives_exit_code_2() {
    let deep = format!("{} .include \"b.ucl\" {}", "a {".repeat(600), "}".repeat(600));
    let folder = Folder::with(&[
        ("a.ucl", &deep),
        ("b.ucl", &deep.replace("b.ucl", "c.ucl")),
        ("c.ucl", ""),
    ]);
    let run = folder.run(&["json", "--expand", "a.ucl"]);
    assert!(run.code == 2 && run.err.contains("a.ucl: nested deeper"), "{run:?}");
}
