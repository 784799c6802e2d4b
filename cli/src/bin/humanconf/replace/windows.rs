//! Replacing a file on Windows, where `ReplaceFileW` keeps the old file's ACL, attributes and streams.

use std::{
    fs::{self, File, OpenOptions},
    io,
    os::windows::{ffi::OsStrExt, fs::OpenOptionsExt},
    path::Path,
    ptr,
};

use tempfile::{Builder, NamedTempFile};
use windows_sys::Win32::Storage::FileSystem::ReplaceFileW;

use super::ReplaceError;

pub struct Attributes;

impl Attributes {
    pub fn of(file: &File) -> Result<Self, ReplaceError> {
        match winapi_util::file::information(file)?.number_of_links() {
            count @ 2.. => Err(ReplaceError::HardLinks(count)),
            _ => Ok(Self),
        }
    }

    /// The system does this, as it puts the file in place.
    pub fn give_to(&self, _: &File) -> Result<(), ReplaceError> {
        Ok(())
    }
}

/// A new file that no other program can open while it is written.
pub fn private_file(builder: &Builder, folder: &Path) -> io::Result<NamedTempFile> {
    let open =
        |path: &Path| OpenOptions::new().write(true).create_new(true).share_mode(0).open(path);
    builder.make_in(folder, open)
}

pub fn put_in_place(file: NamedTempFile, path: &Path) -> Result<(), ReplaceError> {
    let mut new = file.into_temp_path();
    let (old_name, new_name) = (wide(path), wide(&new));
    let (no_backup, reserved) = (ptr::null(), ptr::null());
    // SAFETY: both names end in a zero, and outlive the call.
    let is_done = unsafe {
        ReplaceFileW(old_name.as_ptr(), new_name.as_ptr(), no_backup, 0, reserved, reserved) != 0
    };
    let error = io::Error::last_os_error();
    if !is_done && path.exists() {
        return Err(error.into());
    }
    new.disable_cleanup(true);
    // The call can fail after it has removed the old file. Then the new one is the only copy.
    if !is_done && fs::rename(&new, path).is_err() {
        let place = humanconf::paths::text(&new);
        return Err(io::Error::other(format!("{error}; its text is now in {place}")).into());
    }
    Ok(())
}

/// A path for the system's own functions, which take a long one only in its verbatim form.
fn wide(path: &Path) -> Vec<u16> {
    #[expect(clippy::disallowed_methods)]
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    path.as_os_str().encode_wide().chain([0]).collect()
}
