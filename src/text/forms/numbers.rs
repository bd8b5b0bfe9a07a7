//! Numbers that stand for elements: integer values, and what looks like one but is read otherwise.

use super::lists;
use crate::integers::to_digits;
use crate::text::expression::integers::residue;
use crate::text::fault::{Parsed, excerpt};
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::{Literal, value_of};
use crate::text::values::scope::{Goal, Scope};
use crate::text::warning::Doubt;
use crate::text::{Input, Remedy};
use crate::{Element, Error, Polynomial};
use num_bigint::BigUint;

const AS_INTEGER: Option<Remedy> = Some(Remedy::Input(Input::Int));
const AS_HEXADECIMAL: Option<Remedy> = Some(Remedy::Input(Input::Hex));
/// No name of a variable is made of more hexadecimal digits than this.
const LONGEST_NAME: usize = 8;
/// What programming languages write after a number.
const SUFFIXES: [&str; 18] =
    ["h", "l", "ll", "n", "u", "ul", "ull", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "r"];

/// The integer value that fills the text, if the input form reads one there.
pub(crate) fn bare(scope: Scope, cursor: Cursor) -> Parsed<Option<BigUint>> {
    let text = cursor.rest_text();
    let prefixed = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    let digits = prefixed.unwrap_or(text);
    // Standards print groups of digits. A lone letter after `0x2` is a variable.
    let is_grouped = || prefixed.is_some() && digits.split_ascii_whitespace().skip(1).all(|group| group.len() > 1);
    let is_digits = || {
        digits.bytes().all(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace() || b":_".contains(&byte))
            && digits.trim_ascii_start().starts_with(|c: char| c.is_ascii_hexdigit())
    };
    if (scope.input.is_hexadecimal() || is_grouped()) && is_digits() {
        return value(scope, Literal::Prefixed(digits, 16), cursor).map(Some);
    } else if scope.input.is_hexadecimal() {
        return Ok(None);
    }
    let mut after = cursor;
    match Literal::read(&mut after) {
        Ok(Some(literal @ Literal::Prefixed(..))) if after.peek().is_none() => value(scope, literal, cursor).map(Some),
        Ok(Some(literal)) if after.peek().is_none() && scope.input == Input::Int => Ok(Some(literal.value())),
        _ => Ok(None),
    }
}

/// The integer value that a number stands for in this input form.
pub(crate) fn value(scope: Scope, literal: Literal, place: Cursor) -> Parsed<BigUint> {
    let is_binary = scope.nmod.p() == 2;
    match literal {
        Literal::Prefixed(_, 16) if scope.input == Input::Ntl && !is_binary => {
            Err(place.fault("NTL's hexadecimal is for p = 2 only"))
        }
        Literal::Prefixed(digits, 16) if scope.input == Input::Ntl => Ok(value_of(digits.chars().rev(), 16)),
        Literal::Prefixed(..) if !is_binary && !scope.input.reads_integer_values() => Err(place
            .fault("for odd p, a hexadecimal or binary number could be a residue or an integer value")
            .with(AS_INTEGER)),
        _ => Ok(literal.value()),
    }
}

/// The element with this integer value, on the basis that is being read.
pub(crate) fn element(scope: Scope, value: &BigUint, place: Cursor) -> Parsed<Element> {
    let field = scope.field;
    let element = field.from_integer(value).map_err(|error| match error {
        Error::InvalidArgument(cause) => place.fault(cause),
        other => other.into(),
    })?;
    Ok(if scope.multivariate && field.is_primitive() {
        field.from_multivariate(&element.coefficients())?
    } else {
        element
    })
}

/// Over F_p, the polynomial with this integer value; over an extension, the constant.
pub(crate) fn polynomial(scope: Scope, value: &BigUint, place: Cursor) -> Parsed<Polynomial> {
    if scope.field.degree() > 1 {
        return Ok(element(scope, value, place)?.into());
    }
    let p = scope.nmod.p();
    scope.check_degree((value.bits().saturating_sub(1) / u64::from((p - 1).ilog2() + 1)).into())?;
    let polynomial = Polynomial::from_scalars(scope.field, &to_digits(value, p));
    scope.check_degree(polynomial.degree().unwrap_or(0) as u128)?;
    Ok(polynomial)
}

