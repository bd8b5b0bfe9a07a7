//! FLINT's square roots modulo p, and its table of Conway polynomials.

use crate::{Nmod, cleanup::register_thread, slong};
use flint_sys::{nmod_poly, ulong_extras};

/// No entry of the table has a higher degree.
const GREATEST_CONWAY_DEGREE: usize = 409;

impl Nmod {
    /// Whether a is a square, which 0 is.
    pub fn is_square(self, a: u64) -> bool {
        // SAFETY: the routine takes any word, and an odd modulus.
        a <= 1 || self.p() == 2 || unsafe { ulong_extras::n_jacobi_unsigned(self.reduce(a), self.p()) } >= 0
    }

    /// A square root of a, if it has one.
    pub fn sqrt(self, a: u64) -> Option<u64> {
        let a = self.reduce(a);
        register_thread();
        // SAFETY: p is prime and a is reduced; FLINT returns 0 for a non-residue.
        let root = if a <= 1 { a } else { unsafe { ulong_extras::n_sqrtmod(a, self.p()) } };
        (self.mul(root, root) == a).then_some(root)
    }

    /// The Conway polynomial of this degree, lowest degree first, if the table has it.
    pub fn conway_polynomial(self, degree: usize) -> Option<Vec<u64>> {
        if degree > GREATEST_CONWAY_DEGREE {
            return None;
        }
        let mut coefficients = vec![0; degree + 1];
        register_thread();
        // SAFETY: FLINT writes degree + 1 words, or none if it has no entry; p is prime.
        let found = unsafe { nmod_poly::_nmod_poly_conway(coefficients.as_mut_ptr(), self.p(), slong(degree)) };
        (found != 0).then_some(coefficients)
    }
}

#[test]
fn squares_are_those_of_eulers_criterion() {
    for p in [2, 3, 7, 131, 65537, (1 << 63) + 29, u64::MAX - 58] {
        let nmod = Nmod::new(p).unwrap();
        for a in (0..200).flat_map(|a| [a, u64::MAX - a]) {
            assert_eq!(nmod.is_square(a), p == 2 || nmod.pow(a, p / 2) <= 1, "{a} modulo {p}");
        }
    }
}
