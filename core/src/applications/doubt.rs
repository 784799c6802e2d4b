//! Whether a file is surely in the format that its name suggests.

use std::path::Path;

use super::rspamd;
use crate::{formats::Language, text::content_start};

impl Language {
    /// Why a file may be in another format than this one. `text` is the start of the file. A tool
    /// should not rewrite such a file unasked.
    ///
    /// With `trusts_name`, the user has said that files of this name are in this format.
    pub fn doubt_about(self, path: &Path, text: &str, trusts_name: bool) -> Option<&'static str> {
        let text = &text[content_start(text)..];
        let mut patterns = self.patterns_matching(path).peekable();
        let is_known_by_folder = patterns.peek().is_some() && patterns.all(|it| it.contains("**"));
        if is_script(text) {
            Some("it looks like a shell script")
        } else if is_known_by_folder
            && !trusts_name
            && (is_environment(text) || !rspamd::is_settings_file(path, text))
        {
            Some("it is below a folder named `rspamd`, but may not be rspamd's configuration")
        } else {
            None
        }
    }
}

/// The hooks of OpenVPN and pppd end in `.up`, and many a `.conf` is read by a shell.
fn is_script(text: &str) -> bool {
    // A text block may hold a script.
    let opens_block = |line: &str| ["<<", "```", "\"\"\""].iter().any(|it| line.contains(it));
    let lines = text.lines().map(str::trim).take_while(|it| !opens_block(it) && !it.ends_with(':'));
    text.starts_with("#!/")
        || text.starts_with("#! /")
        || lines.filter(|it| !it.starts_with('#')).any(|line| {
            matches!(line, "fi" | "esac")
                || line.strip_prefix("export ").is_some_and(is_assignment)
                || line.ends_with("; then")
                || line.ends_with("; do")
        })
}

/// Whether a text starts as a list of environment variables does.
fn is_environment(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with('#'));
    lines.next().is_some_and(|line| is_assignment(line) && !line.ends_with([';', '{', '[']))
}

fn is_assignment(line: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_';
    line.split_once('=').is_some_and(|(name, _)| !name.is_empty() && name.chars().all(is_in_name))
}
