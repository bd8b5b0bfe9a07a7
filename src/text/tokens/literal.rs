//! Numbers as they are written: `219`, `219.0`, `0xdb`, `0b11011011`.

use super::cursor::{Cursor, count_digits};
use crate::text::expression::integers::{natural, residue};
use crate::text::fault::{Parsed, excerpt};
use num_bigint::BigUint;

/// From here on, a floating-point number no longer tells one integer from the next.
const EXACT_FLOATS: u64 = 1 << 53;

#[derive(Clone, Copy)]
pub(crate) enum Literal<'a> {
    Decimal(&'a str),
    /// A whole floating-point number.
    Float(u64),
    /// The digits after `0x`, `0o` or `0b`, and their radix.
    Prefixed(&'a str, u32),
}

impl<'a> Literal<'a> {
    /// Reads a number without a sign, if one is next.
    #[inline]
    pub fn read(cursor: &mut Cursor<'a>) -> Parsed<Option<Self>> {
        let start = *cursor;
        let Some(digits) = cursor.digits() else { return Ok(None) };
        let literal = match start.rest()[digits.len()..] {
            [b'x' | b'X', next, ..] if digits == "0" && next.is_ascii_alphanumeric() => prefixed(start, 16)?,
            [b'o' | b'O', b'0'..=b'9', ..] if digits == "0" => prefixed(start, 8)?,
            [b'b' | b'B', b'0'..=b'9', ..] if digits == "0" => prefixed(start, 2)?,
            // Else `1e5` would be a product with the variable `e5`.
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] | [b'.', ..] => float(start)?,
            _ => return Ok(Some(Self::Decimal(digits))),
        };
        *cursor = literal.1;
        Ok(Some(literal.0))
    }

    pub fn value(self) -> BigUint {
        match self {
            Self::Decimal(digits) => natural(digits.as_bytes()),
            Self::Float(value) => value.into(),
            Self::Prefixed(digits, radix) => value_of(digits.chars(), radix),
        }
    }

    /// A decimal number modulo p, and whether it was below p already.
    #[inline]
    pub fn residue(self, p: u64) -> Option<(u64, bool)> {
        match self {
            Self::Decimal(digits) => Some(residue(digits, p)),
            Self::Float(value) => Some((value % p, value < p)),
            Self::Prefixed(..) => None,
        }
    }
}

/// The number whose digits, highest first, are among these characters. The radix is a power of two.
pub(crate) fn value_of(characters: impl Iterator<Item = char>, radix: u32) -> BigUint {
    let digits: Vec<u8> = characters.filter_map(|c| c.to_digit(radix)).map(|digit| digit as u8).collect();
    BigUint::from_radix_be(&digits, radix).unwrap_or_default()
}

fn prefixed(mut cursor: Cursor, radix: u32) -> Parsed<(Literal, Cursor)> {
    let rest = &cursor.rest_text()[2..];
    let (digits, after) = rest.split_at(rest.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(rest.len()));
    if digits.is_empty() || after.starts_with(|c: char| c == '.' || c.is_alphanumeric() && !"xX".contains(c)) {
        let token = cursor.rest_text().split(|c: char| !c.is_alphanumeric() && !"._".contains(c)).next();
        return Err(cursor.fault(format!("`{}` is no number in base {radix}", excerpt(token.unwrap_or_default()))));
    }
    cursor.advance(2 + digits.len());
    Ok((Literal::Prefixed(digits, radix), cursor))
}

/// `1.`, `1.0`, `1E+00` or `1.2e+01`. With digits left to the exponent it may have been rounded, and `1e0` may be
/// hexadecimal.
fn float(mut cursor: Cursor) -> Parsed<(Literal, Cursor)> {
    let text = cursor.rest_text();
    let split = |text| str::split_at(text, count_digits(str::as_bytes(text)));
    let (whole, rest) = split(text);
    let has_point = rest.starts_with('.');
    let (fraction, rest) = split(&rest[usize::from(has_point)..]);
    let exponent_length = match rest.as_bytes() {
        [b'e' | b'E', b'+' | b'-', digits @ ..] if count_digits(digits) > 0 => 2 + count_digits(digits),
        [b'e' | b'E', digits @ ..] if count_digits(digits) > 0 => 1 + count_digits(digits),
        _ => 0,
    };
    let token = &text[..text.len() - rest.len() + exponent_length];
    let shift = if exponent_length == 0 { Some(0) } else { rest[1..exponent_length].parse::<isize>().ok() };
    let is_marked = has_point || token.contains(['+', '-']);
    let digits = [whole, fraction].concat();
    let value = shift
        .and_then(|shift| digits.split_at_checked(whole.len().checked_add_signed(shift)?))
        .filter(|(_, fraction)| is_marked && fraction.bytes().all(|digit| digit == b'0'))
        .and_then(|(whole, _)| whole.parse().ok())
        .filter(|&value| value < EXACT_FLOATS)
        .ok_or_else(|| {
            cursor.fault(format!("expected an exact integer, found the floating-point number `{}`", excerpt(token)))
        })?;
    cursor.advance(token.len());
    Ok((Literal::Float(value), cursor))
}
