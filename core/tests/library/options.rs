//! rspamd's and pkg's options.

use std::sync::Arc;

use humanconf_core::{
    Diagnostic, Severity,
    assist::{completions, hover},
    check::{Checker, ProjectChoice, Recognized, Scope, Settings},
    expand::FileSystem,
};
use humanconf_test::folder::Folder;

use crate::{UCL, parse};

const NONE: [&str; 0] = [];

fn checker() -> Checker {
    Checker::new(Arc::new(FileSystem), Settings::default(), ProjectChoice::Nearest)
}

fn check_in(folder: &Folder, name: &str, scope: Scope) -> Vec<Diagnostic> {
    let (checker, path) = (checker(), folder.path(name));
    let document = parse(UCL, &std::fs::read_to_string(&path).unwrap());
    let checked = checker.check(&document, &checker.settings_for(&path).unwrap(), scope).unwrap();
    checked.findings.into_iter().map(|it| it.diagnostic).collect()
}

fn check(name: &str, text: &str) -> Vec<Diagnostic> {
    let name = if name.contains(['/', '+']) || name.starts_with("pkg") {
        name.into()
    } else {
        format!("mail/local.d/{name}")
    };
    check_in(&Folder::with(&[(&name, text)]), &name, Scope::File)
}

fn words(found: &[Diagnostic]) -> Vec<String> {
    found.iter().map(|it| format!("{}: {}; {}", it.code, it.message, it.help)).collect()
}

