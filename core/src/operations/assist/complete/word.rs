//! The word that a completion replaces.

use crate::{
    formats::Document,
    syntax::{Kind, Node, State},
    text::{Span, content_start, has_line_end, is_blank, is_line_end, is_space},
};

#[derive(Clone)]
pub struct Word<'t> {
    text: &'t str,
    /// With its quotes, if it has any. It may be empty.
    pub span: Span,
    pub follower: Follower,
}

/// What comes next on a word's line.
#[derive(Clone, Copy, PartialEq)]
pub enum Follower {
    /// At most a comment, a closing bracket or the mark that ends an entry.
    Nothing,
    /// What joins a key to its value, or to the next part of its name.
    Separator,
    Other,
}

impl<'t> Word<'t> {
    /// `None` where nothing is completed, as in a comment or just after a closing quote.
    pub fn at(document: &'t Document, offset: usize) -> Option<Self> {
        let (text, syntax) = (document.text(), document.syntax());
        let root = syntax.root();
        let is_prose = |it: Node| it.kind().is_free_text() && it.start() < offset;
        if offset < content_start(text)
            || root.innermost(&(offset.saturating_sub(1)..offset)).ancestors().any(is_prose)
        {
            return None;
        }
        let scanned = scan(text, offset);
        let is_quoted = |span: &Span| text[span.clone()].starts_with(['"', '\'']);
        // Among errors, the parser may have paired the quotes in another way than the user means.
        let token = token_at(root, offset).filter(|it| match is_quoted(it) {
            true => !root.has_error() || count_quotes(rest_of_line(text, it.end)).is_multiple_of(2),
            false => !root.has_error() || !is_quoted(&scanned),
        });
        let span = match token {
            Some(token) if token.end == offset && is_quoted(&token) => return None,
            Some(token) => token,
            // After a dot, the next part of a name is still empty.
            None if !root.has_error() && !scanned.is_empty() && !text[..offset].ends_with('.') => {
                return None;
            }
            None if !is_quoted(&scanned) && text[..scanned.start].ends_with(['"', '\'']) => {
                return None;
            }
            None => scanned,
        };
        let rest = text[span.end..].trim_start_matches(is_blank);
        let next = text.len() - rest.len();
        let follower = match rest.chars().next() {
            None | Some('\r' | '\n' | '}' | ']' | ')' | ',' | ';' | '#') => Follower::Nothing,
            _ if root.innermost(&(next..next + 1)).kind() == Kind::Comment => Follower::Nothing,
            Some('=' | ':') => Follower::Separator,
            Some('!' | '.') if next == span.end => Follower::Separator,
            _ => Follower::Other,
        };
        Some(Self { text, span, follower })
    }

    pub fn text(&self) -> &'t str {
        &self.text[self.span.clone()]
    }

    pub fn quote(&self) -> Option<char> {
        self.text().chars().next().filter(|it| matches!(it, '"' | '\''))
    }

    /// The part of a dotted name that an offset is in, if the word has several parts.
    pub fn part_at(&self, offset: usize) -> Option<Self> {
        let (before, after) =
            (&self.text[self.span.start..offset], &self.text[offset..self.span.end]);
        let start = self.span.start + before.rfind('.').filter(|_| self.quote().is_none())? + 1;
        Some(match after.find('.') {
            Some(length) => {
                Self { span: start..offset + length, follower: Follower::Separator, ..*self }
            }
            None => Self { span: start..self.span.end, ..*self },
        })
    }

    /// A name or a text in the word's own quotes, if it has any and the text needs no escape in them.
    pub fn in_own_quotes(&self, text: &str) -> Option<String> {
        let is_plain = |c: char| c.is_alphanumeric() || " _-/@+,:".contains(c);
        self.quote().filter(|_| text.chars().all(is_plain)).map(|it| format!("{it}{text}{it}"))
    }

    /// The space that a value needs, if it comes straight after its separator.
    pub fn gap(&self) -> &'static str {
        let is_tight = self.span.is_empty() && self.text[..self.span.start].ends_with([':', '=']);
        if is_tight { " " } else { "" }
    }
}

/// The name or scalar on one line that an offset is in or beside.
fn token_at(root: Node, offset: usize) -> Option<Span> {
    let sides = [offset.saturating_sub(1)..offset, offset..offset + 1];
    sides.into_iter().find_map(|side| {
        let token = root.innermost(&side).ancestors().find(|it| it.kind().is_word())?;
        let is_sound = !token.has_error() && token.parent()?.state() != State::Error;
        // The dot of a dotted name is in no part of it.
        let has_parts = token.children().any(|it| it.kind().is_word());
        let is_here = (token.start()..=token.end()).contains(&offset);
        (is_sound && is_here && !has_parts && !has_line_end(token.text())).then(|| token.span())
    })
}

fn rest_of_line(text: &str, offset: usize) -> &str {
    text[offset..].split(is_line_end).next().unwrap_or_default()
}

fn count_quotes(text: &str) -> usize {
    text.replace("\\\\", "").replace("\\\"", "").matches('"').count()
}

/// The word around an offset, by the text alone.
fn scan(text: &str, offset: usize) -> Span {
    let line_start = text[..offset].rfind(is_line_end).map_or(content_start(text), |it| it + 1);
    let (before, after) = (&text[line_start..offset], rest_of_line(text, offset));
    let is_in_word = |c: char| !is_space(c) && !"{}[](),;:=\"'#!".contains(c);
    let end = offset + after.len() - after.trim_start_matches(is_in_word).len();
    let Some(quote) = before.rfind('"').filter(|_| count_quotes(before) % 2 == 1) else {
        return line_start + before.trim_end_matches(is_in_word).len()..end;
    };
    let closer = after.find('"').filter(|_| count_quotes(after) % 2 == 1);
    line_start + quote..closer.map_or(end, |it| offset + it + 1)
}
