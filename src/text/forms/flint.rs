//! FLINT's plain forms, which start with a length: `3 2  1 0 1`.

use super::lists::{is_numeric, scalar};
use crate::text::expression::integers::expect_characteristic;
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::Cursor;
use crate::text::values::coefficients::Coefficients;
use crate::text::values::scope::Scope;

/// Whether the text starts with two integers, as FLINT's forms do and no expression does.
/// The second may be negative in an `fmpz_poly`, which its two spaces tell from a difference.
pub(crate) fn is_flint(mut cursor: Cursor) -> bool {
    cursor.digits().is_some()
        && match cursor.rest() {
            [b'0'..=b'9', ..] => true,
            rest @ [b'-', b'0'..=b'9', ..] => cursor.gap() == b"  " && is_numeric(rest),
            _ => false,
        }
}

/// Reads the `nmod_poly` or `fmpz_poly` that fills the text. `visit` gets each coefficient's degree and residue.
pub(crate) fn coefficients(
    scope: Scope,
    mut cursor: Cursor,
    visit: impl FnMut(usize, u64) -> Parsed<()>,
) -> Parsed<()> {
    let length = read_header(&mut cursor, scope)?;
    read_coefficients(&mut cursor, length, scope, visit)?;
    expect_end(cursor, length)
}

fn read_length(cursor: &mut Cursor) -> Parsed<usize> {
    let start = *cursor;
    let digits = cursor.expect_digits("the length of a polynomial in FLINT's form")?;
    digits.parse().map_err(|_| start.fault(format!("the length {} is too large", excerpt(digits))))
}

/// Whether the length is followed by two spaces and no modulus, as in an `fmpz_poly` or an `fq_nmod_poly`.
pub(crate) fn lacks_modulus(mut cursor: Cursor) -> bool {
    cursor.digits().is_some_and(|length| length != "0") && cursor.gap() == b"  " && {
        cursor.eat_sign();
        cursor.digits().is_some() && cursor.gap().len() < 2
    }
}

/// The `3 2` of the `nmod_poly` `3 2  1 0 1`, or the `3` of the `fmpz_poly` `3  1 0 1`.
fn read_header(cursor: &mut Cursor, scope: Scope) -> Parsed<usize> {
    let has_modulus = !lacks_modulus(*cursor);
    let length = read_length(cursor)?;
    let modulus = *cursor;
    if has_modulus && expect_characteristic(cursor, scope.nmod.p()).is_err() {
        let p = scope.nmod.p();
        return Err(
            modulus.expected(&format!("the modulus {p} of FLINT's form (a list of coefficients needs brackets)"))
        );
    }
    Ok(length)
}

fn read_coefficients(
    cursor: &mut Cursor,
    length: usize,
    scope: Scope,
    mut visit: impl FnMut(usize, u64) -> Parsed<()>,
) -> Parsed<()> {
    (0..length).try_for_each(|index| match cursor.peek() {
        Some(_) => visit(index, scalar(cursor, scope)?),
        None => Err(cursor.fault(format!("FLINT's form gives the length {length}, but ends after {index}"))),
    })
}

fn expect_end(cursor: Cursor, length: usize) -> Parsed<()> {
    cursor.peek().map_or(Ok(()), |_| Err(cursor.expected(&format!("nothing more after FLINT's length {length}"))))
}

/// Reads an `fq_nmod_poly`: a length, then as many `nmod_poly`s.
pub(crate) fn nested(
    scope: Scope,
    mut cursor: Cursor,
    mut visit: impl FnMut(Coefficients) -> Parsed<()>,
) -> Parsed<()> {
    let count = read_length(&mut cursor)?;
    for _ in 0..count {
        let mut coefficients = Coefficients::new(scope.nmod.p());
        let length = read_length(&mut cursor)?;
        // `fprint` writes zero as `0 p` but `get_str` as `0`, which `p p  ...` may follow.
        let mut ahead = cursor;
        let has_modulus = expect_characteristic(&mut ahead, scope.nmod.p()).is_ok();
        if length > 0 || (has_modulus && !(ahead.digits().is_some() && ahead.gap() == b"  ")) {
            expect_characteristic(&mut cursor, scope.nmod.p())?;
        }
        read_coefficients(&mut cursor, length, scope, |index, value| coefficients.add(index, value, scope.nmod))?;
        visit(coefficients)?;
    }
    expect_end(cursor, count)
}
