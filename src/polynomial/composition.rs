//! Evaluation, composition, and Brent and Kung's modular composition.

use super::{Divisor, FixedFactor, Polynomial, short};
use crate::kernel::{FixedMatrix, LinearMap, Scratch, copy_padded};
use crate::thresholds::{
    COMPOSITION_LEAF_LEN, COMPOSITION_PARALLEL_STEPS, COMPOSITION_TABLE_WORDS, HALVING_EVALUATION_LEN,
    HORNER_COMPOSITION_LEN, HORNER_EVALUATION_LEN, SHORT_EVALUATION_LEN, words::WORDS_HORNER_LEN,
};
use crate::tower::part;
use crate::{Element, Error, Result};
use std::iter::successors;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The map f ↦ f(g) mod h.
pub(crate) enum Composition {
    /// Over F_p, with the words of a result.
    InRing(Box<dyn LinearMap>, usize),
    BySteps(Box<Steps>),
}

pub(crate) struct Steps {
    modulus: Arc<Divisor>,
    /// The number s of baby steps.
    steps: usize,
    /// Column j holds the coefficients of g^j, for j < s.
    baby_steps: FixedMatrix,
    /// g^s.
    giant_step: FixedFactor,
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
        if let Some(ring) = modulus.ring() {
            proceed(0, len.saturating_mul(uses).isqrt())?;
            return Ok(Self::InRing(ring.composition_for(len.max(1), &inner.residue(ring), uses), ring.words));
        }
        let (degree, words) = (modulus.degree, field.words());
        let balanced = len.saturating_mul(uses).isqrt();
        let steps =
            if 2 * balanced > len { len } else { balanced }.min(COMPOSITION_TABLE_WORDS / (degree * words)).max(1);

        // Each thread takes a run of consecutive powers and the one after it; the very last is g^s.
        let (inner, job) = (modulus.remainder(inner.clone()), steps * degree * field.degree());
        let (multiplier, threads, done) = (FixedFactor::new(&inner, degree), &field.tower.threads, AtomicUsize::new(0));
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
        Ok(Self::BySteps(Steps { modulus, steps, baby_steps, giant_step: FixedFactor::new(&power, degree) }.into()))
    }

    pub fn apply(&self, outer: &Polynomial) -> Polynomial {
        match self {
            Self::InRing(map, words) => {
                let mut value = vec![0; *words];
                map.apply(&mut value, &outer.words);
                Polynomial::from_packed(&outer.field, value)
            }
            Self::BySteps(steps) => steps.apply(outer),
        }
    }
}

impl Steps {
    fn apply(&self, outer: &Polynomial) -> Polynomial {
        let (field, ring) = (&outer.field, outer.field.ring());
        outer.terms().chunks(self.steps * ring.words).rev().fold(Polynomial::zero(field), |higher, block| {
            let sums = self.baby_steps.apply(block);
            let words = self.baby_steps.output_words();
            let value =
                Polynomial::from_fn(field, self.modulus.degree, |i, out| ring.reduce(out, part(&sums, i, words)));
            value + self.modulus.remainder(self.giant_step.mul_range(&higher, 0..usize::MAX))
        })
    }
}

