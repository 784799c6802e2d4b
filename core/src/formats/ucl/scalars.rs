//! UCL's strings, heredocs, and numbers with their suffixes.

use std::borrow::Cow;

use crate::{
    data::{Feature, Notation, Number, Spelling, Value, split_radix, split_sign},
    diagnostics::{Code, Report},
    formats::Reader,
    syntax::{
        Escape, Kind, Node, forbid_control_characters, join_lines, lines_between_delimiters,
        unquote,
    },
    text::excerpt,
};

/// The value of a node that is no container.
pub fn scalar<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    match node.kind() {
        Kind::String | Kind::BareString => Value::String(string(node, &mut reader.report)),
        Kind::Number if !node.has_error() => number(node, reader),
        Kind::Boolean => Value::Boolean(
            ["true", "yes", "on"].iter().any(|it| it.eq_ignore_ascii_case(node.text())),
        ),
        Kind::TextBlock => Value::String(heredoc(node, &mut reader.report)),
        _ => Value::Null,
    }
}

/// What a scalar's spelling means to libucl: a time is a type of its own, and variables are
/// filled in everywhere but in single quotes.
pub fn notation(node: Node, value: &Value) -> Option<Notation> {
    let notation = Notation::new(super::NAME);
    match value {
        Value::Number(_) if unit_name(node.text()) == Some("seconds") => {
            Some(notation.spelt(Spelling::Exact(node.text().into())))
        }
        Value::String(text) if count_variables(text) > 0 && is_expanded(node) => {
            Some(notation.with(Feature::Variable, node.span()))
        }
        _ => None,
    }
}

/// libucl looks for variables only in a string that is written with a `$`, not with `\u0024`.
pub fn is_expanded(string: Node) -> bool {
    string.text().contains('$') && !string.text().starts_with('\'')
}

/// Whether what follows a `$` can be a variable's name.
pub fn starts_variable(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '{')
}

pub fn count_variables(text: &str) -> usize {
    text.split('$').skip(1).filter(|it| starts_variable(it)).count()
}

pub fn string<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    if node.text().starts_with('"') {
        forbid_control_characters(node, "write it as an escape, such as `\\t`", report);
    }
    unquote(
        node,
        &['"', '\''],
        if node.text().starts_with('\'') { raw_escape } else { escape },
        report,
    )
}

fn raw_escape(text: &str) -> Escape {
    if text == "'" { Escape::char('\'') } else { Escape::Nothing }
}

/// As in JSON, but an unknown escape stands for its own character.
fn escape(text: &str) -> Escape {
    match text.chars().next() {
        Some('u') if text.len() > 1 => Escape::digits(&text[1..], 16),
        Some('u') => Escape::Invalid(
            "`\\u` takes four hexadecimal digits; write `\\\\` for a literal backslash",
        ),
        Some('\r') => Escape::char('\n'),
        Some(c) => Escape::control(c, "btnfr").unwrap_or(Escape::char(c)),
        None => Escape::Nothing,
    }
}

pub fn heredoc<'a>(node: Node<'_, 'a>, report: &mut Report) -> Cow<'a, str> {
    // The scanner compares tags by their hashes.
    if let (Some(start), Some(end)) = (node.parts().next(), node.parts().last())
        && !node.has_error()
        && start.text().strip_prefix("<<") != Some(end.text())
    {
        report
            .error(
                Code::Unmatched,
                end.span(),
                "this closing tag does not match the heredoc's opening tag",
            )
            .help("choose another tag");
    }
    join_lines(lines_between_delimiters(node).into_iter().map(|line| &node.source()[line]))
}

pub enum Unit {
    Count(u64),
    Seconds(f64),
    Milliseconds,
}

pub fn unit(suffix: &str) -> Unit {
    const DAY: f64 = 86_400.0;
    match suffix.to_ascii_lowercase().as_str() {
        "k" => Unit::Count(1_000),
        "m" => Unit::Count(1_000_000),
        "g" => Unit::Count(1_000_000_000),
        "kb" => Unit::Count(1 << 10),
        "mb" => Unit::Count(1 << 20),
        "gb" => Unit::Count(1 << 30),
        "ms" => Unit::Milliseconds,
        "s" => Unit::Seconds(1.0),
        "ks" => Unit::Seconds(1e3),
        "gs" => Unit::Seconds(1e9),
        "min" => Unit::Seconds(60.0),
        "h" => Unit::Seconds(3_600.0),
        "d" => Unit::Seconds(DAY),
        "w" => Unit::Seconds(7.0 * DAY),
        "y" => Unit::Seconds(365.0 * DAY),
        _ => Unit::Count(1),
    }
}

pub fn unit_name(number: &str) -> Option<&'static str> {
    let suffix = &number[number.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..];
    match unit(suffix) {
        _ if split_radix(split_sign(number).1).is_some() => None,
        Unit::Seconds(_) | Unit::Milliseconds => Some("seconds"),
        Unit::Count(factor) => (factor > 1 && factor.is_power_of_two()).then_some("bytes"),
    }
}

fn number<'a>(node: Node<'_, 'a>, reader: &mut Reader) -> Value<'a> {
    let text = node.text();
    if matches!(text, "nan" | "inf") {
        return reader.float(text.parse().unwrap_or(f64::NAN), node);
    }
    number_value(text).map(Value::Number).unwrap_or_else(|| {
        let message =
            format!("`{}` is too large for a float, so it is read as a string", excerpt(text));
        reader.report.warning(Code::BadNumber, node.span(), message).help("put it in quotes");
        Value::String(text.into())
    })
}

/// The value of a `number` node's text, unless it is not finite.
pub fn number_value(text: &str) -> Option<Number<'_>> {
    let (sign, unsigned) = split_sign(text);
    let (radix, rest) = split_radix(unsigned).unwrap_or((10, unsigned));
    let suffix = match radix {
        16 => rest.trim_start_matches(|c: char| c.is_ascii_hexdigit()),
        _ => &rest[rest.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..],
    };
    let digits = &rest[..rest.len() - suffix.len()];
    let is_integer = radix == 16 || digits.bytes().all(|byte| byte.is_ascii_digit());
    let float = || text[..text.len() - suffix.len()].parse().unwrap_or(f64::NAN);

    match unit(suffix) {
        Unit::Count(1) if radix == 10 && (is_integer || float().is_finite()) => {
            Some(Number::decimal(text))
        }
        Unit::Count(factor) if is_integer => Some(Number::integer(sign, digits, radix, factor)),
        Unit::Count(factor) => Number::float(float() * factor as f64),
        Unit::Seconds(factor) => Number::float(float() * factor),
        Unit::Milliseconds => Number::float(float() / 1000.0),
    }
}
