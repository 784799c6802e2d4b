//! The two mistakes that rspamd's users make most, in the folders that hold their own settings.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

use crate::{
    data::Placed,
    diagnostics::{Code, Severity, nearest},
    formats::expansion::{FileSet, Inclusion},
    text::excerpt,
};

/// The folder of a file, if it is one of the user's.
fn local_folder(path: &Path) -> Option<&Path> {
    path.parent().filter(|it| it.ends_with("local.d") || it.ends_with("override.d"))
}

/// Warns of a file that opens the section which it is already included in.
pub fn check_wrapped(
    Inclusion { path, file, sections, target, keys }: &Inclusion,
    files: &mut FileSet,
) {
    for (key, key_span) in sections.iter().filter(|_| local_folder(path).is_some()) {
        let is_stock = |it: &Placed| local_folder(&files.list[it.origin.file].path).is_none();
        if !target.get(key).is_some_and(is_stock)
            && (keys.contains(key)
                || !keys.is_empty() && path.file_stem().is_some_and(|it| it == *key))
        {
            let (section, key) = (keys.join("."), excerpt(key));
            let message = format!(
                "this file is read inside `{section}`, so these settings go to `{section}.{key}`, where nothing reads them"
            );
            files.report(
                *file,
                Severity::Warning,
                Code::WrappedModule,
                key_span.clone(),
                message,
                format!("remove `{key} {{` and its `}}`"),
            );
        }
    }
}

/// Warns of each file in those folders that no include reads, and that no setting names as a map.
pub fn check_unread(root: &Placed, wanted: &[PathBuf], files: &mut FileSet) {
    // A file that was not followed may be the one that includes it.
    if files.has_error() {
        return;
    }
    let loader = files.expander.loader;
    let mut folders = BTreeMap::<_, BTreeSet<_>>::new();
    for path in wanted {
        if let (Some(folder), Some(name)) =
            (local_folder(path), path.file_name().and_then(|it| it.to_str()))
        {
            folders.entry(folder).or_default().insert(name);
        }
    }
    let mut seen: BTreeSet<_> = files.list.iter().map(|it| it.real_path.clone()).collect();
    for (folder, read) in &folders {
        let mut names = loader.list(folder).unwrap_or_default();
        names.sort();
        for name in names
            .iter()
            .filter_map(|it| it.to_str())
            .filter(|it| !it.starts_with('.') && !read.contains(it))
        {
            let path = folder.join(name);
            let near =
                nearest(name, read.iter().copied().filter(|it| !it.contains('*'))).first().copied();
            // A copy such as `dkim.conf.bak` is meant to lie unread.
            let is_setting = name.ends_with(".conf")
                || name.ends_with(".inc")
                || near.is_some_and(|it| {
                    !name.starts_with(it) && !name.ends_with(".map") && !name.ends_with(".lua")
                });
            if !is_setting || mentions(root, &format!("/{name}")) {
                continue;
            }
            let Ok(real_path) = loader.resolve(&path) else { continue };
            if seen.insert(real_path)
                && let Ok(source) = loader.read(&path)
            {
                let file = files.push(&path, source, None);
                let help = near.map_or(
                    "rspamd reads only the names that its own files include".into(),
                    |it| format!("did you mean `{it}`?"),
                );
                files.report(
                    file,
                    Severity::Warning,
                    Code::UnreadFile,
                    0..0,
                    format!("no include reads `{name}`, so it has no effect"),
                    help,
                );
            }
        }
    }
}

fn mentions(tree: &Placed, ending: &str) -> bool {
    tree.as_str().is_some_and(|text| text.ends_with(ending))
        || tree.children().any(|it| mentions(it, ending))
}
