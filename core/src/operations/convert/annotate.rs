//! Putting comments and blank lines into a text that has been written without them.

use super::attach::{Note, Side};
use crate::{
    data::{Notation, Placed},
    formats::{Commented, Document, Entry, Options, entry_nodes},
    syntax::{Kind, Node, TooDeep},
    text::{LineIndex, Span, margin_at},
};

/// Where a value's entry is in the text.
#[derive(Clone, Debug)]
pub struct Spot {
    /// The number of its container.
    pub parent: usize,
    /// The start of the line that it starts on, and the ends of that line and of its last.
    pub above: usize,
    /// There is none where a comment may not follow, as where a text block begins.
    pub beside: Option<usize>,
    pub below: usize,
}

/// Keeps the items that have notes on lines of their own.
pub fn make_room(root: &mut Placed, notes: &[Note]) {
    let mut numbers: Vec<_> = notes.iter().map(|it| it.value).collect();
    numbers.sort_unstable();
    let mut count = 0;
    root.walk(&mut |it| {
        if numbers.binary_search(&count).is_ok() && it.as_scalar().is_some() {
            it.notation.get_or_insert_with(|| Box::new(Notation::default())).needs_own_line = true;
        }
        count += 1;
    });
}

/// The spot of each value of a document, in the order of [`Placed::walk`]. `data` is what it was
/// written from, which tells that order.
pub fn spots(document: &Document, data: &Placed) -> Result<Vec<Spot>, TooDeep> {
    fn collect(
        data: &Placed,
        read: &Placed,
        parent: usize,
        spot: &dyn Fn(&Placed, usize) -> Spot,
        all: &mut Vec<Spot>,
    ) {
        let number = all.len();
        all.push(spot(read, parent));
        for (index, item) in data.as_items().into_iter().flatten().enumerate() {
            let twin = read.as_items().and_then(|it| it.get(index));
            collect(item, twin.unwrap_or(read), number, spot, all);
        }
        for (key, value) in data.entries() {
            collect(value, read.get(key).unwrap_or(read), number, spot, all);
        }
    }
    let (text, syntax) = (document.text(), document.syntax());
    let place = document.language().0.format.place;
    let read = document.read_syntax(&syntax, &Options::default(), place)?.value.unwrap_or_default();
    let (root, lines, file) =
        (syntax.root(), LineIndex::new(text), Commented { text, comments: Vec::new() });
    let line = |offset| lines.span(lines.line_of(offset), text);
    // A line end may be a part of a text.
    let text_around = |offset: usize| {
        let is_text = |it: &Node| it.kind() == Kind::TextBlock || it.kind().is_word();
        root.innermost(&(offset..offset + 1)).ancestors().filter(is_text).last()
    };
    let is_indented = document.language().0.format.style.is_indented();
    let spot = |value: &Placed, parent| {
        let nodes = value.values().iter().flat_map(|it| entry_nodes(root, it));
        let mut spans = nodes.map(|it| Entry::new(it, &file).span);
        let first = spans.next().unwrap_or(value.origin.head().start..value.origin.span.end);
        let last = spans.last().unwrap_or(first.clone());
        let (mut above, mut below) = (line(first.start).start, line(last.end).end);
        while let Some(node) = above.checked_sub(1).and_then(text_around) {
            above = line(node.ancestors().find(|it| it.is_pair()).unwrap_or(node).start()).start;
        }
        while let Some(node) = text_around(below).filter(|it| it.end() > below) {
            below = line(node.end()).end;
        }
        let end = line(first.start).end;
        // Some parsers refuse a comment after a list without brackets.
        let is_inline = is_indented && value.children().next().is_some() && first.end <= end;
        let starts_text = value.as_scalar().is_some() && end < first.end
            || text_around(end).is_some_and(|it| it.end() > end);
        Spot { parent, above, beside: (!starts_text && !is_inline).then_some(end), below }
    };
    let mut all = Vec::new();
    collect(data, &read, 0, &spot, &mut all);
    // A version line stays the first.
    let version = root.named_parts().next().filter(|it| it.is_version());
    let above = version.map_or(0, |it| (it.end() + 1).min(text.len()));
    all[0] = Spot { parent: 0, above, beside: None, below: text.trim_end_matches('\n').len() };
    Ok(all)
}

