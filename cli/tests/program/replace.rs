//! `fmt` and `check --fix` change a file's text and nothing else, or leave the file alone.

use std::{
    fs::{self, Permissions},
    os::unix::{
        fs::{MetadataExt, PermissionsExt, chown, symlink},
        process::CommandExt,
    },
    process::Command,
};

use crate::{Folder, fine};

const WRITERS: [&[&str]; 2] = [&["fmt"], &["check", "--fix"]];
const OLD: &str = "a:  1\n";
const NEW: &str = "a: 1\n";

/// Runs a test for each command that writes, in a folder with the file `d/a.huml`.
fn with_each_writer(test: impl Fn(&Folder, &dyn Fn(&str) -> crate::Run)) {
    for writer in WRITERS {
        let folder = Folder::with(&[("d/a.huml", OLD)]);
        test(&folder, &|path| folder.run(&[writer, &[path]].concat()));
    }
}

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

/// An ACL as Linux stores it, which lets user 1234 read and the file's group do nothing.
#[cfg(target_os = "linux")]
fn acl() -> Vec<u8> {
    let entries = [(1_u16, 6_u16, !0_u32), (2, 4, 1234), (4, 0, !0), (16, 4, !0), (32, 0, !0)];
    let entries = entries.into_iter().flat_map(|(tag, rights, id)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    });
    2_u32.to_le_bytes().into_iter().chain(entries).collect()
}

#[test]
#[cfg(target_os = "linux")]
fn the_acl_and_the_extended_attributes_stay() {
    with_each_writer(|folder, run| {
        let attributes = [("system.posix_acl_access", acl()), ("user.note", b"kept".into())];
        for (name, value) in &attributes {
            xattr::set(folder.path("d/a.huml"), name, value).expect("the file system has them");
        }
        assert_eq!((run("d").code, &*folder.text("d/a.huml")), (0, NEW));
        for (name, value) in attributes {
            assert_eq!(xattr::get(folder.path("d/a.huml"), name).unwrap(), Some(value));
        }
        assert_eq!(folder.path("d/a.huml").metadata().unwrap().mode() & 0o7777, 0o640);
    });
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_does_not_gain_the_default_acl_of_its_folder() {
    with_each_writer(|folder, run| {
        xattr::set(folder.path("d"), "system.posix_acl_default", &acl()).unwrap();
        assert_eq!((run("d").code, &*folder.text("d/a.huml")), (0, NEW));
        assert_eq!(xattr::get(folder.path("d/a.huml"), "system.posix_acl_access").unwrap(), None);
    });
}

#[test]
fn hard_links_are_not_split() {
    with_each_writer(|folder, run| {
        fs::hard_link(folder.path("d/a.huml"), folder.path("b.huml")).unwrap();
        let run = run("d/a.huml");
        assert!(run.code == 2 && run.err.contains("2 hard links"), "{run:?}");
        assert_eq!([folder.text("d/a.huml"), folder.text("b.huml")], [OLD, OLD]);
    });
}

#[test]
fn a_read_only_file_is_skipped_in_a_walk_and_refused_by_name() {
    with_each_writer(|folder, run| {
        set_mode(folder, "d/a.huml", 0o444);
        let (walked, named) = (run("d"), run("d/a.huml"));
        assert!(walked.code < 2 && walked.err.starts_with("warning: d/a.huml"), "{walked:?}");
        assert!(named.code == 2 && named.err.contains("it is read-only"), "{named:?}");
        assert_eq!(folder.text("d/a.huml"), OLD);
    });
}

#[test]
fn a_walk_writes_only_inside_its_folder() {
    with_each_writer(|folder, run| {
        folder.write("outside/b.huml", OLD);
        symlink("../outside/b.huml", folder.path("d/b.huml")).unwrap();
        symlink("../outside", folder.path("d/folder")).unwrap();
        symlink("a.huml", folder.path("d/alias.huml")).unwrap();
        assert!(run("d").err.contains("b.huml: not f"));
        assert_eq!([folder.text("d/a.huml"), folder.text("outside/b.huml")], [NEW, OLD]);

        assert_eq!((run("d/b.huml").code, &*folder.text("outside/b.huml")), (0, NEW));
        assert!(folder.path("d/b.huml").is_symlink() && folder.path("d/alias.huml").is_symlink());
    });
}

#[test]
fn the_owner_stays_or_the_file_is_left_alone() {
    let folder = Folder::with(&[("a.huml", OLD)]);
    if chown(folder.path("a.huml"), Some(1234), Some(1235)).is_err() {
        return eprintln!("skipped: only root can make another user's file");
    }
    set_mode(&folder, "", 0o777);
    set_mode(&folder, "a.huml", 0o664);
    // The other user may not be allowed into the build folder.
    let copy =
        Command::new("cp").arg(env!("CARGO_BIN_EXE_humanconf")).arg(folder.path("")).status();
    assert!(copy.unwrap().success());
    let mut member = Command::new(folder.path("humanconf"));
    let output = member.arg("fmt").arg(folder.path("a.huml")).uid(1236).gid(1235).output().unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    assert!(err.contains("cannot be given its owner") && folder.text("a.huml") == OLD, "{err}");

    assert_eq!(folder.run(&["fmt", "a.huml"]), fine(""));
    let metadata = folder.path("a.huml").metadata().unwrap();
    assert_eq!((metadata.uid(), metadata.gid(), metadata.mode() & 0o777), (1234, 1235, 0o664));
    assert_eq!(
        (folder.text("a.huml"), folder.path("").read_dir().unwrap().count()),
        (NEW.into(), 2)
    );
}

#[test]
fn a_walk_writes_only_to_files_that_are_surely_in_the_format() {
    let others = [
        ("rspamd/project/deploy/env.conf", "FOO=bar\n"),
        ("rspamd/env.conf", "FOO=bar\n"),
        ("rspamd/local.d/hosts.inc", "a.example   b.example\n"),
        ("rspamd/settings.conf", "FOO=bar\n"),
        ("rspamd/project/local.d/env.conf", "FOO=bar; export FOO\n"),
        ("route.up", "if [ -n \"$a\" ]; then\n  ip route\nfi\n"),
        ("hook.up", "#!/bin/sh\necho   up\n"),
    ];
    let folder = Folder::with(&others);
    let ours = ["rspamd/local.d/redis.conf", "rspamd/options.inc", "rspamd/project/a.ucl"];
    ours.iter().for_each(|it| folder.write(it, "a=1\n"));
    let run = folder.run(&["fmt", "."]);
    // The list is no part of the walk at all.
    assert_eq!((run.code, run.err.matches("name the file itself").count()), (0, 6), "{run:?}");
    others.iter().for_each(|(name, text)| assert_eq!(folder.text(name), *text));
    ours.iter().for_each(|it| assert_eq!(folder.text(it), "a = 1\n"));

    assert_eq!(folder.run(&["fmt", "rspamd/env.conf"]), fine(""));
    assert_eq!(folder.text("rspamd/env.conf"), "FOO = bar\n");
}
