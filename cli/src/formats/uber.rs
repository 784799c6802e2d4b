//! ÜBER: dotted paths, valued members, text blocks and numbers of any size.

use std::borrow::Cow;

use super::{Files, Format, Reader, stranded_values};
use crate::{
    Code, Number, Severity, Value,
    diagnostic::Report,
    faults::Terms,
    number::{hex_float, split_radix, split_sign},
    strings::{Escape, escape_spans, forbid_control_characters, inside_quotes, unescaper, unquote},
    syntax::Node,
    text::{Span, content_start, excerpt, is_blank, is_space, lines},
    value::Entries,
};

pub static FORMAT: Format = Format {
    name: "uber",
    title: "ÜBER",
    files: Files::named(&["*.uber"]),
    grammar: || tree_sitter_humanconf::LANGUAGE_UBER.into(),
    highlights: tree_sitter_humanconf::uber::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::uber::INJECTIONS_QUERY,
    terms: Terms { entry: "a member is `name: value`", ..Terms::JSON },
    read,
    path,
};

/// Where a member that has children too keeps its own value.
const VALUE_KEY: &str = "$value";
const QUOTES: &[char] = &['"', '\''];
const ESCAPE_IT: &str = "write it as an escape, such as `\\t`, or use spaces";

fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, 0, reader);
    }
    let is_value = |item: Node| !matches!(item.kind(), "pair" | "directive");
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
        if item.kind() != "directive" {
            member(item, parent, depth, reader);
            continue;
        }
        for part in item.named_parts() {
            match part.kind() {
                "directive_name" => reader.leave_out("directive", part),
                _ => drop(value(part, 0, reader)),
            }
        }
    }
}

/// Reads a pair, or a value without a name, which the ABNF takes for one with an empty name.
fn member<'a>(node: Node<'_, 'a>, parent: &mut Member<'a>, depth: usize, reader: &mut Reader) {
    let key = node.child("key");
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

    let mut values = node.named_parts().filter(|part| !matches!(part.kind(), "key" | "separator"));
    let first = if node.kind() == "pair" { values.next() } else { Some(node) };
    let second = values.next().filter(|_| node.kind() == "pair");
    if let Some(object) = first.filter(|first| first.kind() == "object") {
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

/// An empty name conforms, and so does a name that touches its value if white space comes
/// before both. Neither is often meant.
fn check_name(node: Node, key: Option<Node>, report: &mut Report) {
    let (before, after) =
        (&node.source()[..node.start()], &node.source()[key.unwrap_or(node).end()..]);
    let lacks_name = key.is_none_or(|key| key.text().is_empty());
    let has_separator = key.is_some()
        && (after.is_empty() || after.starts_with(|c| is_space(c) || ":=#!/".contains(c)));
    if !lacks_name && has_separator || !node.is_whole() {
        return;
    }

    let follows_space = before.ends_with(is_space) || before.ends_with("*/");
    let severity = if has_separator || follows_space { Severity::Warning } else { Severity::Error };
    let first = node.start()
        ..node
            .descendants()
            .find(|it| it.is_leaf() && it.end() > node.start())
            .map_or(node.end(), Node::end);
    if !lacks_name {
        report
            .add(
                severity,
                Code::MissingSeparator,
                first,
                "nothing separates this name from what follows it",
            )
            .help("put `:`, `=` or a space after it");
    } else if has_separator && !follows_space && before.len() > content_start(before) {
        report
            .warning(
                Code::EmptyName,
                first,
                "this ends the value before it, and starts a member with an empty name",
            )
            .help("put quotes around a value that holds `:` or `=`, such as a URL");
    } else {
        report
            .add(severity, Code::EmptyName, first, "this member has no name")
            .help("put a name before it");
    }
}

fn path<'a>(pair: Node<'_, 'a>, report: &mut Report) -> Vec<Cow<'a, str>> {
    let Some(key) = pair.child("key") else { return vec!["".into()] };
    let mut path = Vec::new();
    if key.child("name_atom").is_none() {
        push_segments(key, &mut path, report);
    }
    for atom in key.parts().filter(|part| part.kind() == "name_atom") {
        push_segments(atom, &mut path, report);
    }
    path
}

/// Dots split a double-quoted atom too, unless they are escaped.
fn push_segments<'a>(atom: Node<'_, 'a>, path: &mut Vec<Cow<'a, str>>, report: &mut Report) {
    if atom.text().starts_with(QUOTES) {
        forbid_control_characters(atom, ESCAPE_IT, report);
    }
    check_backslashes(atom, report);
    let Span { mut start, end } = inside_quotes(atom, QUOTES);
    let mut unescaper = unescaper(atom, escape);
    if atom.text().starts_with('"') {
        for dot in outside_escapes(atom, b'.') {
            path.push(unescaper.decode(start..dot, report));
            start = dot + 1;
        }
    }
    path.push(unescaper.decode(start..end, report));
}

fn value<'a>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        "string" | "bare_string" => {
            check_characters(node, &mut reader.report);
            Value::String(unquote(node, QUOTES, escape, &mut reader.report))
        }
        "number" if node.is_whole() => number(node, reader),
        "boolean" => Value::Boolean(matches!(node.text(), "true" | "yes" | "on")),
        "object" => {
            let mut member = Member::default();
            members(node, &mut member, depth + 1, reader);
            member.finish()
        }
        "array" if reader.allows_depth(depth + 1) => Value::Array(
            node.named_parts().map(|element| value(element, depth + 1, reader)).collect(),
        ),
        "text_block" if node.is_whole() => {
            Value::String(text_block(node, &mut reader.report).into())
        }
        _ => Value::Null,
    }
}

