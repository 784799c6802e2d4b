//! Puts a tree's `ERROR` and `MISSING` nodes into words.

use foldhash::HashSet;

use super::{
    brackets, misplaced,
    terms::Terms,
    token::{self, Token},
};
use crate::{
    diagnostics::{Code, Diagnostic, Report},
    syntax::{Kind, Node, State},
    text::{Locator, Span, excerpt, is_blank},
};

pub struct Errors {
    pub report: Report,
    /// The lines that the errors are on.
    pub lines: HashSet<usize>,
}

pub fn explain(root: Node, terms: &Terms, locator: &Locator) -> Errors {
    let mut explainer = Explainer {
        terms,
        locator,
        report: Report::default(),
        vague: Report::default(),
        unlikely: Report::default(),
        lost_end: None,
    };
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
        explainer.error(error);
    }
    explainer.review_brackets(root);
    if explainer.report.0.is_empty() {
        explainer.report.0.append(&mut explainer.vague.0);
    }
    if explainer.report.0.is_empty() {
        explainer.report.0.append(&mut explainer.unlikely.0);
    }
    if explainer.report.0.is_empty() {
        let start = root.descendants().find(|it| it.state() == State::Error).map_or(0, Node::start);
        explainer.report.error(Code::Unexpected, start..start, "syntax error").help(terms.entry);
    }

    // One error can leave several nodes behind, so a line gets one diagnostic at most.
    let (mut report, mut lines) = (explainer.report, HashSet::default());
    // What is left open swallows the separator after it, too.
    report.0.sort_by_key(|diagnostic| diagnostic.code == Code::MissingSeparator);
    report.0.retain(|diagnostic| lines.insert(locator.line_of(diagnostic.span.start)));
    Errors { report, lines }
}

fn follows_item(node: Node) -> bool {
    let before = node.source()[..node.start()].trim_end();
    !before.is_empty() && !before.ends_with([',', ';', '[', '{'])
}

fn is_in_grouping(node: Node) -> bool {
    node.parent().is_some_and(|parent| parent.kind() == Kind::Grouping)
}

struct Explainer<'r, 'a> {
    terms: &'r Terms,
    locator: &'r Locator<'a>,
    report: Report,
    /// What is said only if nothing explains it.
    vague: Report,
    /// What is said of text that is probably right, and only if there is nothing else to say.
    unlikely: Report,
    /// Where a comment or a string that is left open has taken the rest of the file.
    lost_end: Option<usize>,
}

impl Explainer<'_, '_> {
    /// Replaces what was said of single brackets with what pairing them all up shows.
    fn review_brackets(&mut self, root: Node) {
        let source = root.source();
        let is_of_bracket = |it: &mut Diagnostic| {
            let text = &source[it.span.clone()];
            text.starts_with(['{', '}', '[', ']'])
                || it.code == Code::Unclosed && text.starts_with("<+") && text.ends_with('>')
        };
        let mut suspects: Vec<_> = self.report.0.extract_if(.., is_of_bracket).collect();
        suspects.sort_by_key(|it| it.span.start);
        // A stray `>` is what is left of a tag that has lost its `<`, and so its matching tag.
        let has_broken_tag = self.report.0.iter().any(|it| &source[it.span.clone()] == ">");
        let mut blamed = brackets::unmatched(root, self.locator);
        if blamed.is_empty() {
            self.report.0.append(&mut self.vague.0);
            return self.misplaced_pairs(root, suspects);
        }
        blamed.retain(|it| !(has_broken_tag && it.text().starts_with('<')));

        let is_text =
            |it: &Node| matches!(it.kind(), Kind::TextBlock | Kind::String | Kind::Comment);
        let texts: Vec<_> = root.descendants().filter(is_text).map(Node::span).collect();
        let is_unclosed = |it: &&Diagnostic| it.code == Code::Unclosed;
        let mut unclosed: Vec<_> =
            self.report.0.iter().filter(is_unclosed).map(|it| it.span.start).collect();
        unclosed.sort_unstable();

        let mut follow_ups = Vec::new();
        for bracket in blamed {
            let is_tag = |it: &Node| matches!(it.kind(), Kind::OpeningTag | Kind::ClosingTag);
            let token = Token::from(bracket.parent().filter(is_tag).unwrap_or(bracket));
            let has_ended = |end| brackets::has_ended_before(bracket, end, self.locator);
            if token.kind == Kind::ClosingTagMark {
                // The format has explained it.
            } else if token.closer().is_none() {
                let Some(line) = brackets::line_without_opener(bracket, &texts, self.locator)
                else {
                    self.unmatched(&token);
                    continue;
                };
                // A quote that is left open may be what hides the opener.
                let between = self.locator.line_span(line).start..token.span.end;
                let next = unclosed.get(unclosed.partition_point(|&it| it < between.start));
                if !next.is_some_and(|it| between.contains(it)) {
                    self.without_opener(line, &token);
                    follow_ups.push(between);
                }
            } else if let Some((message, help)) = (self.terms.bracket)(&token) {
                let code =
                    if token.is_closed_on_its_line() { Code::Unexpected } else { Code::Unclosed };
                self.report.error(code, token.span, message).help(help);
            } else if self.lost_end.is_none_or(has_ended) {
                self.unclosed(&token, is_in_grouping(bracket));
            }
        }
        follow_ups.sort_by_key(|it| it.start);
        self.report.0.retain(|it| {
            let before = follow_ups.partition_point(|span| span.start <= it.span.start);
            it.code == Code::Unmatched
                || before == 0
                || !follow_ups[before - 1].contains(&it.span.start)
        });
    }

