//! Lists: of integers in brackets, in FLINT's form, and of elements.

use super::coefficients::Coefficients;
use super::cursor::Cursor;
use super::error::{Parsed, excerpt};
use super::integers::{expect_characteristic, residue};
use faast_sys::Nmod;

/// Steps over `[`, PARI/GP's `Vecsmall([` or `List([`, or the `(` of a Sage tuple; returns what must close it.
fn open(cursor: &mut Cursor) -> Option<&'static [u8]> {
    let mut inside = *cursor;
    let closing: &[u8] = if inside.eat(b'[') {
        b"]"
    } else if (inside.eat_call("Vecsmall") || inside.eat_call("List")) && inside.eat(b'[') {
        b"])"
    } else if inside.eat(b'(') && skip_entry(inside, false).peek() == Some(b',') {
        b")"
    } else {
        return None;
    };
    *cursor = inside;
    Some(closing)
}

/// Steps over the end of a list, and the `~` of a PARI/GP column.
fn close(cursor: &mut Cursor, closing: &[u8]) -> Parsed<()> {
    closing.iter().try_for_each(|&byte| cursor.expect(byte))?;
    cursor.eat(b'~');
    Ok(())
}

pub(super) fn is_list(mut cursor: Cursor) -> bool {
    open(&mut cursor).is_some()
}

/// Whether there is nothing but digits, signs and separators.
fn is_numeric(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || b",-".contains(byte))
}

pub(super) fn has_only_integers(cursor: Cursor) -> bool {
    matches!(cursor.rest(), [b'[', inside @ .., b']'] if is_numeric(inside))
}

/// Whether the text starts with two integers, as FLINT's forms do and no expression does.
/// The second may be negative in an `fmpz_poly`, which its two spaces tell from a difference.
pub(super) fn is_flint(mut cursor: Cursor) -> bool {
    cursor.digits().is_some()
        && match cursor.rest() {
            [b'0'..=b'9', ..] => true,
            rest @ [b'-', b'0'..=b'9', ..] => cursor.gap() == b"  " && is_numeric(rest),
            _ => false,
        }
}

/// Reads a list of integers up to the end of the text, bracketed or in FLINT's form, and returns its length.
/// `visit` gets each entry's index and residue.
pub(super) fn scalars(
    mut cursor: Cursor,
    nmod: Nmod,
    mut visit: impl FnMut(usize, u64) -> Parsed<()>,
) -> Parsed<usize> {
    let Some(closing) = open(&mut cursor) else {
        let length = flint_header(&mut cursor, nmod)?;
        flint_coefficients(&mut cursor, length, nmod, visit)?;
        return expect_flint_end(cursor, length).map(|()| length);
    };
    let mut count = 0;
    let mut uses_commas = false;
    while cursor.peek().is_some_and(|byte| byte != closing[0]) {
        if count > 0 {
            let start = cursor;
            let comma = cursor.eat(b',');
            if count > 1 && comma != uses_commas && scalar(&mut cursor, nmod).is_ok() {
                return Err(start.fault("the list mixes commas and spaces as separators"));
            }
            uses_commas = comma;
            // `[1-1]` and `[1 - 1]` could be one entry or two.
            let signed = !comma && matches!(cursor.peek(), Some(b'+' | b'-'));
            if signed && (cursor.gap().is_empty() || cursor.rest().get(1).is_some_and(u8::is_ascii_whitespace)) {
                return Err(cursor.expected("an integer"));
            }
        }
        visit(count, scalar(&mut cursor, nmod)?)?;
        count += 1;
    }
    close(&mut cursor, closing)?;
    cursor.expect_end().map(|()| count)
}

/// A signed integer, bare or in `Mod(·, p)`. The cursor moves only on success.
#[inline]
fn scalar(cursor: &mut Cursor, nmod: Nmod) -> Parsed<u64> {
    if let Some(digits) = cursor.digits() {
        return Ok(residue(digits, nmod.p()));
    }
    let mut ahead = *cursor;
    let mut negative = ahead.eat_sign();
    let wrapped = ahead.eat_call("Mod");
    negative ^= wrapped && ahead.eat_sign();
    let magnitude = residue(ahead.expect_digits("an integer")?, nmod.p());
    if wrapped {
        ahead.expect(b',')?;
        expect_characteristic(&mut ahead, nmod.p())?;
        ahead.expect(b')')?;
    }
    *cursor = ahead;
    Ok(if negative { nmod.neg(magnitude) } else { magnitude })
}

fn flint_length(cursor: &mut Cursor) -> Parsed<usize> {
    let start = *cursor;
    let digits = cursor.expect_digits("the length of a polynomial in FLINT's form")?;
    digits.parse().map_err(|_| start.fault(format!("the length {} is too large", excerpt(digits))))
}

