//! Couveignes' solution of Artin-Schreier equations (section 6.1).

use super::{Tables, level_below, push_down};
use crate::{Element, Error, Result};

impl Tables {
    /// ApproximateAS: the μ with μ^(p^m) - μ = η and no constant term over U_(i-1), where
    /// m = deg U_(i-1). O(L(i)).
    ///
    /// # Errors
    /// [`Error::NoSubfield`] at height 0, and [`Error::NoRoot`] if there is no such μ.
    pub fn approximate_artin_schreier(&self, eta: &Element) -> Result<Element> {
        let (field, below) = (self.stem(eta.field())?, level_below(eta.field())?);
        let (p, nmod, eta) = (field.tower.p(), field.backend().nmod(), push_down(eta)?);
        if !eta[p - 1].is_zero() {
            return Err(Error::NoRoot);
        }
        let beta = self.beta(&below, below.degree())?.coefficient(0);
        let mut mu = vec![below.zero(); p];
        for j in (1..p).rev() {
            // Row j - 1 of the matrix holds C(h, j - 1)·β^(h-j+1) in column h.
            let pivot = nmod.mul(j as u64, beta);
            let (mut entry, mut side) = (pivot, eta[j - 1].clone());
            for (h, known) in mu.iter().enumerate().skip(j + 1) {
                entry = nmod.mul(nmod.mul(entry, beta), nmod.mul(h as u64, nmod.inv((h - j + 1) as u64)));
                side -= known.times(entry);
            }
            mu[j] = side.times(nmod.inv(pivot));
        }
        self.lift_up(&field, &mu)
    }

    /// Artin-Schreier: the root of X^p - X - α whose constant coefficient is 0, in O(p·i²·L(i));
    /// see [`Element::artin_schreier_root`].
    ///
    /// # Errors
    /// [`Error::NoRoot`] unless α has trace 0.
    pub fn artin_schreier(&self, alpha: &Element) -> Result<Element> {
        let alpha = self.on_stem(alpha)?;
        let field = alpha.field();
        let Ok(below) = level_below(field) else { return alpha.artin_schreier_root() };
        let mu = self.approximate_artin_schreier(&self.pseudotrace(&alpha, below.degree())?)?;
        let rest = push_down(&(&alpha - mu.frobenius(1) + &mu))?.swap_remove(0);
        let root = mu + self.lift_up(field, &[self.artin_schreier(&rest)?])?;
        Ok(&root - field.scalar(root.coefficient(0)))
    }
}
