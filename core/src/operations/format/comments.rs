//! The layout of comments that an author chose: columns, and the indentation inside commented-out
//! blocks. Each comment has first been given one space before it, or its line's indentation.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use super::tokens::Token;
use crate::{
    diagnostics::Edit,
    syntax::Kind,
    text::{COMMENT_MARKS, Span, difference, has_line_end, is_blank, is_line_end},
};

/// Changes the edits before comments, but for those before the `pinned` tokens, whose white space
/// has a meaning. The edits and the pinned indices are in order.
pub fn keep_layout(tokens: &[Token], pinned: &[usize], allows_tabs: bool, edits: &mut Vec<Edit>) {
    let Some(source) = tokens.first().map(|it| it.node.source()) else { return };
    let mut file = File { source, tokens, edits, blanks: BTreeMap::new(), allows_tabs };
    file.indent_blocks();
    file.columns().iter().for_each(|column| file.align(column));

    let mut changes = Vec::new();
    for (&index, blanks) in file.blanks.iter().filter(|it| pinned.binary_search(it.0).is_err()) {
        let gap = file.gap(index);
        let text = file.edited(gap.clone()).trim_end_matches(is_blank).to_owned() + blanks;
        changes.push((gap, text));
    }
    edits.retain(|edit| {
        let next = changes.partition_point(|(gap, _)| gap.end < edit.span.end);
        changes.get(next).is_none_or(|(gap, _)| !is_within(edit, gap))
    });
    for (gap, text) in changes.into_iter().filter(|(gap, text)| source[gap.clone()] != *text) {
        let (removed, added) = difference(&source[gap.clone()], &text);
        let span = gap.start + removed.start..gap.start + removed.end;
        edits.push(Edit { span, text: text[added].into() });
    }
    edits.sort_by_key(|it| (it.span.start, it.span.end));
}

fn is_within(edit: &Edit, span: &Span) -> bool {
    span.start <= edit.span.start && edit.span.end <= span.end
}

struct File<'f, 's, 'a> {
    source: &'a str,
    tokens: &'f [Token<'s, 'a>],
    edits: &'f [Edit],
    /// By a comment's index, the blanks that it gets before it.
    blanks: BTreeMap<usize, String>,
    allows_tabs: bool,
}

