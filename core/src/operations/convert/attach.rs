//! Which value each comment and blank line of a source belongs to.

use crate::{
    data::{Origin, Placed, Shape},
    formats::{Commented, comment_lines},
    text::{LineIndex, Span, indentation_before, is_all_space, is_blank},
};

/// Where a note stands, beside its value's entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Above,
    /// At the end of its first line.
    Beside,
    Below,
}

/// One line of a comment, or a blank line.
pub struct Note {
    /// The value's number, in the order of [`Placed::walk`]. The root's is 0.
    pub value: usize,
    pub side: Side,
    /// What follows the comment's mark.
    pub text: Option<String>,
}

/// A place in a source where a value is written.
struct Anchor {
    value: usize,
    /// The index of its container.
    parent: usize,
    /// From the key to the end of the value.
    span: Span,
    key_end: Option<usize>,
    has_several_children: bool,
}

/// The notes, in the order of the files and their text.
pub fn attach(root: &Placed, files: &[Commented]) -> Vec<Note> {
    let mut anchors: Vec<Vec<Anchor>> = files.iter().map(|_| Vec::new()).collect();
    collect(root, 0, &mut 0, &mut anchors);
    let mut notes = Vec::new();
    for (number, (file, mut anchors)) in files.iter().zip(anchors).enumerate() {
        // A value that is copied, as by an alias, has its comments only the first time.
        anchors.retain(|it| file.text.get(it.span.clone()).is_some());
        anchors.sort_by_key(|it| (it.span.start, usize::MAX - it.span.end, it.value));
        anchors.dedup_by(|later, first| {
            (&later.span, later.key_end) == (&first.span, first.key_end)
                && later.parent != first.value
        });
        let source =
            Source { file, lines: LineIndex::new(file.text), anchors, is_main: number == 0 };
        source.attach(root, &mut notes);
    }
    notes
}

fn collect(value: &Placed, parent: usize, count: &mut usize, anchors: &mut [Vec<Anchor>]) {
    let number = std::mem::replace(count, *count + 1);
    // The values of a repeated key have the places, and the list of them has none of its own.
    if number > 0 && !matches!(value.shape, Shape::Repeated(_)) {
        let lost = value.replaced.iter().flat_map(Placed::origins);
        for Origin { file, key, span, .. } in
            value.origins().chain(lost).filter(|it| !it.is_inherited)
        {
            let key = key.as_ref().filter(|it| !it.is_empty());
            let span = key.map_or(span.clone(), |it| it.start..span.end.max(it.end));
            let anchor = Anchor {
                value: number,
                parent,
                span,
                key_end: key.map(|it| it.end),
                has_several_children: value.children().nth(1).is_some(),
            };
            if let Some(all) = anchors.get_mut(*file) {
                all.push(anchor);
            }
        }
    }
    let is_repeated = matches!(value.shape, Shape::Repeated(_)) && number > 0;
    let parent = if is_repeated { parent } else { number };
    value.children().for_each(|it| collect(it, parent, count, anchors));
}

struct Source<'s> {
    file: &'s Commented<'s>,
    lines: LineIndex,
    /// In the order of the text.
    anchors: Vec<Anchor>,
    is_main: bool,
}

