//! Isomorphisms between ordinary curves, over their own field.

use super::{Curve, Isogeny};
use crate::{Element, Result};

/// The change of coordinates x = u²·x' + r, y = u³·y' + s·u²·x' + t.
struct Isomorphism {
    u: Element,
    r: Element,
    s: Element,
    t: Element,
}

/// The only possible change from one curve to the other, up to automorphisms, for p = 2.
fn in_characteristic_two(from: &Curve, to: &Curve) -> Option<Isomorphism> {
    let ([a1, a2, a3, a4, _], [new_a1, new_a2, new_a3, new_a4, _]) = (from.coefficients(), to.coefficients());
    let (u, inverse) = (a1.checked_div(new_a1).ok()?, a1.inverse().ok()?);
    let r = (u.square() * &u * new_a3 + a3) * &inverse;
    let s = ((a2 + &r + u.square() * new_a2) * inverse.square()).artin_schreier_root().ok()? * a1;
    let t = (u.square().square() * new_a4 + a4 + &s * (a3 + &r * a1) + r.square()) * inverse;
    Some(Isomorphism { u, r, s, t })
}

/// The same for odd p: u comes from the invariants, which scale by its powers.
fn in_odd_characteristic(from: &Curve, to: &Curve) -> Option<Isomorphism> {
    let ratio = |a: &Element, b: &Element| a.checked_div(b).ok();
    let ([b2, b4, ..], [new_b2, new_b4, ..], field) = (from.b_invariants(), to.b_invariants(), from.field());
    let (u, r) = if field.characteristic() == 3 {
        let u = ratio(&b2, &new_b2)?.nth_root(2)?;
        let r = ratio(&(u.square().square() * new_b4 - b4), &b2)?;
        (u, r)
    } else {
        let ([c4, c6], [new_c4, new_c6]) = (from.c_invariants(), to.c_invariants());
        let u = match (c4.is_zero(), c6.is_zero()) {
            (true, _) => ratio(&c6, &new_c6)?.nth_root(6),
            (_, true) => ratio(&c4, &new_c4)?.nth_root(4),
            _ => ratio(&(c6 * new_c4), &(c4 * new_c6))?.nth_root(2),
        }?;
        let r = (u.square() * new_b2 - b2) / field.scalar(12);
        (u, r)
    };
    let ([a1, _, a3, ..], [new_a1, _, new_a3, ..]) = (from.coefficients(), to.coefficients());
    let s = (&u * new_a1 - a1) / field.scalar(2);
    let t = (u.square() * &u * new_a3 - a3 - &r * a1) / field.scalar(2);
    Some(Isomorphism { u, r, s, t })
}

impl Isogeny {
    /// This isogeny followed by an isomorphism onto `codomain`, if there is one; verified anew.
    pub(super) fn onto(mut self, codomain: &Curve) -> Result<Option<Self>> {
        let find = if codomain.field().characteristic() == 2 { in_characteristic_two } else { in_odd_characteristic };
        if self.codomain.j_invariant() != codomain.j_invariant() {
            return Ok(None);
        }
        let Some(Isomorphism { u, r, s, t }) = find(&self.codomain, codomain) else { return Ok(None) };
        let (maps, square, cube) = (&mut self.maps, u.pow(-2)?, u.pow(-3)?);
        let translated = &maps.x_numerator - maps.x_denominator.times(&r);
        maps.y_offset =
            (&maps.y_offset - translated.times(&s) * &self.kernel - maps.y_denominator.times(&t)).times(&cube);
        maps.y_factor = maps.y_factor.times(&cube);
        maps.x_numerator = translated.times(&square);
        self.codomain = codomain.clone();
        Ok(self.verified())
    }
}
