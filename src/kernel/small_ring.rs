//! What a kernel provides for one modulus, mostly of small degree.

use crate::thresholds::SHORT_HORNER_LEN;

/// Arithmetic modulo one polynomial of degree n. An output has exactly the words of a residue, and a factor at most those.
pub(crate) trait SmallRing: Send + Sync {
    /// Reduces a polynomial of fewer than 2n coefficients.
    fn reduce(&self, out: &mut [u64], a: &[u64]);
    /// Fills `out` with the remainders of the runs of 2n - 1 coefficients of a, from degree `start` up. Returns false if the
    /// ring leaves it undone.
    fn reduce_runs(&self, _out: &mut [u64], _a: &[u64], _start: usize) -> bool {
        false
    }
    /// a·b.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]);
    /// The same for residues of one or two `words`, with zeros after them. It spares a caller any store.
    fn mul_short(&self, a: &[u64; 2], b: &[u64; 2], words: usize) -> (u64, u64) {
        let mut product = [0; 2];
        self.mul(&mut product[..words], &a[..words], &b[..words]);
        product.into()
    }
    /// sums_i += c·xs_i, for residues laid end to end. Returns false if the ring leaves it undone.
    fn add_scaled(&self, _sums: &mut [u64], _xs: &[u64], _c: &[u64]) -> bool {
        false
    }
    /// xs_i *= c, for a whole residue c. Returns false if the ring leaves it undone.
    fn scale_each(&self, _xs: &mut [u64], _c: &[u64]) -> bool {
        false
    }
    /// For p = 2, runs a layer on a power of two of residues. Returns false if the ring leaves it undone.
    fn butterflies(&self, _data: &mut [u64], _layer: Layer<'_>) -> bool {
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

/// A layer of an additive FFT for p = 2. In block b, the halves (u, v) become (u + w·v, u + w·v + v), or the reverse.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    pub is_forward: bool,
    pub half_words: usize,
    /// w in block 0.
    pub offset: &'a [u64],
    /// For each block, what its w adds to that. This is linear in the bits of b.
    pub steps: &'a [u64],
}

/// Classical arithmetic on polynomials over a ring, with their coefficients laid end to end.
/// The shorter factor, or else the divisor or the quotient, has at most 1,000 words.
pub(crate) trait ShortPolynomials: Sync {
    /// The coefficients of a·b from degree `start` up, which lie within the product.
    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize);
    /// Leaves the remainder in the low words of a, and the quotient above it. The divisor has the coefficients `low` below
    /// its leading one, whose `inverse` is empty for 1.
    fn divide(&self, a: &mut [u64], low: &[u64], inverse: &[u64]);
    /// Replaces each of the points with the value there of a, which has any length.
    fn values(&self, points: &mut [u64], a: &[u64]);
}

/// Residues of W words, and [`ShortPolynomials`] on them: each coefficient of a result is one sum, reduced once.
pub(super) trait Coefficients<const W: usize> {
    /// Σ a·b.
    fn sum<'a>(&self, pairs: impl Iterator<Item = (&'a [u64; W], &'a [u64; W])>) -> [u64; W];
    fn difference(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W];

    /// The coefficient of Y^k in the product of two polynomials.
    #[inline(always)]
    fn coefficient(&self, a: &[[u64; W]], b: &[[u64; W]], k: usize) -> [u64; W] {
        debug_assert!(k < a.len() + b.len() && (a.len().min(b.len()) + 1) * W <= 1024);
        let first = (k + 1).saturating_sub(b.len());
        self.sum(a[first..].iter().zip(b[..k + 1 - first].iter().rev()))
    }

    #[inline(always)]
    fn classical_product(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        for (k, out) in (start..).zip(out.as_chunks_mut().0) {
            *out = self.coefficient(a.as_chunks().0, b.as_chunks().0, k);
        }
    }

    /// Horner's rule on blocks, each one sum with the first powers of the point.
    #[inline(always)]
    fn classical_values(&self, points: &mut [u64], a: &[u64]) {
        const LONGEST_BLOCK: usize = 24;
        let (a, one) = (a.as_chunks::<W>().0, std::array::from_fn(|i| u64::from(i == 0)));
        if let Some((lead, low)) = a.split_last().filter(|_| a.len() <= SHORT_HORNER_LEN) {
            for point in points.as_chunks_mut().0 {
                let x = std::mem::replace(point, *lead);
                for term in low.iter().rev() {
                    *point = self.sum([(&*point, &x), (term, &one)].into_iter());
                }
            }
            return;
        }
        let (block, mut powers) = (a.len().isqrt().clamp(1, LONGEST_BLOCK), [[0; W]; LONGEST_BLOCK + 1]);
        for point in points.as_chunks_mut().0 {
            (powers[0], powers[1]) = (one, std::mem::replace(point, [0; W]));
            for i in 2..=block {
                powers[i] = self.sum([(&powers[i / 2], &powers[i - i / 2])].into_iter());
            }
            for terms in a.chunks(block).rev() {
                *point = self.sum(terms.iter().zip(&powers).chain([(&*point, &powers[block])]));
            }
        }
    }

    #[inline(always)]
    fn classical_division(&self, a: &mut [u64], low: &[u64], inverse: &[u64]) {
        let (a, low) = (a.as_chunks_mut::<W>().0, low.as_chunks().0);
        for k in (0..if a.len() > low.len() { a.len() } else { 0 }).rev() {
            a[k] = self.difference(&a[k], &self.coefficient(&a[low.len()..], low, k));
            if let Some(inverse) = inverse.first_chunk().filter(|_| k >= low.len()) {
                a[k] = self.sum([(&a[k], inverse)].into_iter());
            }
        }
    }
}