/// Whether the length is followed by two spaces and no modulus, as in an `fmpz_poly` or an `fq_nmod_poly`.
pub(super) fn lacks_modulus(mut cursor: Cursor) -> bool {
    cursor.digits().is_some_and(|length| length != "0") && cursor.gap() == b"  " && {
        cursor.eat_sign();
        cursor.digits().is_some() && cursor.gap().len() < 2
    }
}

/// The `3 2` of the `nmod_poly` `3 2  1 0 1`, or the `3` of the `fmpz_poly` `3  1 0 1`.
fn flint_header(cursor: &mut Cursor, nmod: Nmod) -> Parsed<usize> {
    let has_modulus = !lacks_modulus(*cursor);
    let length = flint_length(cursor)?;
    let modulus = *cursor;
    if has_modulus && expect_characteristic(cursor, nmod.p()).is_err() {
        let p = nmod.p();
        return Err(
            modulus.expected(&format!("the modulus {p} of FLINT's form (a list of coefficients needs brackets)"))
        );
    }
    Ok(length)
}

fn flint_coefficients(
    cursor: &mut Cursor,
    length: usize,
    nmod: Nmod,
    mut visit: impl FnMut(usize, u64) -> Parsed<()>,
) -> Parsed<()> {
    (0..length).try_for_each(|index| match cursor.peek() {
        Some(_) => visit(index, scalar(cursor, nmod)?),
        None => Err(cursor.fault(format!("FLINT's form gives the length {length}, but ends after {index}"))),
    })
}

fn expect_flint_end(cursor: Cursor, length: usize) -> Parsed<()> {
    cursor.peek().map_or(Ok(()), |_| Err(cursor.expected(&format!("nothing more after FLINT's length {length}"))))
}

/// Reads an `fq_nmod_poly`: a length, then as many `nmod_poly`s.
pub(super) fn flint_nested(
    mut cursor: Cursor,
    nmod: Nmod,
    mut visit: impl FnMut(Coefficients) -> Parsed<()>,
) -> Parsed<()> {
    let count = flint_length(&mut cursor)?;
    for _ in 0..count {
        let mut coefficients = Coefficients::new(nmod.p());
        let length = flint_length(&mut cursor)?;
        // `fprint` writes zero as `0 p` but `get_str` as `0`, which `p p  ...` may follow.
        let mut ahead = cursor;
        let has_modulus = expect_characteristic(&mut ahead, nmod.p()).is_ok();
        if length > 0 || (has_modulus && !(ahead.digits().is_some() && ahead.gap() == b"  ")) {
            expect_characteristic(&mut cursor, nmod.p())?;
        }
        flint_coefficients(&mut cursor, length, nmod, |index, value| coefficients.add(index, value, nmod))?;
        visit(coefficients)?;
    }
    expect_flint_end(cursor, count)
}

/// The cursor after one entry of a list of elements. An entry ends at a comma, at the list's closing bracket,
/// beside a bracketed neighbour, or if `by_lines` where a new line does not continue a sum.
fn skip_entry(mut cursor: Cursor, by_lines: bool) -> Cursor {
    let mut depth = 0usize;
    let mut previous = None;
    while let Some(byte) = cursor.peek() {
        if depth == 0 {
            let complete = previous.is_some_and(|previous| !b"+-*^".contains(&previous));
            let new_entry = byte == b'[' || previous == Some(b']') || (by_lines && cursor.starts_line());
            if b",)]".contains(&byte) || (complete && new_entry && !b"+-*^~".contains(&byte)) {
                break;
            }
        }
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth -= 1,
            _ => {}
        }
        previous = Some(byte);
        cursor.skip_token();
    }
    cursor
}

/// Splits a list of elements that fills the text, and returns its length. Without brackets around the whole,
/// the entries are separated by commas or lines.
pub(super) fn entries<'a>(mut cursor: Cursor<'a>, mut visit: impl FnMut(Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
    let is_one_list = is_list(cursor) && skip_entry(cursor, true).peek().is_none();
    let closing = if is_one_list { open(&mut cursor) } else { None };
    let mut count = 0;
    let mut after_comma = false;
    loop {
        let end = skip_entry(cursor, closing.is_none());
        if end.offset() == cursor.offset() {
            if after_comma || cursor.peek() == Some(b',') || (count == 0 && closing.is_none()) {
                return Err(cursor.expected("an element"));
            }
            close(&mut cursor, closing.unwrap_or_default())?;
            return cursor.expect_end().map(|()| count);
        }
        visit(cursor.until(end.offset()))?;
        count += 1;
        cursor = end;
        after_comma = cursor.eat(b',');
    }
}
