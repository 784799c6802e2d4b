//! UP's nine lint rules.

use super::{
    pair::Pair,
    rules::Rules,
    scalars::{is_integer, string},
};
use crate::{
    data::is_float,
    diagnostics::{Code, Diagnostic, Report},
    syntax::{Kind, Node},
    text::{
        Span, excerpt, has_line_end, indentation_before, is_blank, is_line_end, trailing_blanks,
    },
};

struct Linter<'r> {
    rules: Rules,
    report: &'r mut Report,
    /// The spaces to a level, once the first indented line has shown them.
    indentation_unit: Option<usize>,
}

pub fn check(root: Node, report: &mut Report) {
    let mut linter = Linter { rules: Rules::read(root, report), report, indentation_unit: None };
    linter.check_entries(root);
    if linter.is_on(Code::ConsistentIndentation) {
        linter.check_indentation(root, 0);
    }
    if linter.is_on(Code::NoTrailingWhitespace) {
        linter.check_trailing_blanks(root);
    }
}

impl Linter<'_> {
    fn is_on(&self, rule: Code) -> bool {
        self.rules.level(rule).is_some()
    }

    /// Reports a breach, if its rule is on.
    fn flag(
        &mut self,
        rule: Code,
        span: Span,
        message: &str,
        help: &str,
    ) -> Option<&mut Diagnostic> {
        Some(self.report.add(self.rules.level(rule)?, rule, span, message).help(help))
    }

    fn check_entries(&mut self, container: Node) {
        let (mut previous, mut is_line_flagged) = (None::<Node>, false);
        for part in container.parts().filter(|part| part.kind() != Kind::Directive) {
            let pair = Pair::new(part);
            let shares_line = previous
                .is_some_and(|it| it.kind() == Kind::Pair && !has_line_end(it.gap_to(part)));
            if let Some(pair) = pair.filter(|pair| !pair.node.has_error()) {
                if shares_line && !is_line_flagged {
                    let message = format!(
                        "`{}` is read as a key, not as part of the value before it",
                        excerpt(pair.key.text())
                    );
                    let help = "put a value of several words in quotes, or after `key:`";
                    self.flag(Code::NoAmbiguousKeys, pair.key.span(), &message, help);
                }
                // A stray word has no value either, but it is one error.
                if !shares_line
                    || self.rules.level(Code::NoEmptyValues)
                        > self.rules.level(Code::NoAmbiguousKeys)
                {
                    self.check_empty(pair);
                }
                self.check_value(pair);
            }
            (previous, is_line_flagged) = (Some(part), shares_line);

            if let Some(inner) =
                pair.map_or(Some(part), |pair| pair.value).filter(|it| is_container(*it))
            {
                self.check_entries(inner);
            }
        }
    }

    fn check_empty(&mut self, pair: Pair) {
        if pair.value.is_none_or(|value| value.text() == "\"\"") {
            let message = format!("the key `{}` has no value", excerpt(pair.key.text()));
            self.flag(Code::NoEmptyValues, pair.key.span(), &message, "give it one, or remove it");
        }
    }

    fn check_value(&mut self, pair: Pair) {
        match pair.value {
            Some(value) if value.kind() == Kind::BareString => self.check_bare(pair, value),
            Some(value)
                if value.kind() == Kind::String && !pair.types().any(|word| word == "quoted") =>
            {
                self.check_quoted(pair, value);
            }
            _ => {}
        }
    }

    fn wants_colon(&self) -> bool {
        self.is_on(Code::RequireLineOriented) || self.is_on(Code::PreferLineOriented)
    }

    fn check_bare(&mut self, pair: Pair, value: Node) {
        let text = value.text();
        if self.is_on(Code::RequireTypeAnnotations) && pair.annotation.is_none() {
            let is_boolean = matches!(text, "true" | "false");
            if is_boolean || is_float(text) {
                let kind = if is_boolean {
                    "bool"
                } else if is_integer(text) {
                    "int"
                } else {
                    "float"
                };
                let message =
                    format!("`{}` has no type annotation, so it is a string", excerpt(text));
                let help = format!("write `!{kind}` after the key, or put the value in quotes");
                self.flag(Code::RequireTypeAnnotations, value.span(), &message, &help);
            }
        }

        if self.is_on(Code::RequireQuoted)
            && pair.takes_rest_of_line()
            && text.contains(is_blank)
            && value.child(Kind::Call).is_none()
        {
            let quoted = format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
            let removable_colon = pair.colon.filter(|_| !self.wants_colon());
            let keeps_own_quotes =
                pair.types().any(|word| word == "quoted") && text.starts_with('"');
            let breaks_other_rule = removable_colon.is_none() && self.is_on(Code::NoLiteralQuotes);
            let is_glued = value.source()[value.end()..].starts_with('#');
            let is_safe = !(is_glued || keeps_own_quotes || breaks_other_rule);
            let message = "a value of several words must be in quotes";
            if let Some(breach) =
                self.flag(Code::RequireQuoted, value.span(), message, "write `key \"two words\"`")
                && is_safe
            {
                match removable_colon {
                    Some(colon) => breach.fix(colon.start()..value.end(), format!(" {quoted}")),
                    None => breach.fix(value.span(), quoted),
                }
            }
        }
    }

    fn check_quoted(&mut self, pair: Pair, value: Node) {
        let rule = match pair.takes_rest_of_line() {
            true => Code::NoLiteralQuotes,
            false if self.is_on(Code::RequireLineOriented) => Code::RequireLineOriented,
            false => Code::PreferLineOriented,
        };
        if !self.is_on(rule) {
            return;
        }
        let text = string(value, &mut Report::default());
        let has_words = text.trim_matches(is_blank).contains(is_blank);
        let rest = value.source()[value.end()..].trim_start_matches(is_blank);
        let ends_line = rest.is_empty() || rest.starts_with(is_line_end) || rest.starts_with('#');
        let is_glued = value.source()[value.end()..].starts_with('#');
        let may_be_bare = ends_line
            && !is_glued
            && reads_back(&text)
            && !(has_words && self.is_on(Code::RequireQuoted));

        let (message, help, edit) = if rule == Code::NoLiteralQuotes {
            let edit = match pair.colon {
                _ if may_be_bare => Some((value.span(), text.into_owned())),
                Some(colon) if !(has_words && self.wants_colon()) => {
                    Some((colon.span(), String::new()))
                }
                _ => None,
            };
            (
                "after a colon, these quotes are stripped",
                "remove them, or keep them with `!quoted`",
                edit,
            )
        } else if has_words && (may_be_bare || rule == Code::RequireLineOriented) {
            let gap = pair.annotation.unwrap_or(pair.key).end()..value.start();
            let edit = match may_be_bare {
                true => Some((gap.start..value.end(), format!(": {text}"))),
                false => {
                    (ends_line && !self.is_on(Code::NoLiteralQuotes)).then(|| (gap, ": ".into()))
                }
            };
            ("a value of several words goes after a colon", "write `key: two words`", edit)
        } else {
            return;
        };
        if let (Some(breach), Some((span, text))) =
            (self.flag(rule, value.span(), message, help), edit)
        {
            breach.fix(span, text);
        }
    }

    fn check_indentation(&mut self, container: Node, depth: usize) {
        for part in container.parts().filter(|part| part.start() < part.end()) {
            let is_bracket = matches!(
                part.kind(),
                Kind::OpenBrace | Kind::CloseBrace | Kind::OpenBracket | Kind::CloseBracket
            );
            let value = if matches!(part.kind(), Kind::Pair | Kind::Directive) {
                part.parts().last()
            } else {
                Some(part)
            };
            if let Some(blanks) = indentation_before(part.source(), part.start())
                .filter(|_| part.start() > container.start() || depth == 0)
            {
                let is_indented_text = value.is_some_and(|it| {
                    it.kind() == Kind::TextBlock && it.child(Kind::Backticks).is_none()
                });
                self.check_line(
                    part.source(),
                    blanks,
                    depth - usize::from(is_bracket && depth > 0),
                    !is_indented_text,
                );
            }
            if let Some(inner) = value.filter(|it| is_container(*it)) {
                self.check_indentation(inner, depth + 1);
            }
        }
    }

    fn check_line(&mut self, source: &str, blanks: Span, depth: usize, may_move: bool) {
        let unit = if depth == 0 {
            0
        } else {
            *self.indentation_unit.get_or_insert(if blanks.len() == 4 * depth { 4 } else { 2 })
        };
        let expected = " ".repeat(unit * depth);
        if source[blanks.clone()] != expected {
            let message = format!("this line must be indented by {} spaces", expected.len());
            let help = "indent every level by two spaces, or every level by four";
            if let Some(breach) = self
                .flag(Code::ConsistentIndentation, blanks.clone(), &message, help)
                .filter(|_| may_move)
            {
                breach.fix(blanks, expected);
            }
        }
    }

    fn check_trailing_blanks(&mut self, root: Node) {
        let values = root
            .descendants()
            .filter(|node| matches!(node.kind(), Kind::TextBlockContent | Kind::Arguments));
        let values: Vec<_> = values.map(Node::span).collect();
        for blanks in trailing_blanks(root.source(), &values) {
            if let Some(breach) = self.flag(
                Code::NoTrailingWhitespace,
                blanks.clone(),
                "this line ends in white space",
                "remove it",
            ) {
                breach.fix(blanks, "");
            }
        }
    }
}

fn is_container(node: Node) -> bool {
    matches!(node.kind(), Kind::Object | Kind::Array)
}

/// Whether a text means itself when it stands after a colon without quotes.
fn reads_back(text: &str) -> bool {
    !text.is_empty()
        && text.trim_matches(is_blank) == text
        && !text.contains(['#', '$'])
        && !text.starts_with(['"', '{', '[', '`'])
}
