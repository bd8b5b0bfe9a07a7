//! Norms, and the inverse through them: 1/v is the product of the other conjugates of v over
//! U_(i-1), divided by its norm. The conjugates of v are the v(X + c).

use super::Tower;
use crate::kernel::{Scratch, fork};
use crate::ring::orbit_product;
use crate::thresholds::EUCLID_INVERSE_DEGREE;

impl Tower {
    /// The norm of v from U_i to U_(i-1), and the product of the other conjugates:
    /// as digits for p = 2, else as an element.
    fn norm_and_cofactor(&self, i: usize, v: &[u64]) -> (Vec<u64>, Scratch) {
        let (kernel, words) = (self.kernel, self.words(i - 1));
        let (mut digit, mut norm) = (Scratch::dirty(words), vec![0; words]);
        let cofactor = if self.p() == 2 {
            // The conjugate of W0 + W1·x is (W0 + W1) + W1·x, and the norm W0·(W0 + W1) + γ·W1².
            let mut digits = self.digits(i, v);
            let (low, high) = digits.split_at_mut(words);
            digit.copy_from_slice(low);
            kernel.add(low, high);
            let [mut sum, mut square] = [(); 2].map(|()| Scratch::dirty(2 * words));
            kernel.mul_range(&mut sum, &digit, low, 0);
            kernel.mul_range(&mut square, high, high, 0);
            kernel.add_shifted(&mut sum, &square, 1);
            self.gamma_ring(i - 1).reduce(&mut digit, &sum);
            digits
        } else {
            let ring = self.ring(i);
            let conjugate = |v: &Vec<u64>, c: u64| {
                let mut v = v.clone();
                kernel.translate(&mut v, c);
                v
            };
            let cofactor =
                orbit_product(&conjugate(&v.to_vec(), 1), kernel.p() - 1, conjugate, |a, b| ring.product(a, b));
            digit.copy_from_slice(&self.digits(i, &ring.product(v, &cofactor))[..words]);
            Scratch::copy_of(&cofactor, ring.words)
        };
        self.gamma_to_x(i - 1).apply(&mut norm, &digit);
        (norm, cofactor)
    }

    /// The norm of v from U_i to U_(i-1).
    pub fn relative_norm(&self, i: usize, v: &[u64]) -> Vec<u64> {
        self.in_scope(i, || self.norm_and_cofactor(i, v).0)
    }

    /// The norm of v from U_0 to F_p.
    pub fn base_norm(&self, v: &[u64]) -> u64 {
        let (kernel, ring) = (self.kernel, self.ring(0));
        match ring.degree {
            1 => kernel.get(v, 0),
            2 => {
                // Modulo X² + sX + t, the norm of a + bX is a·(a - bs) + b·bt.
                let (nmod, [[a, b], [t, s]]) =
                    (kernel.nmod(), [v, &ring.modulus].map(|f| [0, 1].map(|i| kernel.get(f, i))));
                nmod.sum_of_products([(&a, &nmod.sub(a, nmod.mul(b, s))), (&b, &nmod.mul(b, t))])
            }
            _ => kernel.resultant(&ring.modulus, v),
        }
    }

    /// 1/v in U_i, unless v is zero.
    pub fn inverse(&self, i: usize, v: &[u64]) -> Option<Vec<u64>> {
        let (kernel, len) = (self.kernel, self.kernel.len(v));
        if len <= 1 {
            let mut inverse = v.to_vec();
            kernel.set(&mut inverse, 0, kernel.nmod().inv(kernel.get(v, 0)));
            return (len == 1).then_some(inverse);
        }
        if i == 0 || self.degree(i) <= kernel.pick(EUCLID_INVERSE_DEGREE) {
            return self.ring(i).inverse(v);
        }
        // For p = 2 the products lie one level down.
        self.in_scope(i - usize::from(self.p() == 2), || self.inverse_by_norm(i, v))
    }

    fn inverse_by_norm(&self, i: usize, v: &[u64]) -> Option<Vec<u64>> {
        let (norm, cofactor) = self.norm_and_cofactor(i, v);
        let (factor, mut inverse) = (self.inverse(i - 1, &norm)?, vec![0; self.words(i)]);
        if self.p() == 2 {
            let ring = self.gamma_ring(i - 1);
            let (mut digit, mut digits) = (Scratch::dirty(ring.words), Scratch::dirty(2 * ring.words));
            self.x_to_gamma(i - 1).apply(&mut digit, &factor);
            // A product for each thread moves less data than both threads in each.
            let ((low, high), (a, b)) = (digits.split_at_mut(ring.words), cofactor.split_at(ring.words));
            if fork::forks(fork::transform_bytes(ring.words)) {
                fork::join(usize::MAX, || ring.mul(low, a, &digit), || ring.mul(high, b, &digit));
            } else {
                digits.fill(0);
                ring.add_scaled(&mut digits, &cofactor, &digit);
            }
            self.join_digits(i, &mut inverse, &digits);
        } else {
            let mut embedded = Scratch::dirty(self.words(i));
            self.embed(i, &mut embedded, &factor);
            self.ring(i).mul(&mut inverse, &cofactor, &embedded);
        }
        Some(inverse)
    }
}
