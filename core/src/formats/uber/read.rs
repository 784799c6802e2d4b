//! ÜBER's members, which merge by their paths.

use super::{
    lint::{check_member, check_name, check_root_value},
    scalars::{QUOTES, check_characters, escape, number, segments, text_block},
};
use crate::{
    data::{Data, Entries, Notation, Spelling, Value},
    diagnostics::{Code, Severity},
    formats::{Reader, check_curly_quotes, check_semicolon, values_in_errors},
    syntax::{Kind, Node, unquote},
    text::{Span, content_start},
};

/// Where a member that has children too keeps its own value.
pub const VALUE_KEY: &str = "$value";

pub fn read<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    for node in values_in_errors(root) {
        value::<Value>(node, 0, reader);
    }
    let is_value = |item: Node| !matches!(item.kind(), Kind::Pair | Kind::Directive);
    let mut items = root.named_parts();
    match (items.next(), items.next()) {
        (Some(only), None) if is_value(only) => {
            check_root_value(root, only, &mut reader.report);
            return value(only, 0, reader);
        }
        // With white space before it, the ABNF takes the value for a member with an empty name.
        (Some(first), Some(extra))
            if is_value(first) && first.start() == content_start(root.source()) =>
        {
            if !root.has_error() {
                reader.after_root_value(extra);
            }
            return value(first, 0, reader);
        }
        (None, _) if !root.has_error() => {
            let severity = if root.is_leaf() { Severity::Error } else { Severity::Warning };
            let message = "an ÜBER file needs at least one member or directive";
            reader
                .report
                .add(severity, Code::EmptyDocument, 0..0, message)
                .help("write `{}` for an empty one");
        }
        _ => {}
    }
    object(root, 0, reader)
}

fn object<'a, D: Data<'a>>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> D {
    let mut member = Member::new();
    member.open(None, node.span());
    members(node, &mut member, depth, reader);
    member.finish()
}

/// All that is said of one path.
struct Member<'a, D: Data<'a>> {
    value: Option<D>,
    /// Whether the value is a null that was not written, and so gives way to children.
    is_omitted: bool,
    children: Option<Box<Entries<'a, Self>>>,
    /// The entries that gave it children.
    parts: D::Parts,
}

impl<'a, D: Data<'a>> Member<'a, D> {
    fn new() -> Self {
        Self { value: None, is_omitted: false, children: None, parts: D::Parts::default() }
    }

    /// Notes an entry that adds children.
    fn open(&mut self, key: Option<Span>, span: Span) {
        D::add_part(&mut self.parts, key, span);
        self.children.get_or_insert_default();
    }

    fn has_value(&self) -> bool {
        self.value.is_some() && !self.is_omitted
    }

    fn finish(self) -> D {
        let Some(children) = self.children.filter(|_| D::HAS_ENTRIES) else {
            return self.value.unwrap_or_else(|| D::null(0..0));
        };
        let own = self.value.filter(|_| !self.is_omitted);
        let notation = Notation::new("uber").spelt(Spelling::BesideChildren);
        let own = own.map(|value| (VALUE_KEY.into(), value.noted(|_| Some(notation))));
        let children = children.into_iter().map(|(key, child)| (key, child.finish()));
        D::merged(own.into_iter().chain(children).collect(), self.parts)
    }
}

fn members<'a, D: Data<'a>>(
    node: Node<'_, 'a>,
    parent: &mut Member<'a, D>,
    depth: usize,
    reader: &mut Reader,
) {
    if !reader.allows_depth(depth) {
        return;
    }
    let mut previous = None;
    if let Some(children) = parent.children.as_mut().filter(|it| it.is_empty()) {
        children.reserve_exact(node.named_parts().count());
    }
    for item in node.named_parts() {
        check_member(item, previous.replace(item), &mut reader.report);
        if item.kind() != Kind::Directive {
            member(item, parent, depth, reader);
            continue;
        }
        for part in item.named_parts() {
            match part.kind() {
                Kind::DirectiveName => reader.leave_out("directive", part),
                _ => drop(value::<Value>(part, 0, reader)),
            }
        }
    }
}

/// Reads a pair, or a value without a name, which the ABNF takes for one with an empty name.
fn member<'a, D: Data<'a>>(
    node: Node<'_, 'a>,
    parent: &mut Member<'a, D>,
    depth: usize,
    reader: &mut Reader,
) {
    let key = node.child(Kind::Key);
    let place = key.unwrap_or(node);
    check_name(node, key, &mut reader.report);

    let path = segments(node, &mut reader.report);
    let own_depth = depth + path.len() - 1;
    if !reader.allows_depth(own_depth) {
        return;
    }
    let mut target = &mut *parent;
    let mut name = None;
    for (segment, span) in path {
        if let Some(outer) = name.replace(span.clone()) {
            target.open(Some(outer), span.start..node.end());
        }
        if segment == VALUE_KEY && target.has_value() {
            reader.reserved_key(VALUE_KEY, "a member's own value", place);
        }
        target = target.children.get_or_insert_default().entry(segment).or_insert_with(Member::new);
    }

    let mut values =
        node.named_parts().filter(|part| !matches!(part.kind(), Kind::Key | Kind::Separator));
    let first = if node.kind() == Kind::Pair { values.next() } else { Some(node) };
    let second = values.next().filter(|_| node.kind() == Kind::Pair);
    if let Some(object) = first.filter(|first| first.kind() == Kind::Object) {
        target.open(name, object.span());
        members(object, target, own_depth + 1, reader);
        // Only a scalar has children after it.
        return second.into_iter().for_each(|nameless| member(nameless, parent, depth, reader));
    }

    if target.has_value() {
        reader.repeated_key(key.map_or("", Node::text), place, Severity::Warning);
    }
    let own = first.map_or_else(|| D::null(node.span()), |it| value(it, own_depth, reader));
    let own = own.named(name.clone().unwrap_or_default());
    match &mut target.value {
        Some(earlier) => earlier.replace(own),
        none => *none = Some(own),
    }
    target.is_omitted = first.is_none();
    if first.is_some() && target.children.as_ref().is_some_and(|it| it.contains_key(VALUE_KEY)) {
        reader.reserved_key(VALUE_KEY, "a member's own value", place);
    }
    if let Some(children) = second {
        target.open(name, children.span());
        members(children, target, own_depth + 1, reader);
    }
}

fn value<'a, D: Data<'a>>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> D {
    let scalar = match node.kind() {
        Kind::String | Kind::BareString => {
            check_characters(node, &mut reader.report);
            check_curly_quotes(node, &mut reader.report);
            check_semicolon(node, &mut reader.report);
            Value::String(unquote(node, QUOTES, escape, &mut reader.report))
        }
        Kind::Number if !node.has_error() => number(node, reader),
        Kind::Boolean => Value::Boolean(matches!(node.text(), "true" | "yes" | "on")),
        Kind::Object => return object(node, depth + 1, reader),
        Kind::Array if reader.allows_depth(depth + 1) => {
            let elements = node.named_parts().map(|element| value(element, depth + 1, reader));
            return D::array(elements.collect(), node.span());
        }
        Kind::TextBlock if !node.has_error() => {
            Value::String(text_block(node, &mut reader.report).into())
        }
        _ => Value::Null,
    };
    D::scalar(scalar, node.span())
}
