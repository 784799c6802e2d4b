//! pkg, FreeBSD's package manager.

#[cfg(feature = "check")]
mod options;
#[cfg(feature = "check")]
mod recognize;

use super::Application;
use crate::formats::Language;

pub static APPLICATION: Application = Application {
    language: Language::UCL,
    main_file: None,
    folder_variables: &[],
    top_folder: |folder| folder,
    tree_codes: &[],
    doubt: |_, _| None,
    #[cfg(feature = "expand")]
    hooks: None,
    #[cfg(feature = "check")]
    options: super::OptionKnowledge {
        suppose_main: |_, _| None,
        claim: recognize::claim,
        place: recognize::place,
        review: |_| Vec::new(),
    },
};

#[cfg(all(test, feature = "check"))]
mod tests {
    #[test]
    fn the_tables_are_whole() {
        super::options::CATALOG.verify("applications/pkg/options");
    }
}
