//! Numbers of any size, kept as JSON text.

use std::borrow::Cow;

use num_bigint::BigUint;

/// A finite number, with every digit that it was written with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number<'a>(Cow<'a, str>);

impl<'a> Number<'a> {
    /// The number as JSON writes it.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The number, if it is written as an integer and fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.0.parse().ok()
    }

    /// Whether it is written with no fraction and no exponent.
    pub fn is_integer(&self) -> bool {
        !self.0.contains(['.', 'e', 'E'])
    }

    /// The nearest float, which is infinite for a number beyond their range.
    pub fn as_f64(&self) -> f64 {
        self.0.parse().expect("a JSON number is a Rust float")
    }

    /// Reads a decimal, which may have what JSON's do not: `+`, `_`, leading zeros,
    /// and a point with digits on one side only.
    pub(crate) fn decimal(text: &'a str) -> Self {
        let (sign, unsigned) = split_sign(text);
        let is_plain = unsigned.bytes().all(|byte| byte.is_ascii_digit());
        if is_plain && !unsigned.starts_with('0') && !text.starts_with('+') {
            return Self(text.into());
        }

        let digits = if unsigned.contains('_') {
            unsigned.replace('_', "").into()
        } else {
            Cow::from(unsigned)
        };
        let (mantissa, exponent) = digits.split_at(digits.find(['e', 'E']).unwrap_or(digits.len()));
        let (whole, fraction) = mantissa.split_at(mantissa.find('.').unwrap_or(mantissa.len()));
        let whole = whole.trim_start_matches('0');
        let zero_if = |is_empty: bool| if is_empty { "0" } else { "" };
        let parts = [
            sign,
            whole,
            zero_if(whole.is_empty()),
            fraction,
            zero_if(fraction == "."),
            exponent,
            zero_if(exponent.ends_with(['e', 'E', '+', '-'])),
        ];
        Self(parts.concat().into())
    }

    /// Reads an integer from its sign and its digits in a radix, times a factor.
    pub(crate) fn integer(sign: &str, digits: &str, radix: u32, factor: u64) -> Self {
        Self(format!("{sign}{}", magnitude(digits, radix) * factor).into())
    }

    pub(crate) fn into_owned(self) -> Number<'static> {
        Number(self.0.into_owned().into())
    }

    /// `None` for NaN and the infinities.
    pub(crate) fn float(float: f64) -> Option<Self> {
        serde_json::Number::from_f64(float).map(|number| Self(number.to_string().into()))
    }
}

/// Whether a text is a decimal number as Rust reads one, which allows `+1`, `01` and `.5`.
pub fn is_float(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}

/// Splits off a sign, and gives it as JSON writes it.
pub fn split_sign(text: &str) -> (&'static str, &str) {
    match text.strip_prefix('-') {
        Some(unsigned) => ("-", unsigned),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Splits off `0x`, `0o` or `0b`, and gives the radix that it stands for.
pub fn split_radix(unsigned: &str) -> Option<(u32, &str)> {
    let radix = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return None,
    };
    Some((radix, &unsigned[2..]))
}

/// The value of some digits, whatever else stands between them.
fn magnitude(digits: &str, radix: u32) -> BigUint {
    let digits: Vec<_> = digits.chars().filter_map(|c| Some(c.to_digit(radix)? as u8)).collect();
    BigUint::from_radix_be(&digits, radix).unwrap_or_default()
}

/// The float nearest to `significand` (hexadecimal, with or without a point) times two to
/// the `exponent`, with ties to even.
pub fn hex_float(significand: &str, exponent: &str) -> f64 {
    const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
    const LEAST_EXPONENT: i64 = f64::MIN_EXP as i64 - PRECISION;

    let fraction = significand.split_once('.').map_or("", |(_, fraction)| fraction);
    let fraction_bits = 4 * fraction.bytes().filter(u8::is_ascii_hexdigit).count() as i64;
    let exponent = Number::decimal(exponent).as_f64().clamp(-1e12, 1e12) as i64 - fraction_bits;
    let bits = magnitude(significand, 16);

    let dropped = (bits.bits() as i64 - PRECISION).max(LEAST_EXPONENT - exponent).max(0) as u64;
    let kept = (&bits >> dropped).iter_u64_digits().next().unwrap_or(0);
    let is_half_or_more = dropped > 0 && bits.bit(dropped - 1);
    let is_tie = bits.trailing_zeros().is_some_and(|zeros| zeros + 1 == dropped);
    let rounded = kept + u64::from(is_half_or_more && !(is_tie && kept.is_multiple_of(2)));
    if rounded == 0 {
        return 0.0;
    }
    // In two steps, since the whole power may be out of range when the product is not.
    let power = (exponent + dropped as i64).min(2000) as i32;
    rounded as f64 * 2_f64.powi(power / 2) * 2_f64.powi(power - power / 2)
}
