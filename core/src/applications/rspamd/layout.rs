//! Which file of rspamd's is read into which section.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::diagnostics::nearest;

/// The sections that take their settings from `NAME.conf`.
const SECTIONS: &str = "\
    actions aliases antivirus arc asn aws_s3 bayes_expiry bimi chartable clickhouse composites \
    contextal dcc dkim dkim_signing dmarc elastic emails external_relay external_services \
    force_actions forged_recipients fuzzy_check gpt greylist hfilter history_redis http_headers \
    known_senders maillist metadata_exporter metric_exporter mid milter_headers mime_types \
    multimap mx_check neural once_received p0f phishing ratelimit rbl redis regexp replies \
    reputation rspamd_update settings spamassassin spamtrap spf surbl trie url_redirector \
    url_suspect whitelist";

/// The groups that take theirs from `NAME_group.conf`.
const GROUPS: &str = "\
    antivirus content excessb64 excessqp external_services fuzzy headers hfilter mime_types mua \
    mx neural phishing policies rbl senderscore statistics subject surbl url_suspect whitelist";

/// The other files, each with the keys of its section.
const OTHERS: [(&str, &[&str]); 14] = [
    ("classifier-bayes.conf", &["classifier", "bayes"]),
    ("fann_redis.conf", &["neural"]),
    ("groups.conf", &[]),
    ("lang_detection.inc", &["lang_detection"]),
    ("logging.inc", &["logging"]),
    ("metrics.conf", &["metric"]),
    ("options.inc", &["options"]),
    ("rmilter_headers.conf", &["milter_headers"]),
    ("statistic.conf", &[]),
    ("worker-controller.inc", &["worker", "controller"]),
    ("worker-fuzzy.inc", &["worker", "fuzzy"]),
    ("worker-hs_helper.inc", &["worker", "hs_helper"]),
    ("worker-normal.inc", &["worker", "normal"]),
    ("worker-proxy.inc", &["worker", "rspamd_proxy"]),
];

/// The files beside `rspamd.conf` that it reads at the top level, for the user's settings.
pub const TOP_FILES: [&str; 3] =
    ["rspamd.conf.local", "rspamd.conf.override", "rspamd.conf.local.override"];

/// The plain lists that it reads from `local.d`.
pub const LISTS: [&str; 4] =
    ["greylist-whitelist-domains.inc", "mid.inc", "phishing_whitelist.inc", "redirectors.inc"];

/// Names that are not read and are not merely misspelt, each with what to do.
pub const ADVICE: [(&str, &str); 7] = [
    ("clamav.conf", "put it in `antivirus.conf`, inside `clamav { … }`"),
    (
        "fuzzy.conf",
        "did you mean `fuzzy_check.conf`, or `worker-fuzzy.inc` for your own fuzzy storage?",
    ),
    ("rspamd.conf", "name it `rspamd.conf.local`, and move it one folder up, beside `local.d`"),
    ("worker-rspamd_proxy.inc", "did you mean `worker-proxy.inc`?"),
    ("ip_score.conf", "rspamd has dropped this module; use an `ip` rule in `reputation.conf`"),
    (
        "url_reputation.conf",
        "rspamd has dropped this module; use a `url` rule in `reputation.conf`",
    ),
    ("url_tags.conf", "rspamd has dropped this module; remove the file"),
];

/// The files that the stock configuration reads from `local.d` and `override.d`, each with the keys
/// of its section.
pub static LOCAL_FILES: LazyLock<Vec<(String, Vec<&str>)>> = LazyLock::new(|| {
    let sections = SECTIONS.split(' ').map(|it| (format!("{it}.conf"), vec![it]));
    let groups = GROUPS.split(' ').map(|it| (format!("{it}_group.conf"), vec!["group", it]));
    sections.chain(OTHERS.map(|it| (it.0.into(), it.1.into()))).chain(groups).collect()
});

/// The names of [`LOCAL_FILES`].
pub static LOCAL_NAMES: LazyLock<Vec<&str>> =
    LazyLock::new(|| LOCAL_FILES.iter().map(|it| &*it.0).collect());

/// The keys of the section that a file of `local.d` or `override.d` is read into.
pub fn section_of(name: &str) -> Option<&'static [&'static str]> {
    static BY_NAME: LazyLock<HashMap<&str, &[&str]>> =
        LazyLock::new(|| LOCAL_FILES.iter().map(|it| (&*it.0, &*it.1)).collect());
    BY_NAME.get(name).copied()
}

/// Of the names that are read, the one that another was meant to be. The extension is often wrong
/// or missing, and so counts least.
pub fn meant_name<'n>(name: &str, read: &[&'n str]) -> Option<&'n str> {
    fn stem(name: &str) -> &str {
        let name = name.strip_suffix(".local").unwrap_or(name);
        name.rsplit_once('.').map_or(name, |it| it.0)
    }
    let name = stem(name).to_lowercase();
    let stems = || read.iter().map(|it| stem(it));
    let near = nearest(&name, stems()).first().copied();
    let near = near.filter(|it| strsim::osa_distance(it, &name) <= 1 + it.len() / 6);
    let near = near.or_else(|| stems().find(|it| name.strip_suffix("ing") == Some(it)));
    // As `controller.inc` is for `worker-controller.inc`, and `bayes.conf` for its classifier.
    let longer = || {
        read.iter().copied().find(|it| {
            stem(it)
                .split_once('-')
                .is_some_and(|it| it.1 == name || it.0 == name && name != "worker")
        })
    };
    read.iter().copied().find(|it| Some(stem(it)) == near).or_else(longer)
}
