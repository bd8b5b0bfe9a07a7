//! What a kernel provides for one modulus, mostly of small degree.

use std::ops::Range;

/// Arithmetic modulo one polynomial of degree n. An output has exactly the words of a residue, and a factor at most those.
pub(crate) trait SmallRing: Send + Sync {
    /// Reduces a polynomial of fewer than 2n coefficients.
    fn reduce(&self, out: &mut [u64], a: &[u64]);
    /// a·b.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// sums_i += c·xs_i, for residues laid end to end. Returns false if the ring leaves it undone.
    fn add_scaled(&self, _sums: &mut [u64], _xs: &[u64], _c: &[u64]) -> bool {
        false
    }
    /// xs_i *= ys_i, for as many residues laid end to end. Returns false if the ring leaves it undone.
    fn mul_each(&self, _xs: &mut [u64], _ys: &[u64]) -> bool {
        false
    }
    /// Writes 1/a, and tells whether there is one. Returns `None` if the ring leaves it undone.
    fn invert(&self, _out: &mut [u64], _a: &[u64]) -> Option<bool> {
        None
    }
    fn short_polynomials(&self) -> Option<&dyn ShortPolynomials> {
        None
    }
}

/// Classical arithmetic on polynomials over a ring, with their coefficients laid end to end.
/// The shorter factor, or else the divisor or the quotient, has at most 1,000 words.
pub(crate) trait ShortPolynomials: Sync {
    /// Appends the coefficients in `range` of a·b, which lie within the product.
    fn mul_range(&self, out: &mut Vec<u64>, a: &[u64], b: &[u64], range: Range<usize>);
    /// Leaves the remainder in the low words of a, and the quotient above it. The divisor has the coefficients `low` below
    /// its leading one, whose `inverse` is empty for 1.
    fn divide(&self, a: &mut [u64], low: &[u64], inverse: &[u64]);
}
