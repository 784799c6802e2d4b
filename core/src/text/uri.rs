//! Between paths and `file:` URIs.

use std::path::{self, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

use super::paths;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// The URI of a path, which may be relative to the working folder.
pub fn from_path(path: &Path) -> String {
    let path = path::absolute(path).unwrap_or_else(|_| path.into());
    let path = paths::text(&path);
    let start = match () {
        () if cfg!(windows) && path.starts_with("//") => "file:",
        () if path.starts_with('/') => "file://",
        () => "file:///",
    };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED))
}

/// The path of a URI, if that names a file of this machine.
///
/// ```
/// # use std::path::Path;
/// use humanconf_core::uri::to_path;
///
/// assert_eq!(to_path("file:///etc/my%20app.ucl").unwrap(), Path::new("/etc/my app.ucl"));
/// assert_eq!(to_path("file://server/app.ucl"), None);
/// ```
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let path = percent_decode_str(path).decode_utf8().ok()?;
    let unrooted = path.strip_prefix('/').unwrap_or(&path);
    if cfg!(windows)
        && matches!(unrooted.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
    {
        return Some(unrooted.replace('/', "\\").into());
    }
    (path.starts_with('/') && !unrooted.starts_with(['/', '\\'])).then(|| path.as_ref().into())
}

/// The path of what an editor has open. On Windows that may be on a server, as WSL's files are.
pub fn opened_path(uri: &str) -> Option<PathBuf> {
    to_path(uri).or_else(|| {
        let share = uri.strip_prefix("file://").filter(|_| cfg!(windows))?;
        let share = percent_decode_str(share.trim_start_matches('/')).decode_utf8().ok()?;
        Some(format!(r"\\{}", share.replace('/', "\\")).into())
    })
}

#[cfg(all(test, windows))]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_drive_is_one_path() {
        for uri in
            ["file:///C:/a%20b/c", "file:///c%3A/a%20b/c", "file:/c:/a%20b/c", "file://C:/a%20b/c"]
        {
            assert_eq!(to_path(uri).unwrap(), Path::new(r"C:\a b\c"), "{uri}");
        }
        assert_eq!(from_path(Path::new(r"C:\a b\c")), "file:///C:/a%20b/c");
    }

    #[test]
    fn only_an_editor_can_name_a_server() {
        let path = Path::new(r"\\wsl.localhost\Debian\a.ucl");
        assert_eq!(from_path(path), "file://wsl.localhost/Debian/a.ucl");
        for uri in ["file://wsl.localhost/Debian/a.ucl", "file:////wsl.localhost/Debian/a.ucl"] {
            assert_eq!((to_path(uri), opened_path(uri)), (None, Some(path.into())));
        }
    }
}
