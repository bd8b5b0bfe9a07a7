//! Evaluation, and Brent and Kung's modular composition.

use super::{Divisor, Multiplier, Polynomial};
use crate::kernel::{FixedMatrix, copy_padded};
use crate::thresholds::{COMPOSITION_PARALLEL_STEPS, COMPOSITION_TABLE_WORDS, HORNER_EVALUATION_LEN};
use crate::tower::part;
use crate::{Element, Error, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The map f ↦ f(g) mod h.
pub(crate) struct Composition {
    modulus: Arc<Divisor>,
    /// The number s of baby steps.
    steps: usize,
    /// Column j holds the coefficients of g^j, for j < s.
    baby_steps: FixedMatrix,
    /// g^s.
    giant_step: Multiplier,
}

impl Composition {
    /// Prepares for `uses` outer polynomials of `len` coefficients; the modulus is not constant.
    /// The s baby steps and the uses·len/s giant ones cost a modular product each.
    /// `proceed` is asked before each baby step.
    pub fn new(
        inner: &Polynomial,
        modulus: &Polynomial,
        len: usize,
        uses: usize,
        proceed: impl Fn(usize, usize) -> Result<()> + Sync,
    ) -> Result<Self> {
        Self::modulo(inner, Divisor::new(modulus).into(), len, uses, proceed)
    }

    /// The same for a modulus that is prepared already.
    pub fn modulo(
        inner: &Polynomial,
        modulus: Arc<Divisor>,
        len: usize,
        uses: usize,
        proceed: impl Fn(usize, usize) -> Result<()> + Sync,
    ) -> Result<Self> {
        let field = &inner.field;
        let (degree, words) = (modulus.degree, field.words());
        let balanced = len.saturating_mul(uses).isqrt();
        let steps =
            if 2 * balanced > len { len } else { balanced }.min(COMPOSITION_TABLE_WORDS / (degree * words)).max(1);

        // Each thread takes a run of consecutive powers and the one after it; the very last is g^s.
        let (inner, job) = (modulus.remainder(inner.clone()), steps * degree * field.degree());
        let (multiplier, threads, done) = (Multiplier::new(&inner, degree), &field.tower.threads, AtomicUsize::new(0));
        let run = steps.div_ceil(threads.count(field.backend(), job)).max(COMPOSITION_PARALLEL_STEPS);
        let runs = threads.map(field.backend(), job, steps.div_ceil(run), |i| -> Result<Vec<Polynomial>> {
            let mut powers = vec![modulus.pow(&inner, &(i * run).into())];
            for j in 0..run.min(steps - i * run) {
                proceed(done.fetch_add(1, Ordering::Relaxed), steps)?;
                powers.push(modulus.remainder(multiplier.mul_range(&powers[j], 0..usize::MAX)));
            }
            Ok(powers)
        });
        let (mut entries, mut power) = (vec![0; degree * steps * words], inner);
        for (first, powers) in (0..steps).step_by(run).zip(runs) {
            let mut powers = powers?;
            power = powers.pop().unwrap_or(power);
            for (i, row) in entries.chunks_mut(steps * words).enumerate() {
                row[first * words..]
                    .chunks_mut(words)
                    .zip(&powers)
                    .for_each(|(out, power)| copy_padded(out, power.term(i)));
            }
        }
        let baby_steps = FixedMatrix::new(field.backend(), entries, steps, words, words);
        Ok(Self { modulus, steps, baby_steps, giant_step: Multiplier::new(&power, degree) })
    }

    pub fn apply(&self, outer: &Polynomial) -> Polynomial {
        let (field, ring) = (&outer.field, outer.field.ring());
        outer.words.chunks(self.steps * ring.words).rev().fold(Polynomial::zero(field), |higher, block| {
            let sums = self.baby_steps.apply(block);
            let words = self.baby_steps.output_words();
            let value =
                Polynomial::from_fn(field, self.modulus.degree, |i, out| ring.reduce(out, part(&sums, i, words)));
            value + self.modulus.remainder(self.giant_step.mul_range(&higher, 0..usize::MAX))
        })
    }
}

impl Polynomial {
    /// self(inner) mod `modulus`: about 2√L modular products, and L·deg(modulus) in the field.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], and [`Error::DivisionByZero`] for a zero modulus.
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self> {
        let field = self.field.common(&inner.field)?.common(&modulus.field)?;
        match modulus.degree() {
            None => Err(Error::DivisionByZero),
            Some(0) => Ok(Self::zero(field)),
            Some(_) => {
                Ok(Composition::new(&*inner.over(field)?, &*modulus.over(field)?, self.len(), 1, |_, _| Ok(()))?
                    .apply(&*self.over(field)?))
            }
        }
    }

    /// The value at x, in the larger of the two fields; in that of x if they are isomorphic.
    ///
    /// Horner's rule takes L products. A long polynomial over a subfield goes through the
    /// [`MinimalPolynomials`](super::MinimalPolynomials) of x instead, in quasi-linear time.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless one field embeds in the other.
    pub fn evaluate(&self, x: &Element) -> Result<Element> {
        if !self.field.is_subfield_of(x.field()) {
            return self.horner(&x.coerce(&self.field)?);
        }
        if self.len() <= HORNER_EVALUATION_LEN || self.field.degree() == x.field().degree() {
            return self.horner(x);
        }
        let over = if self.field.is_prime_field() { x.field().base_field() } else { self.field.clone() };
        x.minimal_polynomials(&over)?.evaluate(self)
    }

    /// The value at x, whose field contains the coefficients.
    pub(super) fn horner(&self, x: &Element) -> Result<Element> {
        let (field, ring) = (x.field(), x.field().ring());
        let (mut value, mut product, x) = (ring.zero(), ring.zero(), ring.fix(x.words()));
        for i in (0..self.len()).rev() {
            ring.mul_fixed(&mut product, &value, &x);
            self.field.coerce_words(&mut value, self.term(i), field)?;
            ring.kernel.add(&mut value, &product);
        }
        Ok(field.wrap(value))
    }
}
