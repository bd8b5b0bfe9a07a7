//! Lists: of integers in brackets, and of elements.

use crate::text::expression;
use crate::text::expression::calls;
use crate::text::fault::Parsed;
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::Literal;
use crate::text::values::scope::Scope;

/// A list of exponents is no longer.
const SHORT_LIST: usize = 64;

/// Steps over `[`, `{`, PARI/GP's `Vecsmall([` or `List([`, or the `(` of a Sage tuple; returns what must close it.
fn open(cursor: &mut Cursor) -> Option<&'static [u8]> {
    let mut inside = *cursor;
    let closing: &[u8] = if inside.eat(b'[') {
        b"]"
    } else if inside.eat(b'{') {
        b"}"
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

pub(crate) fn is_list(mut cursor: Cursor) -> bool {
    open(&mut cursor).is_some()
}

/// Whether there is nothing but digits, signs and separators.
pub(crate) fn is_numeric(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || b",-".contains(byte))
}

pub(crate) fn has_only_integers(cursor: Cursor) -> bool {
    matches!(cursor.rest(), [b'[', inside @ .., b']'] if is_numeric(inside))
}

/// Reads the bracketed coefficients that fill the text. `visit` gets each one's degree and residue.
pub(crate) fn coefficients(
    scope: Scope,
    cursor: Cursor,
    mut visit: impl FnMut(usize, u64) -> Parsed<()>,
) -> Parsed<()> {
    let reversed_length = scope.highest_first.then(|| scalars(scope, cursor, |_, _, _| Ok(()))).transpose()?;
    scalars(scope, cursor, |index, value, _| visit(reversed_length.map_or(index, |length| length - 1 - index), value))?;
    Ok(())
}

/// Reads a bracketed list of integers up to the end of the text, and returns its length.
/// `visit` gets each entry's index, residue and text.
#[inline]
pub(crate) fn scalars<'a>(
    scope: Scope,
    mut cursor: Cursor<'a>,
    mut visit: impl FnMut(usize, u64, Cursor<'a>) -> Parsed<()>,
) -> Parsed<usize> {
    let closing = open(&mut cursor).ok_or_else(|| cursor.expected("a list"))?;
    let mut count = 0;
    let mut uses_commas = false;
    while cursor.peek().is_some_and(|byte| byte != closing[0]) {
        if count > 0 {
            let start = cursor;
            let comma = cursor.eat(b',');
            if comma && cursor.peek() == Some(closing[0]) {
                break;
            }
            if count > 1 && comma != uses_commas && scalar(&mut cursor, scope).is_ok() {
                return Err(start.fault("the list mixes commas and spaces as separators"));
            }
            uses_commas = comma;
            // `[1-1]` and `[1 - 1]` could be one entry or two.
            let signed = !comma && matches!(cursor.peek(), Some(b'+' | b'-'));
            if signed && (cursor.gap().is_empty() || cursor.rest().get(1).is_some_and(u8::is_ascii_whitespace)) {
                return Err(cursor.expected("an integer"));
            }
        }
        let (start, value) = (cursor, scalar(&mut cursor, scope)?);
        visit(count, value, start.until(cursor.offset()))?;
        count += 1;
    }
    close(&mut cursor, closing)?;
    cursor.expect_end().map(|()| count)
}

/// Reads an unsigned decimal number, if one is next: its residue, and whether it was below p already.
#[inline]
pub(crate) fn decimal(cursor: &mut Cursor, p: u64) -> Parsed<Option<(u64, bool)>> {
    let mut ahead = *cursor;
    let number = Literal::read(&mut ahead)?.and_then(|literal| literal.residue(p));
    if number.is_some() {
        *cursor = ahead;
    }
    Ok(number)
}

/// A signed integer, bare or in a call such as `Mod(·, p)`, or a power of GAP's `Z(p)`.
/// The cursor moves only on success.
#[inline]
pub(crate) fn scalar(cursor: &mut Cursor, scope: Scope) -> Parsed<u64> {
    let mut ahead = *cursor;
    let value = match decimal(&mut ahead, scope.nmod.p())? {
        Some((residue, _)) if ahead.peek() != Some(b'*') => residue,
        _ => {
            ahead = *cursor;
            decorated_scalar(&mut ahead, scope)?
        }
    };
    *cursor = ahead;
    Ok(value)
}

