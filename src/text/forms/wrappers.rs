//! Calls that other programs write around a whole list or polynomial: `nmod_poly([1, 1], 2)`, `Poly(x + 1, GF(2))`.

use super::lists;
use crate::text::expression::calls::{self, Order};
use crate::text::fault::Parsed;
use crate::text::tokens::cursor::Cursor;
use crate::text::tokens::literal::Literal;
use crate::text::values::scope::{Goal, Scope};
use crate::text::warning::Doubt;
use crate::text::{Input, Remedy};

/// What a list is wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    /// Those of an element or a polynomial, whose order matters.
    Coefficients,
    Elements,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wrapper {
    /// A list of coefficients in an order of its own.
    Ordered {
        highest_first: bool,
    },
    /// A list like any other.
    Array,
    Curve,
    /// galois' `GF([1, 219], order=2^8)`.
    FieldArray,
    /// galois' `GF(α^2 + 1, order=2^8)`.
    FieldExpression,
    /// galois' or SymPy's `Poly`, around a list from the leading coefficient or around an expression.
    Poly,
}

impl Wrapper {
    fn named(name: &str, mut inside: Cursor, content: Content) -> Option<Self> {
        let is_list = lists::is_list(inside);
        let wrapper = match name {
            "Poly" => Self::Poly,
            "GF" if is_list => Self::FieldArray,
            // `GF(219)` is a constant, which may begin an expression.
            "GF" if Literal::read(&mut inside).is_ok()
                && !matches!(inside.peek(), Some(b',' | b')' | b'^' | b'*' | b'-')) =>
            {
                Self::FieldExpression
            }
            _ if !is_list => return None,
            "nmod_poly" | "fmpz_poly" | "fmpz_mod_poly" | "Polrev" => Self::Ordered { highest_first: false },
            "Pol" | "poly1d" => Self::Ordered { highest_first: true },
            "array" | "vector" | "Vector" => Self::Array,
            "EllipticCurve" | "ellinit" => Self::Curve,
            _ => calls::names_field(name).then_some(Self::Ordered { highest_first: false })?,
        };
        let fits = match content {
            Content::Coefficients => wrapper != Self::Curve,
            Content::Elements => matches!(wrapper, Self::Array | Self::FieldArray | Self::Curve),
        };
        fits.then_some(wrapper)
    }

    /// The way to read the text inside, over the field that the wrapper names.
    fn reading<'a>(
        self,
        scope: Scope<'a>,
        inside: Cursor,
        order: Option<Order>,
        content: Content,
    ) -> Parsed<Scope<'a>> {
        let has_integer_values = match self {
            Self::FieldArray => order != Some(Order::Prime),
            _ => self == Self::Poly && order == Some(Order::Whole),
        };
        if has_integer_values && content == Content::Coefficients && scope.goal == Goal::Element {
            return Err(inside.fault("expected one element, found an array or a polynomial over the field"));
        }
        let listed = Scope { input: if has_integer_values { Input::Int } else { scope.input }, ..scope };
        Ok(match self {
            Self::Ordered { highest_first } => Scope { highest_first, ..scope },
            Self::FieldArray if content == Content::Coefficients && !scope.highest_first => {
                let cause = "galois lists the leading coefficient first, but lists are read from the lowest";
                return Err(inside.fault(cause).with(Some(Remedy::Input(Input::HighestFirst))));
            }
            Self::Array | Self::Curve | Self::FieldArray => listed,
            Self::Poly if lists::is_list(inside) => Scope { highest_first: true, ..listed },
            Self::Poly => Scope { has_integer_coefficients: has_integer_values, ..scope },
            Self::FieldExpression => {
                if inside.rest_text().contains('α') && scope.notes.wants(Doubt::Conway) && !scope.field.is_conway() {
                    let cause = "`α` is read as the field's generator, but galois means its primitive element";
                    scope.notes.warn(Doubt::Conway, inside, None, || cause.into());
                }
                scope
            }
        })
    }
}

/// The text inside the wrapper that fills this one, and the way to read it; or else the two as they are.
pub(crate) fn unwrap<'a>(scope: Scope<'a>, cursor: Cursor<'a>, content: Content) -> Parsed<(Scope<'a>, Cursor<'a>)> {
    let mut inside = cursor;
    let is_magma = inside.name().is_some_and(calls::names_field) && inside.eat(b'!') && lists::is_list(inside);
    if is_magma && content == Content::Coefficients {
        return Ok((Scope { highest_first: false, ..scope }, inside));
    }
    inside = cursor;
    let Some(name) = inside.callee() else { return Ok((scope, cursor)) };
    if matches!(name, "vector" | "Vector" | "EllipticCurve") && inside.eat_call("GF") {
        calls::order(scope, &mut inside)?;
        inside.expect(b')')?;
        inside.expect(b',')?;
    }
    let Some(wrapper) = Wrapper::named(name, inside, content) else { return Ok((scope, cursor)) };
    let mut after = lists::skip_entry(inside, false);
    let inside = inside.until(after.offset());
    let order = arguments(scope, &mut after)?;
    // Among elements, the call may be just the first of them.
    if content == Content::Elements && after.peek().is_some() {
        return Ok((scope, cursor));
    }
    after.expect_end()?;
    Ok((wrapper.reading(scope, inside, order, content)?, inside))
}

/// Steps over the further arguments of a wrapper and its `)`. They may name the field, a variable or a machine type.
fn arguments(scope: Scope, cursor: &mut Cursor) -> Parsed<Option<Order>> {
    let mut order = None;
    while cursor.eat(b',') {
        if cursor.eat_keyword("dtype") {
            *cursor = lists::skip_entry(*cursor, false);
            continue;
        }
        let _ = ["order", "field", "modulus", "domain"].iter().any(|keyword| cursor.eat_keyword(keyword));
        if cursor.eat_call("GF") || cursor.eat_call("fmpz_mod_poly_ctx") {
            order = Some(calls::order(scope, cursor)?);
            cursor.expect(b')')?;
        } else if cursor.name().is_none() {
            order = Some(calls::order(scope, cursor)?);
        }
    }
    cursor.expect(b')').map(|()| order)
}
