//! Which texts libucl takes for numbers, and for which.

use super::stops::{BLANKS, VALUE_ENDS};
use crate::formats::ucl::scalars::{Unit, unit};

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Integer(i64),
    Float(f64),
    /// The whole file is refused.
    OutOfRange,
    Text,
}

/// What libucl makes of a value, given the text from its start on.
pub fn read(text: &str) -> Reading {
    /// A number with more characters is text.
    const LONGEST: usize = 126;

    let (sign, unsigned) = text.strip_prefix('-').map_or(("", text), |rest| ("-", rest));
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return Reading::Text;
    }
    let Some((decimal, rest)) = split_decimal(unsigned) else { return Reading::Text };
    let is_float = decimal.contains(['.', 'e', 'E']);
    // Whatever number comes before an `x`, it counts as the `0` of `0x`.
    let radix = if is_float { 10 } else { 16 };
    let hex = rest.strip_prefix(['x', 'X']).map(|it| split_while(it, |c| c.is_digit(radix)));
    let (digits, rest) = hex.unwrap_or((decimal, rest));
    if digits.is_empty() || digits.len() > LONGEST || rest.starts_with('.') {
        return Reading::Text;
    }

    let signed = [sign, digits].concat();
    let number = match (is_float, hex.is_some()) {
        (true, true) => Reading::Integer(0),
        (true, false) => match signed.parse::<f64>() {
            Ok(float) if float.is_normal() || is_zero(digits) => Reading::Float(float),
            Ok(_) => return Reading::OutOfRange,
            Err(_) => return Reading::Text,
        },
        (false, is_hex) => match i64::from_str_radix(&signed, if is_hex { 16 } else { 10 }) {
            Ok(integer) => Reading::Integer(integer),
            Err(_) => return Reading::OutOfRange,
        },
    };

    let ends = |rest: &str| rest.is_empty() || rest.starts_with(VALUE_ENDS);
    match split_while(rest, |c| c.is_ascii_alphabetic()) {
        ("", rest) if ends(rest.trim_start_matches(BLANKS)) => number,
        // Not even a space may follow a suffix.
        (suffix, rest) if ends(rest) => scale(number, suffix, hex.is_some()),
        _ => Reading::Text,
    }
}

fn split_while(text: &str, is_in: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in(c)).unwrap_or(text.len()))
}

/// Splits off digits with a point and an exponent. Two of either make no number.
fn split_decimal(text: &str) -> Option<(&str, &str)> {
    let (mut has_point, mut has_exponent, mut length) = (false, false, 0);
    loop {
        length += match text.as_bytes()[length..] {
            [b'0'..=b'9', ..] => 1,
            [b'.', ..] if !std::mem::replace(&mut has_point, true) => 1,
            [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..]
                if !std::mem::replace(&mut has_exponent, true) =>
            {
                2
            }
            [b'.' | b'e' | b'E', ..] => return None,
            _ => return Some(text.split_at(length)),
        };
    }
}

fn is_zero(decimal: &str) -> bool {
    decimal
        .bytes()
        .take_while(|byte| !matches!(byte, b'e' | b'E'))
        .all(|byte| b"0.".contains(&byte))
}

fn scale(number: Reading, suffix: &str, is_hex: bool) -> Reading {
    let (integer, float) = match number {
        Reading::Integer(integer) => (integer, integer as f64),
        Reading::Float(float) => (float as i64, float),
        other => return other,
    };
    match unit(suffix) {
        Unit::Count(1) => Reading::Text,
        // A size in bytes loses its fraction first.
        Unit::Count(factor) if suffix.len() == 2 || matches!(number, Reading::Integer(_)) => {
            Reading::Integer(integer.wrapping_mul(factor as i64))
        }
        Unit::Count(factor) => Reading::Float(float * factor as f64),
        _ if is_hex => number,
        Unit::Seconds(factor) => Reading::Float(float * factor),
        Unit::Milliseconds => Reading::Float(float / 1000.0),
    }
}
