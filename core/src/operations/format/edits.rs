//! The edits that set the white space between and within tokens.

use std::iter;

use super::{comments, tokens::Token};
use crate::{
    diagnostics::Edit,
    formats::{Gap, Layout, Margins, Space},
    syntax::{Kind, Node},
    text::{
        MAX_SIZE, Span, content_start, difference, first_lone_cr, is_blank, is_line_end, is_space,
        lines,
    },
};

/// The most line ends in a row.
const MAX_BREAKS: usize = 2;

struct Editor<'a> {
    source: &'a str,
    edits: Vec<Edit>,
    /// The size that the file will have.
    size: usize,
}

/// The edits in the order of the text, or `None` if the result would pass [`MAX_SIZE`].
pub fn edits(root: Node, tokens: &[Token], layout: &Layout, level: &str) -> Option<Vec<Edit>> {
    let source = root.source();
    let mut editor = Editor { source, edits: Vec::new(), size: source.len() };
    let (mut left, mut code, mut first) = (root, root, root);
    let mut start = content_start(source);
    // The indentation of the current line, and how deep the next may be.
    let (mut margin, mut ceiling) = (String::new(), usize::MAX);
    let (mut new, mut pinned) = (String::new(), Vec::new());
    let opening = root.named_parts().next();
    let has_lone_cr = first_lone_cr(source).is_some();

    for index in 0..=tokens.len() {
        let token = tokens.get(index);
        let right = token.map_or(root, |it| it.node);
        let span = start..token.map_or(source.len(), |it| it.node.start());
        let gap = Gap { left, right, code, first, opening, text: &source[span.clone()] };
        // Programs disagree on whether a lone CR ends a line, so none of the LFs near one may go.
        let is_plain = gap.text.chars().all(is_space)
            && !(has_lone_cr && first_lone_cr(gap.text).is_some() && gap.text.contains('\n'));
        let space = if is_plain { (layout.space)(&gap) } else { Space::Kept };
        let starts_line = token.is_some_and(|it| it.indentation.is_some());
        let has_meaning = space == Space::Kept || space == Space::None && !starts_line;
        if right.kind() == Kind::Comment && has_meaning {
            pinned.push(index);
        }

        if let Some(token) = token.filter(|_| starts_line && space != Space::Kept) {
            let hanging = (layout.hanging)(right);
            margin.clear();
            margin.extend(iter::repeat_n(level, token.level));
            margin.truncate(ceiling.min(hanging.map_or(usize::MAX, |it| it.saturating_sub(1))));
            ceiling = if hanging.is_some() { margin.len() } else { usize::MAX };
        }
        first = if starts_line { right } else { first };

        new.clear();
        let is_first = index == 0;
        match space {
            Space::Kept => new += gap.text,
            _ if is_first => {}
            // An escaped line end is the last of a value, and of the file.
            _ if token.is_none() && gap.text.is_empty() && source.ends_with(is_line_end) => {}
            _ if starts_line || token.is_none() => {
                new += if space == Space::Needed { " " } else { "" };
                let usual = iter::once_with(|| usual_line_end(source));
                let breaks = line_ends(gap.text).chain(usual);
                let count =
                    if token.is_some() { line_ends(gap.text).take(MAX_BREAKS).count() } else { 1 };
                new.extend(breaks.take(count));
                new += if token.is_some() { &margin } else { "" };
            }
            Space::None => {}
            Space::IfAny if gap.text.is_empty() => {}
            _ => new += " ",
        }
        editor.replace(span, &new)?;

        if token.is_some() {
            let continues_entry = right.kind() == Kind::BareString
                && right.entry().is_some_and(|it| it.start() >= first.start());
            match (layout.reflow)(right, &Margins { line: &margin, level, continues_entry }) {
                Some(text) => editor.replace(right.span(), &text)?,
                None if right.kind() == Kind::Comment => {
                    editor.replace(right.span(), right.text().trim_end_matches(is_blank))?
                }
                None => {}
            }
        }
        (left, start) = (right, right.end());
        code = if right.kind() == Kind::Comment { code } else { right };
    }
    if tokens.iter().any(|it| it.node.kind() == Kind::Comment) {
        comments::keep_layout(tokens, &pinned, layout.allows_tabs, &mut editor.edits);
    }
    Some(editor.edits)
}

/// The first line end of a file, but a lone CR only if it has no other.
fn usual_line_end(source: &str) -> &str {
    line_ends(source).find(|&it| it != "\r").or(line_ends(source).next()).unwrap_or("\n")
}

fn line_ends(text: &str) -> impl Iterator<Item = &str> {
    let lines = lines(text, 0..text.len());
    lines.clone().zip(lines.skip(1)).map(|(line, next)| &text[line.end..next.start])
}

impl Editor<'_> {
    /// Adds the least edit that gives a span this text.
    fn replace(&mut self, span: Span, new: &str) -> Option<()> {
        let old = &self.source[span.clone()];
        if old == new {
            return Some(());
        }
        let (removed, added) = difference(old, new);
        self.edits.push(Edit {
            span: span.start + removed.start..span.start + removed.end,
            text: new[added].into(),
        });
        self.size = self.size + new.len() - old.len();
        (self.size <= MAX_SIZE).then_some(())
    }
}
