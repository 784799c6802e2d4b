//! Replacing a file on Linux, macOS and the BSDs: the new file is given the old one's attributes,
//! and is then renamed.

use std::{
    collections::BTreeMap,
    ffi::OsString,
    fs::{File, Metadata},
    io::{self, ErrorKind},
    os::unix::fs::{MetadataExt, fchown},
    path::Path,
};

use tempfile::{Builder, NamedTempFile};
use xattr::FileExt;

use super::ReplaceError;

/// All that a file has besides its name and its text.
pub struct Attributes {
    metadata: Metadata,
    extended: Extended,
    /// Those of `chattr`, where the file system has them.
    #[cfg(target_os = "linux")]
    flags: Option<rustix::fs::IFlags>,
    #[cfg(any(target_os = "macos", target_os = "freebsd"))]
    acl: Option<super::acl::Acl>,
}

/// Extended attributes by name. On Linux, the ACL and the SELinux label are among them.
type Extended = BTreeMap<OsString, Vec<u8>>;

fn not_kept(name: &str) -> impl Fn(io::Error) -> ReplaceError {
    move |error| ReplaceError::Attribute(name.into(), error)
}

impl Attributes {
    pub fn of(file: &File) -> Result<Self, ReplaceError> {
        let metadata = file.metadata()?;
        if metadata.nlink() > 1 {
            return Err(ReplaceError::HardLinks(metadata.nlink()));
        }
        Ok(Self {
            metadata,
            extended: extended(file).map_err(not_kept("extended attributes"))?,
            #[cfg(target_os = "linux")]
            flags: linux::flags(file),
            #[cfg(any(target_os = "macos", target_os = "freebsd"))]
            acl: super::acl::Acl::of(file).map_err(not_kept("ACL"))?,
        })
    }

    /// Gives a file these attributes and no others. Its text must be written first, since writing
    /// clears the set-user-ID bit, as a change of owner does.
    pub fn give_to(&self, file: &File) -> Result<(), ReplaceError> {
        set_owner(file, &self.metadata).map_err(not_kept("owner and group"))?;
        set_extended(file, &self.extended)?;
        #[cfg(target_os = "linux")]
        linux::set_flags(file, self.flags).map_err(not_kept("`chattr` flags"))?;
        set_permissions(file, &self.metadata).map_err(not_kept("permissions"))?;
        // On ZFS, a change of permissions discards the ACL, so this comes last.
        #[cfg(any(target_os = "macos", target_os = "freebsd"))]
        super::acl::set(file, self.acl.as_ref()).map_err(not_kept("ACL"))?;
        Ok(())
    }
}

/// A new file that no other user can read.
pub fn private_file(builder: &Builder, folder: &Path) -> io::Result<NamedTempFile> {
    builder.tempfile_in(folder)
}

pub fn put_in_place(file: NamedTempFile, path: &Path) -> Result<(), ReplaceError> {
    file.persist(path).map(drop).map_err(|it| match it.error.kind() {
        ErrorKind::ResourceBusy => ReplaceError::MountPoint,
        _ => it.error.into(),
    })
}

fn set_owner(file: &File, old: &Metadata) -> io::Result<()> {
    let new = file.metadata()?;
    if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
        return Ok(());
    }
    fchown(file, Some(old.uid()), Some(old.gid()))
}

fn set_permissions(file: &File, old: &Metadata) -> io::Result<()> {
    let is_done = || Ok::<_, io::Error>(file.metadata()?.permissions() == old.permissions());
    if !is_done()? {
        file.set_permissions(old.permissions())?;
    }
    // The system drops a set-group-ID bit that it does not allow, and reports no error.
    if is_done()? { Ok(()) } else { Err(ErrorKind::PermissionDenied.into()) }
}

fn extended(file: &File) -> io::Result<Extended> {
    /// The system sets these itself, and lets no program copy them.
    const AUTOMATIC: [&str; 4] =
        ["com.apple.macl", "com.apple.provenance", "security.evm", "security.ima"];
    let names = match file.list_xattr() {
        Err(error) if is_unsupported(&error) => return Ok(Extended::new()),
        names => names?,
    };
    let names = names.filter(|name| AUTOMATIC.iter().all(|it| name != it));
    names.map(|name| Ok((name.clone(), file.get_xattr(name)?.unwrap_or_default()))).collect()
}

/// Whether an error means that the file system lacks a feature.
pub fn is_unsupported(error: &io::Error) -> bool {
    /// On macOS this is not the same number as `EOPNOTSUPP`.
    const ENOTSUP: i32 = 45;
    error.kind() == ErrorKind::Unsupported
        || cfg!(target_os = "macos") && error.raw_os_error() == Some(ENOTSUP)
}

fn set_extended(file: &File, old: &Extended) -> Result<(), ReplaceError> {
    // A new file has the default ACL of its folder, which the old one may not have.
    let new = extended(file).map_err(not_kept("extended attributes"))?;
    for name in new.keys().chain(old.keys()).filter(|it| old.get(*it) != new.get(*it)) {
        let result = match old.get(name) {
            Some(value) => file.set_xattr(name, value),
            None => file.remove_xattr(name),
        };
        result.map_err(not_kept(&format!("extended attribute `{}`", name.display())))?;
    }
    Ok(())
}

#[cfg(target_os = "linux")]
mod linux {
    use std::{fs::File, io};

    use rustix::fs::{IFlags, ioctl_getflags, ioctl_setflags};

    pub fn flags(file: &File) -> Option<IFlags> {
        ioctl_getflags(file).ok()
    }

    pub fn set_flags(file: &File, old: Option<IFlags>) -> io::Result<()> {
        let (Some(old), Some(new)) = (old, flags(file)) else { return Ok(()) };
        // The flags that have no name here say how the file system stores the data.
        let wanted = (old & IFlags::all()) | new.difference(IFlags::all());
        if wanted == new { Ok(()) } else { Ok(ioctl_setflags(file, wanted)?) }
    }
}
