//! UCL's entries and named sections.

use std::borrow::Cow;

use super::{
    lint::{check_delimiters, check_false_heredoc, check_layout},
    scalars::{heredoc, number, string},
    table::Table,
};
use crate::{
    data::Value,
    diagnostics::{Code, Report},
    formats::{Reader, stranded_values},
    syntax::{Kind, Node},
};

pub fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, 0, reader);
    }
    if root.text().contains('{') {
        root.descendants()
            .filter(|node| node.kind() == Kind::Template)
            .for_each(|node| template(node, reader));
    }

    let mut items = root.named_parts().filter(|node| node.kind() != Kind::Template);
    let Some(first) =
        items.next().filter(|first| !matches!(first.kind(), Kind::Pair | Kind::Macro))
    else {
        return object(root, 0, reader);
    };
    if let Some(extra) = items.next().filter(|_| root.is_whole()) {
        reader.after_root_value(extra);
    }
    value(first, 0, reader)
}

pub fn path<'a>(pair: Node<'_, 'a>, report: &mut Report) -> Vec<Cow<'a, str>> {
    let names = pair.parts().filter(|part| matches!(part.kind(), Kind::Key | Kind::SectionName));
    names.map(|name| string(name, report)).collect()
}

fn template(node: Node, reader: &mut Reader) {
    if node.text().starts_with("{%") {
        reader
            .losses
            .error(Code::NotJson, node.span(), "the data depends on this `{% %}` template")
            .help("have rspamd expand the templates first");
    } else if node.text().starts_with("{=") {
        reader
            .losses
            .warning(Code::NotJson, node.span(), "this template is kept as text")
            .help("rspamd would put its result here");
    }
}

fn value<'a>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        Kind::String | Kind::BareString => {
            check_false_heredoc(node, &mut reader.report);
            Value::String(string(node, &mut reader.report))
        }
        Kind::Number if node.is_whole() => number(node, reader),
        Kind::Boolean => Value::Boolean(
            ["true", "yes", "on"].iter().any(|it| it.eq_ignore_ascii_case(node.text())),
        ),
        Kind::Object if reader.allows_depth(depth + 1) => object(node, depth + 1, reader),
        Kind::Array if reader.allows_depth(depth + 1) => {
            check_delimiters(node, &mut reader.report);
            let elements = node.named_parts().filter(|element| element.kind() != Kind::Template);
            Value::Array(elements.map(|element| value(element, depth + 1, reader)).collect())
        }
        Kind::TextBlock => Value::String(heredoc(node, &mut reader.report)),
        _ => Value::Null,
    }
}

fn object<'a>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> Value<'a> {
    check_delimiters(node, &mut reader.report);
    let mut table = Table::default();
    for entry in node.named_parts() {
        match entry.kind() {
            Kind::Pair => pair(entry, &mut table, depth, reader),
            Kind::Macro => macro_call(entry, reader),
            Kind::Object => drop(value(entry, depth, reader)),
            _ => {}
        }
    }
    table.finish()
}

fn pair<'a>(node: Node<'_, 'a>, mut table: &mut Table<'a>, mut depth: usize, reader: &mut Reader) {
    let mut parts = node.named_parts().filter(|part| part.kind() != Kind::Template);
    let Some(mut name) = parts.next() else { return };
    for part in parts {
        let key = string(name, &mut reader.report);
        if part.kind() != Kind::SectionName {
            check_layout(name, part, &mut reader.report);
            table.push(key, value(part, depth, reader));
            return;
        }
        depth += 1;
        if !reader.allows_depth(depth) {
            return;
        }
        table = table.section(key, reader.options.libucl);
        name = part;
    }
}

fn macro_call(node: Node, reader: &mut Reader) {
    for part in node.named_parts() {
        match part.kind() {
            Kind::MacroName => reader.leave_out("macro", part),
            Kind::Arguments => drop(object(part, 0, reader)),
            _ => drop(value(part, 0, reader)),
        }
    }
}
