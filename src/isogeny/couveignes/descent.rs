//! The p^k-torsion by p-descent.
//!
//! Multiplication by p is the Frobenius map followed by V: E^(p) → E. To need no p-th root in the
//! tower, the descent starts on E_0, the curve E with its coefficients raised to the power p^(-k),
//! and pulls a point P_j back through each V: E_(j+1) → E_j until E_k = E. Then the Frobenius map
//! sends P_j to p^(k-j)·P_k. Each step solves one Artin-Schreier equation in the primitive tower,
//! on the same level if it can and else on the next.

use crate::isogeny::{Curve, curve::polynomial};
use crate::{Element, Error, Polynomial, Result};

/// A root of X^p - X - α, in the field of α or on the level above it.
fn root(alpha: &Element) -> Result<Element> {
    match alpha.artin_schreier_root() {
        Err(Error::NoRoot) => {
            let field = alpha.field().extend_by(alpha)?;
            field.generator().coerce(&field.stem_field())
        }
        root => root,
    }
}

/// The abscissae of p^(k-j)·P_k for j up to k, from those of the P_j.
fn on_last_curve(abscissae: Vec<Element>) -> Vec<Element> {
    let last = abscissae.len() - 1;
    abscissae.iter().enumerate().map(|(j, x)| x.frobenius((last - j) as i64)).collect()
}

/// On y² + xy = x³ + a·x² + b, the abscissae of a point of order 2^k and its multiples,
/// by increasing order from 4 up. V sends x to x + b/x.
pub(super) fn binary(b: &Element, k: usize, proceed: impl Fn(usize) -> Result<()>) -> Result<Vec<Element>> {
    proceed(0)?;
    let mut abscissae = vec![b.frobenius(-(k as i64))];
    let mut b = abscissae[0].square();
    for j in 2..k {
        proceed(j - 1)?;
        b = b.square();
        let below = &abscissae[j - 2];
        let ratio = root(&b.coerce(below.field())?.checked_div(&below.square())?)?;
        abscissae.push(below.coerce(ratio.field())? * ratio);
    }
    Ok(on_last_curve(abscissae))
}

/// f with f(X^p) = `spread`.
fn contract(spread: &Polynomial, p: usize) -> Polynomial {
    Polynomial::from_fn(spread.field(), spread.len().div_ceil(p), |i, out| out.copy_from_slice(spread.term(p * i)))
}

/// For odd p, the same from order p up, on a curve y² = f(x) of Hasse invariant 1.
///
/// Voloch: with V = (g/h², y·(g/h²)') and β = f^((p-1)/2) div X^p, the function z = -2y·h'/h tells
/// apart the preimages of (X, Y), and satisfies z^p - z = Y·β(X).
pub(super) fn odd(curve: &Curve, k: usize, proceed: impl Fn(usize) -> Result<()>) -> Result<Vec<Element>> {
    proceed(0)?;
    let p = curve.field().characteristic() as usize;
    let multiplication = curve.multiplication(p)?;
    let beta = curve.cubic().pow(p as u64 / 2)?.shift_right(p);
    let [mut g, mut h, mut beta] =
        [contract(&multiplication.numerator, p), contract(&multiplication.division_polynomial, p), beta]
            .map(|f| f.frobenius(-(k as i64)));

    // In a field, these roots exist.
    let mut x = h.root().ok_or(Error::NotIrreducible)?;
    let mut y = curve.cubic().frobenius(1 - k as i64).evaluate(&x)?.some_root(2).ok_or(Error::NotIrreducible)?;
    let mut abscissae = vec![x.clone()];
    for j in 1..k {
        proceed(j)?;
        [g, h, beta] = [g, h, beta].map(|f| f.frobenius(1));
        let z = root(&(beta.evaluate(&x)? * &y))?;
        let field = z.field();
        let (square, ordinate) = (&h * &h, polynomial([&y.coerce(field)?]));
        let fibre = g.coerce(field)? - square.coerce(field)?.times(&x.coerce(field)?);
        // On the fibre, y = Y·h²/fibre', so z·fibre' + Y·(h²)' = 0.
        let common = fibre.gcd(&(fibre.derivative().times(&z) + square.derivative().coerce(field)? * &ordinate))?;
        if common.len() != 2 {
            return Err(Error::NotIrreducible);
        }
        x = -common.coefficient(0);
        y = (ordinate.coefficient(0) * square.evaluate(&x)?).checked_div(&fibre.derivative().evaluate(&x)?)?;
        abscissae.push(x.clone());
    }
    Ok(on_last_curve(abscissae))
}
