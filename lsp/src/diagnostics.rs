//! The diagnostics of an open file.

use std::{ops::Range as Span, path::PathBuf};

use humanconf_core::{Code, Diagnostic, Options, Severity, TooDeep};
use lsp_types::{DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Range, Uri};

use crate::state::{State, View};

/// Editors slow down with more, and nobody reads them.
const MOST_SHOWN: usize = 1000;

/// What to publish for a file. One that is closed has its diagnostics cleared.
pub fn of(state: &mut State, uri: &str) -> Option<PublishDiagnosticsParams> {
    let uri: Uri = uri.parse().ok()?;
    let Some(buffer) = state.buffers.get(uri.as_str()) else {
        return Some(PublishDiagnosticsParams::new(uri, Vec::new(), None));
    };
    let mut depends_on = Vec::new();
    let found = match buffer.parsed()? {
        Ok(_) => find(&state.view(&uri)?, &mut depends_on).map_err(|it| it.to_string()),
        Err(limit) => Err(limit.clone()),
    };
    let diagnostics =
        found.unwrap_or_else(|limit| vec![new(Range::default(), Severity::Error, "limit", limit)]);
    let buffer = state.buffers.get_mut(uri.as_str())?;
    buffer.depends_on = depends_on;
    Some(PublishDiagnosticsParams::new(uri, diagnostics, Some(buffer.version)))
}

fn find(view: &View, depends_on: &mut Vec<PathBuf>) -> Result<Vec<lsp_types::Diagnostic>, TooDeep> {
    let (document, options) = (view.document, Options::default());
    let mut of_schema = None;
    let mut found = match view.schema() {
        None => document.analyze(&options)?.diagnostics,
        Some((compiled, named_at)) => {
            depends_on.extend(compiled.files.iter().map(|(path, _)| path.clone()));
            match &compiled.schema {
                Ok(schema) => schema.check(document, &options)?,
                Err(error) => {
                    of_schema = Some(bad_schema(view, &named_at, error.to_string()));
                    document.analyze(&options)?.diagnostics
                }
            }
        }
    };
    if let Some((expansion, number)) = view.tree() {
        depends_on.extend(expansion.files.into_iter().map(|it| it.real_path));
        // The tree's other errors may be due to variables that only rspamd knows.
        let own = expansion
            .diagnostics
            .into_iter()
            .filter(|it| Some(it.file) == number)
            .map(|it| it.diagnostic);
        found.extend(own.filter(|it| matches!(it.code, Code::WrappedModule | Code::UnreadFile)));
    }
    found.sort_by_key(|it| it.span.start);
    Ok(of_schema
        .into_iter()
        .chain(found.iter().take(MOST_SHOWN).map(|it| convert(view, it)))
        .collect())
}

fn bad_schema(view: &View, span: &Span<usize>, message: String) -> lsp_types::Diagnostic {
    new(view.positions.range(span), Severity::Error, "bad-schema", message)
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
