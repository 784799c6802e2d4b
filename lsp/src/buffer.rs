//! A file that is open in the editor.

use std::{cell::OnceCell, path::PathBuf};

use humanconf_core::{
    Document, Language, Source,
    check::{FileSettings, ProjectError, Recognized},
    uri,
};
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem};

use crate::{
    files::real_path,
    positions::{Counting, Positions},
};

pub struct Buffer {
    pub version: i32,
    pub text: String,
    /// As the editor names it. A buffer that was never saved may have none.
    pub path: Option<PathBuf>,
    /// With no link in it.
    pub real_path: Option<PathBuf>,
    pub settings: FileSettings,
    pub project_error: Option<ProjectError>,
    /// What the editor takes the file for.
    language_id: Option<Language>,
    /// A file of none of the formats may still be a schema.
    language: Option<Language>,
    /// Whether the editor knows the file as one of ours, or has had diagnostics for it.
    pub expects_diagnostics: bool,
    /// Whether an edit was out of range or came after a lone CR, so that the editor may hold another text.
    pub is_in_doubt: bool,
    /// The other files that its last diagnostics depended on.
    pub depends_on: Vec<PathBuf>,
    /// The text is parsed when it is first needed, so a superseded version never is.
    parsed: OnceCell<Result<Document, String>>,
    earlier: Option<Document>,
}

impl Buffer {
    pub fn new(item: TextDocumentItem) -> Self {
        let path = uri::to_path(item.uri.as_str());
        let language_id = Language::from_name(&item.language_id);
        Self {
            version: item.version,
            text: item.text,
            real_path: path.as_deref().map(real_path),
            settings: FileSettings::default(),
            project_error: None,
            language_id,
            language: None,
            expects_diagnostics: language_id
                .or_else(|| Language::from_path(path.as_ref()?))
                .is_some(),
            path,
            is_in_doubt: false,
            depends_on: Vec::new(),
            parsed: OnceCell::new(),
            earlier: None,
        }
    }

    /// Takes new settings, and decides the format anew. An editor mostly goes by the file's name, so
    /// its word counts before the project file's only where it says something else.
    pub fn set_settings(&mut self, settings: FileSettings, recognized: Recognized) {
        let by_name = self.path.as_ref().and_then(Language::from_path);
        let chosen =
            self.language_id.filter(|it| Some(*it) != by_name && recognized != Recognized::List);
        let language = chosen
            .or(settings.language)
            .or(recognized.language().filter(|it| !it.is_namesake(&self.text)));
        if language != self.language {
            (self.parsed, self.earlier) = Default::default();
        }
        (self.language, self.settings) = (language, settings);
    }

    /// Applies a change, and tells whether it was in range.
    pub fn change(&mut self, change: TextDocumentContentChangeEvent, counting: Counting) -> bool {
        if let Some(Ok(document)) = self.parsed.take() {
            self.earlier = Some(document);
        }
        let Some(range) = change.range else {
            (self.text, self.is_in_doubt) = (change.text, false);
            return true;
        };
        let positions = Positions::new(&self.text, counting);
        match positions.offset(range.start).zip(positions.offset(range.end)) {
            Some((start, end)) if start <= end => {
                self.is_in_doubt |= positions.is_ambiguous(end);
                self.text.replace_range(start..end, &change.text);
            }
            _ => {
                self.is_in_doubt = true;
                return false;
            }
        }
        true
    }

    /// The document, or the limit that the text is past; or nothing, for a file of another format.
    pub fn parsed(&self) -> Option<&Result<Document, String>> {
        let language = self.language?;
        Some(self.parsed.get_or_init(|| {
            let source =
                Source::from_bytes(self.text.clone().into_bytes()).map_err(|it| it.to_string())?;
            let reparsed = self.earlier.as_ref().map(|it| it.reparse(source.clone()));
            match reparsed {
                Some(Ok(document)) if is_exact(&document) || self.text.len() > QUICKLY_PARSED => {
                    Ok(document)
                }
                _ => Document::parse(language, source).map_err(|it| it.to_string()),
            }
        }))
    }

    /// Gives up a tree that may not be the one of a fresh parse, and tells whether there was one.
    pub fn settle(&mut self) -> bool {
        let is_unsure = self.earlier.is_some()
            && self.text.len() > QUICKLY_PARSED
            && matches!(self.parsed.get(), Some(Ok(document)) if !is_exact(document));
        if is_unsure {
            (self.parsed, self.earlier) = Default::default();
        }
        is_unsure
    }
}

/// A broken text of up to so many bytes is parsed afresh at once, and a larger one when typing pauses.
const QUICKLY_PARSED: usize = 100_000;

/// Recovery from an error can go another way in a reparse, and `check` must not disagree.
fn is_exact(reparsed: &Document) -> bool {
    !reparsed.tree().root_node().has_error()
}
