//! Taking entries out, with their comments and delimiters.

use foldhash::HashMap;

use super::{
    file::File,
    habits::Habits,
    operand::NEW,
    spell::Speller,
    verify::{Plan, edit},
};
use crate::{
    data::{Placed, Spelling},
    diagnostics::Edit,
    formats::Entry,
    syntax::{Kind, Node},
    text::{
        Span, has_line_end, is_all_space, is_line_end, line_after, line_around, line_before,
        margin_at,
    },
};

/// The ways to remove a value. `parent` is its container as that will be.
pub fn plan(file: &File, value: &Placed, parent: &Placed) -> Plan {
    let nodes = file.nodes_of(value);
    // Where the key has children too, only its own value goes.
    if let [node] = nodes[..]
        && *value.spelling() == Spelling::BesideChildren
        && value.origin.span.end < node.end()
    {
        let span = value.origin.span.start..node.parts().last().map_or(node.end(), Node::start);
        return Plan { attempts: vec![vec![edit(span, "")]], dropped: Vec::new() };
    }
    let dropped = extents(file, &nodes);
    let plain: Vec<_> = dropped.iter().map(|it| edit(it.clone(), "")).collect();
    let mut attempts = vec![plain.clone()];

    // A container that is left empty may need a spelling of its own.
    if let Some((node, container)) = nodes.first().and_then(|it| Some((*it, it.parent()?)))
        && parent.children().next().is_none()
    {
        let (habits, mut empty) = (Habits::usual(file), parent.clone());
        empty.origin.file = NEW;
        let speller =
            Speller { file, habits: &habits, leaf: None, is_inline: true, uses_blocks: false };
        let empty = speller.value(&empty, "");
        let with = |added: Edit| plain.iter().cloned().chain([added]).collect();
        let first = container.parts().next().filter(|it| it.kind().opens_block());
        let is_token = |it: &Node| it.is_leaf() && it.kind() != Kind::Comment;
        match (first, container.preceding().find(is_token)) {
            // What stands between the braces of an empty object tells it from null.
            (Some(open), _) => {
                attempts.push(with(edit(open.end()..open.end(), &empty[1..empty.len() - 1])))
            }
            (None, Some(mark)) if container.kind() != Kind::Document => {
                let is_inline = !has_line_end(mark.gap_to(container));
                attempts.extend(is_inline.then(|| vec![edit(node.span(), &empty)]));
                attempts.push(with(edit(mark.end()..mark.end(), format!(" {empty}"))));
            }
            _ => attempts.extend(plain.first().map(|first| {
                let old = &file.text[first.span.clone()];
                let line_end = |has_one: bool| if has_one { "\n" } else { "" };
                let gap = line_end(old.starts_with(is_line_end));
                [edit(
                    first.span.clone(),
                    [gap, &empty, line_end(old.ends_with(is_line_end))].concat(),
                )]
                .into_iter()
                .chain(plain[1..].iter().cloned())
                .collect()
            })),
        }
    }
    Plan { attempts, dropped }
}

/// The bytes that go with some entries, in order and with no overlap.
pub fn extents(file: &File, nodes: &[Node]) -> Vec<Span> {
    let mut spans = Vec::new();
    let stays = |it: &Node| {
        it.is_named()
            && it.kind() != Kind::Comment
            && nodes.binary_search_by_key(&it.start(), |it| it.start()).is_err()
    };
    // Each container's children that stay.
    let mut staying = HashMap::<_, Vec<_>>::default();
    for &node in nodes {
        let parent = node.parent().unwrap_or(node);
        let others = staying
            .entry(parent.span())
            .or_insert_with(|| parent.children().filter(stays).collect());
        let at = others.partition_point(|it| it.start() < node.start());
        let [before, after] =
            [at.checked_sub(1), Some(at)].map(|it| Some(file.entry(*others.get(it?)?)));
        let entry = file.entry(node);
        if entry.has_own_lines(&file.commented) {
            spans.push(lines(file, &entry, before.is_none()));
            // A comma that only separated it from the one before goes too.
            let comma = before
                .and_then(|it| it.delimiter)
                .filter(|it| &file.text[it.clone()] == file.comma());
            spans.extend(comma.filter(|_| after.is_none() && entry.delimiter.is_none()));
        } else {
            spans.push(within_line(file, &entry, before, after));
        }
    }
    spans.sort_by_key(|it| it.start);
    spans.dedup_by(|later, first| {
        let overlaps = later.start <= first.end;
        first.end = if overlaps { first.end.max(later.end) } else { first.end };
        overlaps
    });
    spans
}

/// Whether the line after one that ends at an offset is blank, or leaves the block with some margin.
pub fn ends_group(text: &str, end: usize, margin: &str) -> bool {
    line_after(text, end).is_none_or(|next| {
        let line = text[next.clone()].trim_start();
        line.is_empty()
            || line.starts_with(['}', ']'])
            || margin_at(text, next.start).len() < margin.len()
    })
}

/// An entry's lines, and a blank line that would then part nothing.
fn lines(file: &File, entry: &Entry, is_first: bool) -> Span {
    let text = file.text;
    let mut start = line_around(text, entry.above.first().unwrap_or(&entry.span).start).start;
    let mut end = line_around(text, entry.bottom()).end;
    let is_blank = |it: &Span| is_all_space(&text[it.clone()]);
    let above = line_before(text, start);
    let follows_opener = is_first
        && above.clone().is_none_or(|it| file.commented.within(&it).is_empty() && !is_blank(&it));
    if let Some(blank) =
        above.filter(is_blank).filter(|_| ends_group(text, end, margin_at(text, entry.span.start)))
    {
        start = blank.start;
    } else if let Some(blank) = line_after(text, end).filter(is_blank).filter(|_| follows_opener)
        && line_after(text, blank.end)
            .is_some_and(|it| !is_blank(&it) && !text[it].trim_start().starts_with(['}', ']']))
    {
        end = blank.end;
    }
    match line_after(text, end) {
        Some(next) => start..next.start,
        None => line_before(text, start).map_or(start, |it| it.end)..end,
    }
}

/// An entry that shares a line, with what parts it from one of its neighbours.
fn within_line(file: &File, entry: &Entry, before: Option<Entry>, after: Option<Entry>) -> Span {
    let (text, start) = (file.text, entry.span.start);
    let end = entry.delimiter.as_ref().unwrap_or(&entry.span).end;
    // The entry before takes over a delimiter at the end, unless it has had none.
    let to_before = before.map(|it| {
        let passes_on = it.delimiter.is_some();
        (it.span.end..start, it.span.end..if passes_on { entry.span.end } else { end })
    });
    let to_after = after.map(|it| (entry.span.end..it.span.start, start..it.span.start));
    let is_bare = |gap: &Span| {
        text[gap.clone()].chars().all(|it| it.is_whitespace() || it == ',' || it == ';')
    };
    let ways = [to_after, to_before].into_iter().flatten().filter(|it| is_bare(&it.0));
    match ways.min_by_key(|it| has_line_end(&text[it.0.clone()])) {
        Some((_, span)) => span,
        None => {
            let pad = usize::from(text[..start].ends_with(' ') && text[end..].starts_with(" }"));
            start - pad..end + pad
        }
    }
}
