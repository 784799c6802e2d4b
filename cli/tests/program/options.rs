use crate::Folder;

#[test]
fn a_walk_checks_a_folder_of_overrides_and_skips_its_lists() {
    let text = "timeout = 5m;\nenabled = \"true\";\n";
    let folder = Folder::with(&[
        ("mail/local.d/greylist.conf", text),
        ("mail/local.d/greylist", "enabled = false;\n"),
        ("rspamd/local.d/greylist-whitelist-domains.inc", "example.invalid\n"),
        ("fonts/local.d/50-user.conf", "<fontconfig/>\n"),
    ]);
    for flags in [&[][..], &["--expand"], &["--fix"]] {
        let run = folder.run(&[&["check", "."], flags].concat());
        assert_eq!((run.code, &*run.err), (0, "3 warnings\n"), "{run:?}");
    }
    assert_eq!(folder.text("mail/local.d/greylist.conf"), text);
    let run = folder.run(&["check", "rspamd/local.d/greylist-whitelist-domains.inc"]);
    assert!(run.code == 0 && run.err.contains("a plain list"), "{run:?}");
    let run = folder.run(&["fmt", "--check", "mail"]);
    assert!(
        run.code == 0 && run.err.contains("greylist: not formatted: nothing reads it"),
        "{run:?}"
    );
}

#[test]
fn explain_knows_defaults_and_which_value_counts() {
    let text = "greylist { enabled = true; enabled = false; }\nworker controller { secure_ip = a; secure_ip = b; }\nactions { \"add header\" = 9; }";
    let folder = Folder::with(&[("rspamd.conf", text)]);
    let explain = |key| folder.run(&["explain", key, "rspamd.conf"]);
    assert!(explain("greylist").out.ends_with("  rspamd uses the first of these values, true\n"));
    assert!(!explain("worker").out.contains("first"));
    assert!(explain("actions.add_header").err.contains("treats `actions.add header` as the same"));
    let run = explain("greylist.timeout");
    assert!(
        run.code == 1 && run.err.ends_with("is not set; rspamd's default is 5min\n"),
        "{run:?}"
    );
}

#[test]
fn a_tree_and_its_unread_file_give_one_warning() {
    let folder = Folder::with(&[
        ("rspamd.conf", "options {\n.include(try=true) \"$LOCAL_CONFDIR/local.d/options.inc\"\n}"),
        ("local.d/options.conf", "a = 1;"),
    ]);
    for path in [".", "rspamd.conf", "local.d"] {
        assert_eq!(folder.run(&["check", "--expand", path]).err, "1 warning\n", "{path}");
    }
}
