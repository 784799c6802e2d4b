//! UDL: text, compounds and directives.

use std::borrow::Cow;

use super::{Files, Format, Reader, stranded_values};
use crate::{
    Code, Object, Severity, Value,
    diagnostic::Report,
    faults::{Terms, Token},
    strings::{inside_quotes, with_lf},
    syntax::Node,
    text::{excerpt, is_space},
};

pub static FORMAT: Format = Format {
    name: "udl",
    title: "UDL",
    files: Files { is_namesake, ..Files::named(&["*.udl"]) },
    grammar: || tree_sitter_humanconf::LANGUAGE_UDL.into(),
    highlights: tree_sitter_humanconf::udl::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::udl::INJECTIONS_QUERY,
    terms: Terms {
        object: "dictionary",
        array: "sequence",
        string: "quote",
        entry: "to use a reserved character as text, put `\\` before it",
        explain,
        ..Terms::JSON
    },
    read,
    path: |pair, _| pair.child("key").map(text).into_iter().collect(),
};

const DIRECTIVE_KEY: &str = "$directive";
const COMPOUND_KEY: &str = "$compound";

fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, reader);
    }
    if root.child("pair").is_some() { dictionary(root, reader) } else { content(root, reader) }
}

/// UniFFI's interface files and the data links of OLE DB end in `.udl` too.
fn is_namesake(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{FEFF}').trim_start();
    if rest.starts_with("[oledb]") {
        return true;
    }
    let preambles = [("//", "\n"), ("/*", "*/"), ("[", "]")];
    while let Some((_, end)) = preambles.iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let head = &rest[..rest.find(['{', ';']).unwrap_or(0)];
    let is_name = |word: &str| word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match head.split_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["namespace" | "dictionary" | "interface" | "enum", name]
        | ["callback", "interface", name] => is_name(name) && rest[head.len()..].starts_with('{'),
        ["typedef", kind, name] => is_name(kind) && is_name(name),
        _ => false,
    }
}

fn explain(tokens: &[Token], report: &mut Report) -> bool {
    explain_closing_tag(tokens, report) || explain_separator(tokens, report)
}

/// The parser drops the start of a closing tag that has nothing to close, and reads on.
fn explain_closing_tag(tokens: &[Token], report: &mut Report) -> bool {
    let Some(start) = tokens.iter().find(|token| token.closer().is_some()) else { return false };
    let rest = start.after().split_inclusive(['<', '>', '\n']).next().unwrap_or_default();
    let is_stray = start.kind == "<-" && rest.ends_with('>');
    if is_stray {
        let message = format!("no tag is open for `<-{}` to close", excerpt(rest));
        report
            .error(Code::Unmatched, start.span.start..start.span.end + rest.len(), message)
            .help("remove it, or add its opening tag");
    }
    is_stray
}

fn explain_separator(tokens: &[Token], report: &mut Report) -> bool {
    let suspect =
        tokens.iter().find(|token| token.kind == ":" || token.text() == "\\").or(tokens.last());
    let Some(token) = suspect.filter(|_| tokens.iter().all(|token| token.closer().is_none()))
    else {
        return false;
    };
    let (code, message, help) = match token.kind {
        _ if token.text() == "\\" => {
            (Code::BadEscape, "the file ends in a backslash", "a backslash itself is `\\\\`")
        }
        "pair" | "key" => (Code::MissingSeparator, "this entry has no `;` after it", "add the `;`"),
        ":" if token.before().ends_with('>') && token.after().starts_with("<+") => {
            (Code::Unexpected, "a colon cannot apply a tag", "put the tag in braces")
        }
        ":" if token.before().ends_with('>') => (
            Code::MissingValue,
            "no argument follows this colon",
            "write it right after the colon, with no space",
        ),
        ":" => (
            Code::Unexpected,
            "a colon can only follow a key, which is one word or a quote",
            "end the entry before it with `;`, put a key of several words in quotes, or write `::` for a colon in text",
        ),
        _ => return false,
    };
    report.error(code, token.span.clone(), message).help(help);
    true
}

/// The one expression inside a node, or null for none.
fn content<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let is_expression = |part: &Node| !matches!(part.kind(), "key" | "opening_tag" | "closing_tag");
    node.named_parts().find(is_expression).map(|part| value(part, reader)).unwrap_or_default()
}

fn value<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        "bare_string" | "string" => Value::String(text(node)),
        "object" => dictionary(node, reader),
        "array" => sequence(node, reader),
        "grouping" => content(node, reader),
        "compound" => compound(node, reader),
        "directive" => directive(node, None, reader),
        "tag" => tag(node, reader),
        _ => Value::Null,
    }
}

