//! Giving an entry another value.

use super::{
    file::File,
    habits::{Habits, Sort},
    insert::is_inline,
    operand::Operand,
    remove::extents,
    spell::Ways,
    verify::{Plan, edit},
};
use crate::{
    data::Placed,
    diagnostics::Edit,
    formats::{Entry, entry_node},
    syntax::{Kind, Node},
    text::{Span, has_line_end, is_blank, line_around, margin_at},
};

/// The ways to put a value in the place of an old one. `leaf` is what the user has given of it.
pub fn plan(file: &File, old: &Placed, new: &Placed, leaf: &Placed, operand: &Operand) -> Plan {
    let (text, origin) = (file.text, &old.origin);
    let value = file.root.innermost(&origin.span);
    let node = entry_node(file.root, old);
    let quote = old.as_str().filter(|_| value.kind() != Kind::TextBlock).map(|_| {
        match value.text().as_bytes() {
            [b'"', ..] => "\"",
            [b'\'', ..] => "'",
            _ => "",
        }
    });
    let ways = Ways::new(file, Habits::near(file, node), operand, leaf, quote);
    let Some(node) = node else { return without_entry(file, old, new, &ways) };

    let site = Site::new(file, node, old, new);
    // The other entries that have added to an object go, unless they have only been overwritten.
    let mut others = if old.is_object() { file.nodes_of(old) } else { Vec::new() };
    others.retain(|it| it.start() != node.start());
    let mut dropped = extents(file, &others);
    let removals: Vec<_> = dropped.iter().map(|it| edit(it.clone(), "")).collect();

    let block = new.as_str().filter(|_| operand.is_text).map(|it| in_block(value, it));
    let changes = [block.unwrap_or_default(), site.on_own_lines(&ways), site.in_place(&ways)];

    // A comment on the entry's first line stays, and those further inside the old value go with it.
    let Site { entry, tail, .. } = &site;
    let first_line = line_around(text, entry.span.start);
    let on_first_line = file.commented.within(&(tail.start..first_line.end.min(tail.end)));
    let end = if old.as_scalar().is_some() && site.is_written { origin.span.end } else { tail.end };
    let keeps_head = site.keeps_separator() && !file.style.is_indented();
    let start = if keeps_head { origin.span.start } else { tail.start };
    dropped.push(on_first_line.last().map_or(start, |it| it.end.max(start)).min(end)..end);
    let attempts =
        changes.into_iter().flatten().flat_map(|it| with_comments(file, entry, on_first_line, it));
    Plan { attempts: attempts.map(|it| [it, removals.clone()].concat()).collect(), dropped }
}

/// An entry that is about to get a new value.
struct Site<'r> {
    file: &'r File<'r>,
    entry: Entry,
    old: &'r Placed<'r>,
    new: &'r Placed<'r>,
    old_sort: Sort,
    /// All of the entry after its key.
    tail: Span,
    is_pair: bool,
    /// Whether the entry shares its line with others.
    in_line: bool,
    /// Whether the old value stands in the entry's text, and is not implied by a dotted name or omitted.
    is_written: bool,
}

impl<'r> Site<'r> {
    fn new(
        file: &'r File<'r>,
        node: Node<'r, 'r>,
        old: &'r Placed<'r>,
        new: &'r Placed<'r>,
    ) -> Self {
        let (mut entry, origin) = (file.entry(node), &old.origin);
        // A pair can be an item of a list, as an object of one entry.
        if origin.key.is_none() && entry.key.take().is_some() {
            (entry.separator.end, entry.value) = (entry.separator.start, entry.span.clone());
        }
        let in_line = match file.style.is_indented() {
            true => is_inline(node),
            false => {
                !entry.has_own_lines(&file.commented)
                    && !has_line_end(&file.text[entry.span.clone()])
            }
        };
        let tail = origin.key.as_ref().map_or(entry.span.start, |it| it.end)..entry.span.end;
        let is_written = !entry.value.is_empty()
            && entry.value.start <= origin.span.start
            && origin.key.as_ref().map(|it| it.end) >= entry.key.as_ref().map(|it| it.end);
        let old_sort = if old.is_object() {
            Sort::Object
        } else {
            Sort::of_node(file.root.innermost(&origin.span))
        };
        Self { file, entry, old, new, old_sort, tail, is_pair: node.is_pair(), in_line, is_written }
    }

