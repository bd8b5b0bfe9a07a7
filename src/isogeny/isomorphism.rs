//! Isomorphisms between curves, over their own field.

use super::{COUVEIGNES_ORDER_PRIME, Curve, Isogeny, curve::polynomial};
use crate::{Element, Polynomial, Result};

/// The change of coordinates x = u²·x' + r, y = u³·y' + s·u²·x' + t.
pub(super) struct Isomorphism {
    u: Element,
    r: Element,
    s: Element,
    t: Element,
}

/// The roots of X^n + linear·X + constant, by increasing integer value: 1 comes before any other unit.
fn trinomial_roots(n: usize, linear: &Element, constant: &Element) -> Result<Vec<Element>> {
    (Polynomial::one(linear.field()).shift_left(n)? + polynomial([constant, linear])).roots()
}

/// For ordinary curves and p = 2: the only possible change, up to sign.
fn in_characteristic_two(from: &Curve, to: &Curve) -> Option<Isomorphism> {
    let ([a1, a2, a3, a4, _], [new_a1, new_a2, new_a3, new_a4, _]) = (from.coefficients(), to.coefficients());
    let (u, inverse) = (a1.checked_div(new_a1).ok()?, a1.inverse().ok()?);
    let r = (u.square() * &u * new_a3 + a3) * &inverse;
    let s = ((a2 + &r + u.square() * new_a2) * inverse.square()).artin_schreier_root().ok()? * a1;
    let t = (u.square().square() * new_a4 + a4 + &s * (a3 + &r * a1) + r.square()) * inverse;
    Some(Isomorphism { u, r, s, t })
}

/// For a1 = 0 and p = 2, where there are up to 24: u³ = a3/a3', s solves a quartic and t a quadratic.
fn supersingular_in_characteristic_two(from: &Curve, to: &Curve) -> Result<Option<Isomorphism>> {
    let ([_, a2, a3, a4, a6], [_, new_a2, new_a3, new_a4, new_a6]) = (from.coefficients(), to.coefficients());
    for u in trinomial_roots(3, &from.field().zero(), &a3.checked_div(new_a3)?)? {
        let shift = u.square() * new_a2 + a2;
        for s in trinomial_roots(4, a3, &(a4 + u.pow(4)? * new_a4 + shift.square()))? {
            let r = &shift + s.square();
            let constant = ((&r + a2) * &r + a4) * &r + a6 + u.pow(6)? * new_a6;
            if let Ok(root) = constant.checked_div(&a3.square())?.artin_schreier_root() {
                return Ok(Some(Isomorphism { u, r, s, t: root * a3 }));
            }
        }
    }
    Ok(None)
}

/// u and r for b2 = 0 and p = 3, where there are up to 12: u⁴ = b4/b4', and r solves a cubic.
fn supersingular_in_characteristic_three(from: &Curve, to: &Curve) -> Result<Option<[Element; 2]>> {
    let ([_, b4, b6, _], [_, new_b4, new_b6, _]) = (from.b_invariants(), to.b_invariants());
    for u in trinomial_roots(4, &from.field().zero(), &-b4.checked_div(new_b4)?)? {
        if let Some(r) = trinomial_roots(3, &b4.times(2), &(b6 - u.pow(6)? * new_b6))?.into_iter().next() {
            return Ok(Some([u, r]));
        }
    }
    Ok(None)
}

/// u and r for any other curves and odd p: u comes from the invariants, which scale by its powers.
fn in_odd_characteristic(from: &Curve, to: &Curve) -> Option<[Element; 2]> {
    let ratio = |a: &Element, b: &Element| a.checked_div(b).ok();
    let ([b2, b4, ..], [new_b2, new_b4, ..]) = (from.b_invariants(), to.b_invariants());
    if from.field().characteristic() == 3 {
        let u = ratio(b2, new_b2)?.some_root(2)?;
        let r = ratio(&(u.square().square() * new_b4 - b4), b2)?;
        return Some([u, r]);
    }
    let ([c4, c6], [new_c4, new_c6]) = (from.c_invariants(), to.c_invariants());
    let u = match (c4.is_zero(), c6.is_zero()) {
        (true, _) => ratio(c6, new_c6)?.some_root(6),
        (_, true) => ratio(c4, new_c4)?.some_root(4),
        // Which root it is decides the sign of the isogeny.
        _ if from.field().characteristic() <= COUVEIGNES_ORDER_PRIME => {
            ratio(&(c6 * new_c4), &(c4 * new_c6))?.some_root(2)
        }
        _ => ratio(&(c6 * new_c4), &(c4 * new_c6))?.sqrt().ok(),
    }?;
    let r = (u.square() * new_b2 - b2).over(12);
    Some([u, r])
}

impl Isomorphism {
    /// An isomorphism, if there is any; one with u = 1, if there is such a one.
    pub fn between(from: &Curve, to: &Curve) -> Result<Option<Self>> {
        let field = from.field();
        if from == to {
            return Ok(Some(Self { u: field.one(), r: field.zero(), s: field.zero(), t: field.zero() }));
        }
        let scaling = match (field.characteristic(), from.c_invariants()[0].is_zero()) {
            _ if !from.shares_j_invariant(to) => None,
            (2, false) => return Ok(in_characteristic_two(from, to)),
            (2, true) => return supersingular_in_characteristic_two(from, to),
            (3, true) => supersingular_in_characteristic_three(from, to)?,
            _ => in_odd_characteristic(from, to),
        };
        let ([a1, _, a3, ..], [new_a1, _, new_a3, ..]) = (from.coefficients(), to.coefficients());
        Ok(scaling.map(|[u, r]| {
            let (s, t) = ((&u * new_a1 - a1).over(2), (u.square() * &u * new_a3 - a3 - &r * a1).over(2));
            Self { u, r, s, t }
        }))
    }

    /// Whether it keeps the invariant differential.
    pub fn is_normalized(&self) -> bool {
        self.u.is_one()
    }

    /// The isogeny followed by this isomorphism, which ends on `codomain`.
    pub fn after(&self, mut isogeny: Isogeny, codomain: &Curve) -> Result<Isogeny> {
        if isogeny.codomain == *codomain {
            return Ok(isogeny);
        }
        let (Self { r, s, t, .. }, maps, inverse) = (self, &mut isogeny.maps, self.u.inverse()?);
        let (square, cube) = (inverse.square(), inverse.square() * inverse);
        let translated = &maps.x_numerator - maps.x_denominator.times(r);
        maps.y_offset =
            (&maps.y_offset - translated.times(s) * &isogeny.kernel - maps.y_denominator.times(t)).times(&cube);
        maps.y_factor = maps.y_factor.times(&cube);
        maps.x_numerator = translated.times(&square);
        isogeny.codomain = codomain.clone();
        Ok(isogeny)
    }
}
