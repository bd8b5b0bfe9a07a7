//! Arbitrary towers (section 6). For α in U_(i-1), a root of X^p - X - α is s_i = c·x_i + δ with
//! c = Tr(α)/Tr(γ_(i-1)) and δ in U_(i-1), so each level of σ and σ⁻¹ is one affine substitution.

use super::{RECURSION_WEIGHT, Tower, part, shift::Shift};
use crate::kernel::{LinearMap, Scratch, copy_padded};
use crate::ring::matrix_of;
use crate::threads::table;
use crate::thresholds::MATRIX_DEGREE;
use std::sync::{Arc, OnceLock};

/// The multivariate basis x_0^e0·s_1^e1···s_i^ei of U_i.
pub(crate) struct Basis {
    level: usize,
    below: Option<Arc<Basis>>,
    c: u64,
    /// Empty for s_i = x_i.
    delta: Vec<u64>,
    /// δ on the powers of γ_(i-1).
    digit: Vec<u64>,
    shift: OnceLock<Shift>,
    to_univariate: OnceLock<Box<dyn LinearMap>>,
    to_multivariate: OnceLock<Box<dyn LinearMap>>,
}

impl Basis {
    fn new(level: usize, below: Option<Arc<Self>>, c: u64, [delta, digit]: [Vec<u64>; 2]) -> Arc<Self> {
        let (shift, to_univariate, to_multivariate) = Default::default();
        Arc::new(Self { level, below, c, delta, digit, shift, to_univariate, to_multivariate })
    }
}

impl Tower {
    /// The basis with every s_j = x_j.
    pub fn primitive_basis(&self, i: usize) -> &Arc<Basis> {
        table(&self.levels[i].basis, || {
            Basis::new(i, i.checked_sub(1).map(|i| self.primitive_basis(i).clone()), 1, Default::default())
        })
    }

    /// Extends `below` by the root of X^p - X - α whose constant coefficient is 0.
    /// The trace of α is given, and is not zero.
    pub fn extend_basis(&self, below: &Arc<Basis>, alpha: &[u64], trace: u64) -> Arc<Basis> {
        let (kernel, i) = (self.kernel, below.level);
        let (c, mut delta) = self.split_off_gamma(i, alpha, trace);
        // δ = W(γ_i) has the constant coefficient of W, as γ_i = x_(i+1)^p - x_(i+1).
        let mut digit = vec![0; delta.len()];
        self.x_to_gamma(i).apply(&mut digit, &delta);
        kernel.add_term(&mut delta, 0, kernel.nmod().neg(kernel.get(&digit, 0)));
        kernel.set(&mut digit, 0, 0);
        Basis::new(i + 1, Some(below.clone()), c, [delta, digit])
    }

    /// s_i, for a basis from [`extend_basis`](Self::extend_basis).
    pub fn generator(&self, basis: &Basis, out: &mut [u64]) {
        self.join_digits(basis.level, out, &basis.digit);
        self.kernel.add_term(out, 1, basis.c);
    }

    fn basis_shift<'a>(&self, basis: &'a Basis) -> &'a Shift {
        table(&basis.shift, || self.prepare_shift(basis.level - 1, &basis.delta))
    }

    /// Σ part_j·s_i^j; the parts are overwritten.
    pub fn join_bivariate(&self, basis: &Basis, out: &mut [u64], parts: &mut [u64]) {
        if !basis.delta.is_empty() {
            self.shift(basis.level - 1, parts, self.basis_shift(basis));
            self.dilate(parts, basis.c);
        }
        self.lift_up(basis.level, out, parts);
    }

    /// The coefficients of v on the powers of s_i. Changing the sign of the variable before and
    /// after the shift by δ makes it a shift by -δ.
    pub fn split_bivariate(&self, basis: &Basis, parts: &mut [u64], v: &[u64]) {
        let nmod = self.kernel.nmod();
        self.push_down(basis.level, parts, v);
        if !basis.delta.is_empty() {
            self.dilate(parts, nmod.neg(nmod.inv(basis.c)));
            self.shift(basis.level - 1, parts, self.basis_shift(basis));
            self.dilate(parts, nmod.neg(1));
        }
    }

    /// Applies `map` on the level of `basis`, through its matrix in `cell` if the level is small.
    fn through_matrix(
        &self,
        basis: &Basis,
        cell: &OnceLock<Box<dyn LinearMap>>,
        out: &mut [u64],
        input: &[u64],
        map: impl Fn(&Basis, &mut [u64], &[u64]),
    ) {
        let degree = self.degree(basis.level);
        match &basis.below {
            None => copy_padded(out, input),
            Some(below) if degree > self.kernel.pick(MATRIX_DEGREE) => map(below, out, input),
            Some(below) => {
                table(cell, || matrix_of(self.kernel, degree, |out, input| map(below, out, input))).apply(out, input)
            }
        }
    }

    /// σ: the element with these coordinates on the basis.
    pub fn to_univariate(&self, basis: &Basis, out: &mut [u64], coordinates: &[u64]) {
        self.through_matrix(basis, &basis.to_univariate, out, coordinates, |below, out, coordinates| {
            let (mut parts, len) = (self.parts(basis.level), self.degree(below.level));
            self.for_parts(basis.level, RECURSION_WEIGHT, &mut parts, |j, part| {
                let mut slice = Scratch::dirty(part.len());
                self.kernel.extract(&mut slice, coordinates, j * len, len);
                self.to_univariate(below, part, &slice);
            });
            self.join_bivariate(basis, out, &mut parts);
        });
    }

    /// σ⁻¹: the coordinates of v on the basis.
    pub fn to_multivariate(&self, basis: &Basis, out: &mut [u64], v: &[u64]) {
        self.through_matrix(basis, &basis.to_multivariate, out, v, |below, out, v| {
            let (mut parts, mut slices) = (self.parts(basis.level), self.parts(basis.level));
            self.split_bivariate(basis, &mut parts, v);
            self.for_parts(basis.level, RECURSION_WEIGHT, &mut slices, |j, slice| {
                self.to_multivariate(below, slice, part(&parts, j, slice.len()));
            });
            out.fill(0);
            for (j, slice) in slices.chunks(self.words(below.level)).enumerate() {
                self.kernel.add_shifted(out, slice, j * self.degree(below.level));
            }
        });
    }
}
