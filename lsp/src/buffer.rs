//! A file that is open in the editor.

use std::sync::Arc;

use humanconf_core::{
    Diagnostic, Language,
    check::Answers,
    expand::{FileSystem, Loader},
    uri,
};
use serde::Deserialize;

use crate::{
    files::real_path,
    positions::{Counting, Positions},
    protocol::Range,
    snapshot::Snapshot,
    text::{BOM, Text},
};

pub struct Buffer {
    pub now: Snapshot,
    /// Whether the editor knows the file as one of ours, or has had diagnostics for it.
    pub expects_diagnostics: bool,
    /// Whether an edit was out of range or came after a lone CR, so that the editor may hold another text.
    pub is_in_doubt: bool,
    /// What its last check has read.
    pub depends_on: Arc<Answers>,
    /// What the last request for its inlay hints has read.
    pub hints_depend_on: Arc<Answers>,
    /// What the last check has found in it, as long as the text is the same.
    pub findings: Option<Vec<Diagnostic>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    pub uri: String,
    language_id: String,
    version: i32,
    text: String,
}

#[derive(Deserialize)]
pub struct Change {
    range: Option<Range>,
    text: String,
}

impl Buffer {
    pub fn new(Opened { uri, language_id, version, text }: Opened) -> Self {
        let (path, language_id) = (uri::opened_path(&uri), Language::from_name(&language_id));
        let language = language_id.or_else(|| Language::from_path(path.as_ref()?));
        let real_path = path.as_deref().map(real_path);
        Self {
            now: Snapshot { version, text: Text::new(text), path, real_path, language_id },
            expects_diagnostics: language.is_some(),
            is_in_doubt: false,
            depends_on: Arc::default(),
            hints_depend_on: Arc::default(),
            findings: None,
        }
    }

    fn set_text(&mut self, content: String) {
        self.hints_depend_on = Arc::default();
        (self.now.text, self.findings) = (self.now.text.followed_by(content), None);
    }

    /// Applies changes, and tells whether they were in range.
    pub fn change(&mut self, changes: Vec<Change>, counting: Counting) -> bool {
        let mut content = self.now.text.content.clone();
        let is_in_range = changes.into_iter().all(|Change { range, text }| {
            let Some(range) = range else {
                (content, self.is_in_doubt) = (text, false);
                return true;
            };
            let positions = Positions::new(&content, counting);
            let span = positions.offset(range.start).zip(positions.offset(range.end));
            let Some((start, end)) = span.filter(|(start, end)| start <= end) else { return false };
            self.is_in_doubt |= positions.is_ambiguous(end);
            content.replace_range(start..end, &text);
            true
        });
        self.is_in_doubt |= !is_in_range;
        self.set_text(content);
        is_in_range
    }

    /// Takes the line ends of the text that was saved, which is on disk if the editor has not sent
    /// it. Neovim reports no change when only they do.
    pub fn save(&mut self, sent: Option<&str>) {
        let old = &self.now.text.content;
        let on_disk = || {
            let source = FileSystem.read(self.now.path.as_ref()?).ok()?;
            let mark = if old.starts_with(BOM) { BOM } else { "" };
            Some([mark, source.text().strip_prefix(BOM).unwrap_or(source.text())].concat())
        };
        let unified = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
        if let Some(new) = sent.map(String::from).or_else(on_disk)
            && new != *old
            && unified(&new) == unified(old)
        {
            self.set_text(new);
        }
    }

    /// Gives up a tree that may not be the one of a fresh parse, and tells whether there was one.
    pub fn settle(&mut self) -> bool {
        let is_unsure = self.now.text.is_unsure();
        if is_unsure {
            self.now.text = Text::new(self.now.text.content.clone());
        }
        is_unsure
    }
}
