//! Short polynomials over a field of small degree, by the classical routines of its ring. Packing them for a kernel would
//! cost more than all of their arithmetic.

use super::{Polynomial, Words, zeros};
use crate::Field;
use crate::kernel::{ShortPolynomials, tail, trimmed};
use crate::thresholds::{
    PerKernel, factoring::SHORT_FIELD_DEGREE, factoring::SHORT_GCD_LEN, factoring::SHORT_OPERATION_PRODUCTS,
    factoring::SHORT_ROW_LEN,
};
use num_bigint::BigUint;

/// The routines, if the field has them.
#[inline]
pub(super) fn routines(field: &Field) -> Option<&dyn ShortPolynomials> {
    if field.degree() <= field.backend().pick(SHORT_FIELD_DEGREE) {
        field.ring().small()?.short_polynomials()
    } else {
        None
    }
}

impl Polynomial {
    /// Replaces residues, laid end to end, with the values there. Returns false if the field has no routines.
    #[inline]
    pub(crate) fn short_values(&self, points: &mut [u64]) -> bool {
        routines(&self.field).inspect(|routines| routines.values(points, &self.words)).is_some()
    }

    /// The monic GCD with a polynomial over the same field, if both are short. No remainder becomes a polynomial.
    pub(super) fn short_gcd(&self, other: &Self) -> Option<Self> {
        let is_short = self.len().max(other.len()) <= self.field.backend().pick(SHORT_GCD_LEN);
        let (routines, ring) = (routines(&self.field).filter(|_| is_short)?, self.field.ring());
        let [mut a, mut b] = [self, other].map(|f| Words::from_slice(&f.words));
        let (mut a, mut b, mut inverse) = (&mut a[..], &mut b[..], zeros(ring.words));
        while b.len() > ring.words {
            let (low, lead) = b.split_at(b.len() - ring.words);
            ring.invert(&mut inverse, lead).then_some(())?;
            routines.divide(a, low, &inverse);
            let len = trimmed(&a[..low.len().min(a.len())]).len().next_multiple_of(ring.words);
            (a, b) = (b, &mut a[..len]);
        }
        Some(if b.is_empty() { Self::from_packed(&self.field, &*a).monic() } else { Self::one(&self.field) })
    }

    /// Whether those routines are the best way to a product by `len` terms, or to a quotient of as many.
    #[inline]
    pub(super) fn is_short_beside(&self, len: usize) -> bool {
        let (kernel, own) = (self.field.backend(), self.len());
        let size = kernel.pick(PerKernel {
            packed: self.field.words(),
            bytes: self.field.degree(),
            words: self.field.degree(),
        });
        let is_thin = len.min(own) <= 3 && len.max(own) > kernel.pick(SHORT_ROW_LEN);
        (own * size).saturating_mul(len * size) <= SHORT_OPERATION_PRODUCTS && !is_thin
    }

    /// Its size for those routines: its words, or its bytes where they hold a coefficient each.
    #[inline]
    pub(super) fn short_size(&self) -> usize {
        self.words.len() * self.field.backend().pick(PerKernel { packed: 1, bytes: self.field.degree(), words: 1 })
    }
}

/// A non-zero divisor.
pub(super) struct ShortDivisor {
    /// The coefficients below the leading one.
    low: Words,
    /// The inverse of that one; empty for 1.
    inverse: Words,
}

impl ShortDivisor {
    pub fn new(divisor: &Polynomial) -> Option<Self> {
        routines(&divisor.field)?;
        let (low, lead) = divisor.words.split_at(divisor.words.len() - divisor.field.words());
        let inverse =
            if trimmed(lead) == [1] { Words::new() } else { Words::from_slice(divisor.leading_inverse().words()) };
        Some(Self { low: Words::from_slice(low), inverse })
    }

    /// Replaces a by its remainder, and returns the quotient.
    pub fn reduce(&self, a: &mut Polynomial) -> Polynomial {
        routines(&a.field).expect("the divisor's field has them").divide(&mut a.words, &self.low, &self.inverse);
        let quotient = Words::from_slice(tail(&a.words, self.low.len()));
        a.words.truncate(self.low.len());
        a.trim();
        Polynomial::from_packed(&a.field, quotient)
    }

    /// The remainder of base^exponent, for a non-zero base and a divisor of positive degree.
    pub fn pow(&self, base: &Polynomial, exponent: &BigUint) -> Polynomial {
        let routines = routines(&base.field).expect("the divisor's field has them");
        let (words, room) = (base.field.words(), 2 * self.low.len());
        let (mut power, mut product) = (Vec::with_capacity(room), Vec::with_capacity(room));
        power.extend_from_slice(base.field.one().words());
        for bit in (0..exponent.bits()).rev() {
            for by_base in [false, true].into_iter().take(1 + usize::from(exponent.bit(bit))) {
                let factor = if by_base { &base.words[..] } else { &power[..] };
                product.resize(power.len() + factor.len() - words, 0);
                routines.mul_range(&mut product, &power, factor, 0);
                routines.divide(&mut product, &self.low, &self.inverse);
                product.truncate(self.low.len());
                std::mem::swap(&mut power, &mut product);
            }
        }
        Polynomial::from_packed(&base.field, power)
    }
}

#[test]
fn short_results_are_those_of_the_elements() {
    use rand::{SeedableRng, rngs::StdRng};
    let rng = &mut StdRng::seed_from_u64(1);
    let primes = [2, 3, 131, (1 << 27) - 39, (1 << 27) + 29, (1 << 61) - 1, u64::MAX - 58];
    for (p, d) in
        primes.into_iter().flat_map(|p| [1, 2, 3, 4, 6].map(|d| (p, d))).chain([(2, 64), (2, 65), (2, 128), (127, 4)])
    {
        let field = Field::new(p, d).unwrap();
        let mut random = |len: usize| {
            Polynomial::random(&field, len - 1, rng) + Polynomial::one(&field).shift_left(len - 1).unwrap()
        };
        for (a_len, b_len) in [(1, 1), (2, 5), (5, 2), (9, 7), (16, 16), (17, 16), (40, 25), (40, 26), (300, 1)] {
            let [a, b] = [a_len, b_len].map(|len| random(len).times(&-field.primitive_element()));
            let term = |k| (0..=k).fold(field.zero(), |sum, i| sum + a.coefficient(i) * b.coefficient(k - i));
            let product = Polynomial::new(&field, &(0..a_len + b_len).map(term).collect::<Vec<_>>()).unwrap();
            assert_eq!(&a * &b, product);
            assert_eq!(a.mul_range(&b, 3..8), product.slice(3, 5));
            let (quotient, remainder) = a.div_rem(&b).unwrap();
            assert!(remainder.len() < b.len() && quotient * &b + remainder == a);
            let common = random(3);
            for (a, b) in [(&a, &b), (&(&a * &common), &(&b * &common)), (&a, &Polynomial::zero(&field))] {
                assert_eq!(a.gcd(b), Ok(a.xgcd(b).unwrap().0));
            }
            assert_eq!(a.pow_mod(&11_u32.into(), &b), Ok(a.pow(11).unwrap() % &b));
        }
    }
}
