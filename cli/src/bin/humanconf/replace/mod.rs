//! Giving a user's file a new text, and changing nothing else about it.
//!
//! The text goes into a new file beside the old one. That file gets the old one's attributes, and
//! then its name in one step. A file that cannot be replaced in this way is never written in place,
//! since a crash would then leave half of it.

#[cfg(any(target_os = "macos", target_os = "freebsd"))]
mod acl;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::{
    fmt,
    fs::{self, File, OpenOptions},
    io::{self, ErrorKind, Write},
    path::Path,
};

use humanconf::{Source, paths};

#[cfg(unix)]
use self::unix as system;
#[cfg(windows)]
use self::windows as system;
use crate::memory;

/// How the name of a new file starts, until it is put in place.
const PREFIX: &str = ".humanconf-";

/// Why a file was left as it is.
#[derive(Debug)]
pub enum ReplaceError {
    ReadOnly,
    NotRegular,
    HardLinks(u64),
    /// The new file could not be given this attribute of the old one.
    #[cfg(unix)]
    Attribute(String, io::Error),
    FolderNotWritable,
    #[cfg(unix)]
    MountPoint,
    ChangedMeanwhile,
    InUse,
    Io(io::Error),
}

impl From<io::Error> for ReplaceError {
    fn from(error: io::Error) -> Self {
        /// Windows' `ERROR_SHARING_VIOLATION`.
        const IN_USE: i32 = 32;
        if cfg!(windows) && error.raw_os_error() == Some(IN_USE) {
            Self::InUse
        } else {
            Self::Io(error)
        }
    }
}

impl fmt::Display for ReplaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BY_HAND: &str = "pipe it through this command with `-`, and copy the output over it";
        match self {
            Self::ReadOnly => write!(f, "it is read-only"),
            Self::NotRegular => write!(f, "it is not a regular file"),
            Self::HardLinks(count) => {
                write!(f, "it has {count} hard links, which replacing it would break; {BY_HAND}")
            }
            #[cfg(unix)]
            Self::Attribute(name, error) => write!(
                f,
                "a new file cannot be given its {name} ({}); run this as its owner or as root, \
                 or {BY_HAND}",
                error.kind()
            ),
            Self::FolderNotWritable => {
                write!(f, "its folder is not writable, so it cannot be replaced safely; {BY_HAND}")
            }
            #[cfg(unix)]
            Self::MountPoint => {
                write!(f, "it is a mount point, which cannot be replaced; {BY_HAND}")
            }
            Self::ChangedMeanwhile => write!(f, "another program has just changed it; try again"),
            Self::InUse => write!(f, "another program has it open; close it there, and try again"),
            Self::Io(error) => error.fmt(f),
        }
    }
}

/// Replaces a file's text, if that is still `old`. A symbolic link stays a link.
pub fn replace(path: &Path, old: &Source, new: &Source) -> Result<(), ReplaceError> {
    let path = paths::real(path)?;
    let attributes = system::Attributes::of(&open_writable(&path)?)?;
    let (old, new) = (old.to_bytes(), new.to_bytes());
    let folder = path.parent().unwrap_or(&path);

    memory::uninterrupted(|| {
        let file = system::private_file(tempfile::Builder::new().prefix(PREFIX), folder);
        let mut file = file.map_err(|error| match error.kind() {
            ErrorKind::PermissionDenied => ReplaceError::FolderNotWritable,
            _ => error.into(),
        })?;
        file.as_file_mut().write_all(&new)?;
        attributes.give_to(file.as_file())?;
        file.as_file().sync_all()?;
        if fs::read(&path)? != old {
            return Err(ReplaceError::ChangedMeanwhile);
        }
        system::put_in_place(file, &path)
    })
}

/// Makes a new file, which appears whole or not at all. One that has appeared meanwhile stays.
pub fn create(path: &Path, new: &Source) -> Result<(), ReplaceError> {
    let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist").into());
    } else if path.is_symlink() {
        return Err(io::Error::other("it is a link to a missing file; name that file").into());
    }
    memory::uninterrupted(|| {
        // It gets the usual permissions, and not those of a temporary file.
        let open = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let mut file = tempfile::Builder::new().prefix(PREFIX).make_in(folder, open)?;
        file.write_all(&new.to_bytes())?;
        file.as_file().sync_all()?;
        file.persist_noclobber(path).map_err(|it| it.error)?;
        Ok(())
    })
}

/// Opens a file that its permissions allow to be changed. Renaming would not ask them.
fn open_writable(path: &Path) -> Result<File, ReplaceError> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(ReplaceError::NotRegular);
    }
    // Root may open any file for writing.
    if metadata.permissions().readonly() {
        return Err(ReplaceError::ReadOnly);
    }
    OpenOptions::new().read(true).write(true).open(path).map_err(|error| match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => ReplaceError::ReadOnly,
        _ => error.into(),
    })
}