/// A file, a text with one mistake, its place and code, a part of the words, and the text after the suggestion.
const MISTAKES: &[(&str, &str, &str, &str, &str)] = &[
    ("rspamd.conf.local", "a = 1;", " unread-file", "one folder up", ""),
    ("logging.inc", "level = debgu;", "debgu invalid-value", "cannot be", "level = \"debug\";"),
    (
        "milter_headers.conf",
        "use = [x-spam-staus];",
        "x-spam-staus invalid-value",
        "not a known value",
        "use = [\"x-spam-status\"];",
    ),
    (
        "composites.conf",
        "A { policy = Leave; }",
        "Leave invalid-value",
        "`leave`",
        "A { policy = \"leave\"; }",
    ),
    ("redis.conf", "servers = a; port = 1;", "port misplaced-option", "host:port", ""),
    (
        "greylist.conf",
        "/* Ours */\ntimeout = 5 minutes;",
        "5 minutes wrong-type",
        "`5min`",
        "/* Ours */\ntimeout = 5min;",
    ),
    ("actions.conf", "reject = false;", "false wrong-type", "`null`", "reject = null;"),
    ("rbl_group.conf", "symbols { A = 3.0; }", "3.0 wrong-type", "A { score = 3.0; }", ""),
    (
        "metrics.conf",
        "actions { add_header { score = 20; } }",
        "add_header threshold-order",
        "stock",
        "",
    ),
    ("options.conf", "disable_monitoring = true;", " unread-file", "`options.inc`", ""),
    (
        "etc/rspamd.conf.local",
        "worker { type = controller; pasword = a; }",
        "pasword unknown-option",
        "`password`",
        "worker { type = controller; password = a; }",
    ),
    ("pkg.conf", "AUTOCLEAN = true; autoclean = false;", "autoclean duplicate-key", "case", ""),
    ("pkg.conf", "FETCH_TIMEOUT = 5m;", "5m false-minutes", "`300`", "FETCH_TIMEOUT = 300;"),
    ("pkg.conf", "FreeBSD { enabled = no }", "FreeBSD misplaced-option", "`REPOSITORIES", ""),
    (
        "options.inc",
        "disable_monitored = true;",
        "disable_monitored unknown-option",
        "`disable_monitoring`",
        "disable_monitoring = true;",
    ),
    (
        "options.inc",
        "dns { \"Timeout\" = 1s; }",
        "\"Timeout\" unknown-option",
        "`timeout`",
        "dns { \"timeout\" = 1s; }",
    ),
    ("actions.conf", "rejct = 15;", "rejct unknown-option", "`reject`", "reject = 15;"),
    (
        "multimap.conf",
        "A { type = ip; socre = 1; }",
        "socre unknown-option",
        "`score`",
        "A { type = ip; score = 1; }",
    ),
    ("greylist.conf", "enabled = true; enable = true;", "enable unknown-option", "`enabled`", ""),
    (
        "worker-normal.inc",
        "secure_ip = \"::1\";",
        "secure_ip misplaced-option",
        "`worker-controller.inc`",
        "",
    ),
    ("options.inc", "actions { reject = 9; }", "actions misplaced-option", "`actions.conf`", ""),
    ("options.inc", "nameserver = \"::1\";", "nameserver misplaced-option", "`dns { … }`", ""),
    (
        "settings.conf",
        "a { apply { want_spam = yes; } }",
        "want_spam misplaced-option",
        "outside `apply",
        "",
    ),
    (
        "force_actions.conf",
        "A { action = reject; expression = B; }",
        "A misplaced-option",
        "`rules { … }`",
        "",
    ),
    ("multimap.conf", "rule \"A\" { type = ip; }", "rule misplaced-option", "remove `rule`", ""),
    (
        "rbl_group.conf",
        "symbols { A { score = \"3.0\"; } }",
        "\"3.0\" wrong-type",
        "without quotes",
        "symbols { A { score = 3.0; } }",
    ),
    ("greylist.conf", "enabled = 0;", "0 wrong-type", "a boolean", "enabled = false;"),
    ("dmarc.conf", "reporting = true;", "true wrong-type", "reporting { enabled = true; }", ""),
    (
        "composites.conf",
        "A { policy = leav; }",
        "leav invalid-value",
        "`leave`",
        "A { policy = \"leave\"; }",
    ),
    (
        "antivirus.conf",
        "a { attachments_only = true; }",
        "attachments_only deprecated",
        "`scan_mime_parts`",
        "a { scan_mime_parts = true; }",
    ),
    ("classifier-bayes.conf", "lazy = true;", "lazy removed-option", "no longer reads", ""),
    ("greylist.conf", "timeout = 5m;", "5m false-minutes", "58 days", "timeout = 5min;"),
    ("greylist.conf", "timeout = 1s; timeout = 2s;", "timeout duplicate-key", "the first", ""),
    ("multimap.conf", "A { type = ip; } A { type = from; }", "A duplicate-key", "its own name", ""),
    (
        "options.inc",
        "local_addrs = [10.0.0.0/8 ::1];",
        "10.0.0.0/8 ::1 missing-separator",
        "comma",
        "local_addrs = [\"10.0.0.0/8\", \"::1\"];",
    ),
    (
        "actions.conf",
        "\"add header\" = 9; reject = 9;",
        "reject threshold-order",
        "`add_header` (9)",
        "",
    ),
    ("actions.conf", "add_header = 20;", "add_header threshold-order", "15 in the stock", ""),
    (
        "actions.conf",
        "actions { reject = 20; }",
        "actions wrapped-module",
        "remove `actions {`",
        "",
    ),
    (
        "worker-proxy.inc",
        "worker \"rspamd_proxy\" { milter = yes; }",
        "worker wrapped-module",
        "remove `worker {`",
        "",
    ),
    (
        "etc/rspamd.conf.local",
        "greylist { timeuot = 1s; }",
        "timeuot unknown-option",
        "`timeout`",
        "greylist { timeout = 1s; }",
    ),
    ("any/a.ucl", "a = yes\";", "yes\" stray-quote", "opening quote", "a = \"yes\";"),
    (
        "pkg.conf",
        "assume_always_yse = true;",
        "assume_always_yse unknown-option",
        "pkg has no",
        "ASSUME_ALWAYS_YES = true;",
    ),
    ("pkg.conf", "REPOS_DIR = \"/a\";", "\"/a\" wrong-type", "brackets", "REPOS_DIR = [\"/a\"];"),
    ("pkg.conf", "ALIAS { a = b } ALIAS { c = d }", "ALIAS duplicate-key", "the first", ""),
    (
        "etc/pkg/a.conf",
        "a { enabled: \"yes\" }",
        "\"yes\" wrong-type",
        "a boolean",
        "a { enabled: yes }",
    ),
    (
        "etc/pkg/a.conf",
        "url: \"pkg+https://example.invalid\"",
        "url misplaced-option",
        "a name of your choice",
        "",
    ),
    ("+MANIFEST", "version: 1.0", "1.0 wrong-type", "in quotes", "version: \"1.0\""),
    (
        "pkg-message",
        "[{ type: instal, message: a }]",
        "instal invalid-value",
        "`install`",
        "[{ type: \"install\", message: a }]",
    ),
];

#[test]
fn each_mistake_gets_one_warning() {
    for (name, text, place, says, corrected) in MISTAKES {
        let found = check(name, text);
        let [it] = &found[..] else { panic!("{text}: {:?}", words(&found)) };
        assert_eq!(
            (&*format!("{} {}", &text[it.span.clone()], it.code), it.severity, &it.fix),
            (*place, Severity::Warning, &None)
        );
        assert!(words(&found)[0].contains(says), "{:?}", words(&found));
        let apply = |edit: &humanconf_core::Edit| {
            [&text[..edit.span.start], &edit.text, &text[edit.span.end..]].concat()
        };
        assert_eq!(it.suggestion.as_ref().map(apply).unwrap_or_default(), *corrected);
        assert!(corrected.is_empty() || check(name, corrected).is_empty(), "{corrected}");
    }
}

