//! Pohlig and Hellman's method, by halves. It finds x with a·c^x = 1, so that no step inverts.

use super::MultiplicativeGroup;
use crate::integers::{PrimePower, middle, product};
use crate::thresholds::{LOG_BABY_STEPS_BITS, LOG_UNSPLIT_BITS};
use crate::{Element, Error, Result};
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

impl MultiplicativeGroup<'_> {
    /// The least x with a·c^x = 1, if any, where the order of c has these factors.
    pub(super) fn cancelling_exponent(
        &self,
        a: &Element,
        c: &Element,
        factors: &[PrimePower],
    ) -> Result<Option<BigUint>> {
        let order = product(factors);
        if !self.power(a, &order)?.is_one() {
            return Ok(None);
        }
        for (prime, exponent) in factors.iter().rev().filter(|(prime, _)| prime.bits() > self.max_log_bits) {
            if !self.power(a, &(&order / prime.pow(*exponent)))?.is_one() {
                let what = "the bits of a prime in the order of a logarithm's argument";
                return Err(Error::LimitExceeded {
                    what,
                    needed: prime.bits().into(),
                    limit: self.max_log_bits.into(),
                });
            }
        }
        let primes: Vec<&BigUint> =
            factors.iter().flat_map(|(prime, exponent)| (0..*exponent).map(move |_| prime)).collect();
        self.by_halves(a, c, &primes, &order).map(Some)
    }

    /// For c of order n = m·k, the product of these primes: x = x_0 + m·x_1, where x_0 comes from the k-th powers.
    fn by_halves(&self, a: &Element, c: &Element, primes: &[&BigUint], n: &BigUint) -> Result<BigUint> {
        if a.is_one() {
            return Ok(BigUint::ZERO);
        } else if primes.len() <= 1 || n.bits() <= LOG_UNSPLIT_BITS {
            return match u64::try_from(n) {
                Ok(n) if n >> LOG_BABY_STEPS_BITS == 0 => self.by_steps(a, c, n),
                _ => self.by_rho(a, c, n),
            };
        }
        let (left, right) = primes.split_at(middle(primes.iter().map(|&prime| (prime - 1_u32).bits())));
        let m: BigUint = left.iter().copied().product();
        let k = n / &m;
        let low = self.by_halves(&self.power(a, &k)?, &self.power(c, &k)?, left, &m)?;
        let high = self.by_halves(&(a * self.power(c, &low)?), &self.power(c, &m)?, right, &k)?;
        Ok(low + m * high)
    }

    /// Shanks's baby steps a·c^j and giant steps c^(m·i), which meet at x = j - m·i.
    fn by_steps(&self, a: &Element, c: &Element, n: u64) -> Result<BigUint> {
        let m = n.isqrt();
        self.field.limits().check_memory(u128::from(m) * (64 + 8 * a.words().len() as u128))?;
        let mut babies = FxHashMap::with_capacity_and_hasher(m as usize, FxBuildHasher);
        let report = |done: u64| {
            if done % 256 == 255 {
                self.watch.report("take a logarithm", done as usize, 2 * m as usize)
            } else {
                Ok(())
            }
        };
        let mut baby = a.clone();
        for j in 0..m {
            report(j)?;
            babies.insert(SmallVec::<[u64; 2]>::from_slice(baby.words()), j);
            baby *= c;
        }
        let (mut giant, step) = (self.field.one(), self.power(c, &m.into())?);
        for i in 0..=n.div_ceil(m) {
            report(m + i)?;
            if let Some(j) = babies.get(giant.words()) {
                return Ok(((j + 2 * n - m * i) % n).into());
            }
            giant *= &step;
        }
        Err(Error::NotIrreducible)
    }
}
