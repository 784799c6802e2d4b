//! Between paths and `file:` URIs.

use std::path::{self, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// The URI of a path, which may be relative to the working folder.
pub fn from_path(path: &Path) -> String {
    let path = path::absolute(path).unwrap_or_else(|_| path.into());
    let path = path.to_string_lossy().replace(path::MAIN_SEPARATOR, "/");
    let slash = if path.starts_with('/') { "" } else { "/" };
    format!("file://{slash}{}", percent_encode(path.as_bytes(), ESCAPED))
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
    let from_drive = path.strip_prefix('/').filter(|it| !it.starts_with(['/', '\\']))?;
    Some(if cfg!(windows) { from_drive.into() } else { path.as_ref().into() })
}