impl Source<'_> {
    fn attach(&self, root: &Placed, notes: &mut Vec<Note>) {
        let (comments, mut next) = (&self.file.comments, 0);
        // The anchors that lead to the last one before the current place, the outermost first.
        let mut trail: Vec<usize> = Vec::new();
        let mut pass = |offset: usize, trail: &mut Vec<usize>, notes: &mut Vec<Note>| {
            while let Some(anchor) = self.anchors.get(next).filter(|it| it.span.start < offset) {
                let parent = trail.iter().rposition(|it| self.anchors[*it].value == anchor.parent);
                let starts_line = trail.last().is_some_and(|it| self.line(*it) < self.line(next));
                let follows_comment = next == 0
                    && self.is_main
                    && !self.file.within(&(0..anchor.span.start)).is_empty();
                if (starts_line || follows_comment) && self.has_blank_above(self.line(next)) {
                    let value =
                        if follows_comment { 0 } else { self.anchors[self.named(next)].value };
                    notes.push(Note { value, side: Side::Above, text: None });
                }
                trail.truncate(parent.map_or(0, |it| it + 1));
                trail.push(next);
                next += 1;
            }
            next
        };
        // Of the comments before all entries, those from here on are the first one's, and not the file's.
        let own = self.anchors.first().and_then(|it| self.file.above(it.span.start).first());
        let (first_own, mut last_place) = (own.map_or(usize::MAX, |it| it.start), None);
        for (index, comment) in comments.iter().enumerate() {
            let next = pass(comment.start, &mut trail, notes);
            let line = self.lines.line_of(comment.start);
            let has_own_line = indentation_before(self.file.text, comment.start).is_some();
            let continues = index > 0 && self.continues(&comments[index - 1], comment);
            let (value, mut side) = match last_place.filter(|_| continues) {
                Some(place) => place,
                None if trail.is_empty() && self.is_main && comment.start < first_own => {
                    let is_after =
                        root.children().next().is_none() && root.origin.span.end <= comment.start;
                    (
                        0,
                        if is_after && !root.origin.span.is_empty() {
                            Side::Below
                        } else {
                            Side::Above
                        },
                    )
                }
                None if trail.is_empty() => {
                    self.anchors.get(next).map_or((0, Side::Below), |it| (it.value, Side::Above))
                }
                None => (!has_own_line)
                    .then(|| self.beside(comment, &trail))
                    .flatten()
                    .unwrap_or_else(|| self.between(index, &trail, next)),
            };
            let lines = comment_lines(&self.file.text[comment.clone()]);
            if side == Side::Beside && (lines.len() > 1 || has_own_line) {
                side = if has_own_line { Side::Below } else { Side::Above };
            }
            last_place = Some((value, side));
            if has_own_line && self.has_blank_above(line) {
                notes.push(Note { value, side, text: None });
            }
            notes.extend(lines.into_iter().map(|it| Note { value, side, text: Some(it) }));
        }
        pass(usize::MAX, &mut trail, notes);
    }

    fn line(&self, anchor: usize) -> usize {
        self.lines.line_of(self.anchors[anchor].span.start)
    }

    fn is_blank(&self, line: usize) -> bool {
        line < self.lines.count()
            && is_all_space(&self.file.text[self.lines.span(line, self.file.text)])
    }

    fn has_blank_above(&self, line: usize) -> bool {
        line.checked_sub(1).is_some_and(|it| self.is_blank(it))
    }

    fn column(&self, offset: usize) -> usize {
        offset - self.lines.span(self.lines.line_of(offset), self.file.text).start
    }

    /// Whether a comment is the next line of the one before, in the same column.
    fn continues(&self, before: &Span, comment: &Span) -> bool {
        is_all_space(&self.file.text[before.end..comment.start])
            && self.lines.line_of(before.end) + 1 == self.lines.line_of(comment.start)
            && self.column(before.start) == self.column(comment.start)
    }

    /// The anchor after one, if it is its first child and no bracket or line end is between them.
    fn next_part(&self, index: usize) -> Option<usize> {
        let (outer, inner) = (&self.anchors[index], self.anchors.get(index + 1)?);
        let gap =
            self.file.text.get(outer.key_end.unwrap_or(outer.span.start)..inner.span.start)?;
        (inner.parent == outer.value && !gap.contains(['{', '[', '<', '\n', '\r']))
            .then_some(index + 1)
    }

    /// The first part of a dotted name that no other entry shares.
    fn named(&self, index: usize) -> usize {
        let is_name = |it: usize| self.anchors[it].key_end.is_some();
        let next = |it: &usize| self.next_part(*it).filter(|next| is_name(*it) && is_name(*next));
        let parts = Vec::from_iter(std::iter::successors(Some(index), next));
        let shared =
            parts[..parts.len() - 1].iter().rposition(|it| self.anchors[*it].has_several_children);
        parts[shared.map_or(0, |it| it + 1)]
    }

    /// The place of a comment that ends a line on which an entry starts or ends.
    fn beside(&self, comment: &Span, trail: &[usize]) -> Option<(usize, Side)> {
        let line = self.lines.line_of(comment.start);
        let has_ended = |it: &&usize| self.anchors[**it].span.end <= comment.start;
        let mut here = trail.iter().filter(|it| self.line(**it) == line);
        let Some(found) = here.clone().find(has_ended).or(here.next_back()) else {
            let ends_here = |it: &&usize| self.lines.line_of(self.anchors[**it].span.end) == line;
            let closed = trail.iter().filter(has_ended).find(ends_here)?;
            return Some((self.anchors[*closed].value, Side::Below));
        };
        // A name of several parts, or an item without brackets, stands for the entry in it.
        let next = |it: &usize| {
            let is_entry =
                |next: &usize| self.anchors[*next].key_end.is_some() && trail.contains(next);
            self.next_part(*it).filter(is_entry)
        };
        let inner = std::iter::successors(Some(*found), next).last()?;
        Some((self.anchors[inner].value, Side::Beside))
    }

    /// The place of a comment between entries. It goes with the next, unless brackets, its
    /// indentation or a blank line keep it with an earlier one.
    fn between(&self, index: usize, trail: &[usize], next: usize) -> (usize, Side) {
        let (text, comments) = (self.file.text, &self.file.comments);
        let comment = &comments[index];
        let below = |it: &usize| (self.anchors[*it].value, Side::Below);
        let start = self.anchors.get(next).map(|it| it.span.start);
        let is_around = |it: &usize| comment.start < self.anchors[*it].span.end;
        let open = trail.iter().rposition(is_around);
        let closed = &trail[open.map_or(0, |it| it + 1)..];
        let indentation = |anchor: usize| {
            let line = &text[self.lines.span(self.line(anchor), text)];
            let is_margin =
                |c: char| is_blank(c) || c == '-' && self.anchors[anchor].key_end.is_some();
            line.len() - line.trim_start_matches(is_margin).len()
        };
        let column = self.column(comment.start);
        let aligned = closed.iter().rev().find(|it| indentation(**it) <= column);

        if let Some(open) = open
            && start.is_none_or(|it| self.anchors[trail[open]].span.end <= it)
        {
            return below(closed.first().unwrap_or(&trail[open]));
        }
        let run = comments[index..].windows(2).take_while(|it| self.continues(&it[0], &it[1]));
        let last_line = self.lines.line_of(comments[index + run.count()].end);
        let is_apart = self.has_blank_above(self.lines.line_of(comment.start));
        match (start, aligned) {
            (None, _) if is_apart && column == 0 => (0, Side::Below),
            (None, _) => aligned.or(closed.first()).map_or((0, Side::Below), below),
            (_, Some(earlier))
                if column > indentation(next) && indentation(*earlier) > indentation(next) =>
            {
                below(earlier)
            }
            (_, Some(earlier)) if !is_apart && self.is_blank(last_line + 1) => below(earlier),
            _ => (self.anchors[self.named(next)].value, Side::Above),
        }
    }
}