    /// Reports a closer at the line that lacks its opener.
    fn without_opener(&mut self, line: usize, closer: &Token) {
        let opener = match closer.kind {
            Kind::CloseBrace => "{",
            Kind::CloseBracket => "[",
            _ => "<+…>",
        };
        let (line, mark) = (self.locator.line_span(line), excerpt(closer.text()));
        let text = closer.source[line.clone()].trim_start();
        let stray = format!(
            "nothing is open for the `{mark}` on line {} to close",
            self.locator.line_of(closer.span.start)
        );
        let (message, help) = match text.trim_end().strip_suffix(opener) {
            Some(word) if !word.ends_with(is_blank) => (
                format!("this `{opener}` is part of the word before it, so {stray}"),
                "put a space before it".into(),
            ),
            Some(_) => (
                format!("this `{opener}` is part of a value or a comment, so {stray}"),
                "end the value or the comment before it".into(),
            ),
            None => (
                format!("a `{opener}` seems to be missing here: {stray}"),
                format!("add the `{opener}`, or remove the `{mark}`"),
            ),
        };
        self.report.error(Code::Unmatched, line.end - text.len()..line.end, message).help(help);
    }

    /// Explains brackets that are balanced, but not allowed where they are.
    fn misplaced_pairs(&mut self, root: Node, suspects: Vec<Diagnostic>) {
        let mut leaves = root
            .descendants()
            .filter(|it| it.is_leaf() && !it.text().is_empty() && it.kind() != Kind::Comment)
            .peekable();
        let (mut before, mut open) = (None, 0_usize);
        for suspect in &suspects {
            while let Some(leaf) = leaves.next_if(|it| it.start() < suspect.span.start) {
                before = Some(Token::from(leaf));
            }
            let (start, source) = (suspect.span.start, root.source());
            let bracket =
                Token { kind: Kind::named(&source[start..=start]), span: start..start + 1, source };
            // Once an opener does not fit, nor does its closer.
            if open > 0 && bracket.closer().is_none() {
                open -= 1;
            } else if let Some((message, help)) =
                misplaced::explain(&bracket, before.as_ref(), self.terms)
            {
                open += usize::from(bracket.closer().is_some());
                self.report.error(Code::Unexpected, bracket.span, message).help(help);
            }
        }
        if let Some(first) = suspects.first().filter(|_| self.report.0.is_empty()) {
            self.unexpected(first.span.clone(), root.source());
        }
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
            self.lost_end.get_or_insert(start);
            self.never_closed("comment", start..start + 2, "*/");
        } else if let Some(opener) = open.last() {
            self.unclosed(opener, false);
        } else if let Some(start) = starts_with("'") {
            self.lost_end.get_or_insert(start);
            self.never_closed(self.terms.string, start..start + 1, "'");
        } else if let Some(closer) = stray {
            self.unmatched(closer);
        } else if let Some(unknown) = unknown {
            self.unexpected(unknown.span.clone(), unknown.source);
        } else if last.kind == Kind::Comma && tokens.len() == 1 {
            self.report
                .error(
                    Code::StrayComma,
                    last.span.clone(),
                    "a comma is allowed only between two items",
                )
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
            self.vague.0.extend(self.report.0.pop());
        }
    }

    /// Explains each entry in an error node. Recovery may have taken correct ones into it too.
    fn error(&mut self, error: Node) {
        let tokens = token::tokens(error);
        for (index, entry) in token::entries(&tokens).enumerate() {
            let count = self.report.0.len();
            self.broken_entry(entry);
            let may_be_right = match Vec::from_iter(entry.iter().take(3).map(|it| it.kind))[..] {
                [Kind::Comma] => index == 0 && tokens.len() > 1 && follows_item(error),
                [Kind::Key] | [Kind::Key, Kind::Comma] => self.terms.allows_lone_key,
                _ => false,
            };
            if may_be_right {
                self.unlikely.0.extend(self.report.0.drain(count..));
            }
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
        if matches!(
            opener.kind,
            Kind::SingleQuote | Kind::TripleQuote | Kind::Backticks | Kind::HeredocTag
        ) {
            self.lost_end.get_or_insert(opener.span.start);
        }
        self.never_closed(&what, opener.span.clone(), closer);
    }

    fn never_closed(&mut self, what: &str, opener: Span, closer: &str) {
        let message =
            format!("{what} opened on line {} is never closed", self.locator.line_of(opener.start));
        let is_tag = closer.starts_with(char::is_alphabetic);
        let place = if is_tag { " on a line of its own, with no space around it" } else { "" };
        self.report
            .error(Code::Unclosed, opener, message)
            .help(format!("close it with {}{place}", excerpt(closer)));
    }
}