fn dictionary<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    if let Some(last) = node.parts().filter(|part| part.kind() != "}").last()
        && last.kind() == "pair"
        && last.child(":").is_none()
    {
        let message =
            format!("the key `{}` has neither `:` nor `;` after it", excerpt(last.text()));
        reader
            .report
            .error(Code::MissingSeparator, last.span(), message)
            .help("a key without a value is `key;`");
    }
    entries(node, "pair", reader)
}

fn entries<'a>(node: Node<'_, 'a>, kind: &str, reader: &mut Reader) -> Value<'a> {
    let mut object = Object::default();
    for entry in node.parts().filter(|part| part.kind() == kind) {
        let Some(key) = entry.child("key") else { continue };
        let name = text(key);
        match &*name {
            DIRECTIVE_KEY if kind == "pair" => reader.reserved_key(&name, "a directive", key),
            COMPOUND_KEY if kind == "pair" => reader.reserved_key(&name, "a compound", key),
            _ => {}
        }
        let value = content(entry, reader);
        reader.insert(&mut object, (name, key), value, Severity::Warning);
    }
    object.into()
}

/// Each semicolon ends an item, even an empty one.
fn sequence<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let (mut items, mut item) = (Vec::new(), None);
    for part in node.parts() {
        match part.kind() {
            ";" => items.push(item.take().unwrap_or_default()),
            "[" | "]" => {}
            _ => item = Some(value(part, reader)),
        }
    }
    items.extend(item);
    Value::Array(items)
}

fn compound<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let arguments = node.named_parts();
    let gaps = arguments.clone().zip(arguments.clone().skip(1));
    let spaces = gaps.map(|(argument, next)| Value::Boolean(!argument.gap_to(next).is_empty()));
    record([
        (COMPOUND_KEY, Value::Array(arguments.map(|argument| value(argument, reader)).collect())),
        ("spaces", Value::Array(spaces.collect())),
    ])
}

/// A directive or an opening tag, with a tag's content as its last argument.
fn directive<'a>(head: Node<'_, 'a>, content: Option<Value<'a>>, reader: &mut Reader) -> Value<'a> {
    let attributes = entries(head, "attribute", reader);
    let arguments = head.named_parts().filter(|part| !matches!(part.kind(), "label" | "attribute"));
    let arguments = arguments.map(|argument| value(argument, reader)).chain(content);
    record([
        (DIRECTIVE_KEY, Value::String(head.child("label").map(text).unwrap_or_default())),
        ("attributes", attributes),
        ("arguments", Value::Array(arguments.collect())),
    ])
}

fn tag<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let Some(opening) = node.child("opening_tag") else { return Value::Null };
    if let Some(opened) = opening.child("label")
        && let Some(closing) = node.child("closing_tag")
        && let Some(closed) = closing.child("label")
        && text(opened) != text(closed)
    {
        let (opened, closed) = (excerpt(opened.text()), excerpt(closed.text()));
        reader
            .report
            .error(
                Code::MismatchedTag,
                closing.span(),
                format!("`<-{closed}>` closes the tag `<+{opened}>`"),
            )
            .help(format!("write `<-{opened}>` or `<->`"));
    }
    let content = content(node, reader);
    directive(opening, Some(content), reader)
}

fn record<'a, const N: usize>(entries: [(&'static str, Value<'a>); N]) -> Value<'a> {
    Object::from_iter(entries.map(|(key, value)| (key.into(), value))).into()
}

/// The value of a quote, a word or a run of words.
fn text<'a>(node: Node<'_, 'a>) -> Cow<'a, str> {
    let is_quote = node.text().starts_with('"');
    let raw = &node.source()[inside_quotes(node, &['"'])];
    let is_special = |byte: u8| matches!(byte, b'\\' | b':' | b'\t'..=b'\r');
    if !raw.bytes().any(is_special) && (is_quote || !raw.contains("  ")) {
        return raw.into();
    }

    let (mut uncommented, mut done) = (String::new(), 0);
    for comment in node.children().filter(|child| child.kind() == "comment" && !is_quote) {
        uncommented += &raw[done..comment.start() - node.start()];
        done = comment.end() - node.start();
    }
    let uncommented = uncommented + &raw[done..];
    let uncommented = with_lf(&uncommented);

    let mut value = String::with_capacity(raw.len());
    let mut chars = uncommented.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => value.extend(chars.next()),
            ':' if !is_quote => value.extend(chars.next()),
            _ if is_space(c) && !is_quote => {
                while chars.next_if(|&c| is_space(c)).is_some() {}
                value.push(' ');
            }
            _ => value.push(c),
        }
    }
    value.into()
}
