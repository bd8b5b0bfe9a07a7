//! Telling supersingular curves from ordinary ones.

use super::{Curve, curve::polynomial};
use crate::isogeny::costs::HASSE_INVARIANT_PRIME;
use crate::{Element, Error, Result};

impl Curve {
    /// The Hasse invariant: a1 for p = 2, else the coefficient of X^(p-1) in the (p-1)/2-th power
    /// of the right side of y² = f(x). A factor 4 in f changes nothing, as 2^(p-1) = 1.
    pub(super) fn hasse_invariant(&self) -> Result<Element> {
        match self.field().characteristic() {
            2 => Ok(self.coefficients()[0].clone()),
            p => Ok(self.two_torsion().pow(p / 2)?.coefficient(p as usize - 1)),
        }
    }

    /// Whether the curve has no p-torsion: by its Hasse invariant for small p, and otherwise by at
    /// most 3·log p isogenies of degree 2 over F_(p²).
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if the limits leave no room even for that.
    pub fn is_supersingular(&self) -> Result<bool> {
        let (field, p) = (self.field(), self.field().characteristic());
        if p <= HASSE_INVARIANT_PRIME {
            return Ok(self.hasse_invariant()?.is_zero());
        }
        let j = self.j_invariant();
        if j.is_zero() {
            return Ok(p % 3 == 2);
        }
        if j == field.scalar(1728) {
            return Ok(p % 4 == 3);
        }
        let (nmod, conjugate) = (field.backend().nmod(), j.frobenius(1));
        let (Some(trace), Some(norm)) = ((&j + &conjugate).to_scalar(), (&j * conjugate).to_scalar()) else {
            return Ok(false);
        };
        let quadratic = |modulus: [u64; 3]| field.with_base(field.backend().pack(&modulus));
        has_no_floor(&match j.to_scalar() {
            None => quadratic([norm, nmod.neg(trace), 1])?.primitive_element(),
            Some(j) => {
                let non_square = (2..p).find(|&c| nmod.pow(c, p / 2) != 1).ok_or(Error::NotPrime(p))?;
                quadratic([nmod.neg(non_square), 0, 1])?.scalar(j)
            }
        })
    }
}

/// Sutherland's test, for j ≠ 0, 1728 in F_(p²). A supersingular curve keeps three rational
/// isogenies of degree 2 along any path. For an ordinary one, one of the three paths descends its
/// volcano, of depth at most log 2p, to a curve that has only one.
fn has_no_floor(j: &Element) -> Result<bool> {
    let field = j.field();
    let k = field.scalar(1728) - j;
    let cubic = polynomial([&(j * k.square()).times(2), &(j * k).times(3), &field.zero(), &field.one()]);
    let Ok::<[Element; 3], _>(roots) = cubic.roots()?.try_into() else { return Ok(false) };
    // The quotient of y² = x(x + a)(x + b) by (0, 0) has the roots 0, which leads back, and a + b ± 2√(ab).
    let mut paths = [0, 1, 2].map(|i| [1, 2].map(|other| &roots[i] - &roots[(i + other) % 3]));
    for _ in 0..field.characteristic().ilog2() + 3 {
        for [a, b] in &mut paths {
            let Ok(root) = (&*a * &*b).sqrt() else { return Ok(false) };
            *a += &*b + root.times(2);
            *b = root.times(4);
        }
    }
    Ok(true)
}
