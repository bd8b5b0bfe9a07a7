//! Decimal integers of any size.

use super::arithmetic::{self, Bounds};
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::source;
use crate::{Field, Result};
use num_bigint::{BigInt, BigUint};

/// The most digits that always fit in a word.
const WORD_DIGITS: usize = 19;

/// Reads an integer of any size, or arithmetic such as `2^31 - 1` and `(5**6 - 1)/24`, in the encodings that a
/// [`Reader`](crate::text::Reader) takes. A division must be exact, and a product or a power may have about 2^18 bits.
pub fn parse_integer(text: impl AsRef<[u8]>) -> Result<BigInt> {
    parse_within(text.as_ref(), Bounds::default())
}

pub(crate) fn parse_within(text: &[u8], bounds: Bounds) -> Result<BigInt> {
    source::read(text, None, |cursor, _| {
        let mut cursor = cursor.without_label(false);
        let integer = arithmetic::integer(&mut cursor, bounds)?;
        cursor.expect_end().map(|()| integer)
    })
}

#[inline]
fn word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}

/// By halves, since `BigUint`'s own parser is quadratic.
pub(crate) fn natural(digits: &[u8]) -> BigUint {
    if digits.len() <= WORD_DIGITS {
        return word(digits).into();
    }
    let low_length = u32::try_from(digits.len() / 2).unwrap_or(u32::MAX);
    let (high, low) = digits.split_at(digits.len() - low_length as usize);
    natural(high) * BigUint::from(10u8).pow(low_length) + natural(low)
}

/// The integer modulo p, in linear time, and whether it was below p already.
#[inline]
pub(crate) fn residue(digits: &str, p: u64) -> (u64, bool) {
    if digits.len() <= WORD_DIGITS {
        let value = word(digits.as_bytes());
        return if value < p { (value, true) } else { (value % p, false) };
    }
    let residue = digits.as_bytes().chunks(WORD_DIGITS).fold(0, |high, chunk| {
        ((u128::from(high) * 10u128.pow(chunk.len() as u32) + u128::from(word(chunk))) % u128::from(p)) as u64
    });
    (residue, digits.parse() == Ok(residue))
}

/// An exponent with the same effect on every element of `field`, and at most a few times as long as its cardinality.
pub(crate) fn field_exponent(digits: &str, field: &Field) -> BigUint {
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
pub(crate) fn expect_characteristic(cursor: &mut Cursor, p: u64) -> Parsed<()> {
    let start = *cursor;
    let digits = cursor.expect_digits("a modulus")?;
    if digits.parse() == Ok(p) {
        return Ok(());
    }
    Err(start.fault(format!("the modulus is {}, but the characteristic is {p}", excerpt(digits))))
}
