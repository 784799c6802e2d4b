//! UCL: implicit arrays, named sections, suffixes and heredocs.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use indexmap::map::Entry;

use super::{Files, Format, Reader, stranded_values};
use crate::{
    Code, Number, Object, Value,
    diagnostic::Report,
    faults::Terms,
    number::{split_radix, split_sign},
    strings::{Escape, forbid_control_characters, join_lines, lines_between_delimiters, unquote},
    syntax::Node,
    text::{excerpt, has_line_end, is_blank},
};

pub static FORMAT: Format = Format {
    name: "ucl",
    title: "UCL",
    files: Files {
        // rspamd keeps plain lists there, many of which end in `.inc`.
        exceptions: &["maps.d/**"],
        ..Files::named(&[
            "*.ucl",
            "*.ucl.in",
            "pkg.conf",
            "pkg.conf.sample",
            "etc/pkg/*.conf",
            "etc/pkg/repos/*.conf",
            "+MANIFEST",
            "+COMPACT_MANIFEST",
            "iovctl.conf",
            "rspamd.conf",
            "rspamd.conf.local",
            "rspamd.conf.override",
            "rspamd/**/*.conf",
            "rspamd/**/*.inc",
        ])
    },
    grammar: || tree_sitter_humanconf::LANGUAGE_UCL.into(),
    highlights: tree_sitter_humanconf::ucl::HIGHLIGHTS_QUERY,
    injections: tree_sitter_humanconf::ucl::INJECTIONS_QUERY,
    terms: Terms { text_block: "heredoc", entry: "an entry is `key = value;`", ..Terms::JSON },
    read,
    path,
};

fn read<'a>(root: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    for node in stranded_values(root) {
        value(node, 0, reader);
    }
    if root.text().contains('{') {
        root.descendants()
            .filter(|node| node.kind() == "template")
            .for_each(|node| template(node, reader));
    }

    let mut items = root.named_parts().filter(|node| node.kind() != "template");
    let Some(first) = items.next().filter(|first| !matches!(first.kind(), "pair" | "macro")) else {
        return object(root, 0, reader);
    };
    if let Some(extra) = items.next().filter(|_| root.is_whole()) {
        reader.after_root_value(extra);
    }
    value(first, 0, reader)
}

fn path<'a>(pair: Node<'_, 'a>, report: &mut Report) -> Vec<Cow<'a, str>> {
    let names = pair.parts().filter(|part| matches!(part.kind(), "key" | "section_name"));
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
        "string" | "bare_string" => {
            check_false_heredoc(node, &mut reader.report);
            Value::String(string(node, &mut reader.report))
        }
        "number" if node.is_whole() => number(node, reader),
        "boolean" => Value::Boolean(
            ["true", "yes", "on"].iter().any(|it| it.eq_ignore_ascii_case(node.text())),
        ),
        "object" if reader.allows_depth(depth + 1) => object(node, depth + 1, reader),
        "array" if reader.allows_depth(depth + 1) => {
            check_delimiters(node, &mut reader.report);
            let elements = node.named_parts().filter(|element| element.kind() != "template");
            Value::Array(elements.map(|element| value(element, depth + 1, reader)).collect())
        }
        "text_block" => Value::String(heredoc(node, &mut reader.report)),
        _ => Value::Null,
    }
}

fn object<'a>(node: Node<'_, 'a>, depth: usize, reader: &mut Reader) -> Value<'a> {
    check_delimiters(node, &mut reader.report);
    let mut table = Table::default();
    for entry in node.named_parts() {
        match entry.kind() {
            "pair" => pair(entry, &mut table, depth, reader),
            "macro" => macro_call(entry, reader),
            "object" => drop(value(entry, depth, reader)),
            _ => {}
        }
    }
    table.finish()
}

fn pair<'a>(node: Node<'_, 'a>, mut table: &mut Table<'a>, mut depth: usize, reader: &mut Reader) {
    let mut parts = node.named_parts().filter(|part| part.kind() != "template");
    let Some(mut name) = parts.next() else { return };
    for part in parts {
        let key = string(name, &mut reader.report);
        if part.kind() != "section_name" {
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
            "macro_name" => reader.leave_out("macro", part),
            "arguments" => drop(object(part, 0, reader)),
            _ => drop(value(part, 0, reader)),
        }
    }
}

