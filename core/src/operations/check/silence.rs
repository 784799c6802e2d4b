//! Which warnings the settings and the allow comments silence, and which comments silence none.

use std::iter;

use foldhash::HashSet;

use super::settings::FileSettings;
use crate::{
    applications,
    diagnostics::{Code, Diagnostic, Finding, Report, Severity},
    formats::{Document, Macros, expansion::File},
    operations::allow::{AllowComments, Reach, Rule, may_have_comments},
};

/// Tells which diagnostics of a document, and of the files that it includes, are silenced.
pub struct Silencer<'a> {
    codes: &'a [Code],
    /// The codes that are allowed in one file only, with its number.
    pub(super) own_codes: HashSet<(usize, Code)>,
    /// Whether the check expands the macros, if there are any.
    pub(super) follows_macros: bool,
    document: Option<&'a Document>,
    /// The files of the expansion, if there was one.
    files: &'a [File],
    /// By the files' numbers.
    comments: Vec<Option<AllowComments>>,
}

impl FileSettings {
    /// The silencer for a document, or for data that has none. `files` are those of the expansion,
    /// if there was one.
    pub fn silencer<'a>(
        &'a self,
        document: Option<&'a Document>,
        files: &'a [File],
    ) -> Silencer<'a> {
        let included = files.iter().skip(1).map(|file| {
            let source = may_have_comments(file.source.text()).then(|| file.source.clone())?;
            AllowComments::of(&Document::parse(document?.language(), source).ok()?)
        });
        let comments = iter::once(document.and_then(AllowComments::of)).chain(included).collect();
        Silencer {
            codes: &self.allow,
            own_codes: HashSet::default(),
            follows_macros: !files.is_empty(),
            document,
            files,
            comments,
        }
    }
}

impl Silencer<'_> {
    /// Whether a diagnostic in the file of this number is silenced. An error never is.
    pub fn silences(&self, file: usize, diagnostic: &Diagnostic) -> bool {
        let code = diagnostic.code;
        let is_allowed = self.codes.contains(&code) || self.own_codes.contains(&(file, code));
        diagnostic.severity != Severity::Error && is_allowed
            || self
                .comments
                .get(file)
                .and_then(Option::as_ref)
                .is_some_and(|it| it.silences(diagnostic))
    }

    /// The warnings about the comments themselves. After a syntax error, some warnings are not
    /// looked for, and so `is_complete` is false.
    pub(super) fn review(&self, findings: &[Finding], is_complete: bool) -> Vec<Finding> {
        let mut reviews = Vec::new();
        for (file, comments) in self.comments.iter().enumerate() {
            let Some(comments) = comments else { continue };
            // For each rule, the least severity among the diagnostics that it names.
            let mut named = vec![None; comments.rules.len()];
            for Finding { diagnostic, .. } in findings.iter().filter(|it| it.file == file) {
                for index in comments.naming(diagnostic) {
                    named[index] =
                        Some(diagnostic.severity.min(named[index].unwrap_or(Severity::Error)));
                }
            }
            let mut report = Report(comments.malformed.0.clone());
            for (rule, named) in comments.rules.iter().zip(named) {
                let (cause, help) = match (named, rule.reach) {
                    (Some(Severity::Error), _) => {
                        ("it is an error here", "fix the error; only warnings can be silenced")
                    }
                    (None, Reach::Nothing) => (
                        "no entry follows",
                        "put the comment on the line of the warning, or before it",
                    ),
                    (None, reach) if is_complete && self.was_looked_for(rule, comments, file) => {
                        let cause = if reach == Reach::File {
                            "the file has no such warning"
                        } else {
                            "the line has no such warning"
                        };
                        (cause, "remove the code from the comment")
                    }
                    _ => continue,
                };
                let message = format!("allowing `{}` silences nothing, since {cause}", rule.code);
                report.warning(Code::UnusedAllow, rule.span.clone(), message).help(help);
            }
            reviews.extend(report.0.into_iter().map(|diagnostic| Finding { file, diagnostic }));
        }
        reviews
    }

    /// Whether this check would have found a rule's warning. Some come only from other commands.
    fn was_looked_for(&self, rule: &Rule, comments: &AllowComments, file: usize) -> bool {
        let Some(document) = self.document else { return false };
        let language = document.language();
        let is_included = self.files.get(file).is_some_and(|it| it.included_at.is_some());
        let needs_expansion = |it: &Macros| {
            !self.follows_macros
                && (it.may_warn)(rule.code, comments.text_of(rule, document.text()))
        };
        match rule.code {
            Code::NotJson | Code::NotConverted | Code::BadAllow | Code::UnusedAllow => false,
            // Another run may be given another schema.
            Code::Deprecated | Code::SchemaNotFound => false,
            _ if is_included => true,
            code => {
                file == 0
                    && !language.0.format.macros.is_some_and(needs_expansion)
                    && !applications::of(language).any(|it| it.tree_codes.contains(&code))
            }
        }
    }
}
