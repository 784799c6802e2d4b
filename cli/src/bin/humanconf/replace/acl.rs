//! Access control lists on macOS and FreeBSD, where they are not extended attributes.

use std::{
    ffi::{CStr, c_char, c_int, c_void},
    fs::File,
    io::{self, ErrorKind},
    os::fd::AsRawFd,
    ptr::{self, NonNull},
};

use super::unix::is_unsupported;

unsafe extern "C" {
    safe fn acl_init(count: c_int) -> *mut c_void;
    safe fn acl_get_fd(file: c_int) -> *mut c_void;
    fn acl_set_fd(file: c_int, acl: *mut c_void) -> c_int;
    fn acl_to_text(acl: *mut c_void, length: *mut isize) -> *mut c_char;
    fn acl_free(object: *mut c_void) -> c_int;
}

pub struct Acl(NonNull<c_void>);

impl Acl {
    fn new(pointer: *mut c_void) -> io::Result<Self> {
        NonNull::new(pointer).map(Self).ok_or_else(io::Error::last_os_error)
    }

    /// A file's list, unless the file or its file system has none.
    pub fn of(file: &File) -> io::Result<Option<Self>> {
        let is_absent = |error: &io::Error| {
            matches!(error.kind(), ErrorKind::NotFound | ErrorKind::InvalidInput)
                || is_unsupported(error)
        };
        match Self::new(acl_get_fd(file.as_raw_fd())) {
            Err(error) if is_absent(&error) => Ok(None),
            acl => acl.map(Some),
        }
    }

    fn text(&self) -> io::Result<Vec<u8>> {
        // SAFETY: the list is alive, and its text is freed once, after it has been copied.
        unsafe {
            let text = acl_to_text(self.0.as_ptr(), ptr::null_mut());
            if text.is_null() {
                return Err(io::Error::last_os_error());
            }
            let copy = CStr::from_ptr(text).to_bytes().into();
            acl_free(text.cast());
            Ok(copy)
        }
    }
}

impl Drop for Acl {
    fn drop(&mut self) {
        // SAFETY: the C library allocated it, and nothing else frees it.
        unsafe { acl_free(self.0.as_ptr()) };
    }
}

/// Gives a file a list, or takes away the one that it has inherited from its folder.
pub fn set(file: &File, wanted: Option<&Acl>) -> io::Result<()> {
    let text = |acl: Option<&Acl>| acl.map(Acl::text).transpose();
    if text(Acl::of(file)?.as_ref())? == text(wanted)? {
        return Ok(());
    }
    let empty = Acl::new(acl_init(1))?;
    // SAFETY: both the file and the list are alive.
    match unsafe { acl_set_fd(file.as_raw_fd(), wanted.unwrap_or(&empty).0.as_ptr()) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}
