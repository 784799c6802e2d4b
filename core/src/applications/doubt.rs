//! Whether a file is surely in the format that its name suggests.

use std::path::Path;

use super::rspamd;
use crate::{formats::Language, text::content_start};

impl Language {
    /// Why a file may be in another format, although [`from_path`](Self::from_path) gives this
    /// one. `text` is the start of the file. A tool should not rewrite such a file unasked.
    pub fn doubt_about(self, path: &Path, text: &str) -> Option<&'static str> {
        let text = &text[content_start(text)..];
        let mut patterns = self.patterns_matching(path).peekable();
        let is_known_by_folder = patterns.peek().is_some() && patterns.all(|it| it.contains("**"));
        if text.starts_with("#!/") || text.starts_with("#! /") {
            // The hooks of OpenVPN and pppd end in `.up`.
            Some("it starts like a script")
        } else if is_known_by_folder && !rspamd::is_settings_file(path, text) {
            Some("it is below a folder named `rspamd`, but may not be rspamd's configuration")
        } else {
            None
        }
    }
}