impl File<'_, '_, '_> {
    /// The white space before a token.
    fn gap(&self, index: usize) -> Span {
        index.checked_sub(1).map_or(0, |it| self.tokens[it].node.end())
            ..self.tokens[index].node.start()
    }

    /// The formatted text of a span between tokens.
    fn edited(&self, span: Span) -> String {
        let first = self.edits.partition_point(|it| it.span.start < span.start);
        let (mut text, mut done) = (String::new(), span.start);
        for edit in self.edits[first..].iter().take_while(|it| is_within(it, &span)) {
            text += &self.source[done..edit.span.start];
            text += &edit.text;
            done = edit.span.end;
        }
        text + &self.source[done..span.end]
    }

    /// Whether a token is a comment that ends its line.
    fn is_comment(&self, index: usize) -> bool {
        self.tokens[index].node.kind() == Kind::Comment
            && self.tokens.get(index + 1).is_none_or(|it| it.indentation.is_some())
    }

    /// The lines after a comment that opens a bracket stay as much deeper than it as they were.
    fn indent_blocks(&mut self) {
        // The indentation of the outermost opening line, old and new, and how many are open.
        let (mut opener, mut depth) = (None::<(&str, String)>, 0_isize);
        for (index, token) in self.tokens.iter().enumerate() {
            let Some(old) = token.indentation.filter(|_| self.is_comment(index)) else {
                (opener, depth) = (None, 0);
                continue;
            };
            if opener.take_if(|(outer, _)| !old.starts_with(*outer)).is_some() {
                depth = 0;
            }
            if let Some((outer, new)) = &opener {
                let added = &old[outer.len()..];
                let added = if self.allows_tabs { added.into() } else { added.replace('\t', "  ") };
                self.blanks.insert(index, [new.as_str(), &added].concat());
            }
            depth = (depth + brackets_opened(token.node.text())).max(0);
            if depth == 0 {
                opener = None;
            } else if opener.is_none() {
                opener = Some((old, last_line(&self.edited(self.gap(index))).into()));
            }
        }
    }

    /// The indices of the comments that stand in one column, for each such column.
    fn columns(&self) -> Vec<Vec<usize>> {
        /// How many lines with text may lie between two comments of a column.
        const REACH: usize = 8;
        let mut columns = Vec::<Vec<usize>>::new();
        // For each recent comment: its line, its place on the line, and its column's index.
        let (mut recent, mut line) = (Vec::<(usize, usize, usize)>::new(), 0);
        for (index, token) in self.tokens.iter().enumerate() {
            line += usize::from(token.indentation.is_some());
            let is_alone = token.indentation.is_some();
            if !self.is_comment(index) || !is_alone && self.gap(index).is_empty() {
                continue;
            }
            let place = width(last_line(&self.source[..token.node.start()]));
            // A comment on a line of its own may continue the one above it.
            let continues = |column: usize| {
                columns[column].last() == Some(&(index - 1))
                    && self.source[self.gap(index)].matches('\n').count() == 1
            };
            recent.retain(|it| line - it.0 <= REACH + 1);
            let known = recent.iter().rfind(|it| it.1 == place && (!is_alone || continues(it.2)));
            let column = match known {
                Some(&(_, _, column)) => column,
                None if is_alone => continue,
                None => {
                    columns.push(Vec::new());
                    columns.len() - 1
                }
            };
            columns[column].push(index);
            recent.push((line, place, column));
        }
        // With the usual white space before each, comments line up only by chance.
        let is_unusual = |&index: &usize| {
            let gap = self.gap(index);
            last_line(&self.source[gap.clone()]) != last_line(&self.edited(gap))
        };
        columns.retain(|it| it.len() > 1 && it.iter().any(is_unusual));
        columns
    }

    /// Puts comments in one column again, as far from the longest line as they were.
    fn align(&mut self, column: &[usize]) {
        let place = width(last_line(&self.source[..self.tokens[column[0]].node.start()]));
        let widths: Vec<_> = column.iter().map(|&it| self.code_widths(it)).collect();
        let [old_end, new_end] = [0, 1].map(|it| widths.iter().map(|w| w[it]).max().unwrap_or(0));
        let is_unchanged = widths.iter().all(|[old, new]| old == new);
        for (&index, [_, new]) in column.iter().zip(widths) {
            let old = last_line(&self.source[self.gap(index)]);
            let blanks = match is_unchanged && (self.allows_tabs || !old.contains('\t')) {
                true => old.into(),
                false => " ".repeat(new_end + place.saturating_sub(old_end).max(1) - new),
            };
            self.blanks.insert(index, blanks);
        }
    }

    /// How wide the text before a comment is, before and after formatting.
    fn code_widths(&self, index: usize) -> [usize; 2] {
        if self.tokens[index].indentation.is_some() {
            return [0, 0];
        }
        let first = self.tokens[..index].iter().rposition(|it| it.indentation.is_some());
        let code = self.gap(first.unwrap_or(0)).start..self.gap(index).start;
        let new = self.edited(code.clone());
        [&self.source[code], &new].map(|it| width(last_line(it).trim_end_matches(is_blank)))
    }
}

/// How many more brackets a comment leaves open than it closes, if it looks like code.
fn brackets_opened(comment: &str) -> isize {
    if has_line_end(comment) {
        return 0;
    }
    let text = comment.trim_start_matches(COMMENT_MARKS).trim_start();
    let code = text.split(" #").next().unwrap_or(text).trim_end();
    // HUML's `::` opens a block that nothing closes.
    let opens = code.ends_with(['{', '[']) || code.ends_with("::");
    isize::from(opens) - isize::from(code.starts_with(['}', ']']))
}

fn last_line(text: &str) -> &str {
    text.rsplit(is_line_end).next().unwrap_or(text).trim_start_matches('\u{FEFF}')
}

/// The columns that a line takes on a screen, with a tab stop at every eighth.
fn width(line: &str) -> usize {
    let mut pieces = line.split('\t').map(UnicodeWidthStr::width);
    let first = pieces.next().unwrap_or(0);
    pieces.fold(first, |width, piece| (width / 8 + 1) * 8 + piece)
}
