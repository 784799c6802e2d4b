//! Adding an entry to an object or a list.

use super::{
    file::File,
    habits::{Habits, Sort, is_entry},
    operand::Operand,
    remove::ends_group,
    spell::{Speller, Ways},
    verify::edit,
};
use crate::{
    data::{Placed, Shape, Value},
    diagnostics::Edit,
    formats::{Entry, Nesting, container_node, entry_nodes},
    syntax::{Kind, Node},
    text::{
        content_start, has_line_end, indentation_before, is_all_space, is_space, line_around,
        line_before, margin_at,
    },
};

/// A new entry. An item has no key.
#[derive(Clone, Copy)]
pub struct Addition<'a> {
    pub key: Option<&'a str>,
    pub value: &'a Placed<'a>,
    /// The value within it that the user has given.
    pub leaf: &'a Placed<'a>,
    pub operand: &'a Operand,
}

/// The ways to add an entry after the last of a container's.
pub fn attempts(file: &File, container: &Placed, new: Addition) -> Vec<Vec<Edit>> {
    let values = container.children().flat_map(Placed::values);
    let entries = values.flat_map(|it| entry_nodes(file.root, it).zip(it.origins()));
    let sibling = entries.max_by_key(|it| it.1.head().start);
    let Some((node, origin)) = sibling else {
        let mut nodes = container.origins().filter_map(|it| container_node(file.root, &it.span));
        return nodes.next().map(|it| into_empty(file, it, new)).unwrap_or_default();
    };
    // The parts of a dotted name or a named section that lead to the container are written again.
    let (start, key) = (node.start(), origin.head());
    let is_repeated = matches!(container.shape, Shape::Repeated(_));
    let prefix = match node.is_pair() {
        true => &file.text[start..if is_repeated { key.end } else { key.start }],
        false => "",
    };
    let ways = Ways::new(file, Habits::near(file, Some(node)), new.operand, new.leaf, None);
    let entry = file.entry(node);
    let line = line_around(file.text, entry.span.start);
    let has_own_lines = file.commented.ends_line(entry.end())
        && match file.style.nesting {
            Nesting::Brackets(_) => node
                .parent()
                .is_some_and(|it| it.kind() == Kind::Document || it.start() < line.start),
            Nesting::Indentation(_) => !is_inline(node),
        };
    let margin = margin_at(file.text, entry.span.start);
    let text = |speller: Speller| {
        prefix.to_owned()
            + &match new.key {
                _ if is_repeated => {
                    speller.tail(Some(prefix), prefix.chars().count(), new.value, margin, true)
                }
                // The names of a section are in quotes alike.
                Some(name) if prefix.ends_with(' ') => {
                    let name = file.document.language().spell_scalar(&Value::String(name.into()));
                    name + &speller.tail(new.key, 0, new.value, margin, false)
                }
                key => speller.entry(key, new.value, margin, prefix.is_empty()),
            }
    };
    let attempts = ways.spellers(!has_own_lines).flat_map(|speller| match has_own_lines {
        true => {
            on_own_line(file, node, &entry, speller.habits, Sort::of(new.value), &text(speller))
        }
        false => in_line(file, node, &entry, speller.habits, &text(speller)),
    });
    attempts.collect()
}

/// Whether an entry of a format without brackets is in a list or a dict of one line.
pub fn is_inline(node: Node) -> bool {
    let starts_line = |it: Node| indentation_before(it.source(), it.start()).is_some();
    node.parent().is_some_and(|it| {
        it.child(Kind::Comma).is_some() || it.kind() != Kind::Document && !starts_line(it)
    })
}

fn on_own_line(
    file: &File,
    node: Node,
    last: &Entry,
    habits: &Habits,
    sort: Sort,
    text: &str,
) -> Vec<Vec<Edit>> {
    let (is_item, margin) = (!node.is_pair(), margin_at(file.text, last.span.start));
    // It must not depend on a template's condition.
    let statement = node.following().filter(|it| it.is_template_statement()).last();
    let end = line_around(file.text, statement.map_or(last.bottom(), Node::end)).end;
    let is_last = !node.following().any(is_entry);

    let top = line_around(file.text, last.above.first().unwrap_or(&last.span).start).start;
    let is_apart = has_line_end(&file.text[last.span.clone()])
        && line_before(file.text, top).is_some_and(|it| is_all_space(&file.text[it]))
        && ends_group(file.text, end, margin);
    let gap = if is_apart { "\n\n" } else { "\n" };

    let old_sort = Sort::of_node(file.root.innermost(&last.value));
    let wants_comma = habits.delimiter(old_sort, is_item, false) == file.comma();
    let delimiters = [habits.delimiter(sort, is_item, is_last), "", ";"];
    let attempts = delimiters.into_iter().flat_map(|delimiter| {
        [wants_comma, !wants_comma].map(|adds_comma| {
            let comma = if adds_comma && last.delimiter.is_none() { file.comma() } else { "" };
            let line = format!("{gap}{margin}{text}{delimiter}");
            vec![edit(last.span.end..last.span.end, comma), edit(end..end, line)]
        })
    });
    // The last entry may end in a way that nothing can follow, as with a backslash.
    let before = format!("{margin}{text}{}\n", habits.delimiter(sort, is_item, false));
    attempts.chain((!is_item).then(|| vec![edit(top..top, before)])).collect()
}

