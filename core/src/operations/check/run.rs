//! The one place where analysis, expansion, schemas and silencing meet.

use std::path::{Path, PathBuf};

use super::{checker::Checker, project, schemas::FileSchema, settings::FileSettings};
use crate::{
    applications,
    data::{Placed, Shape},
    diagnostics::{Diagnostic, Finding, Severity},
    formats::{Document, Language, normalized},
    operations::{
        expand::{ExpandError, Expansion, File},
        schema::{KEY, analyze_for_schema},
    },
    syntax::TooDeep,
};

/// How much is checked besides the file itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Nothing.
    File,
    /// The files that it includes. Its macros are expanded, and a schema sees the result.
    Includes,
    /// How the main file of its configuration includes it, if it has such a file.
    Configuration,
}

/// The result of a check.
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The diagnostics that are not silenced, in the order of the files and their text.
    pub findings: Vec<Finding>,
    /// With [`Scope::Includes`], the expansion whose files the findings name by number.
    pub expansion: Option<Expansion>,
    /// The schemas that apply, each with the number of its file. A file whose schema cannot be used
    /// has not been validated.
    pub schemas: Vec<(usize, FileSchema)>,
    /// The files that the result depends on, besides the project file.
    pub depends_on: Vec<PathBuf>,
}

impl Checker {
    /// Checks a file. It fails only on a limit.
    pub fn check(
        &self,
        document: &Document,
        settings: &FileSettings,
        scope: Scope,
    ) -> Result<Checked, ExpandError> {
        let (schema, remark) = match self.find_schema(document, settings) {
            Ok(schema) => (Some(schema), None),
            Err(remark) => (None, remark),
        };
        let mut depends_on: Vec<_> = schema.iter().flat_map(|it| it.files.clone()).collect();

        let expansion =
            (scope == Scope::Includes).then(|| self.expand(document, settings)).transpose()?;
        let (mut findings, failures) = match &expansion {
            Some(it) => {
                let validate = |(schema, root): (_, &Placed<'static>)| {
                    validate_expanded(schema, root.clone(), document.language(), settings)
                };
                let failures = schema.as_ref().zip(it.root.as_ref()).map(validate);
                (it.diagnostics.clone(), failures.unwrap_or_default())
            }
            None => analyze(document, settings, schema.as_ref())?,
        };
        findings.extend(remark.map(|it| in_document(*it)));
        let is_complete = !has_error(&findings);
        findings.extend(failures);
        if settings.is_project_file && !has_error(&findings) {
            let path = normalized(settings.path().unwrap_or(Path::new("")));
            if let Err(error) = project::settings_of(document, &path)? {
                findings.retain(|it| it.diagnostic.span != error.span);
                findings.push(in_document(*error));
            }
        }
        if scope == Scope::Configuration
            && let Some((whole, number)) = self.configuration(document, settings)
        {
            depends_on.extend(whole.files.into_iter().map(|it| it.real_path));
            // Its other errors may be due to variables that only the application knows.
            let is_wanted = |it: &Finding| {
                Some(it.file) == number
                    && applications::of(document.language())
                        .any(|app| app.tree_codes.contains(&it.diagnostic.code))
            };
            findings.extend(
                whole
                    .diagnostics
                    .into_iter()
                    .filter(is_wanted)
                    .map(|it| in_document(it.diagnostic)),
            );
        }

        let files = expansion.as_ref().map_or(&[][..], |it| &it.files);
        depends_on.extend(files.iter().skip(1).map(|it| it.real_path.clone()));
        let mut schemas = Vec::from_iter(schema.map(|it| (0, it)));
        let mut silencer = settings.silencer(Some(document), files);
        for (number, file) in files.iter().enumerate().filter(|(_, it)| it.included_at.is_some()) {
            // A broken project file is reported when a file of its own is checked.
            let Ok(own) = self.settings_for(&file.path) else { continue };
            silencer.own_codes.extend(own.allow.iter().map(|code| (number, *code)));
            let Some((schema, failures)) =
                self.validate_included(file, document.language(), &own, &schemas)?
            else {
                continue;
            };
            findings.extend(failures.into_iter().map(|it| Finding { file: number, ..it }));
            schemas.push((number, schema));
        }

        findings.extend(silencer.review(&findings, is_complete));
        findings.retain(|it| !silencer.silences(it.file, &it.diagnostic));
        findings.sort_by_key(|it| (it.file, it.diagnostic.span.start));
        Ok(Checked { findings, expansion, schemas, depends_on })
    }

    /// Validates an included file by itself, if it has a schema other than that of the whole.
    fn validate_included(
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
            None => analyze(&document, settings, Some(&schema))?.1,
        };
        Ok(Some((schema, failures.into_iter().filter(|it| it.file == 0).collect())))
    }

    /// The file as [`Document::fixed`] gives it, but without the fixes of silenced warnings.
    pub fn fix(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Result<Option<Document>, TooDeep> {
        document.fixed_after(&settings.options, |version, diagnostics| {
            let silencer = settings.silencer(Some(version), &[]);
            diagnostics.retain(|it| !silencer.silences(0, it));
        })
    }
}

fn has_error(findings: &[Finding]) -> bool {
    findings.iter().any(|it| it.diagnostic.severity == Severity::Error)
}

fn in_document(diagnostic: Diagnostic) -> Finding {
    Finding { file: 0, diagnostic }
}

/// A document's own diagnostics, and the ways in which it does not fit a schema.
fn analyze(
    document: &Document,
    settings: &FileSettings,
    schema: Option<&FileSchema>,
) -> Result<(Vec<Finding>, Vec<Finding>), TooDeep> {
    let (own, failures) = match schema.filter(|it| it.schema.is_ok()) {
        Some(schema) => {
            let (own, root) = analyze_for_schema(document, &settings.options)?;
            (own, root.map(|it| validate(schema, it, document.language())).unwrap_or_default())
        }
        None => (document.analyze(&settings.options)?.diagnostics, Vec::new()),
    };
    Ok((own.into_iter().map(in_document).collect(), failures))
}

/// The verdict is the one that the same text gets when it is not expanded.
fn validate_expanded(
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

fn validate(schema: &FileSchema, mut root: Placed, language: Language) -> Vec<Finding> {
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
