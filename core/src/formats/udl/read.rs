//! UDL: text, compounds and directives.

use super::scalars::text;
use crate::{
    data::{Object, Value},
    diagnostics::{Code, Severity},
    formats::{Reader, stranded_values},
    syntax::Node,
    text::excerpt,
};

const DIRECTIVE_KEY: &str = "$directive";
const COMPOUND_KEY: &str = "$compound";

pub fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, reader);
    }
    if root.child("pair").is_some() { dictionary(root, reader) } else { content(root, reader) }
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
