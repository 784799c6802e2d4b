//! rspamd, the spam filter.

mod files;
#[cfg(feature = "expand")]
mod overrides;
#[cfg(feature = "expand")]
mod template;

use super::Application;
use crate::{diagnostics::Code, formats::Language};

const MAIN_FILE: &str = "rspamd.conf";

pub static APPLICATION: Application = Application {
    language: Language::UCL,
    main_file: MAIN_FILE,
    folder_variables: &["CONFDIR", "LOCAL_CONFDIR"],
    tree_codes: &[Code::WrappedModule, Code::UnreadFile],
    doubt: |path, text| {
        (!files::is_settings_file(path, text))
            .then_some("it is below a folder named `rspamd`, but may not be rspamd's configuration")
    },
    #[cfg(feature = "expand")]
    hooks: crate::formats::expansion::Hooks {
        templates: Some(template::TEMPLATES),
        check_include: overrides::check_wrapped,
        check_result: overrides::check_unread,
    },
};
