//! The values of numerals.

use super::{LuaError, Number};

/// Reads a numeral, which starts with a digit, or with a point and a digit.
///
/// # Errors
/// [`LuaError::MalformedNumber`] for any other text.
#[inline]
pub fn read(text: &str) -> Result<Number, LuaError> {
    let number = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => hexadecimal(&text[2..]),
        // A decimal integer that does not fit is a float.
        [b'0'..=b'9' | b'.', ..] => {
            text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok()
        }
        _ => None,
    };
    number.ok_or(LuaError::MalformedNumber)
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = split(text, &['p', 'P']);
    let (whole, fraction) = split(mantissa, &['.']);
    let digits = whole.chars().chain(fraction.unwrap_or("").chars());
    let digits: Vec<u64> = digits.map(|digit| digit.to_digit(16).map(u64::from)).collect::<Option<_>>()?;
    if digits.is_empty() {
        return None;
    }
    if fraction.is_none() && exponent.is_none() {
        // A hexadecimal integer that does not fit wraps around.
        return Some(Number::Integer(digits.iter().fold(0, |value, digit| value << 4 | digit).cast_signed()));
    }
    let mut exponent = exponent.map_or(Some(0), binary_exponent)? - 4 * fraction.map_or(0, str::len) as i64;
    let mut bits = 0_u64;
    for digit in digits {
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits this far down matter only in breaking a tie.
            bits |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    Some(Number::Float(scale(bits, exponent)))
}

fn split<'a>(text: &'a str, marks: &[char]) -> (&'a str, Option<&'a str>) {
    text.split_once(marks).map_or((text, None), |(before, after)| (before, Some(after)))
}

fn binary_exponent(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    Some(if text.starts_with('-') { -size } else { size })
}

/// The float nearest to `bits` × 2^`exponent`.
fn scale(bits: u64, exponent: i64) -> f64 {
    /// The least float is 2 to this power.
    const LEAST: i64 = -1074;
    // Rounding first to 53 bits and then to a subnormal's fewer could go wrong, so it is done once.
    let excess = (i64::from(64 - bits.leading_zeros()) - 53).max(LEAST - exponent).clamp(0, 65);
    let (bits, unit) = (u128::from(bits), 1 << excess);
    let (kept, lost) = (bits / unit, bits % unit);
    let rounded = kept + u128::from(2 * lost > unit || 2 * lost == unit && kept % 2 == 1);
    // Two factors, because a float cannot hold every power that is needed.
    let exponent = (exponent + excess).clamp(LEAST, 1100) as i32;
    rounded as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}
