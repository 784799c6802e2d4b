//! A file of the user's that opens the section which it is already read into.

use std::path::Path;

use super::files::local_folder;
use crate::{
    data::Placed,
    diagnostics::{Code, Detail, Report},
    formats::expansion::{FileSet, Inclusion},
    text::{Span, excerpt},
};

/// `keys` lead to the section that the file is read into.
pub fn check_key(path: &Path, keys: &[&str], key: &str, span: Span, report: &mut Report) {
    let is_stem = !keys.is_empty() && path.file_stem().is_some_and(|it| it == key);
    if local_folder(path).is_some() && (keys.contains(&key) || is_stem) {
        let (section, key) = (keys.join("."), excerpt(key));
        let message = format!(
            "this file is read inside `{section}`, so these settings go to `{section}.{key}`, where nothing reads them"
        );
        report
            .warning(Code::WrappedModule, span, message)
            .help(format!("remove `{key} {{` and its `}}`"))
            .detail(Detail::Wrapper);
    }
}

/// Checks a file as it is included.
pub fn check_include(
    Inclusion { path, file, sections, target, keys }: &Inclusion,
    files: &mut FileSet,
) {
    let is_stock = |it: &Placed| local_folder(&files.list[it.origin.file].path).is_none();
    let mut report = Report::default();
    for (key, span) in sections.iter().filter(|it| !target.get(it.0).is_some_and(is_stock)) {
        check_key(path, keys, key, span.clone(), &mut report);
    }
    for it in report.0 {
        files.add(*file, it);
    }
}
