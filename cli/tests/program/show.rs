use anstream::adapter::strip_str;
use humanconf::Language;
use humanconf_test::{example, shapes};

use crate::{Folder, fine};

#[test]
fn highlighting_keeps_the_text_even_of_a_broken_file() {
    let folder = Folder::with(&[]);
    for &language in Language::ALL {
        let whole = example(language);
        for text in [whole.replace(['}', '"'], ""), whole.replace('\n', "\r\n"), whole] {
            let run = folder
                .pipe(&["highlight", "--color=always", "--lang", language.name(), "-"], &text);
            assert!(run.code == 0 && run.out.contains("\x1b[38;5;"), "{language}");
            assert_eq!(strip_str(&run.out).to_string(), text);
        }
    }
}

#[test]
fn colour_follows_the_terminal_and_the_environment() {
    let folder = Folder::with(&[("a.ucl", "a = 1\n")]);
    let has_colour = |args: &[&str], variables: &[&str]| {
        let mut command = folder.command(&[&["highlight", "a.ucl"], args].concat());
        command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap().stdout
            != b"a = 1\n"
    };
    assert!(!has_colour(&[], &[]));
    assert!(has_colour(&[], &["CLICOLOR_FORCE"]));
    assert!(!has_colour(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(has_colour(&["--color", "always"], &["NO_COLOR"]));
    assert!(!has_colour(&["--color", "never"], &["CLICOLOR_FORCE"]));
}

#[test]
fn control_characters_are_shown_and_not_obeyed() {
    let folder = Folder::with(&[("a.ucl", "a = \"\x1b[2J\u{9b}\x07\"\r# b\n")]);
    assert_eq!(folder.run(&["highlight", "a.ucl"]), fine("a = \"␛[2J<U+009B>␇\"␍# b\n"));
    for args in [
        &["check", "a.ucl"][..],
        &["search", "(string)", "a.ucl"],
        &["highlight", "--html", "a.ucl"],
    ] {
        let out = folder.run(&[args, &["--color=always"]].concat()).out;
        assert!(
            out.contains("␛[2J") && !out.contains("\x1b[2J") && !out.contains(['\u{9b}', '\x07']),
            "{out}"
        );
    }
}

#[test]
fn html_stands_alone_and_escapes_text_and_name() {
    let (name, title) = if cfg!(windows) {
        ("a&b.udl", "a&amp;b.udl")
    } else {
        ("<a&b>.udl", "&lt;a&amp;b&gt;.udl")
    };
    let folder =
        Folder::with(&[(name, "<script>:{a & \"b\"}\n"), ("c.up", "d ```huml\ne: 1\n```\n")]);
    let page = folder.run(&["highlight", "--html", name, "c.up"]).out;
    assert!(page.starts_with("<!doctype html>") && page.ends_with("</html>\n"));
    assert!(page.contains(&format!("<title>{title}, c.up</title>")) && page.contains("a &amp;"));
    assert!(!page.contains("<script") && !page.contains("href") && !page.contains("src="));
    assert!(
        page.contains("<span class=\"number\">1</span>"),
        "a fence is highlighted in its language"
    );
}

#[test]
fn several_files_get_headings_and_one_bad_file_stops_no_other() {
    let run = Folder::with(&[("a.ucl", "a = 1\n"), ("b.up", "b 2\n")]).run(&[
        "highlight",
        "a.ucl",
        "x.ucl",
        "b.up",
    ]);
    assert_eq!((run.code, &*run.out), (2, "==> a.ucl <==\na = 1\n\n==> b.up <==\nb 2\n"));
}

#[test]
fn parse_prints_the_tree_and_fails_on_errors() {
    let folder = Folder::with(&[("a.ucl", "a = 1"), ("b.ucl", "a = [1")]);
    assert_eq!(
        folder.run(&["parse", "a.ucl"]),
        fine("(document\n  (pair\n    key: (key)\n    value: (number)))\n")
    );
    assert!(
        folder.run(&["parse", "--ranges", "a.ucl"]).out.contains("value: (number [0, 4] - [0, 5])")
    );
    let run = folder.run(&["parse", "b.ucl"]);
    assert!(run.code == 1 && run.out.contains("(MISSING \"]\")"), "{run:?}");
}

#[test]
fn json_is_indented_or_compact_with_warnings_apart() {
    let folder = Folder::with(&[
        ("a.uber", "b [1]\na {}\n"),
        ("b.ucl", ".priority 1\ns a {}\ns b {}\n"),
        ("c.huml", "a:1"),
    ]);
    assert_eq!(
        folder.run(&["json", "a.uber"]),
        fine("{\n  \"b\": [\n    1\n  ],\n  \"a\": {}\n}\n")
    );

    let run = folder.run(&["json", "--compact", "--libucl", "b.ucl"]);
    assert_eq!((run.code, &*run.out), (0, "{\"s\":[{\"a\":{}},{\"b\":{}}]}\n"));
    assert!(
        run.err.starts_with("b.ucl:1:1: warning[not-json]: the macro `.priority` is not expanded")
    );

    let run = folder.run(&["json", "c.huml"]);
    assert!(run.code == 1 && run.out.is_empty() && run.err.contains("error[spacing]"), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("a.ucl", &shapes::siblings(Language::UCL, 20_000))]);
    for args in [&["highlight"][..], &["parse"], &["json"], &["search", "(key)"]] {
        let mut child = folder.command(&[args, &["a.ucl"]].concat()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{args:?}: {output:?}");
    }
}

#[test]
fn completions_know_the_commands_and_formats() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::with(&[]).run(&["completions", shell]).out;
        assert!(
            script.contains("highlight")
                && script.contains("huml-version")
                && script.contains("uber"),
            "{shell}"
        );
    }
}
