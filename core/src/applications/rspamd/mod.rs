//! rspamd, the spam filter.

mod files;

pub use self::files::is_settings_file;
