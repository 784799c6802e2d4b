//! UDL: text, compounds and directives.

use super::{
    markup::{COMPOUND_KEY, DIRECTIVE_KEY},
    scalars::text,
};
use crate::{
    data::{Data, Entries, Notation, Spelling, Value},
    diagnostics::{Code, Severity},
    formats::{Reader, check_curly_quotes, guess_type, values_in_errors},
    syntax::{Kind, Node, State},
    text::{CURLY_QUOTES, excerpt},
};

pub fn read<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    for node in values_in_errors(root) {
        value::<Value>(node, reader);
    }
    if root.child(Kind::Pair).is_some() { dictionary(root, reader) } else { content(root, reader) }
}

/// The one expression inside a node, or null for none.
fn content<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    let is_expression =
        |part: &Node| !matches!(part.kind(), Kind::Key | Kind::OpeningTag | Kind::ClosingTag);
    node.named_parts()
        .find(is_expression)
        .map_or_else(|| D::null(node.span()), |part| value(part, reader))
}

fn value<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    match node.kind() {
        Kind::BareString | Kind::String => {
            D::scalar(Value::String(text(node)), node.span()).noted(|it| {
                // Quotes are what tells the text `"5"` from a number, where the reader has to guess.
                let matters = node.kind() == Kind::String && guess_type(it.as_str()?).is_some();
                matters.then(|| Notation::new("udl").spelt(Spelling::Quoted))
            })
        }
        Kind::Object => dictionary(node, reader),
        Kind::Array => sequence(node, reader),
        Kind::Grouping => content(node, reader),
        Kind::Compound => compound(node, reader),
        Kind::Directive => directive(node, None, reader),
        Kind::Tag => tag(node, reader),
        _ => D::null(node.span()),
    }
}

fn dictionary<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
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

fn entries<'a, D: Data<'a>>(node: Node<'_, 'a>, kind: Kind, reader: &mut Reader) -> D {
    let entries = node.parts().filter(|part| part.kind() == kind);
    let mut object = Entries::with_capacity_and_hasher(entries.clone().count(), Default::default());
    for entry in entries {
        let Some(key) = entry.child(Kind::Key) else { continue };
        let name = text(key);
        match &*name {
            DIRECTIVE_KEY if kind == Kind::Pair => reader.reserved_key(&name, "a directive", key),
            COMPOUND_KEY if kind == Kind::Pair => reader.reserved_key(&name, "a compound", key),
            _ => {}
        }
        let is_wrapped =
            |it: &Node| it.kind() != Kind::Compound && it.text().ends_with(CURLY_QUOTES);
        entry
            .named_parts()
            .filter(is_wrapped)
            .for_each(|it| check_curly_quotes(it, &mut reader.report));
        let value: D = content(entry, reader);
        reader.insert(&mut object, (name, key), value, Severity::Warning);
    }
    D::object(object, node.span())
}

/// Each semicolon ends an item, even an empty one.
fn sequence<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    let (mut items, mut item) = (Vec::new(), None);
    for part in node.parts() {
        match part.kind() {
            Kind::Semicolon => items.push(item.take().unwrap_or_else(|| D::null(part.span()))),
            Kind::OpenBracket | Kind::CloseBracket => {}
            _ => item = Some(value(part, reader)),
        }
    }
    items.extend(item);
    D::array(items, node.span())
}

fn compound<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    let arguments = node.named_parts();
    let gaps = arguments.clone().zip(arguments.clone().skip(1));
    let spaces = gaps.map(|(argument, next)| {
        D::scalar(Value::Boolean(!argument.gap_to(next).is_empty()), argument.end()..next.start())
    });
    let parts = D::array(arguments.map(|it| value(it, reader)).collect(), node.span());
    record(
        node,
        [
            (COMPOUND_KEY, parts.noted(|_| Some(Notation::new("udl").spelt(Spelling::Parts)))),
            ("spaces", D::array(spaces.collect(), node.span())),
        ],
    )
}

/// A directive or an opening tag, with a tag's content as its last argument.
fn directive<'a, D: Data<'a>>(head: Node<'_, 'a>, content: Option<D>, reader: &mut Reader) -> D {
    let attributes = entries(head, Kind::Attribute, reader);
    let arguments =
        head.named_parts().filter(|part| !matches!(part.kind(), Kind::Label | Kind::Attribute));
    let arguments = arguments.map(|argument| value(argument, reader)).chain(content);
    let label = head.child(Kind::Label);
    let name = Value::String(label.map(text).unwrap_or_default());
    let whole = head.parent().filter(|_| head.kind() == Kind::OpeningTag).unwrap_or(head);
    record(
        whole,
        [
            (DIRECTIVE_KEY, D::scalar(name, label.unwrap_or(head).span())),
            ("attributes", attributes),
            ("arguments", D::array(arguments.collect(), whole.span())),
        ],
    )
}

fn tag<'a, D: Data<'a>>(node: Node<'_, 'a>, reader: &mut Reader) -> D {
    let Some(opening) = node.child(Kind::OpeningTag) else { return D::null(node.span()) };
    if let Some(opened) = opening.child(Kind::Label)
        && let Some(closing) = node.child(Kind::ClosingTag)
        && let Some(closed) = closing.child(Kind::Label)
        && text(opened) != text(closed)
        // In a broken file, it may be that an inner tag is left open.
        && node.parent().is_some_and(|it| !it.has_error() && it.state() != State::Error)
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

fn record<'a, D: Data<'a>, const N: usize>(node: Node, entries: [(&'static str, D); N]) -> D {
    D::object(entries.into_iter().map(|(key, value)| (key.into(), value)).collect(), node.span())
}
