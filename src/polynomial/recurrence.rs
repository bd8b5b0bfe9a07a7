//! The shortest linear recurrence of a sequence.

use super::Polynomial;
use crate::kernel::{Scratch, is_zero};
use crate::thresholds::{BERLEKAMP_MASSEY_TERMS, PRIME_BERLEKAMP_MASSEY_TERMS};

impl Polynomial {
    /// The monic characteristic polynomial, of degree exactly `order`, of the shortest recurrence
    /// of a sequence of `terms` >= 2·order terms, if there is one. Term j is the coefficient of
    /// X^(terms-1-j).
    pub(crate) fn recurrence(&self, terms: usize, order: usize) -> Option<Self> {
        let most = if self.field.is_prime_field() { PRIME_BERLEKAMP_MASSEY_TERMS } else { BERLEKAMP_MASSEY_TERMS };
        if terms <= self.field.backend().pick(most) {
            self.berlekamp_massey(terms, order)
        } else {
            self.recurrence_by_half_gcd(terms, order)
        }
    }

    fn recurrence_by_half_gcd(&self, terms: usize, order: usize) -> Option<Self> {
        let power = Self::one(&self.field).reversed(terms + 1);
        let (pair, [_, [_, denominator]]) = power.remainders(self, terms - order, true).ok()?;
        (denominator.len() == order + 1 && pair[1].len() <= order).then(|| denominator.monic())
    }

    fn berlekamp_massey(&self, terms: usize, order: usize) -> Option<Self> {
        let (field, ring) = (&self.field, self.field.ring());
        let (words, sequence) = (ring.words, Scratch::copy_of(&self.terms(), terms * ring.words));
        let [mut current, mut previous, mut spare] = [(); 3].map(|()| Scratch::copy_of(&[1], (order + 1) * words));
        let [mut discrepancy, mut factor] = [(); 2].map(|()| Scratch::dirty(words));
        let (mut len, mut previous_len, mut gap, mut minus_inverse) = (0, 0, 1, -field.one());
        for j in 0..terms {
            ring.dot(&mut discrepancy, &current[..(len + 1) * words], &sequence[(terms - 1 - j) * words..]);
            if !is_zero(&discrepancy) {
                let grows = 2 * len <= j;
                if grows {
                    if j + 1 - len > order {
                        return None;
                    }
                    spare[..(len + 1) * words].copy_from_slice(&current[..(len + 1) * words]);
                }
                ring.mul(&mut factor, &discrepancy, minus_inverse.words());
                ring.add_scaled(&mut current[gap * words..], &previous[..(previous_len + 1) * words], &factor);
                if grows {
                    std::mem::swap(&mut previous, &mut spare);
                    (previous_len, len, gap) = (len, j + 1 - len, 0);
                    minus_inverse = -field.wrap(&discrepancy[..]).inverse().ok()?;
                }
            }
            gap += 1;
        }
        (len == order).then(|| Self::from_terms(field, current.to_vec()).reversed(order + 1))
    }
}

#[cfg(test)]
mod tests {
    use crate::{Field, Polynomial};
    use rand::{SeedableRng, rngs::StdRng};

    #[test]
    fn both_methods_find_the_denominator_of_a_fraction() {
        let rng = &mut StdRng::seed_from_u64(1);
        for (p, d) in [(65537, 1), (2, 61), (2, 101), (2, 200), (3, 40), (101, 6)] {
            let field = Field::new(p, d).unwrap();
            for order in [1, 2, 7, 90] {
                let terms = 2 * order + 1;
                let denominator = Polynomial::random(&field, order + 1, rng).monic();
                let sequence = Polynomial::random(&field, order, rng).shift_left(terms).unwrap() / &denominator;
                let noise = Polynomial::random(&field, terms, rng);
                for method in [Polynomial::berlekamp_massey, Polynomial::recurrence_by_half_gcd] {
                    assert_eq!(method(&sequence, terms, order).as_ref(), Some(&denominator));
                    assert_eq!(method(&sequence, terms, order - 1), None);
                    assert_eq!(method(&noise, terms, order), None);
                }
            }
        }
    }
}