fn decorated_scalar(cursor: &mut Cursor, scope: Scope) -> Parsed<u64> {
    let (negative, start) = (cursor.eat_sign(), *cursor);
    let value = if cursor.rest().starts_with(b"Z(") || cursor.rest().starts_with(b"0*Z(") {
        *cursor = skip_entry(start, false);
        let prime_field = scope.field.prime_field();
        expression::constant(scope.over(&prime_field, false), start.until(cursor.offset()))?.to_scalar()
    } else {
        match decimal(cursor, scope.nmod.p())? {
            Some((residue, _)) => Some(residue),
            None => calls::wrapped_scalar(scope, cursor)?,
        }
    };
    let value = value.ok_or_else(|| start.expected("an integer"))?;
    Ok(if negative { scope.nmod.neg(value) } else { value })
}

/// The first entries of a bracketed list, if they are plain numbers; else none.
pub(crate) fn leading_naturals(mut cursor: Cursor) -> Vec<u64> {
    let mut entries = Vec::new();
    let Some(closing) = open(&mut cursor) else { return entries };
    while entries.len() < SHORT_LIST && cursor.peek() != Some(closing[0]) {
        entries.push(match Literal::read(&mut cursor) {
            Ok(Some(Literal::Decimal(digits))) => digits.parse().unwrap_or(u64::MAX),
            Ok(Some(Literal::Float(value))) => value,
            _ => return Vec::new(),
        });
        cursor.eat(b',');
    }
    entries
}

/// Whether this is a list of integer values, not all decimal, with only spaces between them: `[0x1b 0xa8]`.
pub(crate) fn is_words(scope: Scope, cursor: Cursor) -> bool {
    let Some(inside) = cursor.rest_text().trim_ascii_end().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
    else {
        return false;
    };
    let is_number = |word: &str| {
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0b").filter(|digits| !digits.is_empty()));
        let is_hexadecimal = digits.is_some() || scope.input.is_hexadecimal();
        let digits = digits.unwrap_or(word).as_bytes();
        !digits.is_empty()
            && digits.iter().all(|byte| byte.is_ascii_digit() || is_hexadecimal && byte.is_ascii_hexdigit())
    };
    inside.split_ascii_whitespace().all(is_number) && !is_numeric(inside.as_bytes())
}

/// Splits a list that [`is_words`], and returns its length.
pub(crate) fn words<'a>(mut cursor: Cursor<'a>, mut visit: impl FnMut(Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
    cursor.expect(b'[')?;
    let mut count = 0;
    while let length @ 1.. = cursor.rest().iter().take_while(|byte| byte.is_ascii_alphanumeric()).count() {
        visit(cursor.until(cursor.offset() + length))?;
        cursor.advance(length);
        count += 1;
    }
    Ok(count)
}

/// The cursor after one entry of a list of elements. An entry ends at a comma, at the list's closing bracket,
/// beside a bracketed neighbour, or if `by_lines` where a new line does not continue a sum.
pub(crate) fn skip_entry(mut cursor: Cursor, by_lines: bool) -> Cursor {
    let mut depth = 0usize;
    let mut previous = None;
    while let Some(byte) = cursor.peek() {
        if depth == 0 {
            let complete = previous.is_some_and(|previous| !b"+-*/^=".contains(&previous));
            let new_entry = byte == b'[' || previous == Some(b']') || (by_lines && cursor.starts_line());
            if b",)]}".contains(&byte) || (complete && new_entry && !b"+-*/^~=".contains(&byte)) {
                break;
            }
        }
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        previous = Some(byte);
        cursor.skip_token();
    }
    cursor
}

/// Splits a list of elements that fills the text, and returns its length. Without brackets around the whole,
/// the entries are separated by commas or lines.
pub(crate) fn entries<'a>(mut cursor: Cursor<'a>, mut visit: impl FnMut(Cursor<'a>) -> Parsed<()>) -> Parsed<usize> {
    let is_one_list = is_list(cursor) && skip_entry(cursor, true).peek().is_none();
    let closing = if is_one_list { open(&mut cursor) } else { None };
    let mut count = 0;
    loop {
        let end = skip_entry(cursor, closing.is_none());
        if end.offset() == cursor.offset() {
            if cursor.peek() == Some(b',') || (count == 0 && closing.is_none()) {
                return Err(cursor.expected("an element"));
            }
            close(&mut cursor, closing.unwrap_or_default())?;
            return cursor.expect_end().map(|()| count);
        }
        visit(cursor.until(end.offset()))?;
        count += 1;
        cursor = end;
        cursor.eat(b',');
    }
}