/// An object that is being filled.
#[derive(Default)]
struct Table<'a> {
    object: Object<'a>,
    /// The entries, by index, that are arrays because their key is repeated.
    repeated: HashSet<usize>,
    /// The entries' open named sections, each with its place among the values of its key.
    sections: HashMap<usize, (usize, Table<'a>)>,
}

impl<'a> Table<'a> {
    /// Adds a value, and returns its entry's index and its place among that entry's values.
    fn push(&mut self, key: Cow<'a, str>, value: Value<'a>) -> (usize, usize) {
        let entry = self.object.entry(key);
        let index = entry.index();
        let Entry::Occupied(mut entry) = entry else {
            entry.or_insert(value);
            return (index, 0);
        };
        match entry.get_mut() {
            Value::Array(values) if self.repeated.contains(&index) => {
                values.push(value);
                (index, values.len() - 1)
            }
            first => {
                *first = Value::Array(vec![std::mem::take(first), value]);
                self.repeated.insert(index);
                (index, 1)
            }
        }
    }

    /// The table for the names after `key`: the one of an earlier section, unless `always_new`.
    fn section(&mut self, key: Cow<'a, str>, always_new: bool) -> &mut Self {
        let open = self.object.get_index_of(&key).filter(|index| self.sections.contains_key(index));
        let index = open.filter(|_| !always_new).unwrap_or_else(|| {
            let (index, place) = self.push(key, Value::Null);
            if let Some(earlier) = self.sections.insert(index, (place, Self::default())) {
                self.close(index, earlier);
            }
            index
        });
        &mut self.sections.entry(index).or_default().1
    }

    fn close(&mut self, index: usize, (place, section): (usize, Self)) {
        match &mut self.object[index] {
            Value::Array(values) => values[place] = section.finish(),
            only => *only = section.finish(),
        }
    }

    fn finish(mut self) -> Value<'a> {
        for (index, section) in std::mem::take(&mut self.sections) {
            self.close(index, section);
        }
        self.object.into()
    }
}

/// A delimiter follows an item, and a scalar needs one, a line end or a comment before the next.
fn check_delimiters(list: Node, report: &mut Report) {
    let first = list.parts().find(|part| !matches!(part.kind(), "{" | "[" | "("));
    if let Some(delimiter) =
        first.filter(|first| matches!(first.kind(), "," | ";") && list.is_whole())
    {
        let message = format!("no item comes before this `{}`", delimiter.text());
        report.error(Code::StrayComma, delimiter.span(), message).help("remove it");
    }

    let items = list.children();
    for (item, next) in items.clone().zip(items.skip(1)) {
        let is_item = |node: Node| {
            node.is_named() && !matches!(node.kind(), "comment" | "template" | "ERROR")
        };
        if is_item(next)
            && is_item(item)
            && item.kind() != "macro"
            && item.is_whole()
            && next.is_whole()
        {
            let is_closed =
                item.descendants().next_back().is_some_and(|last| matches!(last.kind(), "}" | "]"));
            if !is_closed && !has_line_end(item.gap_to(next)) {
                let message = format!(
                    "nothing separates `{}` from the value before it",
                    excerpt(next.text())
                );
                report
                    .error(Code::MissingSeparator, next.span(), message)
                    .help("put `;`, `,` or a line break between them");
            }
        }
    }
}

/// Reports layouts that do not do what they seem to.
fn check_layout(name: Node, value: Node, report: &mut Report) {
    let gap = name.gap_to(value);
    let is_bare_name = name.is_whole() && !name.text().starts_with('"');
    if is_bare_name && gap.is_empty() && !matches!(value.kind(), "object" | "array" | "string") {
        let span = value.start()..value.source().ceil_char_boundary(value.start() + 1);
        let message = format!("`{}` cannot stand in a bare key", &value.source()[span.clone()]);
        report.error(Code::UnquotedString, span, message).help("put the key in double quotes");
    } else if is_bare_name && (gap.is_empty() || gap.starts_with(['\n', '\r'])) {
        report
            .warning(
                Code::LibuclRefuses,
                name.span(),
                "libucl needs a space, `=` or `:` right after a bare key",
            )
            .help("put a space or ` =` after the key");
    }
    if value.kind() == "bare_string" && has_line_end(gap) {
        let rest =
            value.text().trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c));
        if rest.starts_with(": ") || rest.trim_start_matches(is_blank).starts_with(['=', '{']) {
            let message = format!("`{}` takes the next line as its value", excerpt(name.text()));
            report
                .warning(Code::SwallowedEntry, name.span(), message)
                .help("give it a value on its own line");
        }
    }
}

