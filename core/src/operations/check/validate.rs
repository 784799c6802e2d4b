//! Applying a file's schema to its data, with or without its includes.

use super::{checker::Checker, schemas::FileSchema, settings::FileSettings};
use crate::{
    data::{Placed, Shape},
    diagnostics::{Diagnostic, Finding, Severity},
    formats::{Document, Language},
    operations::{
        expand::{ExpandError, File},
        schema::{KEY, analyze_for_schema},
    },
    syntax::TooDeep,
};

impl Checker {
    /// Validates an included file by itself, if it has a schema other than that of the whole.
    pub(super) fn validate_included(
        &self,
        file: &File,
        language: Language,
        settings: &FileSettings,
        schemas: &[(usize, FileSchema)],
    ) -> Result<Option<(FileSchema, Vec<Finding>)>, ExpandError> {
        if settings.schema.is_none()
            && !["schema:", KEY].iter().any(|it| file.source.text().contains(it))
        {
            return Ok(None);
        }
        let document = Document::parse(language, file.source.clone())?;
        let of_whole = schemas.first().filter(|it| it.0 == 0).map(|it| &it.1.files);
        let schema = self.schema(&document, settings).filter(|it| Some(&it.files) != of_whole);
        let Some(schema) = schema else { return Ok(None) };
        // Its includes may need variables that only the main file sets.
        let failures = match self.expand(&document, settings)?.root {
            Some(root) => validate_expanded(&schema, root, language, settings),
            None => {
                let data = analyze(&document, settings, Some(&schema), false)?.1;
                data.map(|it| validate(&schema, it, language)).unwrap_or_default()
            }
        };
        Ok(Some((schema, failures.into_iter().filter(|it| it.file == 0).collect())))
    }
}

pub fn has_error(findings: &[Finding]) -> bool {
    findings.iter().any(|it| it.diagnostic.severity == Severity::Error)
}

pub fn in_document(diagnostic: Diagnostic) -> Finding {
    Finding { file: 0, diagnostic }
}

/// A document's own diagnostics, and its data if that is needed and there is no error.
pub fn analyze<'d>(
    document: &'d Document,
    settings: &FileSettings,
    schema: Option<&FileSchema>,
    has_options: bool,
) -> Result<(Vec<Finding>, Option<Placed<'d>>), TooDeep> {
    let options = &settings.options;
    let (own, data) = if schema.is_some_and(|it| it.schema.is_ok()) {
        analyze_for_schema(document, options)?
    } else if has_options {
        // What a template leaves out of the value does not keep the rest from being checked.
        let analysis = document.read(options, document.language().0.format.place)?;
        let is_valid = analysis.diagnostics.iter().all(|it| it.severity != Severity::Error);
        (analysis.diagnostics, analysis.value.filter(|_| is_valid))
    } else {
        (document.diagnostics(options)?, None)
    };
    Ok((own.into_iter().map(in_document).collect(), data))
}

/// The verdict is the one that the same text gets when it is not expanded.
pub fn validate_expanded(
    schema: &FileSchema,
    mut root: Placed<'static>,
    language: Language,
    settings: &FileSettings,
) -> Vec<Finding> {
    if let Some(macros) = language.0.format.macros.filter(|_| !settings.options.libucl) {
        (macros.join_sections)(&mut root);
    }
    validate(schema, root, language)
}

pub fn validate(schema: &FileSchema, mut root: Placed, language: Language) -> Vec<Finding> {
    let Ok(rules) = &schema.schema else { return Vec::new() };
    let found = rules.review(&root, language);
    // The key that names a schema need not be one that the schema allows.
    if let Shape::Object(entries) = &mut root.shape
        && has_error(&found)
        && entries
            .shift_remove(KEY)
            .is_some_and(|it| it.values().iter().all(|it| it.as_str().is_some()))
    {
        return std::cmp::min_by_key(found, rules.review(&root, language), Vec::len);
    }
    found
}
