//! One root of a short polynomial in odd characteristic, by Cantor and Zassenhaus.
//!
//! Couveignes' search takes its roots from here and not from `factor`: which isogeny it finds
//! depends on which root this is, so the random choices below never change.

use super::{Divisor, Polynomial};
use crate::Element;
use rand_core::SeedableRng;
use rand_pcg::Pcg64Mcg;

/// Each attempt splits with probability about a half, so only a ring that is no field runs out.
const SPLITTING_ATTEMPTS: usize = 256;

impl Polynomial {
    /// A root in the field, if there is one; always the same for the same polynomial.
    pub(crate) fn root(&self) -> Option<Element> {
        let (field, x) = (&self.field, Self::variable(&self.field));
        let order = field.cardinality();
        let mut split =
            if self.len() > 2 { self.gcd(&(Divisor::new(self).pow(&x, &order) - &x)).ok()? } else { self.monic() };
        let mut rng = Pcg64Mcg::seed_from_u64(0);
        for _ in 0..SPLITTING_ATTEMPTS {
            if split.len() <= 2 {
                break;
            }
            let character = Divisor::new(&split).pow(&(&x + Self::from(field.random(&mut rng))), &(&order >> 1));
            let factor = split.gcd(&(character - Self::one(field))).ok()?;
            if factor.len() > 1 {
                split = factor;
            }
        }
        (split.len() == 2).then(|| -split.coefficient(0))
    }
}

impl Element {
    /// A root of X^n - self in odd characteristic, if there is one.
    pub(crate) fn some_root(&self, n: usize) -> Option<Self> {
        if self.is_one() {
            return Some(self.clone());
        }
        let mut binomial = Polynomial::from(-self);
        binomial.add_multiple(&Polynomial::one(self.field()), 1, n);
        binomial.root()
    }
}
