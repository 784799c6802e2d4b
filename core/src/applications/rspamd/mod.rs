//! rspamd, the spam filter.

#[cfg(feature = "check")]
mod evidence;
mod files;
mod layout;
#[cfg(feature = "check")]
mod options;
#[cfg(feature = "check")]
mod recognize;
#[cfg(feature = "check")]
mod review;
#[cfg(feature = "check")]
mod siblings;
#[cfg(feature = "expand")]
mod template;
#[cfg(feature = "expand")]
mod unread;
#[cfg(feature = "expand")]
mod wrapped;

use super::Application;
use crate::{diagnostics::Code, formats::Language};

const MAIN_FILE: &str = "rspamd.conf";

pub static APPLICATION: Application = Application {
    language: Language::UCL,
    main_file: Some(MAIN_FILE),
    folder_variables: &["CONFDIR", "LOCAL_CONFDIR"],
    top_folder: files::top_folder,
    tree_codes: &[Code::WrappedModule, Code::UnreadFile],
    doubt: |path, text| {
        (!files::is_settings_file(path, text)).then_some(
            "its folder is named like one of rspamd's, but it may not be rspamd's configuration",
        )
    },
    #[cfg(feature = "expand")]
    hooks: Some(crate::formats::expansion::Hooks {
        templates: Some(template::TEMPLATES),
        check_include: wrapped::check_include,
        check_result: unread::check_tree,
        is_written_at_run_time: |path| {
            path.starts_with("${DBDIR}/dynamic/") || path.starts_with("$DBDIR/dynamic/")
        },
    }),
    #[cfg(feature = "check")]
    options: super::OptionKnowledge {
        claim: recognize::claim,
        place: recognize::place,
        review: review::review,
        suppose_main: recognize::suppose_main,
    },
};

#[cfg(all(test, feature = "check"))]
mod tests {
    use super::{layout::LOCAL_FILES, options::CATALOG, recognize::place};
    use crate::formats::{Language, expansion::FileSystem};

    #[test]
    fn the_tables_are_whole() {
        CATALOG.verify("applications/rspamd/options");
    }

    #[test]
    fn each_local_file_has_its_options_and_is_a_file_type() {
        let files = &*LOCAL_FILES;
        for (name, _) in files {
            let placement = place(format!("/rspamd/local.d/{name}").as_ref(), &FileSystem).unwrap();
            assert!(
                placement.path.is_empty() || !std::ptr::eq(placement.section(), placement.root),
                "{name}"
            );
            assert_eq!(
                Language::from_path(format!("/mail/override.d/{name}")),
                Some(Language::UCL),
                "{name}"
            );
        }
        let patterns = Language::UCL.file_patterns().iter();
        assert_eq!(patterns.filter(|it| it.starts_with("local.d/")).count(), files.len());
    }
}
