//! Which `.conf` and `.inc` files are rspamd's own. A folder named `rspamd` may also hold those of
//! other programs, and plain lists.

use std::path::{self, Path};

use crate::{applications::shell::is_environment, text::content_start};

/// The folders from which rspamd's stock configuration includes files.
pub const FOLDERS: [&str; 6] =
    ["local.d", "modules.d", "modules.local.d", "override.d", "plugins.d", "scores.d"];

/// The stock files beside `rspamd.conf`, besides those of the workers.
pub const STOCK_FILES: [&str; 12] = [
    "actions.conf",
    "cgp.inc",
    "common.conf",
    "composites.conf",
    "groups.conf",
    "lang_detection.inc",
    "logging.inc",
    "metrics.conf",
    "modules.conf",
    "options.inc",
    "settings.conf",
    "statistic.conf",
];

/// Whether both a file's place and the start of its text show it to be rspamd's configuration.
pub fn is_settings_file(path: &Path, text: &str) -> bool {
    if is_environment(text) {
        return false;
    }
    let path = path::absolute(path).unwrap_or_else(|_| path.into());
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return false };
    let name = name.to_string_lossy();
    let lines = || content_lines(text);

    // Users split a module's settings into a folder of their own, such as `local.d/multimap.d`.
    let mut folders = folder.ancestors().take(2);
    if folders.any(|it| FOLDERS.iter().any(|name| it.ends_with(name))) {
        return lines().next().is_none_or(starts_entry);
    }
    let is_stock = STOCK_FILES.contains(&&*name) || name.starts_with("worker-");
    let is_top =
        [super::MAIN_FILE, "local.d", "override.d"].iter().any(|it| folder.join(it).exists());
    let is_setting = |line: &str| {
        line.starts_with(".include") || after_key(line).starts_with('=') && line.contains(';')
    };
    (is_top || folder.ends_with("rspamd"))
        && (is_stock && lines().next().is_none_or(starts_entry) || lines().any(is_setting))
}

/// The lines that are neither blank nor comments, without the space around them.
pub fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let lines = text[content_start(text)..].lines().map(str::trim);
    lines.filter(|it| !it.is_empty() && !it.starts_with('#'))
}

/// Whether a text is a plain list, such as one of domains. Some of its lines may look like entries.
pub fn is_list(text: &str) -> bool {
    let lines = content_lines(text).take(200);
    let is_entry =
        |line: &&str| starts_entry(line) && !line.starts_with('/') || line.starts_with(['}', ']']);
    let is_entry_first = lines.clone().next().is_none_or(|it| {
        is_entry(&it) && it.contains(['=', '{']) || it.starts_with("/* ") || it == "/*"
    });
    !is_entry_first && 2 * lines.clone().filter(is_entry).count() < lines.count()
}

/// The folder of a file, if that is `local.d` or `override.d`.
pub fn local_folder(path: &Path) -> Option<&Path> {
    path.parent().filter(|it| it.ends_with("local.d") || it.ends_with("override.d"))
}

/// The `local.d` or `override.d` that a file is in, or that its own folder is in.
pub fn local_root(path: &Path) -> Option<&Path> {
    local_folder(path).or_else(|| local_folder(path.parent().filter(|it| !it.ends_with("maps.d"))?))
}

/// The folder that `LOCAL_CONFDIR` stands for, given that of a file.
pub fn top_folder(folder: &Path) -> &Path {
    folder.parent().filter(|_| FOLDERS.iter().any(|it| folder.ends_with(it))).unwrap_or(folder)
}

fn after_key(line: &str) -> &str {
    let quoted = line.strip_prefix('"').and_then(|it| Some(it.split_once('"')?.1));
    let is_in_key = |c: char| c.is_alphanumeric() || "_-.".contains(c);
    quoted.unwrap_or(line.trim_start_matches(is_in_key)).trim_start()
}

/// Whether a line is no item of a list of hosts, addresses or patterns.
fn starts_entry(line: &str) -> bool {
    let rest = after_key(line);
    [".include", ".try_include", ".priority", ".load", "/*"].iter().any(|it| line.starts_with(it))
        || rest.starts_with(['=', '{', '[', '"'])
        || rest.starts_with(": ")
        || line.ends_with([';', '{'])
}
