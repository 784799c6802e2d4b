//! Whether a file is surely in the format that its name suggests.

use std::path::Path;

use super::shell::is_script;
use crate::{formats::Language, text::content_start};

impl Language {
    /// Why a file may be in another format than this one. A tool
    /// should not rewrite such a file unasked.
    ///
    /// With `trusts_name`, the user has said that files of this name are in this format.
    #[doc(hidden)]
    pub fn doubt_about(self, path: &Path, text: &str, trusts_name: bool) -> Option<&'static str> {
        let text = &text[content_start(text)..];
        let mut patterns = self.patterns_matching(path).peekable();
        let is_known_by_folder =
            patterns.peek().is_some() && patterns.all(|it| it.contains("**") || it.contains(".d/"));
        if is_script(text) {
            Some("it looks like a shell script")
        } else if is_known_by_folder && !trusts_name {
            super::of(self).find_map(|it| (it.doubt)(path, text))
        } else {
            None
        }
    }
}