#[test]
fn what_may_be_right_gets_none() {
    for (name, text) in [
        ("greylist.conf", "an_option_of_next_year = 3; another { enable = 1 }"),
        ("multimap.conf", "enable { type = ip; } timeout { type = ip; }"),
        ("mime_types.conf", "bad_extensions { enable = 1; exe = 2; }"),
        ("worker-controller.inc", "secure_ip = \"127.0.0.1\"; secure_ip = \"::1\";"),
        ("classifier-bayes.conf", "statfile { symbol = A; } statfile { symbol = B; }"),
        ("groups.conf", "group a { max_score = 1; } group a { symbols { A { weight = 1; } } }"),
        ("actions.conf", "reject = null; add_header = 20; greylist = 30;"),
        ("greylist.conf", "enabled = \"{= env.ON =}\"; timeout = $WAIT;"),
        (
            "greylist.conf",
            "{% if a %}\nenabled = true;\n{% else %}\nenabled = false;\n{% endif %}\n",
        ),
        ("options.inc", "max_message = 50m; local_addrs = \"10.0.0.0/8, ::1\";"),
        ("greylist.conf", "enable = true; # humanconf: allow unknown-option"),
        ("etc/rspamd.conf.local", "dkim2 { a = 1; }"),
        ("multimap.conf", "A { type = ip; action = add_header; } B { type = ip; action = ours; }"),
        ("app/greylist.conf", "enable = true;"),
        ("any/a.ucl", "a = say \"hi\"; b = it's;"),
        ("pkg.conf", "assume_always_yes = true;"),
    ] {
        assert_eq!(words(&check(name, text)), NONE, "{text}");
    }
}

#[test]
fn a_file_that_nothing_reads_is_told_its_name() {
    for (name, says) in [
        ("options.conf", "`options.inc`"),
        ("greylist", "`greylist.conf`"),
        ("Greylist.cnf", "`greylist.conf`"),
        ("dkim_singing.conf", "`dkim_signing.conf`"),
        ("worker.proxy.inc", "`worker-proxy.inc`"),
        ("bayes.conf", "`classifier-bayes.conf`"),
        ("rspamd.conf.local", "one folder up"),
        ("ip_score.conf", "`reputation.conf`"),
        ("mine.conf", "only the file names"),
    ] {
        let path = format!("mail/override.d/{name}");
        let folder = Folder::with(&[
            (&path, "a = 1;"),
            ("mail/local.d/redis.conf", "# .include mine.conf\nservers = a;"),
        ]);
        assert_eq!(checker().recognize(&folder.path(&path)), Recognized::Unread(UCL), "{name}");
        let found = words(&check_in(&folder, &path, Scope::File));
        assert!(
            found.len() == 1 && found[0].starts_with("unread-file") && found[0].contains(says),
            "{found:?}"
        );
    }
}

#[test]
fn a_file_that_a_sibling_includes_is_checked_in_that_section() {
    let folder = Folder::with(&[
        ("local.d/rbl.conf", "rbls {\n  .include \"$LOCAL_CONFDIR/local.d/mine.conf\"\n}"),
        (
            "local.d/mine.conf",
            "a { ipv44 = true; }\n.include(glob=true) \"$LOCAL_CONFDIR/local.d/more/*.conf\"",
        ),
        ("local.d/more/b.conf", "b { ipv66 = true; }"),
    ]);
    let helps =
        |name, scope| Vec::from_iter(check_in(&folder, name, scope).into_iter().map(|it| it.help));
    let expected = ["did you mean `ipv4`?", "did you mean `ipv6`?"];
    assert_eq!(
        [helps("local.d/mine.conf", Scope::File), helps("local.d/more/b.conf", Scope::File)]
            .concat(),
        expected
    );
    assert_eq!(helps("local.d/rbl.conf", Scope::Includes), expected);
}

#[test]
fn a_whole_tree_is_checked_as_it_is_merged() {
    let section = |name: &str, own: &str| {
        format!(
            "{name} {{ {own}\n.include(try=true,priority=5) \"${{DBDIR}}/dynamic/{name}.conf\"\n\
            .include(priority=1,duplicate=merge) \"$LOCAL_CONFDIR/local.d/{name}.conf\"\n}}\n"
        )
    };
    let folder = Folder::with(&[
        (
            "rspamd.conf",
            &(section("actions", "reject = 7;") + &section("multimap", "A { type = ip; }")),
        ),
        ("local.d/actions.conf", "add_header = 8;"),
        ("local.d/multimap.conf", "A { score = 1; }\nB { type = ip; }\nB { score = \"1\"; }"),
        ("local.d/multimap", "C { type = ip; }"),
        ("local.d/domains.inc", "example.invalid\n"),
    ]);
    let codes =
        check_in(&folder, "rspamd.conf", Scope::Includes).into_iter().map(|it| it.code.name());
    assert_eq!(
        Vec::from_iter(codes),
        ["threshold-order", "duplicate-key", "wrong-type", "unread-file"]
    );
}