    fn margin(&self) -> &str {
        margin_at(self.file.text, self.entry.span.start)
    }

    /// Whether the old value's separator suits the new one.
    fn keeps_separator(&self) -> bool {
        let separator = self.file.text[self.entry.separator.clone()].trim();
        self.is_written
            && (self.old_sort == Sort::of(self.new)
                || matches!(separator, "=" | ":")
                || self.old_sort == Sort::TextBlock && separator.is_empty())
    }

    /// Some parsers refuse a comment after a list without brackets, so that gets lines of its own.
    fn on_own_lines(&self, ways: &Ways) -> Vec<Edit> {
        let &Self { file, ref entry, new, .. } = self;
        let has_comment =
            !file.commented.within(&line_around(file.text, entry.span.start)).is_empty();
        if !file.style.is_indented()
            || self.in_line
            || !has_comment
            || new.children().next().is_none()
        {
            return Vec::new();
        }
        let mark = if entry.key.is_some() {
            (file.style.head)("k", new).split_off(1)
        } else {
            file.item_mark(new).into()
        };
        let changes = ways.spellers(false).map(|speller| {
            let lines =
                speller.lines(new, &format!("{}{}", self.margin(), speller.habits.indent()));
            edit(self.tail.clone(), mark.trim_end().to_owned() + &lines)
        });
        changes.collect()
    }

    /// The changes of the value alone, and then those of the separator too.
    fn in_place(&self, ways: &Ways) -> Vec<Edit> {
        let (mut changes, margin) = (Vec::new(), self.margin());
        for speller in
            ways.spellers(self.in_line).filter(|it| self.keeps_separator() && !it.uses_blocks)
        {
            let spelt = speller.value(self.new, margin);
            if !spelt.starts_with('\n') {
                changes.extend(self.delimited(&self.old.origin.span, &spelt, speller.habits));
            }
        }
        let key = self
            .entry
            .key
            .as_ref()
            .map(|_| &self.file.text[self.entry.span.start..self.tail.start]);
        let width = key.map_or(0, |it| it.chars().count());
        for speller in ways.spellers(self.in_line) {
            let spelt = speller.tail(key, width, self.new, margin, true);
            changes.extend(self.delimited(&self.tail, &spelt, speller.habits));
        }
        changes
    }

    /// The changes that put a text in a span, with each delimiter that it may need.
    fn delimited(&self, span: &Span, spelt: &str, habits: &Habits) -> Vec<Edit> {
        let &Self { file, ref entry, is_pair, in_line, .. } = self;
        // Some parsers take a list of one line for a dict, if it has a colon.
        if file.style.is_indented() && in_line && !is_pair && spelt.contains(':') {
            return Vec::new();
        }
        let sort = Sort::of(self.new);
        let usual = habits.delimiter(sort, !is_pair, true);
        let needs_one =
            self.old_sort != sort && entry.delimiter.is_none() && !in_line && usual != file.comma();
        let delimiters = [if needs_one { usual } else { "" }, "", ";"];
        let mut changes =
            Vec::from(delimiters.map(|it| edit(span.clone(), format!("{spelt}{it}"))));
        // Nothing may follow a text block on its last line.
        if spelt.contains('\n') && !file.commented.ends_line(entry.end()) {
            changes.push(edit(span.clone(), format!("{spelt}\n{}", self.margin())));
        }
        changes
    }
}