fn check_characters(node: Node, report: &mut Report) {
    forbid_control_characters(node, ESCAPE_IT, report);
    check_backslashes(node, report);
}

fn check_backslashes(node: Node, report: &mut Report) {
    for offset in outside_escapes(node, b'\\').take_while(|_| !node.text().starts_with('\'')) {
        report
            .error(Code::BadEscape, offset..offset + 1, "a backslash cannot end a line")
            .help("a backslash itself is `\\\\`");
    }
}

/// The offsets at which a node has a character that is no part of an escape.
fn outside_escapes(node: Node, character: u8) -> impl Iterator<Item = usize> {
    let mut escapes = escape_spans(node).peekable();
    node.span().filter(move |&offset| {
        node.source().as_bytes()[offset] == character && {
            while escapes.next_if(|escape| escape.end <= offset).is_some() {}
            escapes.peek().is_none_or(|escape| !escape.contains(&offset))
        }
    })
}

fn escape(text: &str) -> Escape {
    match text.chars().next() {
        Some('u' | 'x') if text.len() > 1 => Escape::digits(&text[1..], 16),
        Some('u' | 'x') => {
            Escape::Invalid("write `\\x41`, `\\u0041` or `\\u{41}`; a backslash is `\\\\`")
        }
        Some('0'..='7') => Escape::digits(text, 8),
        Some('e') => Escape::char('\x1B'),
        Some('s') => Escape::char(' '),
        Some(c) if " \\'\"/.#!@,{}[]:=".contains(c) => Escape::char(c),
        letter => letter
            .and_then(|letter| Escape::control(letter, "abtnvfr"))
            .unwrap_or(Escape::Invalid("a backslash is `\\\\`, or use single quotes")),
    }
}

/// Strips the common indentation and trailing spaces, and then reads escapes, as JEP 378 does.
fn text_block(node: Node, report: &mut Report) -> String {
    let after_quotes = node.text().trim_start_matches('"');
    let blanks = node.end() - after_quotes.len()
        ..node.end() - after_quotes.trim_start_matches(is_blank).len();
    if !blanks.is_empty() {
        report
            .error(Code::Spacing, blanks.clone(), "white space follows the opening `\"\"\"`")
            .help("remove it")
            .fix(blanks, "");
    }
    let Some(content) = node.child("text_block_content") else { return String::new() };
    check_characters(content, report);

    let source = node.source();
    let indentation =
        |line: &Span| line.len() - source[line.clone()].trim_start_matches(is_blank).len();
    let lines = lines(source, content.span());
    let significant =
        lines.clone().filter(|line| indentation(line) < line.len() || line.end == content.end());
    let common = significant.map(|line| indentation(&line)).min().unwrap_or(0);

    let escape_ends: Vec<_> = escape_spans(content).map(|escape| escape.end).collect();
    let mut unescaper = unescaper(content, escape);
    let decoded = lines.map(|line| {
        let end = line.start + source[line.clone()].trim_end_matches(is_blank).len();
        // An escaped space is not a trailing one.
        let end = if end < line.end && escape_ends.binary_search(&(end + 1)).is_ok() {
            end + 1
        } else {
            end
        };
        unescaper.decode(end.min(line.start + common)..end, report)
    });
    decoded.collect::<Vec<_>>().join("\n")
}

fn number<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let (sign, unsigned) = split_sign(node.text());
    let signed = |float: f64| if sign.is_empty() { float } else { -float };
    let (radix, digits) = match split_radix(unsigned) {
        Some(prefixed) => prefixed,
        None if unsigned.starts_with(['N', 'I']) => {
            return reader.float(signed(unsigned.parse().unwrap_or(f64::NAN)), node);
        }
        None if unsigned.starts_with('0') && !unsigned.contains(['.', 'e', 'E']) => (8, unsigned),
        None => (10, unsigned),
    };
    if !digits.contains(|c: char| c.is_digit(radix)) {
        let message =
            format!("`{}` is a number without digits, and is read as zero", excerpt(node.text()));
        reader
            .report
            .warning(Code::BadNumber, node.span(), message)
            .help("put it in quotes if it is text");
    }
    match (radix, digits.split_once(['p', 'P'])) {
        (10, _) => Value::Number(Number::decimal(node.text())),
        (_, Some((significand, exponent))) => {
            reader.float(signed(hex_float(significand, exponent)), node)
        }
        (_, None) => Value::Number(Number::integer(sign, digits, radix, 1)),
    }
}
