//! One version of an open file's text, and its tree.

use std::sync::{Arc, OnceLock};

use humanconf_core::{Document, Language, Source};

/// Editors do not show a byte-order mark, and few send it.
pub const BOM: &str = "\u{feff}";

/// A broken text of up to so many bytes is fully reparsed at once, and a larger one when typing pauses.
const QUICKLY_PARSED: usize = 100_000;

/// The document, or the limit that the text is past.
pub type Parsed = Result<Arc<Document>, String>;

/// It is parsed by the thread that first needs it, so a superseded version never is.
pub struct Text {
    pub content: String,
    parsed: OnceLock<(Language, Parsed)>,
    earlier: Option<Arc<Document>>,
}

impl Text {
    pub fn new(content: String) -> Arc<Self> {
        Arc::new(Self { content, parsed: OnceLock::new(), earlier: None })
    }

    /// The next version, which will reuse the latest tree.
    pub fn followed_by(&self, content: String) -> Arc<Self> {
        let earlier = self.document().or(self.earlier.as_ref()).cloned();
        Arc::new(Self { content, parsed: OnceLock::new(), earlier })
    }

    fn document(&self) -> Option<&Arc<Document>> {
        self.parsed.get()?.1.as_ref().ok()
    }

    pub fn parsed(&self, language: Language) -> Parsed {
        match self.parsed.get_or_init(|| (language, self.parse(language))) {
            (known, parsed) if *known == language => parsed.clone(),
            // New settings have given the file another format.
            _ => self.parse(language),
        }
    }

    fn parse(&self, language: Language) -> Parsed {
        let source =
            Source::from_bytes(self.content.clone().into_bytes()).map_err(|it| it.to_string())?;
        let earlier = self.earlier.as_ref().filter(|it| it.language() == language);
        let document = match earlier.map(|it| it.reparse(source.clone())) {
            Some(Ok(it)) if is_exact(&it) || self.content.len() > QUICKLY_PARSED => it,
            _ => Document::parse(language, source).map_err(|it| it.to_string())?,
        };
        Ok(Arc::new(document))
    }

    /// Whether its tree may not be the one of a fresh parse.
    pub fn is_unsure(&self) -> bool {
        self.earlier.is_some()
            && self.content.len() > QUICKLY_PARSED
            && self.document().is_some_and(|it| !is_exact(it))
    }
}

/// Recovery from an error can go another way in a reparse, and `check` must not disagree.
fn is_exact(reparsed: &Document) -> bool {
    !reparsed.tree().root_node().has_error()
}
