//! Puts a tree's `ERROR` and `MISSING` nodes into words.

mod brackets;
mod invisible;
mod token;

use foldhash::HashSet;

pub use self::{invisible::point_out_invisible_characters, token::Token};
use crate::{
    diagnostics::{Code, Diagnostic, Report},
    syntax::{Kind, Node, State},
    text::{Locator, Span, excerpt},
};

/// A format's own words.
pub struct Terms {
    pub object: &'static str,
    pub array: &'static str,
    pub string: &'static str,
    pub text_block: &'static str,
    /// The remedy for text that fits nowhere.
    pub entry: &'static str,
    /// The remedy for a pair of brackets that fits nowhere, if it is another.
    pub brackets: Option<&'static str>,
    /// Reports a broken entry if only this format has a reason for it, and tells whether it did.
    pub explain: fn(&[Token], &mut Report) -> bool,
}

impl Terms {
    pub const JSON: Self = Self {
        object: "object",
        array: "array",
        string: "string",
        text_block: "text block",
        entry: "",
        brackets: None,
        explain: |_, _| false,
    };
}

pub struct Faults {
    pub report: Report,
    /// The lines that the faults are on.
    pub lines: HashSet<usize>,
}

pub fn explain(root: Node, terms: &Terms, locator: &Locator) -> Faults {
    let mut explainer =
        Explainer { terms, locator, report: Report::default(), has_lost_the_end: false };
    // A missing token says more than an error, so it comes first and wins its line.
    for node in
        root.descendants().filter(|node| matches!(node.state(), State::Missing | State::Incomplete))
    {
        explainer.missing(node);
    }
    let is_part_of_error =
        |node: Node| node.is_leaf() && node.parent().is_some_and(|it| it.state() == State::Error);
    for error in
        root.descendants().filter(|node| node.state() == State::Error && !is_part_of_error(*node))
    {
        token::entries(&token::tokens(error)).for_each(|entry| explainer.broken_entry(entry));
    }
    explainer.review_brackets(root);
    if explainer.report.0.is_empty() {
        explainer.report.error(Code::Unexpected, 0..0, "syntax error").help(terms.entry);
    }

    // One fault can leave several nodes behind, so a line gets one diagnostic at most.
    let (mut report, mut lines) = (explainer.report, HashSet::default());
    // What is left open swallows the separator after it, too.
    report.0.sort_by_key(|diagnostic| diagnostic.code == Code::MissingSeparator);
    report.0.retain(|diagnostic| lines.insert(locator.line_of(diagnostic.span.start)));
    Faults { report, lines }
}

fn is_in_grouping(node: Node) -> bool {
    node.parent().is_some_and(|parent| parent.kind() == Kind::Grouping)
}

struct Explainer<'r, 'a> {
    terms: &'r Terms,
    locator: &'r Locator<'a>,
    report: Report,
    /// Whether a comment or a string that is left open has taken the rest of the file.
    has_lost_the_end: bool,
}

impl Explainer<'_, '_> {
    /// Replaces what was said of single brackets with what pairing them all up shows.
    fn review_brackets(&mut self, root: Node) {
        let is_of_bracket =
            |it: &mut Diagnostic| root.source()[it.span.start..].starts_with(['{', '}', '[', ']']);
        let first = self.report.0.extract_if(.., is_of_bracket).min_by_key(|it| it.span.start);
        let blamed = brackets::without_partner(root, self.locator);
        if let Some(first) = first.filter(|_| blamed.is_empty()) {
            self.misplaced_pair(first.span);
        }
        for bracket in blamed {
            let token = Token::from(bracket);
            if token.closer().is_none() {
                self.unmatched(&token);
            } else if self.terms.brackets.is_some() && token.is_closed_on_its_line() {
                self.misplaced_pair(token.span);
            } else if !self.has_lost_the_end {
                self.unclosed(&token, is_in_grouping(bracket));
            }
        }
    }

    fn misplaced_pair(&mut self, bracket: Span) {
        let message = "this bracket has its partner, but they cannot stand like this";
        self.report
            .error(Code::Unexpected, bracket, message)
            .help(self.terms.brackets.unwrap_or(self.terms.entry));
    }

    fn unmatched(&mut self, closer: &Token) {
        let message = format!("nothing is open for this `{}` to close", excerpt(closer.text()));
        self.report
            .error(Code::Unmatched, closer.span.clone(), message)
            .help("remove it, or add what it should close");
    }

