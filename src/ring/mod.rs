//! The ring F_p\[X\]/Q, written once over the kernels. A residue has exactly `words` words.

mod batch;
mod composition;
mod default_modulus;
mod duality;
mod frobenius;
mod irreducible;
mod linear;
mod multiplier;
mod power;

pub(crate) use batch::Batch;
pub(crate) use default_modulus::{default_modulus, prime_modulus};
pub(crate) use frobenius::FrobeniusChain;
pub(crate) use linear::{matrix_of, right_inverse};
pub(crate) use multiplier::PreparedResidue;
pub(crate) use power::orbit_product;

use crate::kernel::{Backend, Codes, Divider, Fixed, Scratch, SmallRing, copy_padded, fork, trimmed, zero_words};
use crate::tables::table;
use crate::thresholds::small_fields::UNPREPARED_FACTOR_WORDS;
use std::sync::OnceLock;

pub(crate) struct Ring {
    pub kernel: Backend,
    pub degree: usize,
    pub words: usize,
    /// Q, monic.
    pub modulus: Vec<u64>,
    /// Whether a reduction costs far less than a product.
    sparse: bool,
    small: OnceLock<Option<Box<dyn SmallRing>>>,
    divider: OnceLock<Divider>,
    power_sums: OnceLock<Vec<u64>>,
    /// For residues of one word, if there are at most 256: the inverse of each, or zero, by its value at X = p.
    inverses: OnceLock<Option<Vec<u64>>>,
    codes: OnceLock<Option<Box<dyn Codes>>>,
}

impl Ring {
    /// The ring modulo a monic polynomial of positive degree.
    pub fn new(kernel: Backend, mut modulus: Vec<u64>) -> Self {
        let degree = kernel.len(&modulus) - 1;
        modulus.truncate(kernel.words(degree + 1));
        let (small, divider, power_sums, inverses, codes) = Default::default();
        let sparse = Divider::is_sparse(kernel, &modulus);
        Self {
            kernel,
            degree,
            words: kernel.words(degree),
            modulus,
            sparse,
            small,
            divider,
            power_sums,
            inverses,
            codes,
        }
    }

    #[inline(always)]
    pub fn small(&self) -> Option<&dyn SmallRing> {
        table(&self.small, || self.kernel.small_ring(&self.modulus, self.degree)).as_deref()
    }

    pub fn divider(&self) -> &Divider {
        table(&self.divider, || Divider::new(self.kernel, &self.modulus, self.degree))
    }

    pub fn zero(&self) -> Vec<u64> {
        zero_words(self.words)
    }

    pub fn one(&self) -> Vec<u64> {
        self.kernel.monomial(0, self.degree)
    }

    /// X^exponent mod Q, at the cost of a division of that degree.
    pub fn monomial(&self, exponent: usize) -> Vec<u64> {
        self.residue(&self.kernel.monomial(exponent, exponent + 1))
    }

    /// a mod Q, for a of any length.
    #[inline]
    pub fn reduce(&self, out: &mut [u64], a: &[u64]) {
        match self.kernel.len(a) {
            len if len <= self.degree => copy_padded(out, a),
            len => match self.small() {
                Some(small) if len < 2 * self.degree => small.reduce(out, a),
                _ => self.divider().reduce(out, a),
            },
        }
    }

    pub fn residue(&self, a: &[u64]) -> Vec<u64> {
        let mut out = self.zero();
        self.reduce(&mut out, a);
        out
    }

    /// a·b mod Q.
    #[inline(always)]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self.small() {
            Some(small) => small.mul(out, a, b),
            None => self.mul_and_divide(out, a, b),
        }
    }

    fn mul_and_divide(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        // Short factors need no divider, and must not pay for its tables.
        let long = || self.kernel.len(a) + self.kernel.len(b) > self.degree + 1;
        if fork::forks(fork::transform_bytes(self.words)) && long() && self.divider().mul_in_parallel(out, a, b) {
            return;
        }
        let mut product = Scratch::dirty(a.len() + b.len());
        self.kernel.mul_range(&mut product, a, b, 0);
        self.reduce(out, &product);
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut out = self.zero();
        self.mul(&mut out, a, b);
        out
    }

    /// Prepares a residue for many products.
    pub fn fix(&self, factor: &[u64]) -> Fixed {
        Fixed::new(self.kernel, factor, self.words)
    }

    /// Whether a prepared factor can beat the ring's own product.
    #[inline]
    pub fn prepares(&self) -> bool {
        self.words > self.kernel.pick(UNPREPARED_FACTOR_WORDS)
    }

    /// a·factor mod Q.
    pub fn mul_fixed(&self, out: &mut [u64], a: &[u64], factor: &Fixed) {
        if !self.prepares() && factor.factor().len() == self.words && a.len() == self.words {
            return self.mul(out, a, factor.factor());
        }
        let mut product = Scratch::dirty(2 * self.words);
        factor.mul_range(&mut product, trimmed(a), 0);
        self.reduce(out, &product);
    }

    /// Σ x_i y_i mod Q, for residues laid end to end.
    pub fn dot(&self, out: &mut [u64], xs: &[u64], ys: &[u64]) {
        let mut sum = Scratch::dirty(2 * self.words);
        self.kernel.sum_of_products(&mut sum, xs, self.words, ys, self.words);
        self.reduce(out, &sum);
    }

    /// sums_i += c·xs_i, for residues laid end to end.
    pub fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) {
        if self.kernel.len(c) <= 1 {
            return self.kernel.add_multiple(sums, xs, self.kernel.get(c, 0));
        }
        if self.small().is_some_and(|small| small.add_scaled(sums, xs, c)) {
            return;
        }
        let fixed = (self.prepares() && xs.len() > 2 * self.words).then(|| self.fix(c));
        let mut product = Scratch::dirty(self.words);
        for (sum, x) in sums.chunks_mut(self.words).zip(xs.chunks(self.words)) {
            match &fixed {
                Some(fixed) => self.mul_fixed(&mut product, x, fixed),
                None => self.mul(&mut product, x, c),
            }
            self.kernel.add(sum, &product);
        }
    }

    /// p^n - 1, the greatest value of a residue at X = p, if it fits.
    pub fn greatest_value(&self) -> Option<u128> {
        match (self.kernel.p(), u32::try_from(self.degree).ok()?) {
            (2, 128) => Some(u128::MAX),
            (p, degree) => Some(u128::from(p).checked_pow(degree)? - 1),
        }
    }

    /// Writes the inverse of a residue, and tells whether there is one.
    #[inline]
    pub fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        let kernel = &self.kernel;
        let tabulate = || {
            let inverse = |value: u128| {
                let (mut a, mut inverse) = ([0], [0]);
                kernel.write_value(&mut a, value);
                if kernel.inverse_mod(&mut inverse, &a, &self.modulus) { inverse[0] } else { 0 }
            };
            Some((0..=self.greatest_value().filter(|&greatest| greatest < 256)?).map(inverse).collect())
        };
        if self.words == 1
            && let Some(inverses) = table(&self.inverses, tabulate)
        {
            out[0] = inverses[kernel.value(a, self.degree) as usize];
            return out[0] != 0;
        }
        let by_formula = if self.degree == 2 { self.small().and_then(|small| small.invert(out, a)) } else { None };
        by_formula.unwrap_or_else(|| kernel.inverse_mod(out, a, &self.modulus))
    }

    /// 1/a, for a residue.
    pub fn inverse(&self, a: &[u64]) -> Option<Vec<u64>> {
        let mut inverse = self.zero();
        self.invert(&mut inverse, a).then_some(inverse)
    }
}
