//! Calls that other programs write around a whole list or polynomial: `nmod_poly([1, 1], 2)`, `Poly(x + 1, GF(2))`.

use super::calls::{self, Order};
use super::cursor::Cursor;
use super::error::Parsed;
use super::literal::Literal;
use super::ring::{Goal, Ring};
use super::warning::Doubt;
use super::{Input, Remedy, lists};

/// What a list is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// Those of an element or a polynomial, whose order matters.
    Coefficients,
    Elements,
}

/// The text inside the wrapper that fills this one, and the way to read it; or else the two as they are.
pub(super) fn unwrap<'a>(mut ring: Ring<'a>, cursor: Cursor<'a>, content: Content) -> Parsed<(Ring<'a>, Cursor<'a>)> {
    let mut inside = cursor;
    if content == Content::Coefficients
        && inside.name().is_some_and(calls::names_field)
        && inside.eat(b'!')
        && lists::is_list(inside)
    {
        return Ok((Ring { highest_first: false, ..ring }, inside));
    }
    inside = cursor;
    let Some(name) = inside.callee() else { return Ok((ring, cursor)) };
    let mut leading_field = inside;
    if matches!(name, "vector" | "Vector" | "EllipticCurve") && leading_field.eat_call("GF") {
        calls::order(ring, &mut leading_field)?;
        leading_field.expect(b')')?;
        leading_field.expect(b',')?;
        inside = leading_field;
    }
    let is_list = matches!(inside.peek(), Some(b'[' | b'(')) && lists::is_list(inside);
    if !is_list && !matches!(name, "Poly" | "GF") {
        return Ok((ring, cursor));
    }
    let mut after = lists::skip_entry(inside, false);
    let inside = inside.until(after.offset());
    let highest_first = match name {
        "nmod_poly" | "fmpz_poly" | "fmpz_mod_poly" | "Polrev" => false,
        "Pol" | "poly1d" | "Poly" => is_list,
        "array" | "vector" | "Vector" | "GF" if is_list => ring.highest_first,
        "EllipticCurve" | "ellinit" if content == Content::Elements => false,
        _ if calls::names_field(name) => false,
        "GF" if !is_number(inside) && inside.rest_text().contains(char::is_alphabetic) => false,
        _ => return Ok((ring, cursor)),
    };
    let order = arguments(ring, &mut after)?;
    // Among elements, such a call may be just the first of them.
    let holds_elements = is_list && matches!(name, "array" | "vector" | "Vector" | "GF" | "EllipticCurve" | "ellinit");
    if content == Content::Elements && (after.peek().is_some() || !holds_elements) {
        return Ok((ring, cursor));
    }
    after.expect_end()?;
    ring.highest_first = highest_first;
    match (name, is_list) {
        ("GF", true) if content == Content::Coefficients && !highest_first => {
            let cause = "galois lists the leading coefficient first, but lists are read from the lowest";
            return Err(cursor.fault(cause).with(Some(Remedy::Input(Input::HighestFirst))));
        }
        ("GF" | "Poly", _) if order != Some(Order::Whole) && (order.is_some() || name == "Poly") && is_list => {}
        ("GF" | "Poly", true) if ring.goal == Goal::Element && content == Content::Coefficients => {
            return Err(cursor.fault("expected one element, found a list of them"));
        }
        ("GF" | "Poly", true) => ring.input = Input::Int,
        ("Poly", false) if order == Some(Order::Whole) => {
            if ring.goal == Goal::Element {
                return Err(cursor.fault("expected an element, found a polynomial over the field"));
            }
            ring.has_integer_coefficients = true;
        }
        ("GF", false)
            if inside.rest_text().contains('α') && ring.notes.wants(Doubt::Conway) && !ring.field.is_conway() =>
        {
            let cause =
                "`α` is read as the field's generator, but galois means its primitive element, which may differ";
            ring.notes.warn(Doubt::Conway, inside, None, || cause.into());
        }
        _ => {}
    }
    Ok((ring, inside))
}

fn is_number(mut cursor: Cursor) -> bool {
    !matches!(Literal::read(&mut cursor), Ok(None)) && cursor.peek().is_none()
}

/// Steps over the further arguments of a wrapper and its `)`. They may name the field, a variable or a machine type.
fn arguments(ring: Ring, cursor: &mut Cursor) -> Parsed<Option<Order>> {
    let mut order = None;
    while cursor.eat(b',') {
        if cursor.eat_keyword("dtype") {
            *cursor = lists::skip_entry(*cursor, false);
            continue;
        }
        let _ = ["order", "field", "modulus", "domain"].iter().any(|keyword| cursor.eat_keyword(keyword));
        if cursor.eat_call("GF") || cursor.eat_call("fmpz_mod_poly_ctx") {
            order = Some(calls::order(ring, cursor)?);
            cursor.expect(b')')?;
        } else if cursor.name().is_none() {
            order = Some(calls::order(ring, cursor)?);
        }
    }
    cursor.expect(b')').map(|()| order)
}
