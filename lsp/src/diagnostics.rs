//! The diagnostics of an open file.

use std::{collections::BTreeMap, ops::Range as Span};

use humanconf_core::{
    Diagnostic, Finding, LineIndex, Severity,
    check::{Checked, Checker, ProjectError, Scope},
    expand::File,
};
use serde_json::{Value, json};

use crate::{
    files::{OpenFiles, real_path},
    positions::{Counting, Positions},
    protocol::Range,
    snapshot::{Setup, Snapshot},
};

/// Editors slow down with more, and nobody reads them.
const MOST_SHOWN: usize = 1000;

#[derive(Default)]
pub struct Found {
    /// In the protocol's form.
    pub shown: Vec<Value>,
    /// The diagnostics that are about the file's own text.
    pub own: Vec<Diagnostic>,
}

/// What to publish for a file, unless it is of another format.
pub fn of(
    snapshot: &Snapshot,
    setup: &Setup,
    checker: &Checker,
    open: &OpenFiles,
    counting: Counting,
) -> Option<Found> {
    let only = |diagnostic| Found { shown: vec![diagnostic], own: Vec::new() };
    let Some(language) = setup.language else {
        // It may be the broken project file that gives this file its format.
        return setup.project_error.as_ref().map(unused_project).map(only);
    };
    let checked = snapshot.text.parsed(language).and_then(|document| {
        checker.check(&document, &setup.settings, Scope::Editor).map_err(|it| it.to_string())
    });
    let checked = match checked {
        Ok(checked) => checked,
        Err(limit) => return Some(only(error(Range::default(), "limit", &limit))),
    };

    let text = &snapshot.text.content;
    let positions = Positions::new(text, counting);
    let mut shown = Vec::new();
    if let Some(it) = &setup.project_error {
        let has_error = checked.findings.iter().any(|it| it.diagnostic.severity == Severity::Error);
        // In the project file itself, the mistake is shown in its place, unless the check has found it.
        if snapshot.real_path != Some(real_path(&it.path)) {
            shown.push(unused_project(it));
        } else if !has_error {
            shown.push(error(positions.range(&it.span), "bad-project", &it.message));
        }
    }
    shown.extend(checked.schemas.iter().filter(|it| it.0 == 0).filter_map(|(_, it)| {
        let message = it.schema.as_ref().err()?.to_string();
        Some(error(positions.range(&it.named_at), "bad-schema", &message))
    }));
    shown.extend(of_included(&checked, text, &positions, open, counting));
    let own = own(checked.findings);
    shown.extend(own.iter().map(|it| convert(it, &positions)));
    Some(Found { shown, own })
}

/// The findings that are shown in their own place.
pub fn own(findings: Vec<Finding>) -> Vec<Diagnostic> {
    findings
        .into_iter()
        .filter(|it| it.file == 0)
        .map(|it| it.diagnostic)
        .take(MOST_SHOWN)
        .collect()
}

/// The first error of each included file is shown at the line that leads to it, since the open file
/// cannot be loaded either. Its warnings are left to the file itself.
fn of_included(
    checked: &Checked,
    text: &str,
    positions: &Positions,
    open: &OpenFiles,
    counting: Counting,
) -> Vec<Value> {
    let errors = checked.findings.iter().filter(|it| it.diagnostic.severity == Severity::Error);
    let errors = errors.map(|Finding { file, diagnostic: it, .. }| {
        (*file, (it.code.name(), it.message.clone(), &it.span))
    });
    let bad_schemas = checked.schemas.iter().filter_map(|(file, it)| {
        Some((*file, ("bad-schema", it.schema.as_ref().err()?.to_string(), &it.named_at)))
    });
    let mut first = BTreeMap::new();
    for (file, it) in errors.chain(bad_schemas).filter(|it| it.0 > 0) {
        first.entry(file).or_insert(it);
    }
    let Some(expansion) = checked.expansion.as_ref().filter(|_| !first.is_empty()) else {
        return Vec::new();
    };
    let lines = LineIndex::new(text);
    let shown = first.into_iter().take(MOST_SHOWN).map(|(number, (code, message, span))| {
        let file = &expansion.files[number];
        let location = open.locator(file, counting)(span);
        let name = file.path.file_name().unwrap_or_default().display();
        let summary = format!("in {name}:{}: {message}", location.range.start.line + 1);
        let line = including_line(&expansion.files, number).filter(|it| *it < lines.count());
        let span = line.map_or(0..0, |it| trimmed(text, lines.span(it, text)));
        let mut shown = error(positions.range(&span), code, &summary);
        shown["relatedInformation"] = json!([{ "location": location, "message": message }]);
        shown
    });
    shown.collect()
}

/// The line of the first file, counted from 0, through which another is included.
fn including_line(files: &[File], number: usize) -> Option<usize> {
    let chain = std::iter::successors(files[number].included_at, |it| files[it.0].included_at);
    chain.take(files.len()).find(|it| it.0 == 0)?.1.checked_sub(1)
}

fn trimmed(text: &str, span: Span<usize>) -> Span<usize> {
    span.end - text[span.clone()].trim_start().len()..span.end
}

fn unused_project(it: &ProjectError) -> Value {
    error(Range::default(), "bad-project", &format!("the project file is not used: {it}"))
}

pub fn convert(it: &Diagnostic, positions: &Positions) -> Value {
    let message = if it.help.is_empty() {
        it.message.clone()
    } else {
        format!("{}\n{}", it.message, it.help)
    };
    new(positions.range(&it.span), it.severity, it.code.name(), &message)
}

fn error(range: Range, code: &str, message: &str) -> Value {
    new(range, Severity::Error, code, message)
}

fn new(range: Range, severity: Severity, code: &str, message: &str) -> Value {
    let severity = match severity {
        Severity::Error => 1,
        Severity::Warning => 2,
        Severity::Info => 3,
    };
    json!({
        "range": range,
        "severity": severity,
        "code": code,
        "source": "humanconf",
        "message": message,
    })
}
