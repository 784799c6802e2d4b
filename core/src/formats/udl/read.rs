//! UDL: text, compounds and directives.

use super::scalars::text;
use crate::{
    data::{Object, Value},
    diagnostics::{Code, Severity},
    formats::{Reader, stranded_values},
    syntax::{Kind, Node},
    text::excerpt,
};

const DIRECTIVE_KEY: &str = "$directive";
const COMPOUND_KEY: &str = "$compound";

pub fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, reader);
    }
    if root.child(Kind::Pair).is_some() { dictionary(root, reader) } else { content(root, reader) }
}

/// The one expression inside a node, or null for none.
fn content<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let is_expression =
        |part: &Node| !matches!(part.kind(), Kind::Key | Kind::OpeningTag | Kind::ClosingTag);
    node.named_parts().find(is_expression).map(|part| value(part, reader)).unwrap_or_default()
}

fn value<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        Kind::BareString | Kind::String => Value::String(text(node)),
        Kind::Object => dictionary(node, reader),
        Kind::Array => sequence(node, reader),
        Kind::Grouping => content(node, reader),
        Kind::Compound => compound(node, reader),
        Kind::Directive => directive(node, None, reader),
        Kind::Tag => tag(node, reader),
        _ => Value::Null,
    }
}

fn dictionary<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    if let Some(last) = node.parts().filter(|part| part.kind() != Kind::CloseBrace).last()
        && last.kind() == Kind::Pair
        && last.child(Kind::Colon).is_none()
    {
        let message =
            format!("the key `{}` has neither `:` nor `;` after it", excerpt(last.text()));
        reader
            .report
            .error(Code::MissingSeparator, last.span(), message)
            .help("a key without a value is `key;`");
    }
    entries(node, Kind::Pair, reader)
}

fn entries<'a>(node: Node<'_, 'a>, kind: Kind, reader: &mut Reader) -> Value<'a> {
    let mut object = Object::default();
    for entry in node.parts().filter(|part| part.kind() == kind) {
        let Some(key) = entry.child(Kind::Key) else { continue };
        let name = text(key);
        match &*name {
            DIRECTIVE_KEY if kind == Kind::Pair => reader.reserved_key(&name, "a directive", key),
            COMPOUND_KEY if kind == Kind::Pair => reader.reserved_key(&name, "a compound", key),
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
            Kind::Semicolon => items.push(item.take().unwrap_or_default()),
            Kind::OpenBracket | Kind::CloseBracket => {}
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
    let attributes = entries(head, Kind::Attribute, reader);
    let arguments =
        head.named_parts().filter(|part| !matches!(part.kind(), Kind::Label | Kind::Attribute));
    let arguments = arguments.map(|argument| value(argument, reader)).chain(content);
    record([
        (DIRECTIVE_KEY, Value::String(head.child(Kind::Label).map(text).unwrap_or_default())),
        ("attributes", attributes),
        ("arguments", Value::Array(arguments.collect())),
    ])
}

fn tag<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let Some(opening) = node.child(Kind::OpeningTag) else { return Value::Null };
    if let Some(opened) = opening.child(Kind::Label)
        && let Some(closing) = node.child(Kind::ClosingTag)
        && let Some(closed) = closing.child(Kind::Label)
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
