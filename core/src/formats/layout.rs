//! What a format says of its white space.

use crate::{
    diagnostics::Code,
    syntax::{Kind, Node},
    text::{is_blank, is_line_end, lines},
};

/// A format's rules for white space. They see only trees without error nodes.
pub struct Layout {
    /// The indentation of one level, where that and no bracket makes the structure.
    pub level: Option<&'static str>,
    /// Whether a tab may come before a comment.
    pub allows_tabs: bool,
    /// What belongs between two tokens.
    pub space: fn(&Gap) -> Space,
    /// A token's text with its own white space formatted, if it may have any.
    pub reflow: fn(Node, &Margins) -> Option<String>,
    /// For a key whose value is the deeper lines after it, how deep the least of those is.
    pub hanging: fn(Node) -> Option<usize>,
    /// The format's own errors that make a file's structure unclear.
    pub structural_errors: &'static [Code],
    /// The error which says that the tree's nesting is a guess.
    pub nesting_error: Option<Code>,
    /// Whether a result will do, given how often a code is reported before and after formatting.
    pub accepts: fn(Counts) -> bool,
}

pub type Counts<'c> = &'c dyn Fn(Code) -> [usize; 2];

impl Layout {
    pub const BRACKETS: Self = Self {
        level: None,
        allows_tabs: true,
        space: |gap| gap.usual(),
        reflow: |_, _| None,
        hanging: |_| None,
        structural_errors: &[],
        nesting_error: None,
        accepts: |_| true,
    };
}

/// The white space between two tokens. The root stands for the start and the end of the file.
pub struct Gap<'s, 'a> {
    pub left: Node<'s, 'a>,
    pub right: Node<'s, 'a>,
    /// The last token up to here that is no comment.
    pub code: Node<'s, 'a>,
    /// The first token on the line of `left`.
    pub first: Node<'s, 'a>,
    /// The file's first entry or value.
    pub opening: Option<Node<'s, 'a>>,
    pub text: &'a str,
}

/// What a gap becomes. All but the last two yield to a line break of the author's.
#[derive(Clone, Copy, PartialEq)]
pub enum Space {
    None,
    One,
    /// One space if there is any.
    IfAny,
    /// One space, even at the end of a line.
    Needed,
    /// As it is, to the byte.
    Kept,
}

/// The indentation around a token.
pub struct Margins<'m> {
    /// The indentation of the line on which the token starts.
    pub line: &'m str,
    /// What a level adds.
    pub level: &'m str,
    /// Whether the token's later lines go on with an entry that starts on that line.
    pub continues_entry: bool,
}

impl Gap<'_, '_> {
    pub fn kinds(&self) -> (Kind, Kind) {
        (self.left.kind(), self.right.kind())
    }

    /// The spacing of `{ a: [1, 2], b = 3; }`.
    pub fn usual(&self) -> Space {
        match self.kinds() {
            (_, Kind::Comment) => Space::One,
            (Kind::OpenBrace, Kind::CloseBrace)
            | (Kind::OpenBracket | Kind::OpenParen, _)
            | (
                _,
                Kind::Comma
                | Kind::Semicolon
                | Kind::Colon
                | Kind::DoubleColon
                | Kind::CloseBracket
                | Kind::CloseParen,
            ) => Space::None,
            (
                Kind::OpenBrace
                | Kind::Comma
                | Kind::Semicolon
                | Kind::Colon
                | Kind::DoubleColon
                | Kind::Equals
                | Kind::Comment,
                _,
            )
            | (Kind::Key | Kind::SectionName, _)
            | (_, Kind::CloseBrace | Kind::Equals) => Space::One,
            _ => Space::IfAny,
        }
    }
}

/// A token with each of its lines but the first changed. `change` learns which line is the last.
pub fn with_later_lines(token: Node, mut change: impl FnMut(&str, bool) -> String) -> String {
    let (source, mut text, mut done) = (token.source(), String::new(), token.start());
    for line in lines(source, token.span()).skip(1) {
        text += &source[done..line.start];
        text += &change(&source[line.clone()], line.end == token.end());
        done = line.end;
    }
    text + &source[done..token.end()]
}

/// A text with no blanks at the end of its first line.
pub fn with_first_line_trimmed(text: &str) -> String {
    let (first, rest) = text.split_at(text.find(is_line_end).unwrap_or(text.len()));
    [first.trim_end_matches(is_blank), rest].concat()
}
