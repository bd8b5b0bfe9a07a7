//! Short polynomials over a field of small degree, by the classical routines of its ring. Packing them for a kernel would
//! cost more than all of their arithmetic.

use super::Polynomial;
use crate::Field;
use crate::kernel::{ShortPolynomials, trimmed};
use crate::thresholds::factoring::SHORT_FIELD_DEGREE;
use num_bigint::BigUint;

/// The routines, if the field has them.
#[inline]
pub(super) fn routines(field: &Field) -> Option<&dyn ShortPolynomials> {
    if field.degree() <= SHORT_FIELD_DEGREE { field.ring().small()?.short_polynomials() } else { None }
}

/// A non-zero divisor.
pub(super) struct ShortDivisor {
    /// The coefficients below the leading one.
    low: Vec<u64>,
    /// The inverse of that one; empty for 1.
    inverse: Vec<u64>,
}

impl ShortDivisor {
    pub fn new(divisor: &Polynomial) -> Option<Self> {
        routines(&divisor.field)?;
        let (low, lead) = divisor.words.split_at(divisor.words.len() - divisor.field.words());
        let inverse = if trimmed(lead) == [1] { Vec::new() } else { divisor.leading_inverse().words().to_vec() };
        Some(Self { low: low.to_vec(), inverse })
    }

    /// Replaces a by its remainder, and returns the quotient.
    pub fn reduce(&self, a: &mut Polynomial) -> Polynomial {
        routines(&a.field).expect("the divisor's field has them").divide(&mut a.words, &self.low, &self.inverse);
        let quotient = a.words.split_off(self.low.len().min(a.words.len()));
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
                let factor = if by_base { &base.words } else { &power };
                product.clear();
                routines.mul_range(&mut product, &power, factor, 0..(power.len() + factor.len()) / words - 1);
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
    for (p, d) in primes.into_iter().flat_map(|p| [1, 2, 3, 6].map(|d| (p, d))) {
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
            assert_eq!(a.pow_mod(&11_u32.into(), &b), Ok(a.pow(11).unwrap() % &b));
        }
    }
}
