//! Frobenius powers and pseudotraces (section 5).

use super::{Key, Tables, level_below, push_down};
use crate::{Element, Error, Field, Result};

impl Tables {
    /// Fails unless 0 < n <= d or n = p^j·d.
    fn check_exponent(&self, n: usize) -> Result<()> {
        let (p, d) = (self.base.characteristic() as usize, self.base.degree());
        if n > 0 && (n <= d || n == p.pow((n / d).ilog(p)) * d) {
            Ok(())
        } else {
            Err(Error::invalid(format!("the exponent {n} is neither between 1 and d nor d times a power of p")))
        }
    }

    /// β_(i,n) = T_n(γ_i), for U_i = `field`.
    pub(super) fn beta(&self, field: &Field, n: usize) -> Result<Element> {
        let i = field.height();
        self.value(Key::Beta { i, n }, || self.pseudotrace(&field.wrap(field.tower.gamma(i)), n))
    }

    /// IterFrobenius: v^(p^n) for n <= d or n = p^j·d, in O(i·L(i)); see [`Element::frobenius`].
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for any other n.
    pub fn iter_frobenius(&self, v: &Element, n: usize) -> Result<Element> {
        self.check_exponent(n)?;
        let v = self.on_stem(v)?;
        let field = v.field();
        if n.is_multiple_of(field.degree()) {
            return Ok(v);
        }
        let Ok(below) = level_below(field) else { return Ok(v.frobenius(n as i64)) };
        let beta = self.beta(&below, n)?;
        // Horner's rule in x_i + β.
        let mut image: Vec<Element> = Vec::new();
        for part in push_down(&v)?.iter().rev() {
            image.insert(0, self.iter_frobenius(part, n)?);
            for j in 1..image.len() {
                let carried = &image[j] * &beta;
                image[j - 1] += carried;
            }
        }
        self.lift_up(field, &image)
    }

    /// LittlePseudotrace for n <= d and Pseudotrace for n = p^j·d: T_n(v), in O((p·j + log d)·i·L(i));
    /// see [`Element::pseudotrace`].
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for any other n.
    pub fn pseudotrace(&self, v: &Element, n: usize) -> Result<Element> {
        self.check_exponent(n)?;
        let (v, p) = (self.on_stem(v)?, self.base.characteristic() as usize);
        if n == 1 {
            return Ok(v);
        }
        let count = if n <= self.base.degree() { 2 } else { p };
        let mut term = self.pseudotrace(&v, n / count)?;
        let mut sum = term.clone();
        for _ in 1..count {
            term = self.iter_frobenius(&term, n / count)?;
            sum += &term;
        }
        if n % count == 1 {
            sum += self.iter_frobenius(&v, n - 1)?;
        }
        Ok(sum)
    }
}
