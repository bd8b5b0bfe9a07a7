//! What a kernel provides for a modulus of small degree.

/// Arithmetic modulo one polynomial of small degree n.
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
}
