//! Arbitrary towers (section 6). For α in U_(i-1), a root of X^p - X - α is s_i = c·x_i + δ with
//! c = Tr(α)/Tr(γ_(i-1)) and δ in U_(i-1), so each level of σ and σ⁻¹ is one affine substitution.
//! For a root of any other polynomial of degree p, it is a matrix over U_(i-1).

use super::{RECURSION_WEIGHT, Tower, part, shift::Shift};
use crate::kernel::{FixedMatrix, LinearMap, Scratch, copy_padded};
use crate::ring::matrix_of;
use crate::tables::table;
use crate::thresholds::{MATRIX_DEGREE, factoring::CONSTANT_FORM_DEGREE};
use std::sync::{Arc, OnceLock};

/// The multivariate basis x_0^e0·s_1^e1···s_i^ei of U_i.
pub(crate) struct Basis {
    level: usize,
    below: Option<Arc<Basis>>,
    generator: Generator,
    to_univariate: OnceLock<Box<dyn LinearMap>>,
    to_multivariate: OnceLock<Box<dyn LinearMap>>,
    /// In the primitive basis: the first coordinates of the powers of x_i.
    constant_form: OnceLock<Vec<u64>>,
}

/// s_i in terms of x_i.
enum Generator {
    Primitive,
    /// c·x_i + δ; `digit` is δ on the powers of γ_(i-1).
    Affine {
        c: u64,
        delta: Vec<u64>,
        digit: Vec<u64>,
        shift: OnceLock<Shift>,
    },
    /// The powers 1 to p - 1 of each on those of the other.
    General {
        powers_of_s: FixedMatrix,
        powers_of_x: FixedMatrix,
    },
}

impl Basis {
    fn new(below: Option<Arc<Self>>, generator: Generator) -> Arc<Self> {
        let level = below.as_ref().map_or(0, |below| below.level + 1);
        let (to_univariate, to_multivariate, constant_form) = Default::default();
        Arc::new(Self { level, below, generator, to_univariate, to_multivariate, constant_form })
    }
}

impl Tower {
    /// The basis with every s_j = x_j.
    pub fn primitive_basis(&self, i: usize) -> &Arc<Basis> {
        table(&self.levels[i].basis, || {
            Basis::new(i.checked_sub(1).map(|i| self.primitive_basis(i).clone()), Generator::Primitive)
        })
    }

    /// Extends `below` by the root of X^p - X - α whose constant coefficient is 0, on the powers of
    /// x_i or on the `multivariate` primitive basis, and says whether that is not the former root.
    /// The trace of α is given, and is not zero.
    pub fn extend_basis(
        &self,
        below: &Arc<Basis>,
        alpha: &[u64],
        trace: u64,
        multivariate: bool,
    ) -> (Arc<Basis>, bool) {
        let (kernel, i) = (self.kernel, below.level);
        let (c, mut delta) = self.split_off_gamma(i, alpha, trace);
        // δ = W(γ_i) has the constant coefficient of W, as γ_i = x_(i+1)^p - x_(i+1).
        let mut digit = vec![0; delta.len()];
        self.x_to_gamma(i).apply(&mut digit, &delta);
        let constant = if multivariate { self.multivariate_constant(i, &delta) } else { kernel.get(&digit, 0) };
        kernel.add_term(&mut delta, 0, kernel.nmod().neg(constant));
        kernel.add_term(&mut digit, 0, kernel.nmod().neg(constant));
        let moved = kernel.get(&digit, 0) != 0;
        (Basis::new(Some(below.clone()), Generator::Affine { c, delta, digit, shift: OnceLock::new() }), moved)
    }

    /// Extends `below` by any generator s. Each matrix goes row by row, and its column j - 1 holds
    /// the p coefficients of the power j, for 0 < j < p.
    pub fn general_basis(&self, below: &Arc<Basis>, powers_of_s: Vec<u64>, powers_of_x: Vec<u64>) -> Arc<Basis> {
        let words = self.words(below.level);
        let [powers_of_s, powers_of_x] = [powers_of_s, powers_of_x]
            .map(|entries| FixedMatrix::new(self.kernel, entries, self.p() - 1, words, words));
        Basis::new(Some(below.clone()), Generator::General { powers_of_s, powers_of_x })
    }

    /// The first coordinate of v in U_i on the primitive multivariate basis.
    pub fn multivariate_constant(&self, i: usize, v: &[u64]) -> u64 {
        if i > 0 && self.degree(i) > self.kernel.pick(CONSTANT_FORM_DEGREE) {
            let mut first = Scratch::dirty(self.words(i - 1));
            self.gamma_to_x(i - 1).apply(&mut first, part(&self.digits(i, v), 0, self.words(i - 1)));
            return self.multivariate_constant(i - 1, &first);
        }
        self.kernel.dot(self.constant_form(i), v)
    }

    fn constant_form(&self, i: usize) -> &[u64] {
        table::<Vec<u64>>(&self.primitive_basis(i).constant_form, || match i {
            0 => vec![1],
            _ => {
                self.transposed_push_down(i, &Scratch::copy_of(self.constant_form(i - 1), self.p() * self.words(i - 1)))
            }
        })
    }

    /// s_i, above the base field.
    pub fn generator(&self, basis: &Basis, out: &mut [u64]) {
        if let Generator::Affine { c, digit, .. } = &basis.generator {
            self.join_digits(basis.level, out, digit);
            return self.kernel.add_term(out, 1, *c);
        }
        let words = self.words(basis.level - 1);
        let mut parts = Scratch::zeroed(self.p() * words);
        parts[words] = 1;
        self.join_bivariate(basis, out, &mut parts);
    }

    /// Replaces the variable of Σ part_j·X^j over U_i by the element with these powers.
    fn substitute(&self, i: usize, parts: &mut [u64], powers: &FixedMatrix) {
        let ring = self.ring(i);
        let mut sums = powers.apply(&parts[ring.words..]);
        self.kernel.add(&mut sums, &parts[..ring.words]);
        self.for_parts(i + 1, 1, parts, |j, out| ring.reduce(out, part(&sums, j, powers.output_words())));
    }

    /// Σ part_j·s_i^j; the parts are overwritten.
    pub fn join_bivariate(&self, basis: &Basis, out: &mut [u64], parts: &mut [u64]) {
        let i = basis.level - 1;
        match &basis.generator {
            Generator::Primitive => {}
            Generator::Affine { c, delta, shift, .. } => {
                self.shift(i, parts, table(shift, || self.prepare_shift(i, delta)));
                self.dilate(parts, *c);
            }
            Generator::General { powers_of_s, .. } => self.substitute(i, parts, powers_of_s),
        }
        self.lift_up(basis.level, out, parts);
    }

    /// The coefficients of v on the powers of s_i.
    pub fn split_bivariate(&self, basis: &Basis, parts: &mut [u64], v: &[u64]) {
        let (nmod, i) = (self.kernel.nmod(), basis.level - 1);
        self.push_down(basis.level, parts, v);
        match &basis.generator {
            Generator::Primitive => {}
            // Changing the sign of the variable before and after the shift by δ makes it a shift by -δ.
            Generator::Affine { c, delta, shift, .. } => {
                self.dilate(parts, nmod.neg(nmod.inv(*c)));
                self.shift(i, parts, table(shift, || self.prepare_shift(i, delta)));
                self.dilate(parts, nmod.neg(1));
            }
            Generator::General { powers_of_x, .. } => self.substitute(i, parts, powers_of_x),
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
