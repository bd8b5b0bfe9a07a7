//! The shortest linear recurrence of a sequence.

use super::Polynomial;
use crate::euclid;
use crate::kernel::{Scratch, is_zero};
use crate::thresholds::BERLEKAMP_MASSEY_TERMS;

impl Polynomial {
    /// The monic characteristic polynomial, of degree exactly `order`, of the shortest recurrence
    /// of a sequence of `terms` >= 2·order terms, if there is one. Term j is the coefficient of
    /// X^(terms-1-j).
    pub(crate) fn recurrence(&self, terms: usize, order: usize) -> Option<Self> {
        if terms <= self.field.backend().pick(BERLEKAMP_MASSEY_TERMS) {
            return self.berlekamp_massey(terms, order);
        }
        let mut pair = [Self::one(&self.field).reversed(terms + 1), self.clone()];
        let [_, [_, denominator]] = euclid::reduce(&mut pair, terms - order, true);
        (denominator.len() == order + 1 && pair[1].len() <= order).then(|| denominator.monic())
    }

    fn berlekamp_massey(&self, terms: usize, order: usize) -> Option<Self> {
        let (field, ring) = (&self.field, self.field.ring());
        let (words, sequence) = (ring.words, Scratch::copy_of(&self.words, terms * ring.words));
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
        (len == order).then(|| Self::from_words(field, current.to_vec()).reversed(order + 1))
    }
}
