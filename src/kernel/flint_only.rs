//! The reference kernel: one coefficient a word, and FLINT's own routine for every product, division, GCD and modular
//! composition. The rest only moves and adds coefficients.

use super::{
    Backend, Codes, Division, LinearMap, PolyKernel, Scratch, SmallRing, add_products, copy_padded, strided, tail,
    taylor, trimmed,
};
use crate::thresholds::words::STEPWISE_EUCLID_STEPS;
use faast_sys::{Composer, NewtonDivisor, Nmod, NmodPoly, fq_nmod::Context};

#[derive(Clone, Copy)]
pub(super) struct FlintOnly(pub Nmod);

impl FlintOnly {
    fn poly(&self, a: &[u64]) -> NmodPoly {
        NmodPoly::new(self.0, a)
    }
}

impl PolyKernel for FlintOnly {
    fn backend(&self) -> Backend {
        (*self).into()
    }

    #[inline(always)]
    fn add(&self, a: &mut [u64], b: &[u64]) {
        let nmod = self.0;
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = nmod.add(*a, b));
    }

    #[inline(always)]
    fn sub(&self, a: &mut [u64], b: &[u64]) {
        let nmod = self.0;
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = nmod.sub(*a, b));
    }

    fn add_multiple(&self, a: &mut [u64], b: &[u64], c: u64) {
        self.0.add_multiple(a, b, c);
    }

    fn scale(&self, a: &mut [u64], c: u64) {
        self.0.scale(a, c);
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.0.dot(a, b)
    }

    fn evaluate(&self, a: &[u64], x: u64) -> u64 {
        self.0.evaluate(a, x)
    }

    fn add_shifted(&self, a: &mut [u64], b: &[u64], shift: usize) {
        self.add(a.get_mut(shift..).unwrap_or_default(), b);
    }

    fn extract(&self, out: &mut [u64], a: &[u64], start: usize, len: usize) {
        let a = tail(a, start);
        copy_padded(out, &a[..len.min(a.len())]);
    }

    fn reversed(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut out = vec![0; len];
        strided::reverse(&mut out, a);
        out
    }

    fn split(&self, parts: &mut [u64], a: &[u64], stride: usize, part_words: usize) {
        strided::split(parts, a, stride, part_words);
    }

    fn merge(&self, out: &mut [u64], parts: &[u64], stride: usize, part_words: usize) {
        strided::merge(out, parts.chunks(part_words), stride);
    }

    fn derivative(&self, a: &[u64]) -> Vec<u64> {
        let mut derivative = tail(a, 1).to_vec();
        self.backend().weigh(&mut derivative, 1);
        derivative
    }

    fn taylor_expand(&self, a: &mut [u64]) {
        let (nmod, p) = (self.0, self.0.p() as usize);
        taylor::by_digits::<_, true>(a, p, 1, &|a, unit| taylor::divide::<true>(a, p, unit, |a, b| nmod.add(a, b)));
    }

    fn taylor_collapse(&self, a: &mut [u64]) {
        let (nmod, p) = (self.0, self.0.p() as usize);
        taylor::by_digits::<_, false>(a, p, 1, &|a, unit| taylor::divide::<false>(a, p, unit, |a, b| nmod.sub(a, b)));
    }

    fn translate(&self, a: &mut [u64], c: u64) {
        taylor::translate(a, self.0.p(), |block, unit| taylor::shift_words(self, block, unit, c));
    }

    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        self.0.mul_range(out, trimmed(a), trimmed(b), start);
    }

    fn sum_of_products(&self, out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) {
        add_products(self, out, xs, x_words, ys, y_words);
    }

    fn inverse_series(&self, a: &[u64], len: usize) -> Vec<u64> {
        let mut inverse = vec![0; len];
        self.0.inverse_series(&mut inverse, a);
        inverse
    }

    fn divide_directly(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) -> bool {
        let (dividend, b) = (trimmed(a), trimmed(b));
        let mut remainder = Scratch::dirty(b.len() - 1);
        self.0.div_rem(&mut quotient[..dividend.len() + 1 - b.len()], &mut remainder, dividend, b);
        copy_padded(a, &remainder);
        true
    }

    fn division(&self, modulus: &[u64], block: usize, _folds: bool) -> Option<Box<dyn Division>> {
        Some(Box::new(NewtonDivisor::new(self.0, modulus, block)))
    }

    fn euclid_steps(&self) -> usize {
        STEPWISE_EUCLID_STEPS
    }

    fn gcd(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.poly(a).gcd(&self.poly(b)).coefficients().to_vec()
    }

    fn xgcd(&self, a: &[u64], b: &[u64]) -> [Vec<u64>; 3] {
        self.poly(a).xgcd(&self.poly(b)).map(|f| f.coefficients().to_vec())
    }

    fn inverse_mod(&self, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        if let &[scalar] = trimmed(a) {
            copy_padded(out, &[self.0.inv(scalar)]);
            return true;
        }
        self.poly(a).inverse_mod(&self.poly(modulus)).map(|inverse| copy_padded(out, inverse.coefficients())).is_some()
    }

    fn recurrence(&self, terms: &[u64], n: usize) -> Vec<u64> {
        let power = self.poly(&self.backend().monomial(2 * n, 2 * n + 1));
        let [denominator, ..] = power.half_gcd(&self.poly(&self.reversed(terms, 2 * n)));
        let mut denominator = denominator.coefficients().to_vec();
        self.backend().make_monic(&mut denominator);
        denominator
    }

    fn matrix(&self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        let entries = (0..rows).flat_map(|row| columns[row..].iter().step_by(rows).copied()).collect();
        Box::new(Rows { nmod: self.0, columns: columns.len() / rows, entries })
    }

    /// Brent and Kung's algorithm takes 2√n products, however short f is.
    fn composer(&self, inner: &[u64], modulus: &[u64], len: usize, _steps: usize) -> Option<Box<dyn LinearMap>> {
        Some(if len <= 2 * modulus.len().isqrt() {
            Box::new(Horner([inner, modulus].map(|f| self.poly(f))))
        } else {
            Box::new(Composer::new(self.0, inner, modulus))
        })
    }

    fn small_ring(&self, modulus: &[u64], _degree: usize) -> Option<Box<dyn SmallRing>> {
        FlintRing::on(*self, modulus)
    }

    fn codes(&self, _modulus: &[u64], _degree: usize) -> Option<Box<dyn Codes>> {
        None
    }
}

