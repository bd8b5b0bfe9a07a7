//! FLINT's vector and polynomial routines on borrowed coefficients. Rust's borrows rule out
//! aliasing between outputs and inputs; leading zeros are allowed unless stated.

use crate::{Nmod, cleanup::register_thread, slong};
use flint_sys::{nmod_poly, nmod_types, nmod_types::nmod_poly_struct, nmod_vec};

/// For p < 2^32, FLINT's vectorised dot product sums the top 8 bits of each term apart, and multiplies that sum by a
/// residue in one word. That cannot overflow below 2^24 terms.
const DOT_TERMS: usize = 1 << 23;

impl Nmod {
    /// a += c·b, on the length of the shorter.
    pub fn add_multiple(self, a: &mut [u64], b: &[u64], c: u64) {
        let len = a.len().min(b.len());
        if len == 1 {
            a[0] = self.add(a[0], self.mul(b[0], c));
        } else if len > 0 {
            // SAFETY: both vectors hold `len` words, and the scalar is reduced.
            unsafe {
                nmod_vec::_nmod_vec_scalar_addmul_nmod(
                    a.as_mut_ptr(),
                    b.as_ptr(),
                    slong(len),
                    self.reduce(c),
                    self.raw(),
                );
            }
        }
    }

    /// a *= c.
    pub fn scale(self, a: &mut [u64], c: u64) {
        if let [only] = a {
            *only = self.mul(*only, c);
        } else if !a.is_empty() {
            let pointer = a.as_mut_ptr();
            // SAFETY: the routine works entry by entry, so in place too; the scalar is reduced.
            unsafe {
                nmod_vec::_nmod_vec_scalar_mul_nmod(pointer, pointer, slong(a.len()), self.reduce(c), self.raw());
            }
        }
    }

    /// Σ a_i b_i, on the length of the shorter.
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        if a.len().min(b.len()) <= DOT_TERMS {
            return self.short_dot(a, b);
        }
        a.chunks(DOT_TERMS).zip(b.chunks(DOT_TERMS)).fold(0, |sum, (a, b)| self.add(sum, self.short_dot(a, b)))
    }

    fn short_dot(self, a: &[u64], b: &[u64]) -> u64 {
        let len = a.len().min(b.len());
        // SAFETY: both vectors hold `len` words, and the parameters are those for that length.
        unsafe {
            let mut parameters = nmod_vec::_nmod_vec_dot_params(len as u64, self.raw());
            // flint-sys compiles FLINT's inline functions without AVX2, whatever FLINT itself has,
            // so they leave out the constant that the vectorised routine for p near 2^32 needs.
            if parameters.method == nmod_types::dot_method_t__DOT2_HALF {
                parameters.pow2_precomp = self.reduce(1 << nmod_vec::DOT_SPLIT_BITS);
            }
            nmod_vec::_nmod_vec_dot(a.as_ptr(), b.as_ptr(), slong(len), self.raw(), parameters)
        }
    }

    /// The middle product: fills `out` with the coefficients of a·b from degree `start` up.
    pub fn mul_range(self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        let product_len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        let len = out.len().min(product_len.saturating_sub(start));
        out[len..].fill(0);
        if len == 0 {
            return;
        }
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        register_thread();
        // SAFETY: len(a) >= len(b) >= 1, start < start + len <= len(a) + len(b) - 1, and `out`
        // holds `len` words.
        unsafe {
            nmod_poly::_nmod_poly_mulmid(
                out.as_mut_ptr(),
                a.as_ptr(),
                slong(a.len()),
                b.as_ptr(),
                slong(b.len()),
                slong(start),
                slong(start + len),
                self.raw(),
            );
        }
    }

    /// Euclidean division: a = quotient·b + remainder.
    ///
    /// # Panics
    /// Unless b has a reduced non-zero leading coefficient, len(a) >= len(b), and the outputs have
    /// len(a) - len(b) + 1 and len(b) - 1 coefficients.
    pub fn div_rem(self, quotient: &mut [u64], remainder: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(b.last().is_some_and(|lead| (1..self.p()).contains(lead)), "bad leading coefficient");
        assert!(a.len() >= b.len() && quotient.len() == a.len() - b.len() + 1 && remainder.len() == b.len() - 1);
        register_thread();
        // SAFETY: the lengths are those that FLINT documents, and b's leading coefficient is a unit.
        unsafe {
            nmod_poly::_nmod_poly_divrem(
                quotient.as_mut_ptr(),
                remainder.as_mut_ptr(),
                a.as_ptr(),
                slong(a.len()),
                b.as_ptr(),
                slong(b.len()),
                self.raw(),
            );
        }
    }

    /// Fills `out` with the first terms of the power series 1/a.
    ///
    /// # Panics
    /// Unless a has a reduced non-zero constant coefficient.
    pub fn inverse_series(self, out: &mut [u64], a: &[u64]) {
        assert!(a.first().is_some_and(|c| (1..self.p()).contains(c)), "bad constant coefficient");
        if !out.is_empty() {
            register_thread();
            // SAFETY: the precision is positive and the constant coefficient is a unit.
            unsafe {
                nmod_poly::_nmod_poly_inv_series(
                    out.as_mut_ptr(),
                    a.as_ptr(),
                    slong(a.len().min(out.len())),
                    slong(out.len()),
                    self.raw(),
                );
            }
        }
    }

    /// The value of a at x.
    pub fn evaluate(self, a: &[u64], x: u64) -> u64 {
        let length = slong(a.len());
        let borrowed = nmod_poly_struct { coeffs: a.as_ptr().cast_mut(), alloc: length, length, mod_: self.raw() };
        // SAFETY: FLINT only reads that many words, which may be none or end in zeros, and the point is reduced.
        unsafe { nmod_poly::nmod_poly_evaluate_nmod(&borrowed, self.reduce(x)) }
    }

    /// The values of a at these points.
    pub fn evaluate_many(self, a: &[u64], points: &[u64]) -> Vec<u64> {
        let mut values = vec![0; points.len()];
        if !a.is_empty() && !points.is_empty() {
            register_thread();
            let (len, count) = (slong(a.len()), slong(points.len()));
            // SAFETY: there is room for a value at each point, neither list is empty, and FLINT only divides by monic
            // polynomials.
            unsafe {
                nmod_poly::_nmod_poly_evaluate_nmod_vec(
                    values.as_mut_ptr(),
                    a.as_ptr(),
                    len,
                    points.as_ptr(),
                    count,
                    self.raw(),
                );
            }
        }
        values
    }

    /// a(X) becomes a(X + c): quasi-linear up to length p, quadratic beyond.
    pub fn taylor_shift(self, a: &mut [u64], c: u64) {
        register_thread();
        // SAFETY: p is prime and the shift is reduced; lengths 0 and 1 return at once.
        unsafe { nmod_poly::_nmod_poly_taylor_shift(a.as_mut_ptr(), self.reduce(c), slong(a.len()), self.raw()) }
    }
}
