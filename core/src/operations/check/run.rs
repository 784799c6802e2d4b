//! The one place where analysis, expansion, schemas and silencing meet.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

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
        let placement = self.placement(document.language(), settings);
        let (mut findings, own_data) = match &expansion {
            Some(it) => (it.diagnostics.clone(), None),
            None => analyze(document, settings, schema.as_ref(), placement.is_some())?,
        };
        let files = expansion.as_ref().map_or(&[][..], |it| &it.files);
        let expanded = expansion.as_ref().and_then(|it| it.root.as_ref());
        let texts =
            [document.text()].into_iter().chain(files.iter().skip(1).map(|it| it.source.text()));
        let placed = expanded.or(own_data.as_ref()).zip(placement.as_ref());
        let mut of_options =
            self.review_options(document, settings, placed, &Vec::from_iter(texts));

        let failures = match (&schema, expanded) {
            (Some(schema), Some(root)) => {
                validate_expanded(schema, root.clone(), document.language(), settings)
            }
            (Some(schema), None) => {
                own_data.map(|it| validate(schema, it, document.language())).unwrap_or_default()
            }
            (None, _) => Vec::new(),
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

        // A mistake that has been reported in other words is not reported again.
        let place = |it: &Finding| (it.file, it.diagnostic.span.clone());
        let mut taken: HashSet<_> = findings.iter().map(place).collect();
        of_options.retain(|it| taken.insert(place(it)));
        findings.extend(of_options);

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
            None => {
                let data = analyze(&document, settings, Some(&schema), false)?.1;
                data.map(|it| validate(&schema, it, language)).unwrap_or_default()
            }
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

/// A document's own diagnostics, and its data if that is needed and there is no error.
fn analyze<'d>(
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
        (document.analyze(options)?.diagnostics, None)
    };
    Ok((own.into_iter().map(in_document).collect(), data))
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
