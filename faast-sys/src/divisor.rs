//! Division by a fixed polynomial, with the inverse of its reversal precomputed.

use crate::{Nmod, cleanup::register_thread, slong};
use flint_sys::nmod_poly;

/// A monic polynomial of positive degree, prepared for quotients up to some length.
pub struct NewtonDivisor {
    nmod: Nmod,
    divisor: Vec<u64>,
    reversed_inverse: Vec<u64>,
}

impl NewtonDivisor {
    /// Prepares for quotients of up to `quotient_len` coefficients.
    ///
    /// # Panics
    /// Unless the divisor is monic and of positive degree, and the length is positive.
    pub fn new(nmod: Nmod, divisor: &[u64], quotient_len: usize) -> Self {
        assert!(matches!(divisor, [_, .., 1]) && quotient_len > 0, "bad divisor or length");
        let reversed: Vec<u64> = divisor.iter().rev().take(quotient_len).copied().collect();
        let mut reversed_inverse = vec![0; quotient_len];
        nmod.inverse_series(&mut reversed_inverse, &reversed);
        Self { nmod, divisor: divisor.to_vec(), reversed_inverse }
    }

    /// Euclidean division: a = quotient·divisor + remainder.
    ///
    /// # Panics
    /// Unless the remainder has as many coefficients as the degree, and the quotient has the other ones of a: at least
    /// one, and no more than were prepared for.
    pub fn div_rem(&self, quotient: &mut [u64], remainder: &mut [u64], a: &[u64]) {
        assert!(remainder.len() == self.divisor.len() - 1 && a.len() == remainder.len() + quotient.len());
        assert!((1..=self.reversed_inverse.len()).contains(&quotient.len()));
        register_thread();
        // SAFETY: the outputs have the lengths that FLINT writes, the divisor is monic, and its inverse has a term for
        // each one of the quotient, which is all that FLINT reads of it.
        unsafe {
            nmod_poly::_nmod_poly_divrem_newton_n_preinv(
                quotient.as_mut_ptr(),
                remainder.as_mut_ptr(),
                a.as_ptr(),
                slong(a.len()),
                self.divisor.as_ptr(),
                slong(self.divisor.len()),
                self.reversed_inverse.as_ptr(),
                slong(self.reversed_inverse.len()),
                self.nmod.raw(),
            );
        }
    }
}
