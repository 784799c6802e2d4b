//! Which schema applies to a file.

use std::path::{Path, PathBuf};

use super::{checker::Checker, globs::joined, keys, schemas::FileSchema, settings::FileSettings};
use crate::{
    diagnostics::{Code, Diagnostic, Report, Severity},
    formats::Document,
    operations::schema::{
        Mention, Naming, SchemaError, is_url, looks_like_path, mentions, meta_schema_at,
        split_fragment,
    },
    text::Span,
};

impl Checker {
    /// Compiles the schema that the settings give to every file, if there is one.
    #[doc(hidden)]
    pub fn check_settings(&self) -> Result<(), SchemaError> {
        let Some(path) = &self.settings.schema else { return Ok(()) };
        // The project file of each file that is checked may have a file for a URL.
        self.open_schema(path, &[]).schema.err().filter(|it| !it.is_remote).map_or(Ok(()), Err)
    }

    /// The schema for all files; or else the one that the file names, in a comment or with the key
    /// `$schema`; or else that of a glob. A project file always has its own.
    pub fn schema(&self, document: &Document, settings: &FileSettings) -> Option<FileSchema> {
        self.find_schema(document, settings).ok()
    }

    /// Without a schema, it may give a diagnostic about one that is named but unavailable.
    pub(super) fn find_schema(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Result<FileSchema, Option<Box<Diagnostic>>> {
        let open = |path: &Path| self.open_schema(path, &settings.schema_urls);
        if settings.is_project_file {
            return Ok(FileSchema::new(Ok(keys::schema(document.language())), Vec::new()));
        }
        if let Some(path) = &self.settings.schema {
            return Ok(open(path));
        }
        let mut notice = None;
        for mention in mentions(document) {
            let Some(path) = self.path_of(&mention, settings) else { continue };
            let schema = FileSchema { named_at: mention.span.clone(), ..open(&path) };
            // Other programs read these too, and may fetch or install what they name.
            let is_remote = schema.files.is_empty();
            let is_missing = !schema.files.iter().any(|it| self.loader.resolve(it).is_ok());
            match mention.source {
                Naming::DollarComment if is_remote => {}
                Naming::Key if is_missing => {}
                _ => return Ok(schema),
            }
            notice.get_or_insert_with(|| out_of_reach(mention.span, is_remote));
        }
        // A glob may match the schema itself, or a file that it refers to.
        let by_glob = || {
            let (schema, own) =
                (open(settings.schema.as_ref()?), self.loader.resolve(settings.path()?).ok());
            let is_own = |it: &PathBuf| own.is_some() && self.loader.resolve(it).ok() == own;
            (!schema.files.iter().any(is_own)).then_some(schema)
        };
        by_glob().ok_or(notice)
    }

    /// `None` for prose, and for the `$schema` of a file that is a schema itself.
    fn path_of(&self, mention: &Mention, settings: &FileSettings) -> Option<PathBuf> {
        let text = mention.text.as_str();
        if is_url(text) {
            let is_draft = meta_schema_at(text.trim_end_matches('#')).is_some();
            return (!is_draft || mention.source == Naming::Comment).then(|| text.into());
        }
        let path = joined(&settings.folder, text);
        let file = split_fragment(&path).0;
        let exists = || {
            [file.into(), file.with_added_extension("json")]
                .iter()
                .any(|it: &PathBuf| self.loader.read(it).is_ok())
        };
        (looks_like_path(text) || exists()).then_some(path)
    }
}

fn out_of_reach(span: Span, is_remote: bool) -> Box<Diagnostic> {
    let (severity, cause, help) = match is_remote {
        true => (
            Severity::Info,
            "is on the network",
            "save a copy, and name it under `schema_urls` in the project file",
        ),
        false => (
            Severity::Warning,
            "does not exist",
            "correct the path, which is relative to this file",
        ),
    };
    let message = format!("the file is not validated, since this schema {cause}");
    Report::default().add(severity, Code::SchemaNotFound, span, message).help(help).clone().into()
}
