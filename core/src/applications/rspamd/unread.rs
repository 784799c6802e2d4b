//! The files in `local.d` and `override.d` that nothing reads.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use super::{
    files::{content_lines, is_list, local_folder},
    layout::{ADVICE, LISTS, TOP_FILES, meant_name, section_of},
};
use crate::{
    data::Placed,
    diagnostics::{Code, Report},
    formats::expansion::FileSet,
};

/// Whether a name with no `.conf` or `.inc` at its end is meant as a file of settings. A copy such as
/// `dkim.conf.bak` is meant to lie unread, and `dkim.map` is something else.
fn is_misnamed(name: &str) -> bool {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let is_like = |it: &&str| strsim::osa_distance(it, &extension.to_lowercase()) <= 1;
    let is_mistyped = ["", "cfg", "config", "ucl", "local", "conf.local"].contains(&extension)
        || ["conf", "inc"].iter().any(is_like) && !extension.ends_with('~') && extension != "in";
    let is_known = |ending| section_of(&format!("{}{ending}", stem.to_lowercase())).is_some();
    TOP_FILES.contains(&name) || is_mistyped && [".conf", ".inc"].into_iter().any(is_known)
}

/// Whether a file's name is meant as that of a file of settings.
pub fn has_settings_name(name: &str) -> bool {
    !name.starts_with('.')
        && (name.ends_with(".conf") || name.ends_with(".inc") || is_misnamed(name))
}

/// Warns of a file that is not among those which are read, if it is meant as a file of settings.
pub fn warn(name: &str, text: &str, read: &[&str], report: &mut Report) {
    let is_empty = content_lines(text).next().is_none();
    if !has_settings_name(name) || LISTS.contains(&name) || is_list(text) {
        return;
    }
    let has_advice = TOP_FILES.contains(&name) || ADVICE.iter().any(|it| it.0 == name);
    let meant = meant_name(name, read).filter(|_| !has_advice);
    let help = match meant {
        _ if TOP_FILES.contains(&name) => "move it one folder up, beside `local.d`".into(),
        _ if let Some(former) = ADVICE.iter().find(|it| it.0 == name) => former.1.into(),
        Some(meant) => format!("did you mean `{meant}`?"),
        None if is_empty => return,
        None if name.ends_with("_group.conf") => {
            "put its content in `groups.conf`, inside `group \"NAME\" { … }`".into()
        }
        None => "rspamd reads only the file names that its own configuration includes".into(),
    };
    report
        .warning(Code::UnreadFile, 0..0, format!("no include reads `{name}`, so it has no effect"))
        .help(help)
        .file_name = meant.map(Into::into);
}

/// Warns of each file in those folders that no include of an expansion reads, and that no setting
/// names as a map.
pub fn check_tree(root: &Placed, wanted: &[PathBuf], files: &mut FileSet) {
    // A file that was not followed may be the one that includes it. And a file of the user's own
    // includes only a part of its folder.
    if files.has_error() || local_folder(&files.list[0].real_path).is_some() {
        return;
    }
    let loader = files.expander.loader;
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    for path in wanted {
        if let Some((folder, name)) =
            local_folder(path).zip(path.file_name().and_then(|it| it.to_str()))
        {
            folders.entry(folder).or_default().extend((!name.contains('*')).then_some(name));
        }
    }
    let mut seen: BTreeSet<_> = files.list.iter().map(|it| it.real_path.clone()).collect();
    for (folder, read) in &folders {
        let mut names = loader.list(folder).unwrap_or_default();
        names.sort();
        for name in names.iter().filter_map(|it| it.to_str()).filter(|it| !read.contains(it)) {
            let (path, mut report) = (folder.join(name), Report::default());
            if !mentions(root, &format!("/{name}"))
                && loader.resolve(&path).is_ok_and(|it| seen.insert(it))
                && let Ok(source) = loader.read(&path)
            {
                warn(name, source.text(), read, &mut report);
                if !report.0.is_empty() {
                    let file = files.push(&path, source, None);
                    files.reports[file] = report;
                }
            }
        }
    }
}

fn mentions(tree: &Placed, ending: &str) -> bool {
    tree.as_str().is_some_and(|text| text.ends_with(ending))
        || tree.children().any(|it| mentions(it, ending))
}