/// The text with its notes, and the bytes that each note has there.
pub fn annotate(
    text: &str,
    spots: &[Spot],
    notes: &mut [Note],
    comment: fn(&str) -> String,
) -> (String, Vec<Span>) {
    // A line has room for one comment at its end.
    let mut taken = foldhash::HashSet::default();
    for note in notes.iter_mut().filter(|it| it.side == Side::Beside) {
        if !spots[note.value].beside.is_some_and(|it| taken.insert(it)) {
            note.side = Side::Above;
        }
    }
    let place = |note: &Note| {
        let spot = &spots[note.value];
        match note.side {
            Side::Above => (spot.above, 2, note.value),
            Side::Beside => (spot.beside.unwrap_or(spot.below), 0, 0),
            Side::Below => (spot.below, 1, usize::MAX - note.value),
        }
    };
    let mut order: Vec<_> = (0..notes.len()).collect();
    order.sort_by_key(|it| place(&notes[*it]));

    let (mut out, mut done, mut spans) = (String::new(), 0, vec![0..0; notes.len()]);
    for index in order {
        let (note, offset) = (&notes[index], place(&notes[index]).0);
        out += &text[std::mem::replace(&mut done, offset)..offset];
        let margin = margin_at(text, spots[note.value].above);
        let (start, line) = (out.len(), note.text.as_deref().map(comment));
        out += &match (note.side, line) {
            (Side::Above, None) if opens_block(&out) => continue,
            (Side::Above, None) => "\n".into(),
            (Side::Above, Some(line)) => format!("{margin}{line}\n"),
            (Side::Beside, line) => format!(" {}", line.unwrap_or_default()),
            (Side::Below, None) if out.is_empty() => continue,
            (Side::Below, None) => "\n".into(),
            (Side::Below, Some(line)) if out.is_empty() => line,
            (Side::Below, Some(line)) => format!("\n{margin}{line}"),
        };
        spans[index] = start..out.len();
    }
    out += &text[done..];
    (out, spans)
}

/// Whether a blank line after a text would part nothing.
fn opens_block(text: &str) -> bool {
    let line = text.strip_suffix('\n').unwrap_or(text).rsplit('\n').next().unwrap_or_default();
    line.is_empty() || line.ends_with(['{', '[', ':']) && !line.trim_start().starts_with('#')
}

/// Moves the notes that touch a place where the text has gained a diagnostic, and tells if there were any.
///
/// A comment goes from beside its entry to above it, and from there to above its container.
pub fn retreat(notes: &mut Vec<Note>, spans: &[Span], spots: &[Spot], trouble: &[Span]) -> bool {
    let mut order: Vec<_> = (0..notes.len()).filter(|it| !spans[*it].is_empty()).collect();
    order.sort_by_key(|it| spans[*it].start);
    let mut groups = foldhash::HashSet::default();
    for place in trouble {
        let first = order.partition_point(|it| spans[*it].end < place.start);
        let near = order[first..].iter().take_while(|it| spans[**it].start <= place.end + 1);
        groups.extend(near.map(|it| (notes[*it].value, notes[*it].side)));
    }
    let mut has_moved = false;
    notes.retain_mut(|note| {
        if !groups.contains(&(note.value, note.side)) {
            return true;
        }
        let old = (note.value, note.side);
        note.value = if note.side == Side::Above { spots[note.value].parent } else { note.value };
        note.side = Side::Above;
        has_moved |= old != (note.value, note.side) || note.text.is_none();
        note.text.is_some()
    });
    has_moved
}
