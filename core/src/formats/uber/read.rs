//! ÜBER's members, which merge by their paths.

use super::{
    lint::check_name,
    scalars::{QUOTES, check_characters, escape, number, path, text_block},
};
use crate::{
    data::{Entries, Value},
    diagnostics::{Code, Severity},
    formats::{Reader, stranded_values},
    syntax::{Kind, Node, unquote},
    text::content_start,
};

/// Where a member that has children too keeps its own value.
const VALUE_KEY: &str = "$value";

pub fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, 0, reader);
    }
    let is_value = |item: Node| !matches!(item.kind(), Kind::Pair | Kind::Directive);
    let mut items = root.named_parts();
    match (items.next(), items.next()) {
        (Some(only), None) if is_value(only) => return value(only, 0, reader),
        // With white space before it, the ABNF takes the value for a member with an empty name.
        (Some(first), Some(extra))
            if is_value(first) && first.start() == content_start(root.source()) =>
        {
            if root.is_whole() {
                reader.after_root_value(extra);
            }
            return value(first, 0, reader);
        }
        (None, _) if root.is_whole() => {
            let severity = if root.is_leaf() { Severity::Error } else { Severity::Warning };
            let message = "a profile needs at least one member or directive";
            reader
                .report
                .add(severity, Code::EmptyDocument, 0..0, message)
                .help("write `{}` for an empty one");
        }
        _ => {}
    }
    let mut member = Member::default();
    members(root, &mut member, 0, reader);
    member.finish()
}

/// All that is said of one path.
#[derive(Default)]
struct Member<'a> {
    value: Option<Value<'a>>,
    children: Option<Box<Entries<'a, Member<'a>>>>,
}

impl<'a> Member<'a> {
    fn finish(self) -> Value<'a> {
        let Some(children) = self.children else { return self.value.unwrap_or_default() };
        let own = self.value.map(|value| (VALUE_KEY.into(), value));
        let children = children.into_iter().map(|(key, child)| (key, child.finish()));
        Value::Object(Box::new(own.into_iter().chain(children).collect()))
    }
}

fn members<'a>(node: Node<'_, 'a>, parent: &mut Member<'a>, depth: usize, reader: &mut Reader) {
    if !reader.allows_depth(depth) {
        return;
    }
    parent.children.get_or_insert_default();
    for item in node.named_parts() {
        if item.kind() != Kind::Directive {
            member(item, parent, depth, reader);
            continue;
        }
        for part in item.named_parts() {
            match part.kind() {
                Kind::DirectiveName => reader.leave_out("directive", part),
                _ => drop(value(part, 0, reader)),
            }
        }
    }
}

/// Reads a pair, or a value without a name, which the ABNF takes for one with an empty name.
fn member<'a>(node: Node<'_, 'a>, parent: &mut Member<'a>, depth: usize, reader: &mut Reader) {
    let key = node.child(Kind::Key);
    let place = key.unwrap_or(node);
    check_name(node, key, &mut reader.report);

    let path = path(node, &mut reader.report);
    let own_depth = depth + path.len() - 1;
    if !reader.allows_depth(own_depth) {
        return;
    }
    let mut target = &mut *parent;
    for segment in path {
        if segment == VALUE_KEY && target.value.is_some() {
            reader.reserved_key(VALUE_KEY, "a member's own value", place);
        }
        target = target.children.get_or_insert_default().entry(segment).or_default();
    }

    let mut values =
        node.named_parts().filter(|part| !matches!(part.kind(), Kind::Key | Kind::Separator));
    let first = if node.kind() == Kind::Pair { values.next() } else { Some(node) };
    let second = values.next().filter(|_| node.kind() == Kind::Pair);
    if let Some(object) = first.filter(|first| first.kind() == Kind::Object) {
        members(object, target, own_depth + 1, reader);
        // Only a scalar has children after it.
        return second.into_iter().for_each(|nameless| member(nameless, parent, depth, reader));
    }

    if target.value.is_some() {
        reader.repeated_key(key.map_or("", Node::text), place, Severity::Warning);
    }
    target.value = first.map(|scalar| value(scalar, own_depth, reader));
    if first.is_some() && target.children.as_ref().is_some_and(|it| it.contains_key(VALUE_KEY)) {
        reader.reserved_key(VALUE_KEY, "a member's own value", place);
    }
    if let Some(children) = second {
        members(children, target, own_depth + 1, reader);
    }
}

fn value<'a>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        Kind::String | Kind::BareString => {
            check_characters(node, &mut reader.report);
            Value::String(unquote(node, QUOTES, escape, &mut reader.report))
        }
        Kind::Number if node.is_whole() => number(node, reader),
        Kind::Boolean => Value::Boolean(matches!(node.text(), "true" | "yes" | "on")),
        Kind::Object => {
            let mut member = Member::default();
            members(node, &mut member, depth + 1, reader);
            member.finish()
        }
        Kind::Array if reader.allows_depth(depth + 1) => Value::Array(
            node.named_parts().map(|element| value(element, depth + 1, reader)).collect(),
        ),
        Kind::TextBlock if node.is_whole() => {
            Value::String(text_block(node, &mut reader.report).into())
        }
        _ => Value::Null,
    }
}
