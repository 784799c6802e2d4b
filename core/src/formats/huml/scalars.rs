//! HUML's strings and numbers.

use std::borrow::Cow;

use super::lint::entry_indentation;
use crate::{
    data::{Number, Value, split_radix, split_sign},
    diagnostics::{Code, Report},
    formats::{HumlVersion, Reader},
    syntax::{Escape, Node, join_lines, lines_between_delimiters, unquote},
    text::{Span, excerpt, indentation_before, is_blank},
};

pub fn string<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    unquote(node, &['"'], escape, report)
}

fn escape(text: &str) -> Escape {
    match text.chars().next() {
        Some(c @ ('"' | '\\' | '/')) => Escape::char(c),
        Some('u' | 'U' | 'x') => {
            Escape::Invalid("HUML has no numeric escapes, so write the character itself")
        }
        letter => letter
            .and_then(|letter| Escape::control(letter, "btnvfr"))
            .unwrap_or(Escape::Invalid("write `\\\\` for a literal backslash")),
    }
}

pub struct Huml<'r> {
    pub reader: &'r mut Reader,
    pub version: HumlVersion,
    /// Whether nothing in the file or the options says which version it is.
    pub is_version_guessed: bool,
}

impl Huml<'_> {
    pub(super) fn number<'a>(&mut self, node: Node<'_, 'a>) -> Value<'a> {
        let text = node.text();
        let (sign, unsigned) = split_sign(text);
        if matches!(unsigned, "nan" | "inf") {
            return self.reader.float(text.parse().unwrap_or(f64::NAN), node);
        }

        let (radix, digits) = split_radix(unsigned).unwrap_or((10, unsigned));
        let (whole, exponent) =
            digits.split_once('e').filter(|_| radix == 10).unwrap_or((digits, "0"));
        let help = if radix == 10 && digits.contains('E') {
            Some("write the exponent with a lower-case `e`")
        } else {
            [whole, exponent]
                .iter()
                .any(|part| !part.contains(|c: char| c.is_digit(radix)))
                .then_some("add the missing digits")
        };
        if let Some(help) = help {
            let message = format!("`{}` is not a valid number", excerpt(text));
            self.reader.report.error(Code::BadNumber, node.span(), message).help(help);
        }

        if radix != 10 {
            return Value::Number(Number::integer(sign, digits, radix, 1));
        }
        let number = Number::decimal(text);
        if digits.contains(['.', 'e']) && number.as_f64().is_infinite() {
            return self.reader.float(number.as_f64(), node);
        }
        Value::Number(number)
    }

    pub(super) fn text_block<'a>(&mut self, node: Node<'_, 'a>) -> Cow<'a, str> {
        let (source, report) = (node.source(), &mut self.reader.report);
        let opening = node.start()..node.start() + 3;
        let has_backticks = node.text().starts_with('`');
        if has_backticks && self.version == HumlVersion::V0_2 {
            report.error(Code::Version, opening.clone(), "HUML 0.2 has no backtick strings").help(
                "use `\"\"\"`, which keeps spaces in 0.2, or start the file with `%HUML v0.1.0`",
            );
        }

        let key_indentation = entry_indentation(node);
        let closing = node.end() - 3..node.end();
        if indentation_before(source, closing.start)
            .is_none_or(|blanks| source[blanks] != " ".repeat(key_indentation))
        {
            report
                .error(
                    Code::Indentation,
                    closing,
                    "the closing fence of this string must have the same indentation as its key",
                )
                .help(format!("indent it by {key_indentation} spaces, with no tabs"));
        }

        let margin = " ".repeat(key_indentation + 2);
        let lines = lines_between_delimiters(node);
        let is_short = |line: &&Span| {
            let text = &source[(*line).clone()];
            !text.starts_with(&margin) && !text.trim_matches(is_blank).is_empty()
        };
        if let Some(line) = lines.iter().find(is_short) {
            report
                .warning(Code::Indentation, line.clone(), "this line of a multi-line string is not indented under its key")
                .help(format!("indent it by {} spaces, which are not part of the value, or close the string before it", margin.len()));
        }
        let lines = lines.iter().map(|line| &source[line.clone()]);
        let kept = join_lines(lines.clone().map(|line| line.strip_prefix(&margin).unwrap_or(line)));
        let stripped = || join_lines(lines.clone().map(|line| line.trim_matches(is_blank)));
        if self.version == HumlVersion::V0_1 && !has_backticks {
            return stripped();
        }
        if self.is_version_guessed && kept != stripped() {
            report
                .warning(
                    Code::Version,
                    opening,
                    "HUML 0.2 keeps this string's spaces, and 0.1 would strip them",
                )
                .help(
                    "start the file with `%HUML v0.2.0` or `%HUML v0.1.0`, or pass --huml-version",
                );
        }
        kept
    }
}