#[test]
fn a_folder_is_known_by_its_files() {
    let files = [
        ("mail/local.d/redis.conf", "servers = a;", Recognized::Format(UCL)),
        ("mail/local.d/redis.conf.bak", "servers = a;", Recognized::Unknown),
        ("mail/local.d/hosts.map", "a = b", Recognized::Unknown),
        ("rspamd/local.d/greylist-whitelist-domains.inc", "# None yet.\n", Recognized::List),
        (
            "rspamd/local.d/own.inc",
            "example.invalid\n/^a;$/i\n10.0.0.0/8 # ours\n",
            Recognized::List,
        ),
        ("rspamd/2tld.inc", "co.uk\n", Recognized::List),
        ("rspamd/more.inc", "a = [\n  x,\n  y,\n  z,\n]\n", Recognized::Format(UCL)),
        ("fonts/local.d/50-user.conf", "<?xml version=\"1.0\"?>", Recognized::Unknown),
        ("fonts/local.d/settings.conf", "<match target=\"font\">", Recognized::Unknown),
        ("unbound/local.d/whitelist.conf", "local-zone: \"a.\" transparent", Recognized::Unknown),
        (
            "nginx/override.d/ratelimit.conf",
            "limit_req_zone $a zone=a:10m rate=1r/s;",
            Recognized::Unknown,
        ),
        ("nginx/override.d/site.conf", "server {\nlisten   80;\n}", Recognized::Unknown),
        ("dovecot/local.d/settings.conf", "mail_location=maildir:~/Maildir", Recognized::Unknown),
        ("other/local.d/whitelist.conf", "# None.", Recognized::Format(UCL)),
        ("other/local.d/zz.conf", "a=1", Recognized::Unknown),
        (
            "mail/local.d/multimap.conf",
            "A { map = \"$LOCAL_CONFDIR/local.d/srs.inc\"; }",
            Recognized::Format(UCL),
        ),
        ("mail/local.d/srs.inc", "bounce=x@example.invalid", Recognized::List),
        (
            "mail/local.d/settings.conf",
            "a { map = \"$LOCAL_CONFDIR/local.d/users.conf\"; }",
            Recognized::Format(UCL),
        ),
        ("mail/local.d/users.conf", "a {\n  b = 1;\n}", Recognized::Format(UCL)),
        ("port/pkg-message", "[\n{ message: a }\n]", Recognized::Format(UCL)),
        ("port/files/pkg-message.in", "[1] Read this first.", Recognized::Unknown),
    ];
    let folder = Folder::with(&files.map(|it| (it.0, it.1)));
    for (name, _, expected) in files {
        assert_eq!(checker().recognize(&folder.path(name)), expected, "{name}");
    }
}

#[test]
fn an_indented_terminator_is_one_error() {
    let found = check("pkg-message", "[\n{ message: <<EOM\n  Read this: it's long.\n  EOM\n}\n]\n");
    assert!(found.len() == 1 && found[0].help.contains("no indentation"), "{:?}", words(&found));
}

#[test]
fn an_editor_gets_names_values_and_descriptions() {
    let describe = |path: &str, text: &str| {
        let (checker, offset, text) = (checker(), text.find('|').unwrap(), text.replace('|', ""));
        let document = parse(UCL, &text);
        let schema = checker
            .schema_for_editing(&document, &checker.settings_without_project(Some(path.as_ref())));
        let labels: Vec<_> = completions(&document, offset, schema.as_deref())
            .into_iter()
            .map(|it| it.label)
            .collect();
        (
            labels,
            hover(&document, offset, schema.as_deref(), None)
                .map(|it| it.markdown)
                .unwrap_or_default(),
        )
    };
    let (labels, _) = describe("/rspamd/local.d/multimap.conf", "A {\n  |\n}");
    assert!(labels.contains(&"score".into()) && !labels.contains(&"url".into()), "{labels:?}");
    assert!(
        describe("/rspamd/rspamd.conf", "composites { A { policy = | } }")
            .0
            .contains(&"leave".into())
    );
    assert_eq!(describe("/etc/pkg/a.conf", "a { enabled = | }").0, ["true", "false"]);
    let (_, text) = describe("/rspamd/local.d/greylist.conf", "time|out = 1s;");
    assert!(
        text.contains("How long")
            && text.contains("It takes a time")
            && text.contains("default is `5min`"),
        "{text}"
    );
    assert!(describe("/etc/pkg.conf", "assume_|always_yes = true;").1.contains("a boolean"));
}
