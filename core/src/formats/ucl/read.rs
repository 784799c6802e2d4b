//! UCL's entries and named sections.

use std::borrow::Cow;

use super::{
    libucl,
    lint::{check_delimiters, check_key, check_layout, check_macro_name, check_scalar},
    scalars::{notation, scalar, string},
    table::Table,
};
use crate::{
    data::{Data, Value},
    diagnostics::{Code, Detail, Report},
    formats::{Reader, values_in_errors},
    syntax::{Kind, Node},
};

pub fn read<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    for node in values_in_errors(root) {
        value::<Value>(node, 0, reader);
    }
    if root.text().contains('{') {
        root.descendants()
            .filter(|node| node.kind() == Kind::Template)
            .for_each(|node| template(node, reader));
    }

    let data = root_value(root, reader);
    if !root.has_error() && !reader.report.has_error() {
        libucl::check(root, reader);
    }
    data
}

fn root_value<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    let mut items = root.named_parts().filter(|node| node.kind() != Kind::Template);
    let Some(first) =
        items.next().filter(|first| !matches!(first.kind(), Kind::Pair | Kind::Macro))
    else {
        return object(root, 0, reader);
    };
    if let Some(extra) = items.next().filter(|_| !root.has_error()) {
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
        let is_entry =
            node.parent().is_some_and(|it| matches!(it.kind(), Kind::Document | Kind::Object));
        let message =
            if is_entry { "this template is left out" } else { "this template is kept as text" };
        reader
            .losses
            .warning(Code::NotJson, node.span(), message)
            .detail(Detail::Template)
            .help("rspamd would put its result here");
    }
}

fn value<'a, D: Data<'a>>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> D {
    match node.kind() {
        Kind::Object if reader.allows_depth(depth + 1) => object(node, depth + 1, reader),
        Kind::Array if reader.allows_depth(depth + 1) => {
            check_delimiters(node, &mut reader.report);
            let elements = node.named_parts().filter(|element| element.kind() != Kind::Template);
            D::array(elements.map(|it| value(it, depth + 1, reader)).collect(), node.span())
        }
        _ => {
            check_scalar(node, &mut reader.report);
            D::scalar(scalar(node, reader), node.span()).noted(|it| notation(node, it.as_scalar()?))
        }
    }
}

fn object<'a, D: Data<'a>>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> D {
    check_delimiters(node, &mut reader.report);
    let mut table = Table::default();
    if D::HAS_ENTRIES {
        table.reserve(node.named_parts().count());
    }
    table.add_part(None, node.span());
    for entry in node.named_parts() {
        match entry.kind() {
            Kind::Pair => pair(entry, &mut table, depth, reader),
            Kind::Macro => macro_call(entry, reader),
            Kind::Object => drop(value::<Value>(entry, depth, reader)),
            _ => {}
        }
    }
    table.finish()
}

fn pair<'a, D: Data<'a>>(
    node: Node<'_, 'a>,
    mut table: &mut Table<'a, D>,
    mut depth: usize,
    reader: &mut Reader,
) {
    let mut parts = node.named_parts().filter(|part| part.kind() != Kind::Template);
    let Some(mut name) = parts.next() else { return };
    check_key(name, &mut reader.report);
    for part in parts {
        let key = string(name, &mut reader.report);
        if part.kind() != Kind::SectionName {
            check_layout(name, part, &mut reader.report);
            let value = value::<D>(part, depth, reader);
            if D::HAS_ENTRIES {
                table.push(key, value.named(name.span()));
            }
            return;
        }
        depth += 1;
        if !reader.allows_depth(depth) {
            return;
        }
        table = table.section(key, reader.options.libucl);
        table.add_part(Some(name.span()), part.start()..node.end());
        name = part;
    }
}

fn macro_call(node: Node, reader: &mut Reader) {
    for part in node.named_parts() {
        match part.kind() {
            Kind::MacroName => {
                check_macro_name(part, &mut reader.report);
                reader.leave_out("macro", part);
            }
            Kind::Arguments => drop(object::<Value>(part, 0, reader)),
            _ => drop(value::<Value>(part, 0, reader)),
        }
    }
}
