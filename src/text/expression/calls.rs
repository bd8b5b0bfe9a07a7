//! Constants that other programs write as calls: `GF(219)`, `Z(2^8)`, `fmpz_mod(1, 2)`, `K.gen()`.

use super::arithmetic::{self, Bounds};
use super::integers::expect_characteristic;
use super::names;
use crate::text::Remedy;
use crate::text::fault::{Parsed, excerpt};
use crate::text::forms::{lists, numbers};
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::Literal;
use crate::text::values::scope::Scope;
use crate::text::warning::Notes;
use crate::{Element, Field};
use num_bigint::{BigInt, BigUint};

/// Which field a text names, of the two that it may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Prime,
    Whole,
}

/// Reads the size of a field, as `256`, `2^8` or `2, 8`: this field's, or p.
pub(crate) fn order(scope: Scope, cursor: &mut Cursor) -> Parsed<Order> {
    let start = *cursor;
    match subfield_degree(scope, cursor)? {
        Some(1) => Ok(Order::Prime),
        Some(degree) if degree == scope.field.degree() => Ok(Order::Whole),
        _ => Err(start.fault(format!("this is not the size of the field, {}", scope.field))),
    }
}

/// Reads the size p^m of a field, and returns m if it divides the degree of this one.
fn subfield_degree(scope: Scope, cursor: &mut Cursor) -> Parsed<Option<usize>> {
    let (p, n) = (BigInt::from(scope.nmod.p()), scope.field.degree());
    let size = arithmetic::integer(cursor, Bounds::of(scope.field))?;
    let mut ahead = *cursor;
    let degree = if size == p
        && ahead.eat(b',')
        && let Some(digits) = ahead.digits()
    {
        *cursor = ahead;
        digits.parse().ok()
    } else {
        // p^m has ⌊m·log p⌋ + 1 bits.
        let estimate = (size.bits() as f64 / (scope.nmod.p() as f64).log2()) as u32;
        (estimate.saturating_sub(1)..=estimate).find(|&m| p.pow(m) == size).map(|m| m as usize)
    };
    Ok(degree.filter(|&m| m > 0 && n.is_multiple_of(m)))
}

/// Whether this is what Sage's and Magma's users call a field, as in `K(1)`.
pub(crate) fn names_field(name: &str) -> bool {
    matches!(name, "F" | "K" | "L" | "k" | "Fp" | "Fq")
}

/// For a function that holds one integer, whether a modulus follows it.
fn scalar_has_modulus(name: &str) -> Option<bool> {
    match name {
        "Mod" | "mod" | "nmod" | "fmpz_mod" | "ZmodpZObj" | "ZmodnZObj" => Some(true),
        "fmpz" | "mpz" | "Integer" | "ZZ" | "int" | "float64" => Some(false),
        _ => matches!(name.trim_start_matches('u'), "int8" | "int16" | "int32" | "int64").then_some(false),
    }
}

/// Steps over a call that holds one integer, such as `Mod(-1, 3)` or `np.int64(1)`, and returns its residue.
pub(crate) fn wrapped_scalar(scope: Scope, cursor: &mut Cursor) -> Parsed<Option<u64>> {
    let (mut inside, nmod) = (*cursor, scope.nmod);
    let Some(has_modulus) = inside.callee().and_then(scalar_has_modulus) else { return Ok(None) };
    // With its modulus, a number is plainly a residue.
    let silent = Notes::new(None);
    let residue = residue(if has_modulus { Scope { notes: &silent, ..scope } } else { scope }, &mut inside)?;
    if has_modulus {
        inside.expect(b',')?;
        expect_characteristic(&mut inside, nmod.p())?;
    }
    inside.expect(b')')?;
    *cursor = inside;
    Ok(Some(residue))
}

/// A signed decimal integer modulo p.
fn residue(scope: Scope, cursor: &mut Cursor) -> Parsed<u64> {
    let (negative, start) = (cursor.eat_sign(), *cursor);
    let (residue, was_reduced) = lists::decimal(cursor, scope.nmod.p())?.ok_or_else(|| start.expected("an integer"))?;
    if !was_reduced && !negative {
        numbers::doubt_residue(scope, start);
    }
    Ok(if negative { scope.nmod.neg(residue) } else { residue })
}

