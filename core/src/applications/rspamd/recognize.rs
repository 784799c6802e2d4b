//! Whether a file is rspamd's, and which section it holds, when there may be no `rspamd.conf`.

use std::path::{Path, PathBuf};

use super::{
    MAIN_FILE,
    evidence::{is_below_rspamd, is_own},
    files::{STOCK_FILES, content_lines, is_list, local_folder, local_root, top_folder},
    layout::{LISTS, LOCAL_FILES, TOP_FILES, section_of},
    options::CATALOG,
    siblings::{includer, is_map, naming},
    unread::has_settings_name,
};
use crate::{
    applications::Claim,
    catalog::Placement,
    formats::{Language, expansion::Loader},
};

pub fn claim(path: &Path, loader: &dyn Loader) -> Option<Claim> {
    let name = path.file_name()?.to_str()?;
    let has_extension = name.ends_with(".conf") || name.ends_with(".inc");
    let holds_list =
        || LISTS.contains(&name) || loader.read(path).is_ok_and(|it| is_list(it.text()));
    let Some(folder) = local_folder(path) else {
        return match name.ends_with(".inc")
            && !Language::UCL.excludes(path)
            && is_below_rspamd(path)
            && section_of(name).is_none()
            && holds_list()
        {
            true => Some(Claim::List),
            false => (has_extension && local_root(path).is_some() && place(path, loader).is_some())
                .then_some(Claim::Settings),
        };
    };
    // Some maps are in UCL, such as those of `settings`.
    let has_sections = || {
        loader
            .read(path)
            .is_ok_and(|it| content_lines(it.text()).any(|line| line.ends_with([';', '{'])))
    };
    if !has_settings_name(name) {
        return None;
    }
    match (section_of(name).is_some(), is_own(path, folder, loader)) {
        (true, true) => Some(Claim::Settings),
        (is_known, false) => is_known.then_some(Claim::Foreign),
        (false, true) if holds_list() => has_extension.then_some(Claim::List),
        (false, true) => match naming(path, loader).next() {
            Some((_, source)) if is_map(path, source.text()) && !has_sections() => {
                Some(Claim::List)
            }
            Some(_) => Some(Claim::Settings),
            None => Some(Claim::Unread),
        },
    }
}

pub fn place(path: &Path, loader: &dyn Loader) -> Option<Placement> {
    /// How many includes are followed back, which also ends a cycle.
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
        local_root(&file).filter(|it| is_own(&file, it, loader))?;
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
        Some(folder) => section_of(name).filter(|_| is_own(path, folder, loader))?,
        None if local_root(path).is_some() => return None,
        None if name == MAIN_FILE || TOP_FILES.contains(&name) => &[],
        None if is_in("modules.d") || is_in("modules.local.d") => {
            (name.ends_with(".conf") && is_in_tree()).then_some(&[][..])?
        }
        None if is_in("scores.d") => section_of(name).filter(|_| is_in_tree())?,
        None if STOCK_FILES.contains(&name) || name.starts_with("worker-") => {
            let is_top = loader.resolve(&folder.join(MAIN_FILE)).is_ok();
            if name.ends_with(".conf") { Some(&[][..]) } else { section_of(name) }
                .filter(|_| is_top)?
        }
        None => return None,
    };
    Some(placement(keys))
}

/// The placement of a file that is read into the section with these keys.
pub fn placement(keys: &[&'static str]) -> Placement {
    let root = CATALOG.table("rspamd");
    Placement {
        catalog: &CATALOG,
        root,
        path: keys.into(),
        files: &LOCAL_FILES,
        ignores_case: false,
    }
}

/// The two includes that the stock configuration has for a file of `local.d` or `override.d`.
pub fn suppose_main(path: &Path, loader: &dyn Loader) -> Option<(PathBuf, String)> {
    let (folder, name) = (local_folder(path)?, path.file_name()?.to_str()?);
    let keys = section_of(name).filter(|_| is_own(path, folder, loader))?;
    let includes = format!(
        ".include(try=true, priority=1, duplicate=merge) \"$CURDIR/local.d/{name}\"\n\
         .include(try=true, priority=10) \"$CURDIR/override.d/{name}\"\n"
    );
    let text = keys.iter().rev().fold(includes, |inner, key| format!("{key} {{\n{inner}}}\n"));
    Some((top_folder(folder).join(MAIN_FILE), text))
}
