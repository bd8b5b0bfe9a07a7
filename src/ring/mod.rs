//! The ring F_p\[X\]/Q, written once over the kernels. A residue has exactly `words` words.

mod batch;
mod composition;
mod default_modulus;
mod duality;
mod frobenius;
mod irreducible;
mod linear;
mod multiplier;
mod narrow;
mod power;

pub(crate) use batch::Batch;
pub(crate) use default_modulus::default_modulus;
pub(crate) use frobenius::FrobeniusChain;
pub(crate) use linear::{matrix_of, right_inverse};
pub(crate) use multiplier::Prepared;
pub(crate) use power::orbit_product;

use crate::kernel::{Backend, Divider, Fixed, Scratch, SmallRing, copy_padded, fork, trimmed};
use crate::threads::table;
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
    /// Those of at most 256 binary residues, or zero.
    inverses: OnceLock<Vec<u8>>,
    narrow: OnceLock<Option<narrow::Narrow>>,
}

impl Ring {
    /// The ring modulo a monic polynomial of positive degree.
    pub fn new(kernel: Backend, mut modulus: Vec<u64>) -> Self {
        let degree = kernel.len(&modulus) - 1;
        modulus.truncate(kernel.words(degree + 1));
        let (small, divider, power_sums, inverses, narrow) = Default::default();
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
            narrow,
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
        vec![0; self.words]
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
        self.words > UNPREPARED_FACTOR_WORDS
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

    /// Writes 1/a by the extended GCD, and tells whether there is one.
    #[inline]
    pub fn invert(&self, out: &mut [u64], a: &[u64]) -> bool {
        match &self.kernel {
            Backend::Packed(kernel) if self.degree <= 8 && matches!(a, [a] if a >> self.degree == 0) => {
                let inverse = |a: u8| {
                    let mut inverse = [0];
                    if kernel.invert(&mut inverse, &[a.into()], &self.modulus) { inverse[0] as u8 } else { 0 }
                };
                let inverses = table(&self.inverses, || (0..=u8::MAX >> (8 - self.degree)).map(inverse).collect());
                out[0] = inverses[a[0] as usize].into();
                out[0] != 0
            }
            Backend::Packed(kernel) => kernel.invert(out, a, &self.modulus),
            kernel => kernel.inverse_mod(a, &self.modulus).map(|inverse| copy_padded(out, &inverse)).is_some(),
        }
    }

    /// 1/a by the extended GCD.
    pub fn inverse(&self, a: &[u64]) -> Option<Vec<u64>> {
        let mut inverse = self.zero();
        self.invert(&mut inverse, a).then_some(inverse)
    }
}
