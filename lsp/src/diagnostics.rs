//! The diagnostics of an open file.

use std::path::PathBuf;

use humanconf_core::{
    Diagnostic, Severity,
    check::{ProjectError, Scope},
    expand::ExpandError,
};
use lsp_types::{DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Range, Uri};

use crate::{files::real_path, state::State, view::View};

/// Editors slow down with more, and nobody reads them.
const MOST_SHOWN: usize = 1000;

/// What to publish for a file. One that is closed has its diagnostics cleared.
pub fn of(state: &mut State, uri: &str) -> Option<PublishDiagnosticsParams> {
    state.configure(uri);
    let uri: Uri = uri.parse().ok()?;
    let Some(buffer) = state.buffers.get(uri.as_str()) else {
        return Some(PublishDiagnosticsParams::new(uri, Vec::new(), None));
    };
    let mut depends_on = Vec::new();
    let found = match buffer.parsed() {
        Some(Ok(_)) => find(&state.view(&uri)?, &mut depends_on).map_err(|it| it.to_string()),
        Some(Err(limit)) => Err(limit.clone()),
        // It may be the broken project file that gives this file its format.
        None => match &buffer.project_error {
            Some(error) => Ok(vec![unused_project(error)]),
            None => Ok(buffer.expects_diagnostics.then(Vec::new)?),
        },
    };
    let diagnostics =
        found.unwrap_or_else(|limit| vec![new(Range::default(), Severity::Error, "limit", limit)]);
    let buffer = state.buffers.get_mut(uri.as_str())?;
    (buffer.depends_on, buffer.expects_diagnostics) = (depends_on, true);
    Some(PublishDiagnosticsParams::new(uri, diagnostics, Some(buffer.version)))
}

fn find(
    view: &View,
    depends_on: &mut Vec<PathBuf>,
) -> Result<Vec<lsp_types::Diagnostic>, ExpandError> {
    let checked = view.checker.check(view.document, &view.buffer.settings, Scope::Configuration)?;
    depends_on.extend(checked.depends_on.iter().map(|it| real_path(it)));
    let found = checked.findings.iter().map(|it| &it.diagnostic);

    let has_error = found.clone().any(|it| it.severity == Severity::Error);
    let of_project =
        view.buffer.project_error.as_ref().and_then(|it| bad_project(view, it, has_error));
    let of_schema = checked.schemas.into_iter().filter_map(|(_, it)| {
        let message = it.schema.err()?.to_string();
        Some(new(view.positions.range(&it.named_at), Severity::Error, "bad-schema", message))
    });
    let found = found.take(MOST_SHOWN).map(|it| convert(view, it));
    Ok(of_project.into_iter().chain(of_schema).chain(found).collect())
}

/// In the project file itself, the mistake is shown in its place, unless the check has found it.
fn bad_project(
    view: &View,
    error: &ProjectError,
    has_error: bool,
) -> Option<lsp_types::Diagnostic> {
    if view.buffer.real_path != Some(real_path(&error.path)) {
        return Some(unused_project(error));
    }
    let range = view.positions.range(&error.span);
    (!has_error).then(|| new(range, Severity::Error, "bad-project", error.message.clone()))
}

fn unused_project(error: &ProjectError) -> lsp_types::Diagnostic {
    let message = format!("the project file is not used: {error}");
    new(Range::default(), Severity::Error, "bad-project", message)
}

pub fn convert(view: &View, it: &Diagnostic) -> lsp_types::Diagnostic {
    let message = if it.help.is_empty() {
        it.message.clone()
    } else {
        format!("{}\n{}", it.message, it.help)
    };
    new(view.positions.range(&it.span), it.severity, it.code.name(), message)
}

fn new(range: Range, severity: Severity, code: &str, message: String) -> lsp_types::Diagnostic {
    let severity = match severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Info => DiagnosticSeverity::INFORMATION,
    };
    let code = NumberOrString::String(code.into());
    lsp_types::Diagnostic::new(
        range,
        Some(severity),
        Some(code),
        Some("humanconf".into()),
        message,
        None,
        None,
    )
}
