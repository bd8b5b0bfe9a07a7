//! Powers of the Frobenius map of K[X]/f, for K of q = p^n elements: by p-th powers while they are
//! cheaper, then by doubling with modular composition (von zur Gathen and Shoup).

use crate::integers::prime_factors;
use crate::polynomial::{Composition, Divisor, Polynomial};
use crate::progress::Watch;
use crate::thresholds::factoring::{POLYNOMIAL_SPREAD_PRIME, composition_cost};
use crate::{Element, Result};
use std::sync::Arc;

const TASK: &str = "Frobenius map";

/// A monic f of positive degree, prepared for powers.
pub(crate) struct Frobenius<'a> {
    pub f: Polynomial,
    pub modulus: Arc<Divisor>,
    pub(super) watch: Watch<'a>,
}

/// The map a ↦ a^(q^k).
pub(super) enum Power {
    /// This many p-th powers.
    Steps(usize),
    Composition(Composition),
}

impl<'a> Frobenius<'a> {
    pub fn new(f: &Polynomial, watch: Watch<'a>) -> Self {
        Self { f: f.clone(), modulus: Divisor::new(f).into(), watch }
    }

    /// X mod f.
    pub(super) fn variable(&self) -> Polynomial {
        self.modulus.remainder(Polynomial::variable(&self.f.field))
    }

    /// a^p, which is Σ a_i^p·X^(p·i).
    pub fn pth_power(&self, a: &Polynomial) -> Polynomial {
        let (field, p) = (&a.field, a.field.characteristic());
        if let Some(ring) = self.modulus.ring() {
            return Polynomial::from_packed(field, ring.pth_power(&a.residue(ring)));
        }
        if p > POLYNOMIAL_SPREAD_PRIME {
            return self.modulus.pow(a, &p.into());
        }
        let (p, ring) = (p as usize, field.ring());
        self.modulus.remainder(Polynomial::from_fn(field, (p * a.len()).saturating_sub(p - 1), |i, out| match i % p {
            0 if ring.degree == 1 => out.copy_from_slice(a.term(i / p)),
            0 if p == 2 => ring.mul(out, a.term(i / 2), a.term(i / 2)),
            0 => out.copy_from_slice(&ring.pth_power(a.term(i / p))),
            _ => {}
        }))
    }

    /// The cost of a p-th power, in modular products.
    fn step_cost(&self) -> f64 {
        let p = self.f.field.characteristic();
        if p > POLYNOMIAL_SPREAD_PRIME { f64::from(p.ilog2() + p.count_ones() / 2) } else { 0.65 * (p - 1) as f64 }
    }

    fn composition(&self, inner: &Polynomial, uses: usize) -> Result<Composition> {
        Composition::modulo(inner, self.modulus.clone(), self.modulus.degree, uses, |done, total| {
            // Short tables are not worth a report.
            if total < 64 { Ok(()) } else { self.watch.report("table of powers", done, total) }
        })
    }

    /// Prepares `uses` powers to the q^k, given `image` = X^(q^k).
    pub(super) fn power(&self, k: usize, image: &Polynomial, uses: usize) -> Result<Power> {
        let steps = k * self.f.field.degree();
        Ok(if (steps * uses) as f64 * self.step_cost() <= composition_cost(self.modulus.degree, uses) {
            Power::Steps(steps)
        } else {
            Power::Composition(self.composition(image, uses)?)
        })
    }

    pub(super) fn apply(&self, power: &Power, a: &Polynomial) -> Polynomial {
        match power {
            Power::Steps(steps) => (0..*steps).fold(a.clone(), |a, _| self.pth_power(&a)),
            Power::Composition(composition) => composition.apply(a),
        }
    }

    /// X^q mod f.
    pub fn field_power(&self) -> Result<Polynomial> {
        Ok(self.pseudotraces(&[])?.0)
    }

