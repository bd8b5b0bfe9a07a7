//! Short polynomials over F_p and F_(p²), as bare residues. Each residue of a result is one sum of
//! products, reduced once; packing for a kernel would cost more than all of that.

use super::Polynomial;
use crate::Field;
use faast_sys::Nmod;
use num_bigint::BigUint;
use std::ops::Range;

/// F_p\[x\] modulo x^N - `wrap`, for N = 1 or 2, with one residue a word.
#[derive(Clone, Copy)]
pub(super) struct Residues<const N: usize> {
    nmod: Nmod,
    wrap: [u64; N],
}

impl<const N: usize> Residues<N> {
    /// The coefficient of X^k in a·b, for k below the two lengths' sum.
    #[inline(always)]
    fn coefficient(self, a: &[[u64; N]], b: &[[u64; N]], k: usize) -> [u64; N] {
        let first = (k + 1).saturating_sub(b.len());
        let part = |i: usize, j: usize| {
            a[first..].iter().zip(b[..k + 1 - first].iter().rev()).map(move |(a, b)| (&a[i], &b[j]))
        };
        let mut sum = [0; N];
        if N == 1 {
            sum[0] = self.nmod.sum_of_products(part(0, 0));
        } else {
            let top = self.nmod.sum_of_products(part(1, 1));
            sum[0] = self.nmod.sum_of_products(part(0, 0).chain([(&top, &self.wrap[0])]));
            sum[N - 1] = self.nmod.sum_of_products(part(0, 1).chain(part(1, 0)).chain([(&top, &self.wrap[N - 1])]));
        }
        sum
    }

    fn mul_range(self, out: &mut Vec<u64>, a: &[u64], b: &[u64], range: Range<usize>) {
        out.reserve(N * range.len());
        range.for_each(|k| out.extend(self.coefficient(a.as_chunks().0, b.as_chunks().0, k)));
    }

    fn divide(self, a: &mut [u64], divisor: &ShortDivisor) {
        let (a, low, inverse) = (a.as_chunks_mut::<N>().0, divisor.low.as_chunks().0, divisor.inverse.as_chunks().0);
        for k in (0..if a.len() > low.len() { a.len() } else { 0 }).rev() {
            let known = self.coefficient(&a[low.len()..], low, k);
            a[k] = std::array::from_fn(|i| self.nmod.sub(a[k][i], known[i]));
            if k >= low.len() && !inverse.is_empty() {
                a[k] = self.coefficient(&[a[k]], inverse, 0);
            }
        }
    }
}

/// A field that has these routines.
#[derive(Clone, Copy)]
pub(super) enum Short {
    Prime(Residues<1>),
    Quadratic(Residues<2>),
}

impl Short {
    #[inline]
    pub fn of(field: &Field) -> Option<Self> {
        let nmod = field.backend().nmod();
        match (field.degree(), field.words()) {
            (1, _) => Some(Self::Prime(Residues { nmod, wrap: [0] })),
            (2, 2) => Some(Self::Quadratic(Residues { nmod, wrap: [0, 1].map(|i| nmod.neg(field.ring().modulus[i])) })),
            _ => None,
        }
    }

    /// Appends the coefficients in `range` of a·b, which lie within the product.
    #[inline]
    pub fn mul_range(self, out: &mut Vec<u64>, a: &[u64], b: &[u64], range: Range<usize>) {
        match self {
            Self::Prime(residues) => residues.mul_range(out, a, b, range),
            Self::Quadratic(residues) => residues.mul_range(out, a, b, range),
        }
    }
}

/// A non-zero divisor.
pub(super) struct ShortDivisor {
    field: Short,
    /// The coefficients below the leading one.
    low: Vec<u64>,
    /// The inverse of that one; empty for 1.
    inverse: Vec<u64>,
}

impl ShortDivisor {
    pub fn new(field: Short, divisor: &Polynomial) -> Self {
        let (low, lead) = divisor.words.split_at(divisor.words.len() - divisor.field.words());
        let is_monic = crate::kernel::trimmed(lead) == [1];
        let inverse = if is_monic { Vec::new() } else { divisor.leading_inverse().words().to_vec() };
        Self { field, low: low.to_vec(), inverse }
    }

    /// Leaves the remainder in the low words of a and the quotient above it; returns where that starts.
    fn divide(&self, a: &mut [u64]) -> usize {
        match self.field {
            Short::Prime(residues) => residues.divide(a, self),
            Short::Quadratic(residues) => residues.divide(a, self),
        }
        self.low.len().min(a.len())
    }

    /// Replaces a by its remainder, and returns the quotient.
    pub fn reduce(&self, a: &mut Polynomial) -> Polynomial {
        let start = self.divide(&mut a.words);
        let quotient = a.words.split_off(start);
        a.trim();
        Polynomial::from_words(&a.field, quotient)
    }

    /// The remainder of base^exponent, for a non-zero base and a divisor of positive degree.
    pub fn pow(&self, base: &Polynomial, exponent: &BigUint) -> Polynomial {
        let (words, room) = (base.field.words(), 2 * self.low.len());
        let (mut power, mut product) = (Vec::with_capacity(room), Vec::with_capacity(room));
        power.extend([1, 0].into_iter().take(words));
        for bit in (0..exponent.bits()).rev() {
            for by_base in [false, true].into_iter().take(1 + usize::from(exponent.bit(bit))) {
                let factor = if by_base { &base.words } else { &power };
                product.clear();
                self.field.mul_range(&mut product, &power, factor, 0..(power.len() + factor.len()) / words - 1);
                let remainder = self.divide(&mut product);
                product.truncate(remainder);
                std::mem::swap(&mut power, &mut product);
            }
        }
        Polynomial::from_words(&base.field, power)
    }
}

#[test]
fn short_results_are_those_of_the_elements() {
    use rand::{SeedableRng, rngs::StdRng};
    let rng = &mut StdRng::seed_from_u64(1);
    for (p, d) in [(2, 1), (3, 1), (131, 2), ((1 << 61) - 1, 1), (u64::MAX - 58, 1), (u64::MAX - 58, 2)] {
        let field = Field::new(p, d).unwrap();
        for (a_len, b_len) in [(1, 1), (2, 5), (5, 2), (9, 7), (16, 16), (17, 16), (40, 25), (40, 26), (300, 1)] {
            let [a, b] = [a_len, b_len].map(|len| Polynomial::random(&field, len, rng));
            let term = |k| (0..=k).fold(field.zero(), |sum, i| sum + a.coefficient(i) * b.coefficient(k - i));
            let product = Polynomial::new(&field, &(0..a_len + b_len).map(term).collect::<Vec<_>>()).unwrap();
            assert_eq!(&a * &b, product);
            assert_eq!(a.mul_range(&b, 3..8), product.slice(3, 5));
            let Ok((quotient, remainder)) = a.div_rem(&b) else { continue };
            assert!(remainder.len() < b.len() && quotient * &b + remainder == a);
            assert_eq!(a.pow_mod(&11_u32.into(), &b), Ok(a.pow(11).unwrap() % &b));
        }
    }
}
