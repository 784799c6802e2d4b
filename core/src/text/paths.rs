//! Paths that mean the same on every system.

use std::{
    borrow::Cow,
    io,
    path::{self, Component, Path, PathBuf, Prefix},
};

/// A path as text, with `/` between its parts on every system.
pub fn text(path: &Path) -> Cow<'_, str> {
    match path.to_string_lossy() {
        text if cfg!(windows) => forward_slashes(&text).into_owned().into(),
        text => text,
    }
}

/// A path or a glob with `/` for each of the system's separators.
pub fn forward_slashes(text: &str) -> Cow<'_, str> {
    // Windows takes no `/` in a path that starts with `\\?\`.
    let is_needed = cfg!(windows) && !text.starts_with(r"\\?\");
    if is_needed { text.replace('\\', "/").into() } else { text.into() }
}

/// The absolute path of a file or folder that exists, with no link in it.
///
/// Unlike [`std::fs::canonicalize`], it gives `C:\a` and not `\\?\C:\a` on Windows. That form is
/// equal to no path that a user or an editor writes, and `/b` cannot be appended to it.
pub fn real(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let given = path.as_ref();
    #[expect(clippy::disallowed_methods)]
    let path = match given.canonicalize() {
        // Some drives of Windows, such as RAM disks, cannot tell the final path of a file.
        Err(_) if cfg!(windows) && given.exists() && !given.is_symlink() => normalized(given),
        path => path?,
    };
    let plain = path.to_str().filter(|_| cfg!(windows)).and_then(without_verbatim_prefix);
    Ok(plain.map_or(path, PathBuf::from))
}

fn without_verbatim_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    // Only the verbatim form can name a file whose name ends in a dot or a space.
    if rest.split('\\').any(|it| it.ends_with(['.', ' '])) {
        return None;
    }
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        None => (rest.get(1..3) == Some(r":\")).then(|| rest.into()),
    }
}

/// Makes a path absolute and takes out each `..`, without following links.
pub fn normalized(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in path::absolute(path).as_deref().unwrap_or(path).components() {
        if component == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
        }
    }
    resolved
}

/// Keeps a path that a file names on the machine where that file is, which is at `origin`.
///
/// Windows would open `//server/share/a` over the network, and send the user's credentials there.
/// So such a path is read as on other systems, as `/server/share/a`.
pub fn local(path: PathBuf, origin: &Path) -> PathBuf {
    fn prefix(path: &Path) -> Option<Prefix<'_>> {
        let Component::Prefix(it) = path.components().next()? else { return None };
        Some(it.kind())
    }
    let is_local = match prefix(&path) {
        Some(Prefix::Disk(_) | Prefix::VerbatimDisk(_)) => true,
        Some(other) => prefix(&normalized(&origin.join("."))) == Some(other),
        // The kernel's own spelling of a device or a server.
        None => !(cfg!(windows) && path.starts_with("/??")),
    };
    if is_local {
        return path;
    }
    format!("/{}", path.to_string_lossy().trim_start_matches(['/', '\\', '?', '.'])).into()
}

/// A path that a file in a folder names.
pub fn joined(folder: &Path, path: impl AsRef<Path>) -> PathBuf {
    local(folder.join(path), folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verbatim_prefix_goes_where_the_path_means_the_same_without() {
        let plain = without_verbatim_prefix;
        assert_eq!(plain(r"\\?\C:\etc\a.ucl").unwrap(), r"C:\etc\a.ucl");
        assert_eq!(plain(r"\\?\UNC\server\share\a").unwrap(), r"\\server\share\a");
        for kept in [r"\\?\Volume{1}\a", r"\\?\C:\a.\b", r"\\?\C:\a ", r"C:\a"] {
            assert_eq!(plain(kept), None);
        }
    }

    #[cfg(windows)]
    #[test]
    fn a_file_can_name_no_other_machine_and_no_device() {
        let from = |folder: &str, path: &str| text(&joined(folder.as_ref(), path)).into_owned();
        assert_eq!(from(r"C:\etc", "a/b"), "C:/etc/a/b");
        assert_eq!(from(r"C:\etc", r"D:\a"), "D:/a");
        assert_eq!(from(r"C:\etc", "//far/share/a"), "/far/share/a");
        assert_eq!(from(r"C:\etc", r"\\?\UNC\far\share\a"), "/UNC/far/share/a");
        assert_eq!(from("", r"\??\UNC\far\share\a"), "/UNC/far/share/a");
        assert_eq!(from("", r"\\.\pipe\a"), "/pipe/a");
        assert_eq!(from(r"\\near\share\etc", "//near/share/a"), "//near/share/a");
        assert_eq!(from(r"\\near\share\etc", "//far/share/a"), "/far/share/a");
    }
}
