//! The branches z(t) = z + z_1·t + z_2·t² + ... of U(Z, t) = Σ U_k(Z)·t^k through a multiple root z of U_0.
//!
//! U is a product of factors Z - z(t). If m of them pass through z, then U(z + t·W, t) is t^m times a series whose first
//! term has their z_1 as its roots. The same step again gives their z_2, so 2m + 1 terms of U are enough.

use crate::isogeny::curve::polynomial;
use crate::{Element, Polynomial, Result};

/// The coefficients of f(z + W), lowest first and without end.
fn taylor_coefficients(f: &Polynomial, z: &Element) -> impl Iterator<Item = Element> + use<> {
    let (mut rest, linear) = (f.clone(), polynomial([&-z, &z.field().one()]));
    std::iter::repeat_with(move || {
        let quotient = rest.reduce_by(&linear);
        std::mem::replace(&mut rest, quotient).coefficient(0)
    })
}

/// The multiplicity of a root of a non-zero polynomial.
pub(super) fn multiplicity(f: &Polynomial, z: &Element) -> usize {
    taylor_coefficients(f, z).take(f.len()).take_while(Element::is_zero).count()
}

/// The known terms of U(z + t·W, t)/t^m, for a root z of U_0 of multiplicity m.
fn blow_up(u: &[Polynomial], z: &Element) -> Result<Vec<Polynomial>> {
    let m = multiplicity(&u[0], z);
    let u = &u[..u.len().min(2 * m + 1)];
    let mut expansions: Vec<_> = u.iter().map(|term| taylor_coefficients(term, z)).collect();
    // The coefficient of W^i·t^n is the i-th of U_(n-i).
    let mut term = |n: usize| {
        let coefficients: Vec<Element> = expansions[..=n].iter_mut().rev().filter_map(Iterator::next).collect();
        Polynomial::new(z.field(), &coefficients)
    };
    let mut terms = (0..u.len()).map(&mut term).collect::<Result<Vec<_>>>()?;
    Ok(terms.split_off(m.min(terms.len() - 1)))
}

/// z_1 and z_2 of each branch through z that has them in the field.
pub(super) fn through(u: &[Polynomial], z: &Element) -> Result<Vec<[Element; 2]>> {
    let (once, mut branches) = (blow_up(u, z)?, Vec::new());
    for z1 in once[0].roots()? {
        branches.extend(blow_up(&once, &z1)?[0].roots()?.into_iter().map(|z2| [z1.clone(), z2]));
    }
    Ok(branches)
}