    fn missing(&mut self, node: Node) {
        let first = node.parent().and_then(|parent| parent.parts().next()).map(Token::from);
        if let Some(opener) = first
            .clone()
            .filter(|it| it.span.start < node.start() && it.closer() == Some(node.kind()))
        {
            return self.unclosed(&opener, is_in_grouping(node));
        }
        match node.kind() {
            mark @ (Kind::Semicolon | Kind::Colon | Kind::DoubleColon) => {
                let mark = mark.name();
                let message = format!("a `{mark}` is missing here");
                self.report
                    .error(Code::MissingSeparator, node.span(), message)
                    .help(format!("add the `{mark}`"));
            }
            _ if first.is_some_and(|it| it.span == node.span()) => {
                let source = node.source();
                let start = source.len() - source[node.end()..].trim_start().len();
                self.unexpected(start..source.ceil_char_boundary(start + 1), source);
            }
            _ => {
                let is_text =
                    |it: &Node| it.is_leaf() && it.start() < it.end() && it.kind() != Kind::Comment;
                self.nothing_follows(&node.preceding().find(is_text).unwrap_or(node).into());
            }
        }
    }

    fn broken_entry(&mut self, tokens: &[Token]) {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return };
        let (mut open, mut stray) = (Vec::<&Token>::new(), None);
        for token in tokens {
            if open.pop_if(|opener| opener.closer() == Some(token.kind)).is_some() {
                continue;
            }
            if token.closer().is_some() {
                open.push(token);
            } else if matches!(
                token.kind,
                Kind::CloseBrace
                    | Kind::CloseBracket
                    | Kind::CloseParen
                    | Kind::CloseAngle
                    | Kind::ClosingTag
            ) {
                stray = stray.or(Some(token));
            }
        }
        let unknown = tokens.iter().find(|token| token.is_unknown());
        let starts_with = |opener: &str| {
            unknown.filter(|it| it.text().starts_with(opener)).map(|it| it.span.start)
        };

        if (self.terms.explain)(tokens, &mut self.report) {
        } else if let Some(start) = starts_with("/*") {
            self.never_closed("comment", start..start + 2, "*/");
        } else if let Some(opener) = open.last() {
            self.unclosed(opener, false);
        } else if let Some(start) = starts_with("'") {
            self.never_closed(self.terms.string, start..start + 1, "'");
        } else if let Some(closer) = stray {
            self.unmatched(closer);
        } else if let Some(unknown) = unknown {
            self.unexpected(unknown.span.clone(), unknown.source);
        } else if last.kind == Kind::Comma && tokens.len() == 1 {
            self.report
                .error(Code::StrayComma, last.span.clone(), "a comma must stand between two items")
                .help("remove it");
        } else if matches!(
            last.kind,
            Kind::Key
                | Kind::String
                | Kind::Equals
                | Kind::Colon
                | Kind::DoubleColon
                | Kind::Dash
                | Kind::Comma
        ) && last.ends_entry()
        {
            self.nothing_follows(last);
        } else {
            self.unexpected(first.span.start..last.span.end, first.source);
        }
    }

    fn unexpected(&mut self, span: Span, source: &str) {
        let message = format!("`{}` does not belong here", excerpt(&source[span.clone()]));
        self.report.error(Code::Unexpected, span, message).help(self.terms.entry);
    }

    fn nothing_follows(&mut self, token: &Token) {
        let (code, message, help) = match token.kind {
            Kind::Comma => (Code::StrayComma, "no item follows this comma".into(), "remove it"),
            Kind::DoubleColon => (
                Code::MissingValue,
                "no list or dict follows this `::`".into(),
                "indent its entries, or write `[]` or `{}` for an empty one",
            ),
            _ => (
                Code::MissingValue,
                format!("no value follows `{}`", excerpt(token.text())),
                self.terms.entry,
            ),
        };
        self.report.error(code, token.span.clone(), message).help(help);
    }

    fn unclosed(&mut self, opener: &Token, is_grouping: bool) {
        let (terms, closer) = (self.terms, opener.closer().map_or("", Kind::name));
        let (what, closer): (String, _) = match opener.kind {
            Kind::OpenBrace if is_grouping => ("grouping".into(), closer),
            Kind::OpenBrace => (terms.object.into(), closer),
            Kind::OpenBracket => (terms.array.into(), closer),
            Kind::OpenParen => ("argument list".into(), closer),
            Kind::DoubleQuote | Kind::SingleQuote => (terms.string.into(), closer),
            Kind::TripleQuote | Kind::Backticks => (terms.text_block.into(), closer),
            Kind::HeredocTag => (
                format!("{} {}", terms.text_block, excerpt(&opener.text()[2..])),
                &opener.text()[2..],
            ),
            Kind::OpeningTag => (format!("tag `{}`", excerpt(opener.text())), "<->"),
            _ => ("directive".into(), closer),
        };
        self.never_closed(&what, opener.span.clone(), closer);
    }

    fn never_closed(&mut self, what: &str, opener: Span, closer: &str) {
        self.has_lost_the_end |=
            what == "comment" || what.starts_with(self.terms.text_block) || closer == "'";
        let message =
            format!("{what} opened on line {} is never closed", self.locator.line_of(opener.start));
        let is_tag = closer.starts_with(char::is_alphabetic);
        let place = if is_tag { " on a line of its own, with no space around it" } else { "" };
        self.report
            .error(Code::Unclosed, opener, message)
            .help(format!("close it with {}{place}", excerpt(closer)));
    }
}
