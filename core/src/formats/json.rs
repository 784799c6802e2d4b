//! Reading JSON.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use crate::{
    data::{Data, Entries, Number, Placed, Value},
    diagnostics::{Code, Report, Severity},
    formats::Analysis,
    formats::{Language, Options, Reader},
    syntax::{Kind, Node, Syntax, TooDeep, parse_within_limit},
    text::{Source, content_start},
};

/// Checks a JSON text and decodes it, with every digit of its numbers and the places of its values.
///
/// Of two entries with one key the later wins, with a warning.
pub fn read_json(source: &Source) -> Result<Analysis<'_, Placed<'_>>, TooDeep> {
    let mut reader = Reader::new(Options::default(), source);
    let mut root = Placed::default();
    if is_json(source.text(), &mut reader.report) {
        // ÜBER's grammar reads all JSON. Only the meaning of a dot in a key is another.
        let tree = parse_within_limit(&mut Language::UBER.parser(), source.text().as_bytes())?;
        let syntax = Syntax::new(&tree, source.text());
        root = syntax.root().named_parts().next().map_or(root, |it| value(it, &mut reader));
    }
    Ok(Analysis::new(reader.report.sorted(), Vec::new(), root).strict())
}

fn is_json(text: &str, report: &mut Report) -> bool {
    let start = content_start(text);
    let Err(error) = serde_json::from_str::<IgnoredAny>(&text[start..]) else { return true };
    let earlier_lines = text[start..].split_inclusive('\n').take(error.line().saturating_sub(1));
    let line_start = start + earlier_lines.map(str::len).sum::<usize>();
    let offset = text.floor_char_boundary(line_start + error.column().saturating_sub(1));
    let message = error.to_string();
    let place = format!(" at line {} column {}", error.line(), error.column());
    let cause = message.strip_suffix(&place).unwrap_or(&message);
    report
        .error(
            Code::Unexpected,
            offset..text.ceil_char_boundary(offset + 1),
            format!("not JSON: {cause}"),
        )
        .help(match text[offset..].starts_with(['/', ']', '}']) {
            true => "JSON has no comments or trailing commas; to allow them, convert it with `--from jsonc`",
            false => "JSON needs double quotes around keys and strings, and commas between entries",
        });
    false
}

fn value<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Placed<'a> {
    let scalar = match node.kind() {
        Kind::Object => {
            let mut entries = Entries::default();
            for pair in node.named_parts() {
                let (Some(key), Some(last)) = (pair.child(Kind::Key), pair.parts().last()) else {
                    continue;
                };
                let (name, value) = (string(key, reader), value(last, reader));
                reader.insert(&mut entries, (name, key), value, Severity::Warning);
            }
            return Placed::object(entries, node.span());
        }
        Kind::Array => {
            return Placed::array(
                node.named_parts().map(|it| value(it, reader)).collect(),
                node.span(),
            );
        }
        Kind::String => Value::String(string(node, reader)),
        Kind::Number => Value::Number(Number::decimal(node.text())),
        Kind::Boolean => Value::Boolean(node.text() == "true"),
        _ => Value::Null,
    };
    Placed::scalar(scalar, node.span())
}

fn string<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Cow<'a, str> {
    let decoded = serde_json::from_str(node.text()).map(Cow::Borrowed);
    decoded.or_else(|_| serde_json::from_str(node.text()).map(Cow::Owned)).unwrap_or_else(|_| {
        reader
            .report
            .error(Code::BadEscape, node.span(), "this text has half a surrogate pair")
            .help("write both halves, or the character itself");
        Cow::default()
    })
}
