//! Whether a `local.d` or an `override.d` is rspamd's. Those of fontconfig, Unbound and Dovecot are not.

use std::path::Path;

use super::{
    MAIN_FILE,
    files::{content_lines, top_folder},
    layout::{LOCAL_NAMES, meant_name, section_of},
    options::CATALOG,
    recognize::placement,
    unread::has_settings_name,
};
use crate::{catalog::Section, formats::expansion::Loader};

/// Other programs may well have files of these names, so only their options show them to be rspamd's.
const COMMON_NAMES: &str = "\
    actions aliases antivirus arc asn clickhouse elastic emails gpt groups http_headers metrics \
    metric_exporter mid mime_types ratelimit redis regexp replies settings statistic trie whitelist";

pub fn is_below_rspamd(path: &Path) -> bool {
    path.ancestors().skip(1).any(|it| it.ends_with("rspamd"))
}

/// Whether a file in such a folder is rspamd's.
pub fn is_own(path: &Path, folder: &Path, loader: &dyn Loader) -> bool {
    let top = top_folder(folder);
    let has_proof = |name: &&str| {
        let names = loader.list(&top.join(name)).unwrap_or_default();
        names.iter().any(|it| proves(&top.join(name).join(it), loader))
    };
    // A file that has just been started has nothing to show yet.
    let is_blank = || {
        let has_no_entry = |text: &str| {
            content_lines(text).all(|it| it.chars().all(|c| c.is_alphanumeric() || c == '_'))
        };
        path.file_name().and_then(|it| section_of(it.to_str()?)).is_some()
            && loader.read(path).is_ok_and(|it| has_no_entry(it.text()))
    };
    is_below_rspamd(path)
        || proves(path, loader)
        || ["local.d", "override.d"].iter().any(has_proof)
        || loader.resolve(&top.join(MAIN_FILE)).is_ok()
        || is_blank()
}

/// Whether a file has a name that only rspamd uses, or else a name like one of rspamd's and its options.
fn proves(path: &Path, loader: &dyn Loader) -> bool {
    let Some(name) = path.file_name().and_then(|it| it.to_str()).filter(|it| has_settings_name(it))
    else {
        return false;
    };
    if name.starts_with(MAIN_FILE) {
        return true;
    }
    let meant = || section_of(meant_name(name, &LOCAL_NAMES)?);
    let Some(keys) = section_of(name).or_else(meant) else { return false };
    let Ok(source) = loader.read(path) else { return false };
    let is_common = COMMON_NAMES.split(' ').any(|it| name.strip_suffix(".conf") == Some(it));
    if section_of(name).is_some() && !is_common {
        return !content_lines(source.text()).next().is_some_and(|it| it.starts_with('<'));
    }
    let section = placement(keys).section();
    let mut entries =
        content_lines(source.text()).take(200).flat_map(|it| it.split_inclusive(['{', ';']));
    source.text().contains("LOCAL_CONFDIR")
        || entries.any(|it| key_of(it).is_some_and(|key| knows(section, key, 3)))
}

fn key_of(entry: &str) -> Option<&str> {
    let (key, _) = entry.split_once(['=', ':', '{'])?;
    Some(key.trim().trim_matches('"')).filter(|it| it.len() > 1)
}

/// Whether a section, or one within so many levels of it, has a key or one very like it.
fn knows(section: &'static Section, key: &str, levels: usize) -> bool {
    let is_like = |name: &str| {
        name == key
            || name.len() > 5
                && name.len().abs_diff(key.len()) < 2
                && strsim::osa_distance(name, key) <= 1
    };
    levels > 0
        && CATALOG
            .entries(section)
            .iter()
            .any(|it| is_like(it.name) || knows(&it.keys, key, levels - 1))
}
