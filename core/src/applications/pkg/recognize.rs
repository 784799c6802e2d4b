//! Which of pkg's files a file is.

use std::path::Path;

use super::options::CATALOG;
use crate::{
    applications::Claim, catalog::Placement, formats::expansion::Loader, text::content_start,
};

/// Ports name these `pkg-message.in` or `pkg-message-server` too.
fn is_message(name: &str) -> bool {
    let is_copy = [".orig", ".bak", ".rej", "~"].iter().any(|it| name.ends_with(it));
    name == "+DISPLAY" || name.starts_with("pkg-message") && !is_copy
}

/// A message is plain text, unless it starts as a list of objects does.
pub fn claim(path: &Path, loader: &dyn Loader) -> Option<Claim> {
    path.file_name()?.to_str().filter(|it| is_message(it))?;
    let source = loader.read(path).ok()?;
    let rest = source.text()[content_start(source.text())..].strip_prefix('[')?;
    rest.trim_start().starts_with(['{', '#', ']']).then_some(Claim::Settings)
}

pub fn place(path: &Path, _: &dyn Loader) -> Option<Placement> {
    let is_in = |end| path.parent().is_some_and(|it| it.ends_with(end));
    let (table, ignores_case) = match path.file_name()?.to_str()? {
        "pkg.conf" | "pkg.conf.sample" => ("config", true),
        "+MANIFEST" | "+COMPACT_MANIFEST" => ("manifest", false),
        name if is_message(name) => ("message", false),
        name if name.ends_with(".conf") && (is_in("etc/pkg") || is_in("pkg/repos")) => {
            ("repositories", true)
        }
        _ => return None,
    };
    Some(Placement {
        catalog: &CATALOG,
        root: CATALOG.table(table),
        path: Vec::new(),
        files: &[],
        ignores_case,
    })
}
