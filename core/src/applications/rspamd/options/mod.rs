//! The tables of rspamd's options. `docs/option-tables.md` has their format.

use crate::catalog::{Catalog, tables};

pub static CATALOG: Catalog = Catalog::new("rspamd", TABLES);

const TABLES: &[(&str, &str)] = tables! {
    "action-rule" "actions" "aliases-source" "aliases" "antivirus" "arc" "asn" "aws_s3"
    "bayes_expiry" "bimi" "chartable" "classifier-autolearn" "classifier-statfile" "classifier"
    "clickhouse-column" "clickhouse-table" "clickhouse" "clustering" "collect-mirror" "composites"
    "contextal" "dcc" "dkim" "dkim_signing" "dmarc" "dynamic_conf" "elastic" "emails"
    "exporter-target" "external_relay" "external_services" "force_actions" "forged_recipients"
    "fuzzy-rule" "fuzzy_check" "fuzzy_collect" "gpt" "greylist" "group-symbol" "group" "hfilter"
    "history_redis" "http-timeouts" "http_headers" "ip_score" "known_senders" "lang_detection"
    "logging" "maillist" "maps_stats" "metadata_exporter" "metric-body" "metric-group" "metric"
    "metric_exporter" "mid" "milter_headers" "mime_types" "module" "multimap" "mx_check"
    "neural-rule" "neural" "once_received" "options-maps" "options-statistics" "options" "p0f"
    "phishing" "proxy-backend" "proxy-mirror" "proxy-upstream" "ratelimit-bucket" "ratelimit"
    "rbl-rule" "rbl" "redis-connection" "redis-servers" "redis" "regexp" "replies" "reply-sets"
    "reputation-selector" "reputation" "rspamd" "rspamd_update" "scanner-dcc" "scanner-rule"
    "scanner-symbol" "scored-rule" "selector-maps" "sender-exemptions" "settings-apply" "settings"
    "signing-options" "spamassassin" "spamtrap" "spf" "subject-privacy" "surbl" "trie"
    "url_redirector" "url_suspect" "whitelist" "worker-common" "worker-controller" "worker-fuzzy"
    "worker-hs_helper" "worker-http" "worker-keypair" "worker-normal" "worker-proxy"
};
