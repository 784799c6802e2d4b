//! What a walk leaves out, as the manual lists it.

use crate::Folder;

/// The files that a walk takes. Each has the key `a`.
fn walked(folder: &Folder, path: &str) -> Vec<String> {
    let mut command = folder.command(&["search", "--key", "a", path]);
    let output = command
        .envs(["HOME", "USERPROFILE"].map(|it| (it, folder.path("home"))))
        .env_remove("XDG_CONFIG_HOME")
        .output()
        .unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    out.lines().map(|it| it.split(':').next().unwrap().to_owned()).collect()
}

#[test]
fn ignore_files_count_in_the_folder_and_in_all_above() {
    let folder = Folder::with(&[
        (".ignore", "1.ucl"),
        (".gitignore", "2.ucl"),
        ("repo/.git/info/exclude", "3.ucl"),
        ("repo/.gitignore", "4.ucl"),
        ("repo/d/.ignore", "5.ucl"),
        ("home/.config/git/ignore", "6.ucl"),
        ("repo/humanconf.ucl", "exclude = [\"7.ucl\", \"d/vendor/*\"]"),
        ("repo/d/vendor/humanconf.ucl", "broken = ["),
    ]);
    let names = (1..=8)
        .map(|it| format!("{it}.ucl"))
        .chain([".hidden/a.ucl", ".git/a.ucl", "vendor/a.ucl"].map(String::from));
    names.for_each(|it| folder.write(&format!("repo/d/{it}"), "a = 1"));
    assert_eq!(walked(&folder, "repo/d"), ["repo/d/.hidden/a.ucl", "repo/d/8.ucl"]);
    for name in ["repo/d/1.ucl", "repo/d/7.ucl"] {
        assert_eq!(walked(&folder, name), [name]);
    }
}

#[test]
fn files_brings_in_any_name_and_an_excluded_folder_says_so() {
    let project = "files { \"*.cfg\" = ucl; \"api.udl\" = udl } exclude = old";
    let udl = "namespace a { a: 1 }";
    let folder = Folder::with(&[
        ("humanconf.ucl", project),
        ("a.cfg", "a = 1"),
        ("api.udl", udl),
        ("b.udl", udl),
        ("old/a.ucl", "a = 1"),
    ]);
    assert_eq!(walked(&folder, "."), ["./a.cfg", "./api.udl"]);
    assert!(folder.run(&["check", "old"]).err.contains("the project file excludes it"));
}

#[test]
fn force_exclude_treats_named_files_as_found() {
    let files = [
        ("humanconf.ucl", "files { \"*.cfg\" = huml }\nexclude = [old, \"skip.huml\"]\n"),
        ("a.cfg", "a:  1\n"),
        ("skip.huml", "a:  1\n"),
        ("old/humanconf.ucl", "broken = ["),
        ("old/d/a.huml", "a:  1\n"),
        ("notes.txt", "a:  1\n"),
        ("rspamd/redis.conf", "port   6379\n"),
    ];
    let folder = Folder::with(&files);
    let names = files.map(|it| it.0);
    let checked = folder.run(&[&["check", "--force-exclude"], &names[..]].concat());
    assert!(
        checked.code == 1
            && checked.out.starts_with("a.cfg:1")
            && checked.err.starts_with("1 error"),
        "{checked:?}"
    );

    assert_eq!(folder.run(&[&["fmt", "--force-exclude"], &names[..]].concat()).code, 0);
    let changed: Vec<_> =
        files.iter().filter(|it| folder.text(it.0) != it.1).map(|it| it.0).collect();
    assert_eq!(changed, ["a.cfg"]);
    assert_eq!(folder.run(&["check", "--force-exclude", "notes.txt"]), crate::fine(""));
    assert_eq!(folder.run(&["check", "--force-exclude", "missing.ucl"]).code, 2);
}
