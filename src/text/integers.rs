//! Decimal integers of any size.

use super::cursor::Cursor;
use super::error::{Parsed, excerpt};
use super::source;
use crate::{Field, Result};
use num_bigint::{BigInt, BigUint};

/// The most digits that always fit in a word.
const WORD_DIGITS: usize = 19;

/// Reads a signed decimal integer of any size, in the encodings that a [`Reader`](super::Reader) takes.
/// Costs a few products of integers of that size.
pub fn parse_integer(text: impl AsRef<[u8]>) -> Result<BigInt> {
    source::read(text.as_ref(), |mut cursor| {
        let negative = cursor.eat_sign();
        let magnitude = BigInt::from(natural(cursor.expect_digits("an integer")?.as_bytes()));
        cursor.expect_end()?;
        Ok(if negative { -magnitude } else { magnitude })
    })
}

#[inline]
fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

/// By halves, since `BigUint`'s own parser is quadratic.
fn natural(digits: &[u8]) -> BigUint {
    if digits.len() <= WORD_DIGITS {
        return word(digits).into();
    }
    let low_length = u32::try_from(digits.len() / 2).unwrap_or(u32::MAX);
    let (high, low) = digits.split_at(digits.len() - low_length as usize);
    natural(high) * BigUint::from(10u8).pow(low_length) + natural(low)
}

/// The integer modulo p, in linear time.
#[inline]
pub(super) fn residue(digits: &str, p: u64) -> u64 {
    if digits.len() <= WORD_DIGITS {
        let value = word(digits.as_bytes());
        return if value < p { value } else { value % p };
    }
    digits.as_bytes().chunks(WORD_DIGITS).fold(0, |high, chunk| {
        ((u128::from(high) * 10u128.pow(chunk.len() as u32) + u128::from(word(chunk))) % u128::from(p)) as u64
    })
}

/// An exponent with the same effect on every element of `field`, and at most a few times as long as its cardinality.
pub(super) fn field_exponent(digits: &str, field: &Field) -> BigUint {
    if digits.len() <= field.degree() {
        return natural(digits.as_bytes());
    }
    let order = field.cardinality() - 1u8;
    let reduced = digits
        .as_bytes()
        .chunks(WORD_DIGITS)
        .fold(BigUint::ZERO, |high, chunk| (high * 10u64.pow(chunk.len() as u32) + word(chunk)) % &order);
    // A positive exponent must stay positive, for the powers of zero.
    if reduced == BigUint::ZERO && digits.bytes().any(|digit| digit != b'0') { order } else { reduced }
}

/// Reads the modulus of PARI/GP's `Mod(1, 3)` or FLINT's `2 3  0 1`, which must be p.
#[inline]
pub(super) fn expect_characteristic(cursor: &mut Cursor, p: u64) -> Parsed<()> {
    let start = *cursor;
    let digits = cursor.expect_digits("a modulus")?;
    if digits.parse() == Ok(p) {
        return Ok(());
    }
    Err(start.fault(format!("the modulus is {}, but the characteristic is {p}", excerpt(digits))))
}
