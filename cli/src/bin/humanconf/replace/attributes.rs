//! All that a file has besides its name and its text.

use std::{
    fs::{File, Metadata},
    io,
};

use super::ReplaceError;

pub struct Attributes {
    metadata: Metadata,
    #[cfg(unix)]
    extended: unix::Extended,
    /// The flags of `chattr`, where the file system has them.
    #[cfg(target_os = "linux")]
    flags: Option<rustix::fs::IFlags>,
}

fn not_kept(name: &str) -> impl Fn(io::Error) -> ReplaceError {
    move |error| ReplaceError::Attribute(name.into(), error)
}

impl Attributes {
    pub fn of(file: &File) -> Result<Self, ReplaceError> {
        let metadata = file.metadata()?;
        #[cfg(unix)]
        unix::refuse_hard_links(&metadata)?;
        Ok(Self {
            metadata,
            #[cfg(unix)]
            extended: unix::extended(file).map_err(not_kept("extended attributes"))?,
            #[cfg(target_os = "linux")]
            flags: linux::flags(file),
        })
    }

    /// Gives a file these attributes and no others. Its text must be written first, since writing
    /// clears the set-user-ID bit, as a change of owner does.
    pub fn give_to(&self, file: &File) -> Result<(), ReplaceError> {
        #[cfg(unix)]
        {
            unix::set_owner(file, &self.metadata).map_err(not_kept("owner and group"))?;
            unix::set_extended(file, &self.extended)?;
        }
        #[cfg(target_os = "linux")]
        linux::set_flags(file, self.flags).map_err(not_kept("`chattr` flags"))?;

        let set_permissions = || {
            file.set_permissions(self.metadata.permissions())?;
            // The system drops a set-group-ID bit that it does not allow, and reports no error.
            match file.metadata()?.permissions() == self.metadata.permissions() {
                true => Ok(()),
                false => Err(io::ErrorKind::PermissionDenied.into()),
            }
        };
        set_permissions().map_err(not_kept("permissions"))
    }
}

#[cfg(unix)]
mod unix {
    use std::{
        collections::BTreeMap,
        ffi::OsString,
        fs::{File, Metadata},
        io,
        os::unix::fs::{MetadataExt, fchown},
    };

    use xattr::FileExt;

    use super::{ReplaceError, not_kept};

    /// Extended attributes by name. On Linux, the ACL and the SELinux label are among them.
    pub type Extended = BTreeMap<OsString, Vec<u8>>;

    pub fn refuse_hard_links(metadata: &Metadata) -> Result<(), ReplaceError> {
        if metadata.nlink() > 1 { Err(ReplaceError::HardLinks(metadata.nlink())) } else { Ok(()) }
    }

    pub fn set_owner(file: &File, old: &Metadata) -> io::Result<()> {
        let new = file.metadata()?;
        if (new.uid(), new.gid()) == (old.uid(), old.gid()) {
            return Ok(());
        }
        fchown(file, Some(old.uid()), Some(old.gid()))
    }

    pub fn extended(file: &File) -> io::Result<Extended> {
        /// The kernel computes these from the text.
        const CHECKSUMS: [&str; 2] = ["security.evm", "security.ima"];
        let names = match file.list_xattr() {
            Err(error) if error.kind() == io::ErrorKind::Unsupported => return Ok(Extended::new()),
            names => names?,
        };
        let names = names.filter(|name| CHECKSUMS.iter().all(|it| name != it));
        names.map(|name| Ok((name.clone(), file.get_xattr(name)?.unwrap_or_default()))).collect()
    }

    pub fn set_extended(file: &File, old: &Extended) -> Result<(), ReplaceError> {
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