    /// X^q mod f, and for each a the sum of the a^(p^j) for j < n.
    pub(super) fn pseudotraces(&self, values: &[Polynomial]) -> Result<(Polynomial, Vec<Polynomial>)> {
        let (field, n) = (&self.f.field, self.f.field.degree());
        // A multiple c·X needs no powers of its own, but those of c and X.
        let linear = values.iter().all(|a| a.len() == 2 && a.coefficient(0).is_zero());
        let step_cost = self.step_cost() * (1.0 + values.len() as f64 * if linear { 0.05 } else { 1.0 });
        let doubling_cost = composition_cost(self.modulus.degree, 1 + values.len()) + 2.0 * (1 + values.len()) as f64;
        let doublings = (0..n.ilog2()).take_while(|bit| (n >> (bit + 1)) as f64 * step_cost > doubling_cost).count();

        let (mut image, mut sums) = (self.variable(), vec![Polynomial::zero(field); values.len()]);
        let mut factors: Vec<Element> = values.iter().map(|a| a.coefficient(1)).collect();
        let advance =
            |sums: &mut [Polynomial]| sums.iter_mut().zip(values).for_each(|(s, a)| *s = self.pth_power(s) + a);
        let (steps, total) = (n >> doublings, n >> doublings << usize::from(doublings > 0));
        for step in 0..steps {
            self.watch.report(TASK, step, total)?;
            if linear {
                for (sum, factor) in sums.iter_mut().zip(&mut factors) {
                    *sum += image.times(factor);
                    *factor = factor.frobenius(1);
                }
            } else {
                advance(&mut sums);
            }
            image = self.pth_power(&image);
        }
        for bit in (0..doublings).rev() {
            self.watch.report(TASK, total - steps * (bit + 1) / doublings, total)?;
            // a^(p^t) is a(X^(p^t)), with each coefficient raised to p^t.
            let composition = self.composition(&image, 1 + values.len())?;
            let conjugate = |a: &Polynomial| {
                let mut twisted = a.clone();
                twisted.words.chunks_mut(field.words()).for_each(|c| field.prefix_conjugate(c, n >> (bit + 1)));
                composition.apply(&twisted)
            };
            sums.iter_mut().for_each(|sum| *sum += conjugate(sum));
            image = conjugate(&image);
            if n >> bit & 1 == 1 {
                advance(&mut sums);
                image = self.pth_power(&image);
            }
        }
        Ok((image, sums))
    }

    /// X^(q^k) mod f for k > 0, and for each a the sum of the a^(q^j) for j < k, given `image` = X^q.
    pub(super) fn traces(
        &self,
        image: &Polynomial,
        k: usize,
        values: Vec<Polynomial>,
    ) -> Result<(Polynomial, Vec<Polynomial>)> {
        let uses = 1 + values.len();
        let single = self.power(1, image, uses * (k.count_ones() as usize - 1))?;
        let (mut image, mut sums) = (image.clone(), values.clone());
        for bit in (0..k.ilog2()).rev() {
            self.watch.report("conjugates", (k.ilog2() - 1 - bit) as usize, k.ilog2() as usize)?;
            let power = self.power(k >> (bit + 1), &image, uses)?;
            sums.iter_mut().for_each(|sum| *sum += self.apply(&power, sum));
            image = self.apply(&power, &image);
            if k >> bit & 1 == 1 {
                sums.iter_mut().zip(&values).for_each(|(sum, a)| *sum = self.apply(&single, sum) + a);
                image = self.apply(&single, &image);
            }
        }
        Ok((image, sums))
    }

    /// Rabin's test, after a look for roots, which most polynomials have.
    pub(super) fn is_irreducible(&self) -> Result<bool> {
        let (degree, image, x) = (self.modulus.degree, self.field_power()?, self.variable());
        let less_x = |k: usize| -> Result<Polynomial> { Ok(self.traces(&image, k, Vec::new())?.0 - &x) };
        let coprime = |k: usize| -> Result<bool> { Ok(self.f.gcd(&less_x(k)?)?.is_one()) };
        if !coprime(1)? || !less_x(degree)?.is_zero() {
            return Ok(false);
        }
        let mut largest_divisors = prime_factors(degree as u64).map(|prime| degree / prime as usize).filter(|&k| k > 1);
        largest_divisors.try_fold(true, |irreducible, k| Ok(irreducible && coprime(k)?))
    }
}
