//! What a key or a value would be, if it were typed at some place.
//!
//! Half-typed text has no tree to ask. So the text up to there is given a made-up key or value and
//! the brackets that it lacks, and the grammar says where in the data that lands.

use super::visit::{data, visit};
use crate::{
    data::{Step, Value},
    formats::Document,
    syntax::Kind,
    text::{has_line_end, is_line_end, json_string},
};

const PROBE: &str = "humanconfProbe";

/// The path of the value that would be typed at an offset.
pub fn value_path(document: &Document, offset: usize) -> Option<Vec<Step>> {
    let probed = with_probe(document, offset, &json_string(PROBE))?;
    let mut found = None;
    visit(&data(&probed)?, &mut |placed, path, _| {
        // A key on an earlier line is one that was left unfinished.
        let is_near = placed
            .origin
            .key
            .as_ref()
            .is_none_or(|key| !has_line_end(&probed.text()[key.end.min(offset)..offset]));
        if placed.as_str() == Some(PROBE) && is_near && !path.is_empty() {
            found = Some(path.to_vec());
        }
    });
    found
}

/// The path of the object that a key typed at an offset would be in, and the keys that it has so far.
pub fn object_at(document: &Document, offset: usize) -> Option<(Vec<Step>, Vec<String>)> {
    let entry = document.language().spell_key(PROBE, Value::String("".into())) + "\"x\"";
    let probed = with_probe(document, offset, &entry)?;
    let mut found = None;
    visit(&data(&probed)?, &mut |placed, path, _| {
        if placed.get(PROBE).is_some() {
            found = Some((path.to_vec(), placed.entries().map(|(key, _)| key.into()).collect()));
        }
    });
    found
}

fn with_probe(document: &Document, offset: usize, probe: &str) -> Option<Document> {
    let before = &document.text()[..offset];
    let syntax = document.syntax();
    let mut open = Vec::new();
    for token in
        syntax.root().descendants().filter(|it| it.start() < it.end() && it.end() <= offset)
    {
        match token.kind() {
            Kind::OpenBrace => open.push((token, "}")),
            Kind::OpenBracket => open.push((token, "]")),
            Kind::CloseBrace | Kind::CloseBracket => {
                // A closer also ends whatever was left open inside it.
                open.truncate(
                    open.iter().rposition(|it| it.1 == token.text()).unwrap_or(open.len()),
                );
            }
            _ => {}
        }
    }
    let line_start = before.rfind(is_line_end).unwrap_or(0);
    let closers = open.iter().rev().flat_map(|(opener, closer)| {
        [if opener.start() < line_start { "\n" } else { " " }, closer]
    });
    let text: String = [before, probe].into_iter().chain(closers).chain(["\n"]).collect();
    Document::parse(document.language(), text.into()).ok()
}
