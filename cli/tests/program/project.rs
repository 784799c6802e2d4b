use crate::{Folder, fine};

const COMMANDS: [&str; 9] = [
    "check",
    "check --fix",
    "fmt",
    "json",
    "convert --to json",
    "explain a",
    "search --key a",
    "parse",
    "highlight",
];

fn args<'a>(command: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    command.split(' ').chain(more.iter().copied()).collect()
}

#[test]
fn every_command_reads_it() {
    let project = "files { \"conf/*.cfg\" = ucl } allow = [lost-backslash]";
    let folder = Folder::with(&[("humanconf.ucl", project), ("conf/a.cfg", "a = \"\\d\";\n")]);
    for command in COMMANDS {
        let run = folder.run(&args(command, &["conf/a.cfg"]));
        assert!(
            run.code == 0 && run.err.is_empty() && !run.out.contains("warning"),
            "{command}: {run:?}"
        );
        assert_eq!(folder.run(&args(command, &["--no-config", "conf/a.cfg"])).code, 2);
    }
    let mut below = folder.command(&["json", "a.cfg"]);
    assert!(below.current_dir(folder.path("conf")).output().unwrap().status.success());
    assert_eq!(folder.pipe(&["check", "--lang", "ucl", "-"], "a = \"\\d\""), fine(""));
    assert!(folder.run(&["parse", "--lang", "udl", "conf/a.cfg"]).out.contains("compound"));
}

#[test]
fn a_broken_one_is_one_error_and_nothing_is_written() {
    let folder =
        Folder::with(&[("humanconf.ucl", "\nexlude = []"), ("d/a.ucl", "a=1"), ("d/b.ucl", "a=1")]);
    let message =
        "error: humanconf.ucl:2:1: the key `exlude` is not allowed here; did you mean `exclude`?\n";
    let several = [vec!["check", "."], vec!["fmt", "d"], vec!["check", "d/a.ucl", "d/b.ucl"]];
    for args in COMMANDS.map(|it| args(it, &["d/a.ucl"])).into_iter().chain(several) {
        let run = folder.run(&args);
        assert_eq!((run.code, &*run.out, &*run.err), (2, "", message), "{args:?}");
    }
    assert_eq!(folder.text("d/a.ucl"), "a=1");
    let run = folder.run(&["check", "--no-config", "."]);
    assert!(
        run.code == 1 && run.out.starts_with("./humanconf.ucl:2:1: error[unknown-key]"),
        "{run:?}"
    );
}

#[test]
fn config_names_one_whose_paths_start_at_its_own_folder() {
    let folder = Folder::with(&[
        ("humanconf.ucl", "broken = ["),
        ("ci/rules.huml", "schemas::\n  \"../d/*.up\": \"s.json\"\n"),
        ("ci/s.json", r#"{"required": ["b"]}"#),
        ("d/a.up", "a 1\n"),
        ("any.json", "{}"),
    ]);
    assert!(folder.run(&["check", "--config", "ci/rules.huml", "d"]).out.contains("missing-key"));
    assert_eq!(
        folder.run(&["--config", "ci/rules.huml", "check", "--schema", "any.json", "d"]),
        fine("")
    );
    let run = folder.run(&["check", "--config", "gone.ucl", "d"]);
    assert!(run.code == 2 && run.err.starts_with("error: gone.ucl: no such file"), "{run:?}");
    assert_eq!(folder.run(&["check", "--config", "ci/rules.huml", "--no-config", "d"]).code, 2);
}

#[test]
fn flags_win() {
    let project = "variables { A = 1; B = 2 } huml_version = \"0.2\"";
    let folder = Folder::with(&[
        ("humanconf.ucl", project),
        ("a.ucl", "[$A, $B]"),
        ("a.huml", "a: ```\n  x\n```\n"),
    ]);
    assert_eq!(
        folder.run(&["json", "--compact", "--expand", "--var", "B=3", "a.ucl"]),
        fine("[\"1\",\"3\"]\n")
    );
    assert_eq!(folder.run(&["check", "a.huml"]).code, 1);
    assert_eq!(folder.run(&["check", "--huml-version", "0.1", "a.huml"]), fine(""));
}

#[test]
fn allow_comments_count_in_every_command_that_warns() {
    let text = "# humanconf: allow-file not-converted\n.priority 1 # humanconf: allow not-json\na = \"\\d\"; # humanconf: allow lost-backslash\n";
    let folder = Folder::with(&[("a.ucl", &text.replace("1 #", "\"1\" #"))]);
    for command in ["check --deny-warnings", "json", "convert --to up", "explain a"] {
        let run = folder.run(&args(command, &["a.ucl"]));
        assert_eq!((run.code, &*run.err), (0, ""), "{command}");
    }
}

#[test]
fn an_included_file_keeps_its_own_schema_and_project() {
    let folder = Folder::with(&[
        ("m.ucl", ".include \"sub/i.ucl\""),
        ("sub/humanconf.ucl", "schemas { \"i.ucl\" = s.json; } allow = lost-backslash"),
        ("sub/s.json", r#"{"properties": {"port": {"type": "integer"}}}"#),
        ("sub/i.ucl", "port = \"\\d\";"),
    ]);
    for args in [&["check", "."][..], &["check", "--expand", "."]] {
        let run = folder.run(args);
        assert!(
            run.out.contains("i.ucl:1:8: error[wrong-type]") && run.err == "1 error\n",
            "{run:?}"
        );
    }
}