/// For the root, or a part of an expression.
fn without_entry(file: &File, old: &Placed, new: &Placed, ways: &Ways) -> Plan {
    let span = match file.root.innermost(&old.origin.span) {
        it if it.kind() == Kind::Document => {
            let mut parts = it.parts().filter(|it| !it.is_version()).map(Node::span);
            let first = parts.next().unwrap_or(old.origin.span.clone());
            first.start..parts.last().unwrap_or(first).end
        }
        _ => old.origin.span.clone(),
    };
    let is_root = old.address() == file.data.address();
    let is_indented = file.style.is_indented();
    let attempts = ways.spellers(!is_root).map(|speller| match is_root && is_indented {
        true => speller.lines(new, "").trim_start().to_owned(),
        false => speller.value(new, ""),
    });
    Plan {
        attempts: attempts.map(|it| vec![edit(span.clone(), it)]).collect(),
        dropped: vec![span],
    }
}

/// The ways to put a text between the delimiters of a text block.
fn in_block(block: Node, new: &str) -> Vec<Edit> {
    let Some(content) = block.child(Kind::TextBlockContent).filter(|_| !new.contains('\r')) else {
        return Vec::new();
    };
    let text = block.source();
    let old = content.text().trim_start_matches(['\n', '\r']).trim_end();
    let start = content.end() - content.text().trim_start_matches(['\n', '\r']).len();
    let span = line_around(text, start).start..start + old.len();
    let lines = text[span.clone()].lines().filter(|it| !it.trim().is_empty());
    let margin = lines.map(|it| margin_at(it, 0)).min_by_key(|it| it.len()).unwrap_or_default();
    let ways = [(margin, new), (margin, new.strip_suffix('\n').unwrap_or(new)), ("", new)];
    let indented = ways.map(|(margin, new)| {
        let lines = new
            .split('\n')
            .map(|it| if it.is_empty() { it.into() } else { format!("{margin}{it}") });
        edit(span.clone(), Vec::from_iter(lines).join("\n"))
    });
    indented.into()
}

/// The ways to make a change so that the comments on the entry's first line stay with it.
fn with_comments(
    file: &File,
    entry: &Entry,
    on_first_line: &[Span],
    change: Edit,
) -> Vec<Vec<Edit>> {
    let text = file.text;
    let mut moved: Vec<_> =
        on_first_line.iter().filter(|it| change.span.contains(&it.start)).collect();
    let (mut edits, mut attempts) = (Vec::new(), Vec::new());
    // A text block can have no comment after its end.
    let was_block = has_line_end(&text[entry.span.clone()]);
    if change.text.contains('\n') && !entry.beside.is_empty() {
        attempts.extend((was_block && moved.is_empty()).then(|| vec![change.clone()]));
        moved.extend(&entry.beside);
        edits.push(edit(entry.delimiter.as_ref().unwrap_or(&entry.span).end..entry.end(), ""));
    }
    if !moved.is_empty() {
        let comments = Vec::from_iter(moved.iter().map(|it| &text[(*it).clone()]));
        let top = line_around(text, entry.span.start).start;
        let above: String =
            comments.iter().map(|it| format!("{}{it}\n", margin_at(text, top))).collect();
        let (comments, before) = (comments.join(" "), &text[..moved[0].start]);
        let gap = Some(&before[before.trim_end_matches(is_blank).len()..])
            .filter(|it| !it.is_empty())
            .unwrap_or(" ");
        let with = |more: &[Edit]| [&edits, more].concat();
        let line_end = line_around(text, entry.end()).end;
        attempts.push(match change.text.split_once('\n') {
            Some((first, rest)) => {
                with(&[edit(change.span.clone(), format!("{first}{gap}{comments}\n{rest}"))])
            }
            None => with(&[change.clone(), edit(line_end..line_end, format!("{gap}{comments}"))]),
        });
        attempts.push(with(&[edit(top..top, above), change.clone()]));
    }
    attempts.push(vec![change]);
    attempts
}
