//! Rings of so small a degree N that a vector loop costs more to start than to run, and short polynomials over them.
//! Each coefficient of a result is one sum of products, reduced once.

use super::sums::{InWord, Sums};
use crate::kernel::{ShortPolynomials, SmallRing, tail};
use faast_sys::Nmod;
use std::array::from_fn;

pub(super) const MAX_DEGREE: usize = 6;

/// The ring in which X^N, ..., X^(2N-1) are these columns.
pub(super) fn ring(nmod: Nmod, high_powers: &[u64]) -> Option<Box<dyn SmallRing>> {
    fn on<S: Sums>(sums: S, nmod: Nmod, columns: &[u64]) -> Option<Box<dyn SmallRing>> {
        macro_rules! degrees {
            ($($n:literal)*) => {
                match columns.len().isqrt() {
                    $($n => Some(Box::new(Unrolled::<S, $n> { sums, nmod, high_powers: from_fn(|j| padded(&columns[j * $n..])) })),)*
                    _ => None,
                }
            };
        }
        degrees!(1 2 3 4 5 6)
    }
    InWord::new(nmod.p()).map_or_else(|| on(nmod, nmod, high_powers), |sums| on(sums, nmod, high_powers))
}

struct Unrolled<S, const N: usize> {
    sums: S,
    nmod: Nmod,
    high_powers: [[u64; N]; N],
}

#[inline(always)]
fn padded<const N: usize>(a: &[u64]) -> [u64; N] {
    a.first_chunk().copied().unwrap_or_else(|| from_fn(|i| a.get(i).copied().unwrap_or(0)))
}

impl<S: Sums, const N: usize> Unrolled<S, N> {
    /// sums + columns·input, reduced.
    #[inline(always)]
    fn add_image(&self, mut sums: [S::Sum; N], columns: &[[u64; N]], input: &[u64]) -> [u64; N] {
        let mut image = [0; N];
        for i in 0..N {
            for (column, &c) in columns.iter().zip(input) {
                sums[i] = S::add_product(sums[i], column[i], c);
            }
            image[i] = self.sums.residue(sums[i]);
        }
        image
    }

    #[inline(always)]
    fn lift(a: &[u64; N]) -> [S::Sum; N] {
        from_fn(|i| S::add_product(S::Sum::default(), a[i], 1))
    }

    /// Σ a·b.
    #[inline(always)]
    fn sum_of_products<'a>(&self, pairs: impl IntoIterator<Item = (&'a [u64; N], &'a [u64; N])>) -> [u64; N] {
        let (mut wide, mut high) = ([[S::Sum::default(); N]; 2], [0; N]);
        for (a, b) in pairs {
            for (i, &a) in a.iter().enumerate() {
                for (sum, &b) in wide.as_flattened_mut()[i..].iter_mut().zip(b) {
                    *sum = S::add_product(*sum, a, b);
                }
            }
        }
        (0..N - 1).for_each(|j| high[j] = self.sums.residue(wide[1][j]));
        self.add_image(wide[0], &self.high_powers, &high[..N - 1])
    }

    /// The coefficient of Y^k in the product of two polynomials.
    fn coefficient(&self, a: &[[u64; N]], b: &[[u64; N]], k: usize) -> [u64; N] {
        debug_assert!(k < a.len() + b.len() && (a.len().min(b.len()) + 1) * N <= 1024);
        let first = (k + 1).saturating_sub(b.len());
        self.sum_of_products(a[first..].iter().zip(b[..k + 1 - first].iter().rev()))
    }
}

impl<S: Sums, const N: usize> SmallRing for Unrolled<S, N> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        out.copy_from_slice(&self.add_image(Self::lift(&padded(a)), &self.high_powers, &padded::<N>(tail(a, N))));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out.copy_from_slice(&self.sum_of_products([(&padded(a), &padded(b))]));
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        // The matrix of the product by c.
        let mut columns = [padded(c); N];
        for j in 1..N {
            let shifted = from_fn(|i| if i == 0 { 0 } else { columns[j - 1][i - 1] });
            columns[j] = self.add_image(Self::lift(&shifted), &self.high_powers, &[columns[j - 1][N - 1]]);
        }
        for (sum, x) in sums.as_chunks_mut().0.iter_mut().zip(xs.as_chunks::<N>().0) {
            *sum = self.add_image(Self::lift(sum), &columns, x);
        }
        true
    }

    fn mul_each(&self, xs: &mut [u64], ys: &[u64]) -> bool {
        xs.as_chunks_mut().0.iter_mut().zip(ys.as_chunks().0).for_each(|(x, y)| *x = self.sum_of_products([(&*x, y)]));
        true
    }

    /// For N = 2, the conjugate over the norm.
    fn invert(&self, out: &mut [u64], a: &[u64]) -> Option<bool> {
        let (nmod, a) = (self.nmod, padded::<N>(a));
        let (&[low, high], &[_, trace]) = (&a[..], &self.high_powers[0][..]) else { return None };
        let conjugate = [nmod.add(low, nmod.mul(high, trace)), nmod.neg(high)];
        let inverse = nmod.inv(self.sum_of_products([(&a, &padded(&conjugate))])[0]);
        out.copy_from_slice(&conjugate.map(|c| nmod.mul(c, inverse)));
        Some(inverse != 0)
    }

    fn short_polynomials(&self) -> Option<&dyn ShortPolynomials> {
        Some(self)
    }
}

impl<S: Sums, const N: usize> ShortPolynomials for Unrolled<S, N> {
    fn mul_range(&self, out: &mut Vec<u64>, a: &[u64], b: &[u64], range: std::ops::Range<usize>) {
        out.reserve(N * range.len());
        range.for_each(|k| out.extend(self.coefficient(a.as_chunks().0, b.as_chunks().0, k)));
    }

    fn divide(&self, a: &mut [u64], low: &[u64], inverse: &[u64]) {
        let (a, low, inverse) = (a.as_chunks_mut::<N>().0, low.as_chunks().0, inverse.as_chunks().0);
        for k in (0..if a.len() > low.len() { a.len() } else { 0 }).rev() {
            let known = self.coefficient(&a[low.len()..], low, k);
            a[k] = from_fn(|i| self.nmod.sub(a[k][i], known[i]));
            if k >= low.len() && !inverse.is_empty() {
                a[k] = self.coefficient(&[a[k]], inverse, 0);
            }
        }
    }
}
