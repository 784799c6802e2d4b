//! Exact arithmetic on numbers as they are written, so that 0.3 is a multiple of 0.1.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::data::split_sign;

/// The number `0.DIGITS` times ten to the `exponent`. Equal numbers have equal fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    is_negative: bool,
    /// From 0 to 9, with no zero at either end.
    digits: Vec<u8>,
    exponent: i64,
}

impl Decimal {
    /// Reads a text for which [`is_float`](crate::data::is_float) holds.
    pub fn new(text: &str) -> Self {
        let (sign, unsigned) = split_sign(text);
        let (mantissa, power) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let all = mantissa.bytes().filter(u8::is_ascii_digit).map(|it| it - b'0');
        let zeros = all.clone().take_while(|it| *it == 0).count();
        let mut digits: Vec<_> = all.skip(zeros).collect();
        let Some(last) = digits.iter().rposition(|it| *it != 0) else { return Self::default() };
        digits.truncate(last + 1);
        let point = mantissa.find('.').unwrap_or(mantissa.len());
        let power = power.parse::<f64>().unwrap_or_default().clamp(-1e15, 1e15) as i64;
        Self { is_negative: sign == "-", digits, exponent: power + point as i64 - zeros as i64 }
    }

    /// The power of ten of the last digit.
    fn scale(&self) -> i64 {
        self.exponent - self.digits.len() as i64
    }

    pub fn is_integer(&self) -> bool {
        self.scale() >= 0
    }

    /// `divisor` is not zero.
    pub fn is_multiple_of(&self, divisor: &Self) -> bool {
        let Ok(shift) = u64::try_from(self.scale() - divisor.scale()) else {
            return self.digits.is_empty();
        };
        let modulus = BigUint::from_radix_be(&divisor.digits, 10).unwrap_or_default();
        let rest =
            self.digits.iter().fold(BigUint::ZERO, |rest, it| (rest * 10_u8 + it) % &modulus);
        // More tens than the modulus has bits bring no new factor.
        let tens = BigUint::from(10_u8).pow(shift.min(modulus.bits()) as u32);
        rest * tens % modulus == BigUint::ZERO
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |it: &Self| (!it.digits.is_empty(), it.exponent);
        let by_size = size(self).cmp(&size(other)).then_with(|| self.digits.cmp(&other.digits));
        let by_sign = other.is_negative.cmp(&self.is_negative);
        by_sign.then(if self.is_negative { by_size.reverse() } else { by_size })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