fn in_line(file: &File, node: Node, last: &Entry, habits: &Habits, text: &str) -> Vec<Vec<Edit>> {
    // Some parsers take such a list for a dict, if it has a colon.
    if file.style.is_indented() && !node.is_pair() && text.contains(':') {
        return Vec::new();
    }
    let siblings = node.parent().into_iter().flat_map(Node::children);
    let before =
        siblings.take_while(|it| it.start() < node.start()).filter(|it| is_entry(*it)).last();
    let shown = before.map(|it| it.gap_to(node));
    let shown = shown.filter(|it| it.chars().all(|it| is_space(it) || it == ',' || it == ';'));
    let habitual =
        Some(habits.delimiter(Sort::Scalar, !node.is_pair(), false)).filter(|it| !it.is_empty());
    let delimiter =
        last.delimiter.clone().map(|it| &file.text[it]).or(habitual).unwrap_or(file.comma());
    let is_tight = last.key.is_some() && !file.text[last.separator.clone()].contains(' ');
    let usual = format!("{delimiter}{}", if is_tight { "" } else { " " });
    let gaps = shown.map(|it| it.replace("\r\n", "\n")).into_iter().chain([usual, " ".into()]);
    let end = last.span.end;
    gaps.flat_map(|gap| ["", ";"].map(|it| vec![edit(end..end, format!("{gap}{text}{it}"))]))
        .collect()
}

/// A container on one line stays so, and one of several lines gets one more.
fn into_empty(file: &File, container: Node, new: Addition) -> Vec<Vec<Edit>> {
    let (text, is_root) = (file.text, container.kind() == Kind::Document);
    if !is_root && file.style.is_indented() {
        return Vec::new();
    }
    let inner = match is_root {
        true => content_start(text)..text.len(),
        false => container.start() + 1..container.end() - 1,
    };
    let has_lines = is_root || has_line_end(&text[inner.clone()]);
    let ways = Ways::new(file, Habits::near(file, None), new.operand, new.leaf, None);
    let content_end = inner.start + text[inner.clone()].trim_end_matches(is_space).len();
    let last = container
        .children()
        .filter(|it| it.end() == content_end && it.start() >= inner.start)
        .last();
    let own_line = last.and_then(|it| indentation_before(text, it.start()));
    // Some formats have a mark in an empty object, which tells it from null.
    let mark = container.child(Kind::Colon).map(|it| edit(it.span(), ""));

    let attempts = ways.spellers(!has_lines).flat_map(|speller| {
        let margin = match &own_line {
            Some(margin) => text[margin.clone()].to_owned(),
            None if is_root => String::new(),
            None => format!("{}{}", margin_at(text, container.start()), speller.habits.indent()),
        };
        let entry = speller.entry(new.key, new.value, &margin, false);
        let usual = speller.habits.delimiter(Sort::of(new.value), new.key.is_none(), true);
        [if has_lines { usual } else { "" }, "", ";"].map(|delimiter| {
            let end = line_around(text, content_end).end;
            // A comment that is there already must not seem to be the new entry's.
            let follows_comment =
                own_line.is_some() && last.is_some_and(|it| it.kind() == Kind::Comment);
            let gap = if follows_comment { "\n\n" } else { "\n" };
            let pad = if new.key.is_some() && !speller.habits.is_json { " " } else { "" };
            let added = match has_lines {
                true if is_root && last.is_none() => {
                    edit(inner.start..inner.start, format!("{entry}{delimiter}\n"))
                }
                true => edit(end..end, format!("{gap}{margin}{entry}{delimiter}")),
                false => edit(inner.end..inner.end, format!("{pad}{entry}{delimiter}{pad}")),
            };
            mark.iter().cloned().chain([added]).collect()
        })
    });
    attempts.collect()
}
