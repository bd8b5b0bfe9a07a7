//! n-th roots, by the method of Adleman, Manders and Miller.
//!
//! Let q - 1 = s·t, where s has the primes of n and t none of them. For e = 1/n modulo t, x = a^e is a root but for the
//! error x^n/a, whose order divides s. A logarithm in that subgroup cancels it.

use super::MultiplicativeGroup;
use crate::integers::{PrimeTree, gcd, multiplicities, without};
use crate::{Element, Error, Result};
use num_bigint::BigUint;
use std::cmp::Ordering;

/// Up to this many roots, the result is the least. Results depend on it, so it never changes.
const COMPARED_ROOTS: u64 = 1 << 16;

impl MultiplicativeGroup<'_> {
    /// The n-th root of a with the least [integer value](Element::to_integer). It costs a few powers, and factors only
    /// gcd(n, q - 1), which is the number of roots.
    ///
    /// Of more than 2^16 roots, it is a^e·h^k. Here t is the greatest divisor of q - 1 that is prime to n, and e is 1/n
    /// modulo t, from 0 up. h is c^t, for the least c that is not an r-th power for any prime r of gcd(n, q - 1). k is the
    /// least that gives a root.
    ///
    /// # Errors
    /// [`Error::NoNthRoot`]; [`Error::InvalidArgument`] for n = 0; and, for an n with large primes, those of [`log`](Self::log).
    pub fn nth_root(&self, a: &Element, n: &BigUint) -> Result<Element> {
        self.check_hints()?;
        let (a, size) = (self.member(a)?, self.size());
        if *n == BigUint::ZERO {
            return Err(Error::invalid("the index n of a root must not be 0"));
        } else if a.is_zero() {
            return Ok(a.into_owned());
        }
        let n = (n - 1_u32) % &size + 1_u32;
        let count = gcd(&size, &n);
        let (mut t, mut shared) = (size.clone(), count.clone());
        while shared.bits() > 1 {
            t = without(t, &shared).0;
            shared = gcd(&t, &shared);
        }
        let x = self.power(&a, &n.modinv(&t).unwrap_or_default())?;
        if count.bits() == 1 {
            return Ok(x);
        }
        let (error, s) = (self.power(&x, &n)? * a.inverse()?, size / &t);
        let (error_order, compared) =
            (&s / &count, u64::try_from(&count).ok().filter(|&count| count <= COMPARED_ROOTS));
        if !self.power(&error, &error_order)?.is_one() {
            return Err(Error::NoNthRoot);
        } else if error.is_one() && compared.is_none() {
            return Ok(x);
        }
        let primes = self.prime_factors(vec![count])?;
        let h = self.first_generator(&PrimeTree::new(&multiplicities(&s, &primes)), &t)?;
        let k = self.cancelling_exponent(&error, &self.power(&h, &n)?, &multiplicities(&error_order, &primes))?;
        let mut root = x * self.power(&h, &k.ok_or(Error::NotIrreducible)?)?;
        let (mut least, unity, count) = (root.clone(), self.power(&h, &error_order)?, compared.unwrap_or(0) as usize);
        for i in 1..count {
            if i % 256 == 0 {
                self.watch.report("compare the roots", i, count)?;
            }
            root *= &unity;
            if self.compare(&root, &least).is_lt() {
                least = root.clone();
            }
        }
        Ok(least)
    }

    fn compare(&self, a: &Element, b: &Element) -> Ordering {
        if !self.multivariate {
            return a.cmp_integer(b);
        }
        let [a, b] = [a, b].map(Element::to_multivariate);
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}