impl Division for NewtonDivisor {
    fn divide(&self, quotient: &mut [u64], remainder: &mut [u64], a: &[u64]) {
        self.div_rem(quotient, remainder, a);
    }
}

/// A matrix, for FLINT's dot product.
struct Rows {
    nmod: Nmod,
    columns: usize,
    entries: Vec<u64>,
}

impl LinearMap for Rows {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let mut rows = self.entries.chunks(self.columns);
        out.fill_with(|| rows.next().map_or(0, |row| self.nmod.dot(row, input)));
    }
}

impl LinearMap for Composer {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        copy_padded(out, self.compose(input).coefficients());
    }
}

/// The inner polynomial and the modulus.
struct Horner([NmodPoly; 2]);

impl LinearMap for Horner {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let [inner, modulus] = &self.0;
        copy_padded(out, NmodPoly::new(inner.nmod(), input).compose_by_horner(inner, modulus).coefficients());
    }
}

/// A kernel's product, and then the reduction of FLINT's own fields.
pub(super) struct FlintRing<K>(K, Context);

impl<K: PolyKernel + 'static> FlintRing<K> {
    pub fn on(kernel: K, modulus: &[u64]) -> Option<Box<dyn SmallRing>> {
        let context = Context::new(NmodPoly::new(kernel.backend().nmod(), modulus))?;
        Some(Box::new(Self(kernel, context)))
    }

    /// The remainder of the `len` coefficients that `write` gives.
    #[inline(always)]
    fn remainder(&self, out: &mut [u64], len: usize, write: impl FnOnce(&mut [u64])) {
        Scratch::with(len, |a| {
            write(a);
            self.1.reduce(a);
            copy_padded(out, &a[..len.min(self.1.degree())]);
        });
    }
}

impl<K: PolyKernel + 'static> SmallRing for FlintRing<K> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        self.remainder(out, trimmed(a).len(), |copy| copy_padded(copy, a));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = (trimmed(a), trimmed(b));
        self.remainder(out, (a.len() + b.len()).saturating_sub(1), |product| self.0.mul_range(product, a, b, 0));
    }
}