/// Warns that the number here, which is not below p, has been reduced.
pub(crate) fn doubt_residue(scope: Scope, place: Cursor) {
    if scope.field.degree() > 1 {
        // In an expression, a number is a residue in every input form.
        let remedy = AS_INTEGER.filter(|_| !scope.input.reads_integer_values());
        scope.notes.warn(Doubt::Number, place, remedy, || {
            let (number, p) = (excerpt(place.token()), scope.nmod.p());
            format!("{number} is reduced modulo {p}, but the element with that integer value is GF({number})")
        });
    }
}

/// Runs `read` on a text, and objects if that looks like a number in another notation.
pub(crate) fn reviewed<T>(scope: Scope, cursor: Cursor, read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
    let text = cursor.rest_text().trim_ascii_end();
    let is_hexadecimal = |byte: u8| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace() || byte == b':';
    if text.bytes().all(is_hexadecimal) && text.len() > 1 {
        let letters = text.bytes().filter(u8::is_ascii_alphabetic).count();
        // For odd p, `2a` and `a2` are more likely a term and a name.
        let is_inside = || text.trim_matches(|c: char| c.is_ascii_alphabetic()).len() == text.len() && text.len() > 3;
        if letters > 1 || letters == 1 && (scope.nmod.p() == 2 || is_inside()) {
            let cause = format!("`{}` looks like hexadecimal", excerpt(text).escape_debug());
            let value = (text.len() <= LONGEST_NAME && scope.goal != Goal::Modulus).then(|| {
                scope
                    .notes
                    .warn(Doubt::Word, cursor, AS_HEXADECIMAL, || format!("{cause}, but is read as an expression"));
                read().ok()
            });
            return value.flatten().ok_or_else(|| cursor.fault(cause).with(AS_HEXADECIMAL));
        }
    }
    let mut after = cursor;
    if let (Some(digits), suffix) = (after.digits(), after.rest_text().trim_ascii_end()) {
        let p = scope.nmod.p();
        if suffix.is_empty() && scope.goal != Goal::Element && !residue(digits, p).1 {
            let is_binary = p == 2 && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
            let as_bits = format!("; write 0b{} if its digits are the coefficients", excerpt(digits));
            let as_bits = if is_binary { as_bits.as_str() } else { "" };
            if scope.goal == Goal::Modulus {
                return Err(cursor.fault(format!("a number is a constant, and no modulus{as_bits}")).with(AS_INTEGER));
            } else if scope.field.degree() == 1 {
                scope.notes.warn(Doubt::Number, cursor, AS_INTEGER, || {
                    format!("{} is read as a constant, and reduced modulo {p}{as_bits}", excerpt(digits))
                });
            }
        }
        if after.gap().is_empty() && SUFFIXES.iter().any(|known| suffix.eq_ignore_ascii_case(known)) {
            let remedy = if suffix.eq_ignore_ascii_case("h") { AS_HEXADECIMAL } else { AS_INTEGER };
            scope.notes.warn(Doubt::Word, after, remedy, || format!("the suffix `{suffix}` is read as a variable"));
        }
    }
    read()
}

/// Objects to a list of coefficients that looks like one of exponents or of bytes, or to a modulus in the other order.
pub(crate) fn review_list(scope: Scope, cursor: Cursor) -> Parsed<()> {
    let is_modulus = scope.goal == Goal::Modulus;
    if !is_modulus && !scope.notes.wants(Doubt::List) {
        return Ok(());
    }
    let (p, entries) = (scope.nmod.p(), lists::leading_naturals(cursor));
    let (falls, rises) = (entries.is_sorted_by(|a, b| a > b), entries.is_sorted_by(|a, b| a < b));
    let is_large = entries.iter().any(|&entry| entry >= p);
    let is_exponents = (falls || rises) && entries.len() > 1 && entries.contains(&0);
    let exponents =
        "the list looks like exponents, but a list holds coefficients: write the sum of powers, as in x^7 + x + 1";
    if is_exponents && is_large && is_modulus {
        return Err(cursor.fault(exponents));
    } else if is_exponents && (is_large && (p == 2 || entries.len() > 2) || is_modulus && falls && entries.len() > 2) {
        scope.notes.warn(Doubt::List, cursor, None, || exponents.into());
    } else if is_large && (p == 2 || scope.input.reads_integer_values()) {
        scope.notes.warn(Doubt::List, cursor, None, || {
            format!(
                "the entries are coefficients, and are reduced modulo {p}; they are not exponents or integer values"
            )
        });
    }
    Ok(())
}