impl Polynomial {
    /// self(inner), for about log L products of the length of the result.
    ///
    /// ```
    /// use faast::{Field, Polynomial};
    ///
    /// let field = Field::new(5, 1)?;
    /// let [f, g] = [[1, 0, 1], [2, 1, 0]].map(|terms| Polynomial::from_scalars(&field, &terms));
    /// assert_eq!(f.compose(&g)?.to_scalars(), Some(vec![0, 4, 1]));
    /// # Ok::<(), faast::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] and [`Error::LimitExceeded`].
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let [outer, inner] = self.aligned(inner)?;
        if inner.len() <= 1 || outer.len() <= 1 {
            return Ok(outer.evaluate(&inner.coefficient(0))?.into());
        }
        outer.check_len((outer.len() as u128 - 1) * (inner.len() as u128 - 1) + 1)?;
        let is_binomial = inner.slice(1, inner.len() - 2).is_zero();
        if is_binomial && (inner.field.is_prime_field() || inner.coefficient(0).is_zero()) {
            return Ok(outer.into_owned().at_binomial(&inner));
        }
        let leaf = 1 << (outer.len().ilog2() / 2).min(COMPOSITION_LEAF_LEN.ilog2());
        let mut powers = vec![Self::one(&outer.field), inner.into_owned()];
        (1..leaf).for_each(|i| powers.push(powers[i].product(&powers[1])));
        let mut squares = powers.split_off(leaf);
        while leaf << squares.len() < outer.len() {
            let last = &squares[squares.len() - 1];
            squares.push(last.product(last));
        }
        Ok(outer.run_at(0, &powers, &squares))
    }

    /// Σ c_(start+i)·g^i over i < 2^k·L, by halves. It takes the L powers 1, g, g², ... and the k squares g^L, g^2L, g^4L, ...
    fn run_at(&self, start: usize, powers: &[Self], squares: &[Self]) -> Self {
        match squares.split_last() {
            Some((square, lower)) if start < self.len() => {
                self.run_at(start + (powers.len() << lower.len()), powers, lower).product(square)
                    + self.run_at(start, powers, lower)
            }
            _ => {
                let mut sum = Self::zero(&self.field);
                for (i, power) in (start..self.len()).zip(powers) {
                    match self.term(i) {
                        &[c] if self.field.is_prime_field() => sum.add_multiple(power, c, 0),
                        _ => sum.add_multiple(&power.times(&self.coefficient(i)), 1, 0),
                    }
                }
                sum
            }
        }
    }

    /// self(a·X^k + c), where c is zero unless the field is F_p.
    fn at_binomial(mut self, inner: &Self) -> Self {
        let (a, k) = (inner.leading_coefficient(), inner.len() - 1);
        if let Some(c @ 1..) = inner.coefficient(0).to_scalar() {
            self.field.backend().translate(&mut self.words, c);
        }
        if !a.is_one() {
            let powers = successors(Some(self.field.one()), |power| Some(power * &a));
            for (i, power) in powers.take(self.len()).enumerate() {
                self.set_term(i, (power * self.coefficient(i)).words());
            }
        }
        if k == 1 {
            return self;
        }
        let (kernel, len) = (self.field.backend(), (self.len() - 1) * k + 1);
        if !self.field.is_prime_field() {
            return Self::from_fn(&self.field, len, |i, out| {
                copy_padded(out, if i % k == 0 { self.term(i / k) } else { &[] })
            });
        }
        let mut words = kernel.zeros(len);
        (0..self.len()).for_each(|i| kernel.set(&mut words, i * k, kernel.get(&self.words, i)));
        Self::from_packed(&self.field, words)
    }

    /// self(inner) mod `modulus`: about 2√L modular products, and L·deg(modulus) in the field.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], and [`Error::DivisionByZero`] for a zero modulus.
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self> {
        let field = self.field.common(&inner.field)?.common(&modulus.field)?;
        match modulus.degree() {
            None => Err(Error::DivisionByZero),
            Some(0) => Ok(Self::zero(field)),
            Some(1) => {
                let point = inner.over(field)?.checked_remainder(modulus)?.coefficient(0);
                Ok(self.over(field)?.evaluate(&point)?.into())
            }
            Some(_) if self.len() <= HORNER_COMPOSITION_LEN => {
                let (outer, modulus) = (self.over(field)?, modulus.over(field)?);
                let inner = inner.checked_remainder(&modulus)?;
                Ok((0..outer.len()).rev().fold(Self::zero(field), |value, i| {
                    let mut value = value.product(&inner) + Self::from(outer.coefficient(i));
                    value.reduce_by(&modulus);
                    value
                }))
            }
            Some(_) => {
                Ok(Composition::new(&*inner.over(field)?, &*modulus.over(field)?, self.len(), 1, |_, _| Ok(()))?
                    .apply(&*self.over(field)?))
            }
        }
    }

    /// The value at x, in the larger of the two fields; in that of x if they are isomorphic.
    ///
    /// Horner's rule takes L products. A long polynomial over a subfield takes 2√L of them, or goes through the
    /// [`MinimalPolynomials`](super::MinimalPolynomials) of x in quasi-linear time.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] unless one field embeds in the other.
    pub fn evaluate(&self, x: &Element) -> Result<Element> {
        if self.field.is_identical_to(x.field()) {
            return self.horner(x);
        } else if !self.field.is_subfield_of(x.field()) {
            return self.horner(&x.coerce(&self.field)?);
        }
        if self.len() <= HORNER_EVALUATION_LEN || self.field.degree() == x.field().degree() {
            return self.horner(x);
        }
        let (field, ring) = (x.field(), x.field().ring());
        if self.field.is_prime_field()
            && (field.height() == 0 || self.len() <= (field.height() * field.tower.p()).pow(2))
        {
            field.limits().check_composition(self.len(), field.words())?;
            return Ok(field.build(|out| ring.composition_of(self.len(), x.words(), 0).apply(out, &self.words)));
        }
        let over = if self.field.is_prime_field() { field.base_field() } else { self.field.clone() };
        x.minimal_polynomials(&over)?.evaluate(self)
    }

    /// The upper half of the terms, times a power of x, is added to the lower: many products by each factor.
    fn value_by_halves(&self, x: &Element) -> Element {
        let (ring, levels) = (x.field().ring(), self.len().next_power_of_two().ilog2() as usize);
        let powers: Vec<Element> = successors(Some(x.clone()), |power| Some(power.square())).take(levels).collect();
        let mut copy = Scratch::copy_of(&self.words, self.words.len());
        let mut rest = &mut *copy;
        for (level, power) in powers.iter().enumerate().rev() {
            let (low, high) = rest.split_at_mut(ring.words << level);
            ring.add_scaled(&mut low[..high.len()], high, power.words());
            rest = low;
        }
        x.field().wrap(&*rest)
    }

    /// The value at x, whose field contains the coefficients.
    pub(super) fn horner(&self, x: &Element) -> Result<Element> {
        let (field, ring) = (x.field(), x.field().ring());
        let suits_lanes =
            || self.len() > WORDS_HORNER_LEN && field.is_prime_field() && field.characteristic() < 1 << 31;
        if self.field.degree() == field.degree()
            && self.len() <= ring.kernel.pick(SHORT_EVALUATION_LEN)
            && !suits_lanes()
            && let Some(routines) = short::routines(field)
        {
            return Ok(field.build(|value| {
                value.copy_from_slice(x.words());
                routines.values(value, &self.words);
            }));
        } else if field.is_prime_field() {
            return Ok(field.scalar(ring.kernel.evaluate(&self.words, x.words()[0])));
        }
        if self.len() >= HALVING_EVALUATION_LEN && self.field.degree() == field.degree() {
            return Ok(self.value_by_halves(x));
        }
        let (mut product, fixed) = (Scratch::dirty(ring.words), ring.prepares().then(|| ring.fix(x.words())));
        let is_direct = self.field.is_prime_field() || self.field.degree() == field.degree();
        let mut value = Scratch::zeroed(ring.words);
        for i in (0..self.len()).rev() {
            match &fixed {
                Some(fixed) => ring.mul_fixed(&mut product, &value, fixed),
                None => ring.mul(&mut product, &value, x.words()),
            }
            if is_direct {
                ring.kernel.add(&mut product, self.term(i));
            } else {
                self.field.coerce_words(&mut value, self.term(i), field)?;
                ring.kernel.add(&mut product, &value);
            }
            std::mem::swap(&mut value, &mut product);
        }
        Ok(field.wrap(&*value))
    }
}
