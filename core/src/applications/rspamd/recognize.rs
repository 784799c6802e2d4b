//! Whether a file is rspamd's, and which section it holds, when there may be no `rspamd.conf`.

use std::path::Path;

use super::{
    MAIN_FILE,
    files::{
        STOCK_FILES, content_lines, is_list, local_folder, local_root, starts_entry, top_folder,
    },
    layout::{LISTS, LOCAL_FILES, TOP_FILES, section_of},
    options::CATALOG,
    siblings::includer,
    unread::is_misnamed,
};
use crate::{
    applications::{Claim, shell::is_environment},
    catalog::Placement,
    formats::expansion::Loader,
};

fn is_below_rspamd(path: &Path) -> bool {
    path.ancestors().skip(1).any(|it| it.ends_with("rspamd"))
}

/// Whether a `local.d` or an `override.d` is rspamd's, as those of fontconfig and Unbound are not.
fn is_own_folder(path: &Path, folder: &Path, loader: &dyn Loader) -> bool {
    let holds_settings = |path: &Path| {
        let is_setting = |line: &str| {
            starts_entry(line)
                && (line.contains(['=', '{', ';']) || line.starts_with('.'))
                && !line.starts_with(['<', '['])
        };
        let is_known = path.file_name().and_then(|it| section_of(it.to_str()?)).is_some();
        is_known
            && loader.read(path).is_ok_and(|it| {
                !is_environment(it.text()) && content_lines(it.text()).next().is_none_or(is_setting)
            })
    };
    let top = top_folder(folder);
    let has_settings = |name: &&str| {
        let names = loader.list(&top.join(name)).unwrap_or_default();
        names.iter().any(|it| holds_settings(&top.join(name).join(it)))
    };
    is_below_rspamd(path)
        || holds_settings(path)
        || ["local.d", "override.d"].iter().any(has_settings)
        || loader.resolve(&top.join(MAIN_FILE)).is_ok()
}

pub fn claim(path: &Path, loader: &dyn Loader) -> Option<Claim> {
    let (name, folder) = (path.file_name()?.to_str()?, local_folder(path));
    let is_known = section_of(name).is_some();
    let holds_list =
        || LISTS.contains(&name) || loader.read(path).is_ok_and(|it| is_list(it.text()));
    let has_extension = name.ends_with(".conf") || name.ends_with(".inc");
    let Some(folder) = folder else {
        return match name.ends_with(".inc") && !is_known && is_below_rspamd(path) && holds_list() {
            true => Some(Claim::List),
            false => (has_extension && local_root(path).is_some() && place(path, loader).is_some())
                .then_some(Claim::Settings),
        };
    };
    if !has_extension && !is_misnamed(name) {
        None
    } else if !is_own_folder(path, folder, loader) {
        is_known.then_some(Claim::Foreign)
    } else if !is_known && holds_list() {
        has_extension.then_some(Claim::List)
    } else {
        Some(Claim::Settings)
    }
}

pub fn place(path: &Path, loader: &dyn Loader) -> Option<Placement> {
    /// How many includes are followed back, which also ends a circle.
    const LEVELS: usize = 5;
    let (mut file, mut keys) = (path.to_owned(), Vec::new());
    for _ in 0..LEVELS {
        if let Some(mut placement) = place_by_name(&file, loader) {
            for key in &keys {
                placement
                    .path
                    .push(placement.find(placement.section(), [String::as_str(key)])?.name);
            }
            return Some(placement);
        }
        local_root(&file).filter(|it| is_own_folder(&file, it, loader))?;
        let (outer, more) = includer(&file, loader)?;
        keys.splice(..0, more);
        file = outer;
    }
    None
}

fn place_by_name(path: &Path, loader: &dyn Loader) -> Option<Placement> {
    let (name, folder) = (path.file_name()?.to_str()?, path.parent()?);
    let is_in_tree =
        || is_below_rspamd(path) || loader.resolve(&top_folder(folder).join(MAIN_FILE)).is_ok();
    let is_in = |name| folder.ends_with(name);
    let keys = match local_folder(path) {
        Some(folder) => section_of(name).filter(|_| is_own_folder(path, folder, loader))?,
        None if local_root(path).is_some() => return None,
        None if name == MAIN_FILE || TOP_FILES.contains(&name) => Vec::new(),
        None if is_in("modules.d") || is_in("modules.local.d") => {
            (name.ends_with(".conf") && is_in_tree()).then(Vec::new)?
        }
        None if is_in("scores.d") => section_of(name).filter(|_| is_in_tree())?,
        None if STOCK_FILES.contains(&name) || name.starts_with("worker-") => {
            let is_top = loader.resolve(&folder.join(MAIN_FILE)).is_ok();
            if name.ends_with(".conf") { Some(Vec::new()) } else { section_of(name) }
                .filter(|_| is_top)?
        }
        None => return None,
    };
    Some(Placement {
        catalog: &CATALOG,
        root: CATALOG.table("rspamd"),
        path: keys,
        files: &LOCAL_FILES,
        ignores_case: false,
    })
}
