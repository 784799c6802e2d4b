//! The one place where analysis, expansion, schemas and silencing meet.

use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::{
    checker::Checker,
    project,
    quick_fix::drop_unsafe_suggestions,
    schemas::FileSchema,
    settings::FileSettings,
    silence::Silencer,
    validate::{analyze, has_error, in_document, validate, validate_expanded},
};
use crate::{
    diagnostics::{Code, Finding, Severity},
    formats::Document,
    operations::expand::{ExpandError, Expansion, File},
    syntax::TooDeep,
    text::paths::normalized,
};

/// How much is checked besides the file itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Nothing.
    File,
    /// The files that it includes. Its macros are expanded, and a schema sees the result.
    Includes,
    /// Its includes, and how the main file of its configuration includes it, as the language server
    /// does. A relative path that is not in the working folder is also looked for beside the file.
    Editor,
}

/// The result of a check.
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The diagnostics that are not silenced, in the order of the files and their text.
    pub findings: Vec<Finding>,
    /// If the file was expanded, the expansion whose files the findings name by number.
    pub expansion: Option<Expansion>,
    /// The schemas that apply, each with the number of its file. A file whose schema cannot be used
    /// has not been validated.
    pub schemas: Vec<(usize, FileSchema)>,
}

impl Checker {
    /// Checks a file. It fails only on a limit.
    pub fn check(
        &self,
        document: &Document,
        settings: &FileSettings,
        scope: Scope,
    ) -> Result<Checked, ExpandError> {
        let (schema, notice) = match self.find_schema(document, settings) {
            Ok(schema) => (Some(schema), None),
            Err(notice) => (None, notice),
        };

        let expansion = self.expansion(document, settings, scope)?;
        let files = expansion.as_ref().map_or(&[][..], |it| &it.files);
        let expanded = expansion.as_ref().and_then(|it| it.root.as_ref());
        let placement = self.placement(document.language(), settings);
        let own = || analyze(document, settings, schema.as_ref(), placement.is_some());
        let (mut findings, own_data) = match &expansion {
            // An include that is missing does not keep an editor from checking the options.
            Some(it) if scope == Scope::Editor && it.root.is_none() => {
                (it.diagnostics.clone(), own()?.1)
            }
            Some(it) => (it.diagnostics.clone(), None),
            None => own()?,
        };
        if scope == Scope::Editor {
            self.compare_with_whole(document, settings, files, &mut findings);
        }
        let texts =
            [document.text()].into_iter().chain(files.iter().skip(1).map(|it| it.source.text()));
        let placed = expanded.or(own_data.as_ref()).zip(placement.as_ref());
        let mut of_options =
            self.review_options(document, settings, placed, &Vec::from_iter(texts));

        findings.extend(notice.map(|it| in_document(*it)));
        let is_complete = !has_error(&findings);
        let mut of_schema = match (&schema, expanded, own_data) {
            (Some(schema), Some(root), _) => {
                validate_expanded(schema, root.clone(), document.language(), settings)
            }
            (Some(schema), None, Some(root)) if is_complete || expansion.is_none() => {
                validate(schema, root, document.language())
            }
            // The file's own entries can still be checked, though what it lacks may be elsewhere.
            (Some(schema), None, Some(root)) => {
                let found = validate(schema, root, document.language()).into_iter();
                found.filter(|it| it.diagnostic.code != Code::MissingKey).collect()
            }
            _ => Vec::new(),
        };
        if scope == Scope::Editor {
            drop_unsafe_suggestions(document, of_schema.iter_mut().chain(&mut of_options));
        }
        findings.extend(of_schema);
        if settings.is_project_file && !has_error(&findings) {
            let path = normalized(settings.path().unwrap_or(Path::new("")));
            if let Err(error) = project::settings_of(document, &path)? {
                findings.retain(|it| it.diagnostic.span != error.span);
                findings.push(in_document(*error));
            }
        }

        // A mistake that has been reported in other words is not reported again.
        let place = |it: &Finding| (it.file, it.diagnostic.span.clone());
        let mut taken: HashSet<_> = findings.iter().map(place).collect();
        of_options.retain(|it| taken.insert(place(it)));
        findings.extend(of_options);

        let mut schemas = Vec::from_iter(schema.map(|it| (0, it)));
        let mut silencer = settings.silencer(Some(document), files);
        silencer.follows_macros |= scope == Scope::Editor;
        findings.extend(self.check_included(document, files, &mut schemas, &mut silencer)?);
        findings.extend(silencer.review(&findings, is_complete));
        findings.retain(|it| !silencer.silences(it.file, &it.diagnostic));
        findings.sort_by_key(|it| (it.file, it.diagnostic.span.start));
        Ok(Checked { findings, expansion, schemas })
    }

    fn expansion(
        &self,
        document: &Document,
        settings: &FileSettings,
        scope: Scope,
    ) -> Result<Option<Expansion>, ExpandError> {
        let macros = document.language().0.format.macros;
        match scope {
            Scope::Includes => self.expand(document, settings).map(Some),
            Scope::Editor if macros.is_some_and(|it| (it.needs_expansion)(document)) => {
                self.editors_expander(settings).expand(document, settings.path()).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Adds what the expansion of a file's whole configuration says of the file.
    /// `files` are those of the file's own expansion.
    fn compare_with_whole(
        &self,
        document: &Document,
        settings: &FileSettings,
        files: &[File],
        findings: &mut Vec<Finding>,
    ) {
        let Some((whole, number)) = self.configuration(document, settings) else { return };
        let essence = |it: &Finding| (it.diagnostic.code, it.diagnostic.span.start);
        if number.is_some_and(|it| whole.files[it].included_at.is_some()) && !files.is_empty() {
            // Alone, the file lacks what its includers give it, such as an object to inherit.
            let all = whole.diagnostics.iter();
            let confirmed: HashSet<_> =
                all.map(|it| (&whole.files[it.file].real_path, essence(it))).collect();
            let is_read = |path: &PathBuf| whole.files.iter().any(|it| it.real_path == *path);
            findings.retain(|it| {
                let path = &files[it.file].real_path;
                it.diagnostic.severity != Severity::Error
                    || confirmed.contains(&(path, essence(it)))
                    || !is_read(path)
            });
        }
        let known: HashSet<_> = findings.iter().filter(|it| it.file == 0).map(essence).collect();
        let is_wanted = |it: &&Finding| Some(it.file) == number && !known.contains(&essence(it));
        let wanted = whole.diagnostics.iter().filter(is_wanted);
        findings.extend(wanted.map(|it| in_document(it.diagnostic.clone())));
    }

    /// Applies the settings and the schemas that included files have of their own.
    fn check_included(
        &self,
        document: &Document,
        files: &[File],
        schemas: &mut Vec<(usize, FileSchema)>,
        silencer: &mut Silencer,
    ) -> Result<Vec<Finding>, ExpandError> {
        let mut findings = Vec::new();
        for (number, file) in files.iter().enumerate().filter(|(_, it)| it.included_at.is_some()) {
            // A broken project file is reported when a file of its own is checked.
            let Ok(own) = self.settings_for(&file.path) else { continue };
            silencer.own_codes.extend(own.allow.iter().map(|code| (number, *code)));
            if let Some((schema, failures)) =
                self.validate_included(file, document.language(), &own, schemas)?
            {
                findings.extend(failures.into_iter().map(|it| Finding { file: number, ..it }));
                schemas.push((number, schema));
            }
        }
        Ok(findings)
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