fn string<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    if node.text().starts_with('"') {
        forbid_control_characters(node, "write it as an escape, such as `\\t`", report);
    }
    unquote(
        node,
        &['"', '\''],
        if node.text().starts_with('\'') { raw_escape } else { escape },
        report,
    )
}

fn raw_escape(text: &str) -> Escape {
    if text == "'" { Escape::char('\'') } else { Escape::Nothing }
}

/// As in JSON, but an unknown escape stands for its own character.
fn escape(text: &str) -> Escape {
    match text.chars().next() {
        Some('u') if text.len() > 1 => Escape::digits(&text[1..], 16),
        Some('u') => Escape::Invalid("`\\u` takes four hexadecimal digits; a backslash is `\\\\`"),
        Some('\r') => Escape::char('\n'),
        Some(c) => Escape::control(c, "btnfr").unwrap_or(Escape::char(c)),
        None => Escape::Nothing,
    }
}

/// A tag in lower case, or one with an unseen space after it, makes a plain string.
fn check_false_heredoc(node: Node, report: &mut Report) {
    let is_tag = |it: &str| !it.is_empty() && it.chars().all(|c| c.is_alphanumeric() || c == '_');
    if node.text().strip_prefix("<<").is_some_and(is_tag) {
        let message = format!("`{}` is a string, and opens no heredoc", excerpt(node.text()));
        report
            .warning(Code::FalseHeredoc, node.span(), message)
            .help("a heredoc's tag is capital letters, with not even a space after them");
    }
}

fn heredoc<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    // The scanner compares tags by their hashes.
    if let (Some(start), Some(end)) = (node.parts().next(), node.parts().last())
        && node.is_whole()
        && start.text().strip_prefix("<<") != Some(end.text())
    {
        report
            .error(Code::Unmatched, end.span(), "this is not the heredoc's tag")
            .help("choose another tag");
    }
    join_lines(lines_between_delimiters(node).into_iter().map(|line| &node.source()[line]))
}

enum Unit {
    Count(u64),
    Seconds(f64),
    Milliseconds,
}

fn unit(suffix: &str) -> Unit {
    const DAY: f64 = 86_400.0;
    match suffix.to_ascii_lowercase().as_str() {
        "k" => Unit::Count(1_000),
        "m" => Unit::Count(1_000_000),
        "g" => Unit::Count(1_000_000_000),
        "kb" => Unit::Count(1 << 10),
        "mb" => Unit::Count(1 << 20),
        "gb" => Unit::Count(1 << 30),
        "ms" => Unit::Milliseconds,
        "s" => Unit::Seconds(1.0),
        "ks" => Unit::Seconds(1e3),
        "gs" => Unit::Seconds(1e9),
        "min" => Unit::Seconds(60.0),
        "h" => Unit::Seconds(3_600.0),
        "d" => Unit::Seconds(DAY),
        "w" => Unit::Seconds(7.0 * DAY),
        "y" => Unit::Seconds(365.0 * DAY),
        _ => Unit::Count(1),
    }
}

fn number<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let text = node.text();
    let (sign, unsigned) = split_sign(text);
    let (radix, rest) = split_radix(unsigned).unwrap_or((10, unsigned));
    let suffix = match radix {
        16 => rest.trim_start_matches(|c: char| c.is_ascii_hexdigit()),
        _ => &rest[rest.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..],
    };
    let digits = &rest[..rest.len() - suffix.len()];
    let is_integer = radix == 16 || digits.bytes().all(|byte| byte.is_ascii_digit());
    let float = || text[..text.len() - suffix.len()].parse().unwrap_or(f64::NAN);

    let scaled = match unit(suffix) {
        _ if digits.is_empty() => return reader.float(text.parse().unwrap_or(f64::NAN), node),
        Unit::Count(1) if radix == 10 && (is_integer || float().is_finite()) => {
            return Value::Number(Number::decimal(text));
        }
        Unit::Count(factor) if is_integer => {
            return Value::Number(Number::integer(sign, digits, radix, factor));
        }
        Unit::Count(factor) => float() * factor as f64,
        Unit::Seconds(factor) => float() * factor,
        Unit::Milliseconds => float() / 1000.0,
    };
    Number::float(scaled).map(Value::Number).unwrap_or_else(|| {
        let message =
            format!("`{}` is too large for a float, so it is read as a string", excerpt(text));
        reader.report.warning(Code::BadNumber, node.span(), message).help("put it in quotes");
        Value::String(text.into())
    })
}
