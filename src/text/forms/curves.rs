//! Curves: `[a1, a2, a3, a4, a6]`, `[a4, a6]`, or a Weierstrass equation.

use crate::text::expression::calls;
use crate::text::expression::census::Census;
use crate::text::expression::evaluate;
use crate::text::expression::variables::{Name, Variables};
use crate::text::fault::{Fault, Parsed};
use crate::text::forms;
use crate::text::tokens::cursor::Cursor;
use crate::text::values::scope::{Goal, Scope};
use crate::text::warning::Doubt;
use crate::{Element, Error, Polynomial};

/// An equation is read with y = x^m for each of these m. A term outside Weierstrass' form can pass for one of its
/// terms at one of them, but not at both.
const ORDINATE_POWERS: [usize; 2] = [5, 7];
const GREATEST_DEGREE: u64 = 64;

pub(crate) fn coefficients(scope: Scope, mut cursor: Cursor) -> Parsed<[Element; 5]> {
    cursor.eat_text(b"Elliptic Curve defined by");
    if cursor.find_outside_brackets(|token| token.peek() == Some(b'=')).is_some() {
        return equation(scope, without_field(scope, cursor)?);
    }
    let list = match <[Element; 2]>::try_from(forms::elements(scope, cursor)?) {
        Ok([a4, a6]) => vec![scope.field.zero(), scope.field.zero(), scope.field.zero(), a4, a6],
        Err(list) => list,
    };
    list.try_into().map_err(|list: Vec<Element>| {
        cursor.fault(format!("a curve has five coefficients [a1, a2, a3, a4, a6] or two [a4, a6], not {}", list.len()))
    })
}

/// Checks and drops `over GF(43)`, `over Finite Field in a of size 2^8` or `(mod 43)`.
fn without_field<'a>(scope: Scope, cursor: Cursor<'a>) -> Parsed<Cursor<'a>> {
    let starts_field = |mut token: Cursor| {
        token.eat(b'(');
        matches!(token.name(), Some("over" | "mod"))
    };
    let Some(start) = cursor.find_outside_brackets(starts_field) else { return Ok(cursor) };
    let mut tail = start;
    while !matches!(tail.token(), "size" | "GF" | "mod" | "") {
        tail.skip_token();
    }
    tail.skip_token();
    tail.eat(b'(');
    calls::order(scope, &mut tail)?;
    tail.eat(b')');
    tail.expect_end().map(|()| cursor.until(start.offset()))
}

fn equation(scope: Scope, cursor: Cursor) -> Parsed<[Element; 5]> {
    let scope = scope.reading(Goal::Polynomial).up_to_degree(GREATEST_DEGREE);
    let (x, y) = if Census::take(scope, cursor, true).has_x { ("X", "Y") } else { ("x", "y") };
    let y = if cursor.rest_text().contains(y) { y } else { "y" };
    let misshapen = || cursor.fault("expected an equation y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6");
    let [first, second] = ORDINATE_POWERS.map(|m| {
        match evaluate(scope, cursor, Variables::new(scope, Name::Bound(x)).with_ordinate(y, m as u64)) {
            Err(fault) if is_about_degree(&fault) => Ok(None),
            difference => Ok::<_, Box<Fault>>(weierstrass(&difference?.into_polynomial(), m)),
        }
    });
    let (first, second) = (first?, second?);
    if x == "x" && scope.field.degree() > 1 && has_x_in_parentheses(cursor) {
        scope.notes.warn(Doubt::Equation, cursor, None, || {
            "every x is read as the abscissa; to use x for the field's generator, write the equation in X and Y".into()
        });
    }
    first.filter(|first| Some(first) == second.as_ref()).ok_or_else(misshapen)
}

fn is_about_degree(fault: &Fault) -> bool {
    matches!(fault, Fault::Library(Error::LimitExceeded { what, .. }) if what.contains("degree"))
}

/// The a_i of a multiple of y^2 + a1·xy + a3·y - x^3 - a2·x^2 - a4·x - a6 at y = x^m.
fn weierstrass(difference: &Polynomial, m: usize) -> Option<[Element; 5]> {
    let monic = (difference.degree() == Some(2 * m)).then(|| difference.monic())?;
    let c = |i: usize| monic.coefficient(i);
    let has_shape = (-c(3)).is_one() && (4..2 * m).all(|i| i == m || i == m + 1 || c(i).is_zero());
    has_shape.then(|| [c(m + 1), -c(2), c(m), -c(1), -c(0)])
}

fn has_x_in_parentheses(mut cursor: Cursor) -> bool {
    let mut depth = 0isize;
    while cursor.peek().is_some() && (depth == 0 || cursor.token() != "x") {
        depth += isize::from(cursor.peek() == Some(b'(')) - isize::from(cursor.peek() == Some(b')'));
        cursor.skip_token();
    }
    cursor.peek().is_some()
}
