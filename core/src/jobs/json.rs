//! Reading JSON.

use std::mem;

use serde::de::IgnoredAny;

use crate::{
    data::{Placed, Shape},
    diagnostics::{Code, Report},
    formats::{Language, Options},
    jobs::document::{Analysis, Document},
    syntax::TooDeep,
    text::{Source, content_start},
};

/// Checks a JSON text and decodes it, with every digit of its numbers and the places of its values.
///
/// Of two entries with one key the later wins, with a warning.
pub fn read_json(source: &Source) -> Result<Analysis<'static, Placed<'static>>, TooDeep> {
    let mut report = Report::default();
    let mut root = Placed::default();
    if is_json(source.text(), &mut report) {
        // All JSON is UCL, with the same value.
        let document = Document::parse(Language::UCL, source.clone())?;
        let analysis = document.analyze_with_places(&Options::default())?;
        report.0.extend(analysis.first_error().cloned());
        root = analysis.value.unwrap_or_default().into_owned();
        keep_last(&mut root, &mut report);
    }
    Ok(Analysis::new(report.sorted(), Vec::new(), root).strict())
}

fn is_json(text: &str, report: &mut Report) -> bool {
    let start = content_start(text);
    let Err(error) = serde_json::from_str::<IgnoredAny>(&text[start..]) else { return true };
    let earlier_lines = text[start..].split_inclusive('\n').take(error.line().saturating_sub(1));
    let line_start = start + earlier_lines.map(str::len).sum::<usize>();
    let offset = text.floor_char_boundary(line_start + error.column().saturating_sub(1));
    let message = error.to_string();
    let cause = message.rsplit_once(" at line").map_or(&*message, |(cause, _)| cause);
    report
        .error(
            Code::Unexpected,
            offset..text.ceil_char_boundary(offset + 1),
            format!("not JSON: {cause}"),
        )
        .help("JSON has no comments, bare words or trailing commas; UCL has, and reads JSON too");
    false
}

fn keep_last(placed: &mut Placed, report: &mut Report) {
    if let Shape::Repeated(values) = &mut placed.shape {
        *placed = mem::take(values).pop().unwrap_or_default();
        let message = "this key is repeated, and overwrites the earlier value";
        report
            .warning(Code::DuplicateKey, placed.origin.head(), message)
            .help("rename or remove one of them");
    }
    match &mut placed.shape {
        Shape::Array(items) => items.iter_mut().for_each(|it| keep_last(it, report)),
        Shape::Object(entries) => entries.values_mut().for_each(|it| keep_last(it, report)),
        _ => {}
    }
}
