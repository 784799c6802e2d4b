//! The pieces of an error node.

use crate::{
    syntax::{Kind, Node},
    text::{Span, has_line_end, is_blank, is_space, lines},
};

/// The kind of text that is no node of the grammar.
const UNKNOWN: Kind = Kind::Error;

/// A child of an error, or text in it that no child covers.
#[derive(Clone)]
pub struct Token<'s> {
    pub kind: Kind,
    pub span: Span,
    pub source: &'s str,
}

impl<'s> From<Node<'s, 's>> for Token<'s> {
    fn from(node: Node<'s, 's>) -> Self {
        Self { kind: node.kind(), span: node.span(), source: node.source() }
    }
}

impl<'s> Token<'s> {
    pub fn text(&self) -> &'s str {
        &self.source[self.span.clone()]
    }

    pub fn before(&self) -> &'s str {
        &self.source[..self.span.start]
    }

    pub fn after(&self) -> &'s str {
        &self.source[self.span.end..]
    }

    pub fn is_unknown(&self) -> bool {
        self.kind == UNKNOWN
    }

    /// The kind of the token that closes what this one opens.
    pub fn closer(&self) -> Option<Kind> {
        Some(match self.kind {
            Kind::OpenBrace => Kind::CloseBrace,
            Kind::OpenBracket => Kind::CloseBracket,
            Kind::OpenParen => Kind::CloseParen,
            Kind::OpenAngle | Kind::OpeningTagMark | Kind::ClosingTagMark => Kind::CloseAngle,
            Kind::DoubleQuote | Kind::SingleQuote | Kind::TripleQuote | Kind::Backticks => {
                self.kind
            }
            Kind::OpeningTag => Kind::ClosingTag,
            Kind::HeredocTag if self.text().starts_with("<<") => self.kind,
            _ => return None,
        })
    }

    /// Whether the next bracket of this one's shape is its closer, on the same line. Error
    /// recovery may have left that in unknown text.
    pub fn is_closed_on_its_line(&self) -> bool {
        let closer = self.closer().map(Kind::name);
        let stops = [self.kind.name(), closer.unwrap_or_default(), "\n"].concat();
        self.after().matches(|c| stops.contains(c)).next() == closer
    }

    /// Whether nothing but a comment or a delimiter follows on the line.
    pub fn ends_entry(&self) -> bool {
        let rest = self.after().trim_start_matches(is_blank);
        rest.is_empty() || rest.starts_with(['\r', '\n', '#', ';', ',', '}'])
    }
}

/// The tokens of an error, but for comments.
pub fn tokens<'s>(error: Node<'s, 's>) -> Vec<Token<'s>> {
    let source = error.source();
    let unknown = |gap: Span| {
        // A comment that is never closed takes the rest of the file.
        let is_comment = source[gap.clone()].trim_start_matches(is_space).starts_with("/*");
        let pieces = if is_comment { vec![gap] } else { lines(source, gap).collect() };
        let trimmed = pieces.into_iter().map(|line| {
            let text = source[line.clone()].trim_start_matches(is_space);
            line.end - text.len()..line.end - text.len() + text.trim_end_matches(is_space).len()
        });
        trimmed.filter(|span| !span.is_empty()).map(|span| Token { kind: UNKNOWN, span, source })
    };

    let (mut tokens, mut done) = (Vec::new(), error.start());
    for child in error.children().filter(|child| child.kind() != UNKNOWN || !child.is_leaf()) {
        tokens.extend(unknown(done..child.start()));
        tokens.extend(
            (child.kind() != Kind::Comment && child.kind() != UNKNOWN).then(|| child.into()),
        );
        done = child.end();
    }
    tokens.extend(unknown(done..error.end()));
    tokens
}

/// The parser joins the errors of adjacent lines. This splits them where a line starts like an entry.
pub fn entries<'t, 's>(tokens: &'t [Token<'s>]) -> impl Iterator<Item = &'t [Token<'s>]> {
    tokens.chunk_by(|token, next| {
        !matches!(next.kind, Kind::Key | Kind::Dash | UNKNOWN)
            || !has_line_end(&token.source[token.span.end..next.span.start])
    })
}
