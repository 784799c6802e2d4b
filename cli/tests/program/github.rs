//! `check --format github`.

use crate::{Folder, Run};

fn annotate(folder: &Folder, args: &[&str]) -> Run {
    folder.run(&[&["check", "--format", "github"], args].concat())
}

/// Fails unless the runner would find in each line either one annotation or no command at all.
fn assert_only_annotations(run: &Run) {
    for line in [&run.out, &run.err].into_iter().flat_map(|it| it.split(['\n', '\r'])) {
        let is_annotation = ["error", "warning", "notice"]
            .iter()
            .any(|it| line.starts_with(&format!("::{it} title=humanconf")));
        assert!(is_annotation || !line.contains("::"), "{line}");
        assert!(!line.contains("##["), "{line}");
    }
}

#[test]
fn each_diagnostic_is_an_annotation_with_its_place_and_help() {
    let folder = Folder::with(&[("d/50%, a.huml", "a: 1\nb:  2\n"), ("d/fine.ucl", "a = 1;")]);
    let run = annotate(&folder, &["./d"]);
    assert_eq!(
        run.out,
        "::error title=humanconf (spacing),file=d/50%25%2C a.huml,line=2,endLine=2,col=3,endColumn=5::\
         ./d/50%25, a.huml:2:3: exactly one space must come after `:`%0Ahelp: use one space\n"
    );
    assert_eq!(run.code, 1);
    assert_eq!(annotate(&folder, &["d/fine.ucl"]), crate::fine(""));
}

#[test]
fn a_file_is_named_from_the_root_of_the_checkout() {
    let folder = Folder::with(&[("d/a.ucl", ".include \"$CURDIR/b.ucl\""), ("d/b.ucl", "a = [")]);
    let mut command = folder.command(&["check", "--format=github", "--expand", "a.ucl"]);
    command.current_dir(folder.path("d")).env("GITHUB_WORKSPACE", folder.path(""));
    let out = String::from_utf8(command.output().unwrap().stdout).unwrap();
    assert!(
        out.contains(",file=d/b.ucl,line=1,") && out.ends_with("%0Aincluded from a.ucl:1\n"),
        "{out}"
    );
}

#[test]
fn no_text_of_a_file_starts_a_command() {
    let key = r#""a ##[group]c %0A::d\n::add-mask::a\r::b""#;
    let folder = Folder::with(&[
        ("a.huml", &format!("{key}: 1\n{key}: 2\n")),
        ("b.ucl", &format!(".include {key}\n")),
        ("c.ucl", "# schema: ./##[group]a.json\na = 1"),
        ("sub/humanconf.ucl", &format!("{key} = 1")),
    ]);
    for path in ["a.huml", "b.ucl", "c.ucl", "sub"] {
        let run = annotate(&folder, &["--expand", path]);
        assert!(run.code > 0 && (run.out.clone() + &run.err).contains("group]"), "{run:?}");
        assert_only_annotations(&run);
    }
    let run =
        folder.pipe(&["check", "--format=github", "--fix", "--lang=ucl", "-"], "# ##[group]a");
    assert_eq!((run.code, &*run.out), (2, ""));
}

#[test]
fn no_name_of_a_file_starts_a_command() {
    let folder = Folder::with(&[]);
    let names =
        ["##[group]a.ucl", "a\n::add-mask::b.ucl", "::group::\r::a.ucl", "--a\n::group::b.ucl"];
    for name in names {
        let missing = annotate(&folder, &[name]);
        assert!(missing.code == 2 && missing.err.starts_with("::error "), "{missing:?}");
        assert_only_annotations(&missing);
    }
    // Windows allows only the first name.
    let names = &names[..if cfg!(windows) { 1 } else { names.len() }];
    names.iter().for_each(|name| folder.write(name, "a = ["));
    let found = annotate(&folder, &["."]);
    assert_eq!(found.out.lines().count(), names.len());
    assert_only_annotations(&found);
}