/// Steps over the name and the `(` of a call. A variable before a parenthesis is none, as in `x(x + 1)`.
fn open<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut inside = *cursor;
    let name = inside.callee()?;
    let is_constructor = !matches!(name, "X" | "Y" | "T") && name.starts_with(char::is_uppercase) || name == "k";
    let is_call = match names::is_symbol(name) {
        true => inside.peek() == Some(b')') || is_constructor && holds_only_numbers(inside),
        false => inside.token() != name,
    };
    is_call.then(|| {
        *cursor = inside;
        name
    })
}

/// Steps over a call, if one is next.
pub(crate) fn skip(cursor: &mut Cursor) -> bool {
    let is_call = open(cursor).is_some();
    while is_call && cursor.peek().is_some() && !cursor.eat(b')') {
        cursor.skip_token();
    }
    is_call
}

/// Reads a call, if one is next.
pub(crate) fn constant(scope: Scope, cursor: &mut Cursor) -> Parsed<Option<Element>> {
    let (start, mut inside) = (*cursor, *cursor);
    let Some(name) = open(&mut inside) else { return Ok(None) };
    if let Some(residue) = wrapped_scalar(scope, cursor)? {
        return Ok(Some(scope.field.scalar(residue)));
    }
    let value = match name {
        "GF" | "from_integer" | "fetch_int" | "from_int" => integer_value(scope, &mut inside)?,
        "Z" => conway_generator(scope, &mut inside, start)?,
        "gen" if scope.field.height() == 0 || !scope.multivariate => {
            names::review_generator(scope, "K.gen()", start);
            scope.field.generator()
        }
        _ if names_field(name) => scope.field.scalar(residue(scope, &mut inside)?),
        _ => return Err(start.fault(format!("unknown function `{}`; a product needs its `*`", excerpt(name)))),
    };
    inside.expect(b')')?;
    if name == "GF" && inside.peek() == Some(b'(') {
        return Err(start.fault("GF(q)(n) is a residue in Sage and an integer value in galois: write n or GF(n)"));
    }
    *cursor = inside;
    Ok(Some(value))
}

/// Whether the parenthesis closes before any name or other parenthesis.
fn holds_only_numbers(mut cursor: Cursor) -> bool {
    while cursor.peek().is_some_and(|byte| !b"()".contains(&byte)) && cursor.name_length() == 0 {
        cursor.skip_token();
    }
    cursor.peek() == Some(b')')
}

/// The arguments of galois' `GF(219, order=2^8)`, or of Sage's `K.from_integer(219)`.
fn integer_value(scope: Scope, cursor: &mut Cursor) -> Parsed<Element> {
    let start = *cursor;
    let value = Literal::read(cursor)?.ok_or_else(|| start.expected("an integer value"))?.value();
    if cursor.eat(b',') {
        if !cursor.eat_keyword("order") {
            return Err(cursor.expected("`order=`"));
        }
        if order(scope, cursor)? == Order::Prime && value >= scope.nmod.p().into() {
            return Err(start.expected(&format!("an integer below {}", scope.nmod.p())));
        }
    }
    numbers::element(scope, &value, start)
}

/// The argument of GAP's `Z(p^m)`, a root of the Conway polynomial of degree m: in the Conway field of degree d,
/// it is the generator to the power (p^d - 1)/(p^m - 1).
fn conway_generator(scope: Scope, cursor: &mut Cursor, start: Cursor) -> Parsed<Element> {
    let field = scope.field;
    let degree = subfield_degree(scope, cursor)?;
    let degree = degree.ok_or_else(|| start.fault(format!("this is not the size of a subfield of {field}")))?;
    if degree == 1 {
        return Ok(field.scalar(scope.nmod.primitive_root()));
    }
    let holds_it = |level: &Field| level.degree().is_multiple_of(degree) && level.is_conway();
    let conway = [field.base_field(), field.clone()].into_iter().find(holds_it).ok_or_else(|| {
        let cause = "Z(q) is a root of a Conway polynomial, and needs a Conway field that contains it";
        start.fault(cause).with(Some(Remedy::Conway))
    })?;
    let exponent = (conway.cardinality() - 1u8) / (BigUint::from(scope.nmod.p()).pow(degree as u32) - 1u8);
    Ok(conway.primitive_element().pow_unsigned(&exponent).coerce(field)?)
}
