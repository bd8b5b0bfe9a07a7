//! Push-down and its transpose (sections 4.1 to 4.3).

use super::level_below;
use crate::kernel::{Backend, Scratch};
use crate::tower::part;
use crate::{Element, Field, Result};

/// A polynomial in F_p\[Y, X\] of degree below p in X: its p coefficients, each of `len` terms.
struct Bivariate {
    kernel: Backend,
    len: usize,
    words: usize,
    data: Scratch,
}

impl Bivariate {
    fn zero(kernel: Backend, len: usize) -> Self {
        let words = kernel.words(len);
        Self { kernel, len, words, data: Scratch::zeroed(kernel.p() as usize * words) }
    }

    fn p(&self) -> usize {
        self.kernel.p() as usize
    }

    fn row(&self, j: usize) -> &[u64] {
        part(&self.data, j, self.words)
    }

    fn row_mut(&mut self, j: usize) -> &mut [u64] {
        &mut self.data[j * self.words..][..self.words]
    }

    /// The matrix of MulMod, the product by X + R_n modulo X^p - X - Y with R_n = Σ_(s<n) Y^(p^s):
    /// each entry adds row `from`, times Y^shift, to row `to`.
    fn mul_mod_entries(&self, n: u32) -> impl Iterator<Item = (usize, usize, usize)> + use<> {
        let p = self.p();
        let by_r = (0..p).flat_map(move |j| (0..n).map(move |s| (j, j, p.pow(s))));
        by_r.chain((1..p).map(|j| (j - 1, j, 0))).chain([(p - 1, 1, 0), (p - 1, 0, 1)])
    }

    fn mul_mod(&self, n: u32) -> Self {
        let mut product = Self::zero(self.kernel, self.len);
        for (from, to, shift) in self.mul_mod_entries(n) {
            self.kernel.add_shifted(product.row_mut(to), self.row(from), shift);
        }
        product
    }

    fn transposed_mul_mod(&self, n: u32) -> Self {
        let (mut product, mut shifted) = (Self::zero(self.kernel, self.len), Scratch::dirty(self.words));
        for (from, to, shift) in self.mul_mod_entries(n) {
            self.kernel.extract(&mut shifted, self.row(to), shift, self.len);
            self.kernel.add(product.row_mut(from), &shifted);
        }
        product
    }
}

/// The (c, n) with degree < (c + 1)·p^n and c < p.
fn leading_digit(degree: usize, p: usize) -> (usize, u32) {
    let n = degree.ilog(p);
    (degree / p.pow(n), n)
}

/// Push-down-rec: the (c + 1)·p^n coefficients of V from `start` up, modulo X^p - X - Y.
fn push_down_rec(kernel: Backend, v: &[u64], start: usize, c: usize, n: u32) -> Bivariate {
    let p = kernel.p() as usize;
    if n == 0 {
        let mut w = Bivariate::zero(kernel, 1);
        (0..=c).for_each(|j| w.data[j] = kernel.get(v, start + j));
        return w;
    }
    (0..=c).rev().fold(Bivariate::zero(kernel, (c + 1) * p.pow(n - 1)), |w, j| {
        let (mut w, slice) = (w.mul_mod(n), push_down_rec(kernel, v, start + j * p.pow(n), p - 1, n - 1));
        (0..p).for_each(|row| kernel.add(w.row_mut(row), slice.row(row)));
        w
    })
}

/// Push-down-rec*, which writes its (c + 1)·p^n values to `out` from `start` up.
fn transposed_push_down_rec(out: &mut [u64], start: usize, mut form: Bivariate, c: usize, n: u32) {
    let (kernel, p) = (form.kernel, form.p());
    if n == 0 {
        return (0..=c).for_each(|j| kernel.set(out, start + j, kernel.get(form.row(j), 0)));
    }
    for j in 0..=c {
        let (len, mut low) = (p.pow(n - 1), Bivariate::zero(kernel, p.pow(n - 1)));
        (0..p).for_each(|row| kernel.extract(low.row_mut(row), form.row(row), 0, len));
        transposed_push_down_rec(out, start + j * p.pow(n), low, p - 1, n - 1);
        form = form.transposed_mul_mod(n);
    }
}

/// Push-down (section 4.2), in O(p·n·log² n + p·M(n)); see [`Element::push_down`].
///
/// # Errors
/// [`Error::NoSubfield`](crate::Error::NoSubfield) at height 0.
pub fn push_down(v: &Element) -> Result<Vec<Element>> {
    let (field, below) = (v.field(), level_below(v.field())?);
    let (kernel, tower) = (field.backend(), &field.tower);
    let (c, n) = leading_digit(field.degree() - 1, tower.p());
    let w = push_down_rec(kernel, v.words(), 0, c, n);
    let evaluate = |row: &[u64], out: &mut [u64]| match tower.gamma_exponent(below.height()) {
        Some(e) => {
            let mut spread = kernel.zeros(e * below.degree());
            kernel.merge(&mut spread, row, e, row.len());
            below.ring().reduce(out, &spread);
        }
        None => tower.gamma_to_x(0).apply(out, row),
    };
    Ok((0..tower.p()).map(|j| below.build(|out| evaluate(&w.row(j)[..below.words()], out))).collect())
}

/// Push-down* on a form whose rows are packed.
pub(super) fn transposed_push_down_packed(field: &Field, rows: &[u64]) -> Vec<u64> {
    let (kernel, tower, i) = (field.backend(), &field.tower, field.height());
    let (p, below) = (tower.p(), tower.ring(i - 1));
    let (c, n) = leading_digit(field.degree() - 1, p);
    let mut form = Bivariate::zero(kernel, ((c + 1) * p.pow(n)).div_ceil(p));
    for (j, row) in rows.chunks(below.words).enumerate() {
        // mod* extends the row by the recurrence Q_(i-1), and Evaluate* keeps its values on the powers of γ.
        kernel.add(form.row_mut(j), &tower.gamma_sequence(i - 1, &below.numerator(row), below.degree));
    }
    let mut values = kernel.zeros((c + 1) * p.pow(n));
    transposed_push_down_rec(&mut values, 0, form, c, n);
    values
}

/// Push-down* (section 4.3), for the cost of [`push_down`]; see [`Field::transposed_push_down`].
///
/// # Errors
/// [`Error::NoSubfield`](crate::Error::NoSubfield) at height 0, and
/// [`Error::InvalidArgument`](crate::Error::InvalidArgument) for too many values.
pub fn transposed_push_down(field: &Field, form: &[Vec<u64>]) -> Result<Vec<u64>> {
    level_below(field)?;
    Ok(field.backend().unpack(&transposed_push_down_packed(field, &field.pack_form(form)?), field.degree()))
}
