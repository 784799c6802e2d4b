//! Files as people name and save them, and the limits.

use std::fs::File;

use humanconf::{Language, MAX_SIZE};
use humanconf_test::{example, shapes};

use crate::{Folder, fine};

const COMMANDS: [&[&str]; 5] =
    [&["highlight"], &["parse"], &["check"], &["json"], &["search", "--key", "k"]];

/// Every command refuses the file with one line.
#[track_caller]
fn is_refused(folder: &Folder, name: &str, cause: &str) {
    for command in COMMANDS {
        let run = folder.run(&[command, &[name]].concat());
        assert_eq!(
            (run.code, &*run.out, run.err.lines().count()),
            (2, "", 1),
            "{command:?}: {run:?}"
        );
        assert!(run.err.contains(name) && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn what_cannot_be_read_gets_one_line_with_the_help() {
    let folder =
        Folder::with(&[("nginx.conf", "a 1;"), ("a.ucl", "\x7fELF\0\0"), ("b.ucl", "a\0 \0=\0")]);
    folder.write("c.ucl", b"\xFF\xFEa\0b");
    folder.write("d.ucl", b"\xFF\xFE\0\0a\0\0\0");
    is_refused(&folder, "missing.txt", "no such file or folder; check the path");
    is_refused(&folder, "nginx.conf", "unknown format; name it with --lang");
    is_refused(&folder, "a.ucl", "a binary file");
    is_refused(&folder, "b.ucl", "UTF-16 without a byte-order mark; save it as UTF-8");
    is_refused(&folder, "c.ucl", "UTF-16 that is cut short");
    is_refused(&folder, "d.ucl", "UTF-32");
    assert!(folder.run(&["json", "-"]).err.contains("--lang"));
}

#[test]
fn the_format_goes_by_the_name() {
    let folder = Folder::with(&[]);
    for name in [
        "A.UCL",
        "pkg.conf",
        "+MANIFEST",
        "+COMPACT_MANIFEST",
        "pkg.conf.sample",
        "etc/pkg/FreeBSD.conf",
        "usr/local/etc/pkg/repos/own.conf",
        "iovctl.conf",
        "plist.ucl.in",
        "conf/rspamd.conf",
        "rspamd.conf.local",
        "rspamd.conf.override",
        "rspamd/a.conf",
        "rspamd/local.d/b.inc",
        "größe/ü.uber",
        "s.up-schema",
    ] {
        folder.write(name, "a \"b\"\n");
        assert_eq!(folder.run(&["json", "--compact", name]), fine("{\"a\":\"b\"}\n"), "{name}");
    }
    assert!(
        folder
            .command(&["check", "a.conf"])
            .current_dir(folder.path("rspamd"))
            .status()
            .unwrap()
            .success()
    );
    folder.write("other.conf", "a 1");
    assert_eq!(folder.run(&["json", "rspamd/../other.conf"]).code, 2);
    assert_eq!(
        folder.run(&["json", "--compact", "--lang", "UP", "other.conf"]),
        fine("{\"a\":\"1\"}\n")
    );
}

#[test]
fn the_lists_of_rspamd_are_no_ucl() {
    let list = "example.org\n*.example.com\n";
    let folder = Folder::with(&[
        ("rspamd/rspamd.conf", "a = 1;\n"),
        ("rspamd/maps.d/hosts.inc", list),
        ("rspamd/local.d/maps.d/deeper/hosts.conf", list),
        ("rspamd/maps.d/hosts.ucl", list),
    ]);
    assert_eq!(folder.run(&["check", "rspamd"]), fine(""));
    assert_eq!(folder.run(&["check", "--lang", "ucl", "rspamd"]), fine(""));
    assert!(folder.run(&["check", "rspamd/maps.d/hosts.inc"]).err.contains("unknown format"));
    assert_eq!(folder.run(&["check", "--lang", "ucl", "rspamd/maps.d/hosts.inc"]).code, 1);
}

#[test]
fn a_folder_leaves_out_the_udl_files_of_others() {
    let folder = Folder::with(&[
        ("a.udl", "// The API.\nnamespace api {\n  u32 add(u32 a);\n};\n"),
        ("b.udl", "/* An\nerror */\n[Error]\nenum Failure\n{ \"A\", };\nnamespace b {};\n"),
        ("c.udl", "[Custom]\ntypedef string Url;\nnamespace c { sequence<u8> f(); };\n"),
    ]);
    let link = "\u{FEFF}[oledb]\r\nProvider=SQLOLEDB.1;\r\n".encode_utf16();
    folder.write("d.udl", link.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    for format in ["text", "json"] {
        let run = folder.run(&["check", "--format", format, "."]);
        assert!(run.code == 0 && run.err.contains("no file in this folder has a known"), "{run:?}");
    }
    assert!(folder.run(&["check", "--lang", "up", "."]).err.contains("file name that UP uses"));

    folder.write("e.udl", "interface: { design: [plain; \n");
    let run = folder.run(&["check", "."]);
    assert!(run.code == 1 && run.out.starts_with("./e.udl:1:"), "{run:?}");
}

#[test]
fn saved_forms_give_the_same_json() {
    let folder = Folder::with(&[]);
    for &language in Language::ALL {
        let (name, text) = (format!("a.{}", language.name()), example(language));
        let json = |bytes: Vec<u8>| {
            folder.write(&name, bytes);
            folder.run(&["json", &name]).out
        };
        let marked = format!("\u{FEFF}{text}");
        let forms = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.trim_end().into(),
            marked.into(),
        ];
        let clean = json(text.into());
        assert!(clean.len() > 100);
        forms.into_iter().for_each(|form| assert_eq!(json(form), clean, "{language}"));
    }
}

#[test]
fn a_legacy_code_page_is_named_and_still_highlighted() {
    let folder = Folder::with(&[]);
    folder.write("a.ucl", b"a = 1\nb = \"caf\xE9\"\n");
    let run = folder.run(&["json", "a.ucl"]);
    assert!(
        run.code == 2
            && run.err.contains("line 2 is not valid UTF-8")
            && run.err.contains("Windows-1252")
    );
    let run = folder.run(&["highlight", "a.ucl"]);
    assert_eq!((run.code, &*run.out), (0, "a = 1\nb = \"caf\\xE9\"\n"));
    assert!(run.err.starts_with("warning: a.ucl: line 2"));
}

#[test]
fn the_size_limit() {
    let folder = Folder::with(&[]);
    File::create(folder.path("a.ucl")).unwrap().set_len(MAX_SIZE as u64 + 1).unwrap();
    is_refused(&folder, "a.ucl", "limit of 64 MiB");
}

#[test]
fn the_nesting_limit() {
    let folder = Folder::with(&[]);
    for &language in Language::ALL {
        let name = format!("a.{}", language.name());
        folder.write(&name, shapes::nested(language, 1000));
        for command in COMMANDS {
            assert_eq!(folder.run(&[command, &[&name]].concat()).code, 0, "{language} {command:?}");
        }
        folder.write(&name, shapes::nested(language, 1001));
        is_refused(&folder, &name, "limit of 1,000 levels");
    }
    for (name, opener) in [
        ("b.ucl", "["),
        ("b.uber", "a {"),
        ("b.up", "a {\n"),
        ("b.udl", "<+a>"),
        ("c.udl", "<a>:<>:"),
        ("d.udl", "<a b:"),
        ("c.uber", "a."),
    ] {
        folder.write(name, opener.repeat(1_000_000));
        is_refused(&folder, name, "limit of 1,000 levels");
    }
}

#[test]
fn names_count_as_nesting_and_brackets_in_text_do_not() {
    let in_text =
        format!("a = '{}'\n{}", "[".repeat(2000), shapes::siblings(Language::UCL, 10_000));
    let folder = Folder::with(&[
        ("a.uber", &("a.".repeat(50_000) + "a 1")),
        ("a.ucl", &("a ".repeat(50_000) + "{}")),
        ("b.ucl", &in_text),
    ]);
    assert_eq!(
        ["a.uber", "a.ucl", "b.ucl"].map(|name| folder.run(&["json", name]).code),
        [2, 2, 0]
    );
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_names_the_file_and_leaves_it_whole() {
    let text = format!("a=[{}1]", "1,".repeat(2_000_000));
    let folder = Folder::with(&[("dense.ucl", &text)]);
    for command in ["fmt", "json", "highlight"] {
        let script = format!("ulimit -v 200000 && exec \"$0\" {command} dense.ucl");
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_humanconf")])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && err.starts_with("error: dense.ucl: out of memory"),
            "{err}"
        );
    }
    assert_eq!((folder.text("dense.ucl"), folder.path("").read_dir().unwrap().count()), (text, 1));
}
