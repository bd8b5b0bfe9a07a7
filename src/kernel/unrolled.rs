//! Rings of so small a degree N that a vector loop costs more to start than to run, and short polynomials over them.
//! Each coefficient of a result is one sum of products, reduced once.

use super::sums::{InWord, Sums};
use super::{Coefficients, ShortPolynomials, SmallRing};
use faast_sys::Nmod;
use std::array::from_fn;

pub(super) const MAX_DEGREE: usize = 6;
/// The same with a byte for each coefficient, where a vector takes over sooner.
pub(super) const MAX_BYTES_DEGREE: usize = 4;

/// The ring on one coefficient a word in which X^N, ..., X^(2N-1) are these columns.
pub(super) fn on_words(nmod: Nmod, high_powers: &[u64]) -> Option<Box<dyn SmallRing>> {
    fn on<S: Sums>(sums: S, nmod: Nmod, columns: &[u64]) -> Option<Box<dyn SmallRing>> {
        macro_rules! degrees {
            ($($n:literal)*) => {
                match columns.len().isqrt() {
                    $($n => Some(Box::new(Unrolled::<S, $n, $n>::new(sums, nmod, columns))),)*
                    _ => None,
                }
            };
        }
        degrees!(1 2 3 4 5 6)
    }
    InWord::new(nmod.p()).map_or_else(|| on(nmod, nmod, high_powers), |sums| on(sums, nmod, high_powers))
}

/// The same on one coefficient a byte, from degree 2, with a word for each column.
pub(super) fn on_bytes(nmod: Nmod, high_powers: &[u64]) -> Option<Box<dyn SmallRing>> {
    let sums = InWord::new(nmod.p())?;
    match high_powers.len() {
        2 => Some(Box::new(Unrolled::<_, 2, 1>::new(sums, nmod, high_powers))),
        3 => Some(Box::new(Unrolled::<_, 3, 1>::new(sums, nmod, high_powers))),
        MAX_BYTES_DEGREE => Some(Box::new(Unrolled::<_, MAX_BYTES_DEGREE, 1>::new(sums, nmod, high_powers))),
        _ => None,
    }
}

/// A residue has W words: N, or else one of N bytes.
struct Unrolled<S, const N: usize, const W: usize> {
    sums: S,
    nmod: Nmod,
    high_powers: [[u64; N]; N],
}

impl<S: Sums, const N: usize, const W: usize> Unrolled<S, N, W> {
    fn new(sums: S, nmod: Nmod, columns: &[u64]) -> Self {
        Self { sums, nmod, high_powers: from_fn(|j| Self::read(&columns[j * W..], 0)) }
    }

    /// The N coefficients of a from degree `start` up, zero beyond its end.
    #[inline(always)]
    fn read(a: &[u64], start: usize) -> [u64; N] {
        #[inline(always)]
        fn padded<T: Copy + Into<u64>, const N: usize>(a: &[T], start: usize) -> [u64; N] {
            match a.get(start..start + N) {
                Some(whole) => from_fn(|i| whole[i].into()),
                None => from_fn(|i| a.get(start + i).map_or(0, |&c| c.into())),
            }
        }
        if W == N { padded(a, start) } else { padded::<u8, N>(bytemuck::cast_slice(a), start) }
    }

    #[inline(always)]
    fn stored(a: [u64; N]) -> [u64; W] {
        from_fn(|i| if W == N { a[i] } else { a.iter().rev().fold(0, |word, c| word << 8 | c) })
    }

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
    fn lift(a: [u64; N]) -> [S::Sum; N] {
        from_fn(|i| S::add_product(S::Sum::default(), a[i], 1))
    }

    /// Σ a·b.
    #[inline(always)]
    fn sum_of_products(&self, pairs: impl IntoIterator<Item = [[u64; N]; 2]>) -> [u64; W] {
        let (mut wide, mut high) = ([[S::Sum::default(); N]; 2], [0; N]);
        for [a, b] in pairs {
            for (i, &a) in a.iter().enumerate() {
                for (sum, &b) in wide.as_flattened_mut()[i..].iter_mut().zip(&b) {
                    *sum = S::add_product(*sum, a, b);
                }
            }
        }
        (0..N - 1).for_each(|j| high[j] = self.sums.residue(wide[1][j]));
        Self::stored(self.add_image(wide[0], &self.high_powers, &high[..N - 1]))
    }

    #[inline(always)]
    fn product(&self, a: &[u64], b: &[u64]) -> [u64; W] {
        self.sum_of_products([[Self::read(a, 0), Self::read(b, 0)]])
    }

    /// The remainder of the 2N - 1 coefficients of a from degree `start` up.
    #[inline(always)]
    fn remainder(&self, a: &[u64], start: usize) -> [u64; W] {
        Self::stored(self.add_image(
            Self::lift(Self::read(a, start)),
            &self.high_powers,
            &Self::read(a, start + N)[..N - 1],
        ))
    }

    /// The columns of the product by c.
    #[inline(always)]
    fn matrix_of(&self, c: &[u64]) -> [[u64; N]; N] {
        let mut columns = [Self::read(c, 0); N];
        for j in 1..N {
            let shifted = from_fn(|i| if i == 0 { 0 } else { columns[j - 1][i - 1] });
            columns[j] = self.add_image(Self::lift(shifted), &self.high_powers, &[columns[j - 1][N - 1]]);
        }
        columns
    }
}

impl<S: Sums, const N: usize, const W: usize> SmallRing for Unrolled<S, N, W> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        out.copy_from_slice(&self.remainder(a, 0));
    }

    fn reduce_runs(&self, out: &mut [u64], a: &[u64], start: usize) -> bool {
        out.as_chunks_mut()
            .0
            .iter_mut()
            .enumerate()
            .for_each(|(i, out)| *out = self.remainder(a, start + i * (2 * N - 1)));
        true
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out.copy_from_slice(&self.product(a, b));
    }

    fn mul_short(&self, a: &[u64; 2], b: &[u64; 2], _words: usize) -> (u64, u64) {
        let product = self.product(a, b);
        (product[0], product.get(1).copied().unwrap_or(0))
    }

    fn scale_each(&self, xs: &mut [u64], c: &[u64]) -> bool {
        let columns = self.matrix_of(c);
        for x in xs.as_chunks_mut::<W>().0 {
            *x = Self::stored(self.add_image([S::Sum::default(); N], &columns, &Self::read(x, 0)));
        }
        true
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let columns = self.matrix_of(c);
        for (sum, x) in sums.as_chunks_mut::<W>().0.iter_mut().zip(xs.as_chunks::<W>().0) {
            *sum = Self::stored(self.add_image(Self::lift(Self::read(sum, 0)), &columns, &Self::read(x, 0)));
        }
        true
    }

    fn mul_each(&self, xs: &mut [u64], ys: &[u64]) -> bool {
        xs.as_chunks_mut::<W>().0.iter_mut().zip(ys.as_chunks::<W>().0).for_each(|(x, y)| *x = self.product(x, y));
        true
    }

    /// For N = 2, the conjugate over the norm.
    fn invert(&self, out: &mut [u64], a: &[u64]) -> Option<bool> {
        let (nmod, a) = (self.nmod, Self::read(a, 0));
        let (&[low, high], &[_, trace]) = (&a[..], &self.high_powers[0][..]) else { return None };
        let conjugate = from_fn(|i| if i == 0 { nmod.add(low, nmod.mul(high, trace)) } else { nmod.neg(high) });
        let inverse = nmod.inv(self.sum_of_products([[a, conjugate]])[0]);
        out.copy_from_slice(&Self::stored(conjugate.map(|c| nmod.mul(c, inverse))));
        Some(inverse != 0)
    }

    fn short_polynomials(&self) -> Option<&dyn ShortPolynomials> {
        Some(self)
    }
}

impl<S: Sums, const N: usize, const W: usize> Coefficients<W> for Unrolled<S, N, W> {
    #[inline(always)]
    fn sum<'a>(&self, pairs: impl Iterator<Item = (&'a [u64; W], &'a [u64; W])>) -> [u64; W] {
        self.sum_of_products(pairs.map(|(a, b)| [Self::read(a, 0), Self::read(b, 0)]))
    }

    #[inline(always)]
    fn difference(&self, a: &[u64; W], b: &[u64; W]) -> [u64; W] {
        let (a, b) = (Self::read(a, 0), Self::read(b, 0));
        Self::stored(from_fn(|i| self.nmod.sub(a[i], b[i])))
    }
}

impl<S: Sums, const N: usize, const W: usize> ShortPolynomials for Unrolled<S, N, W> {
    fn mul_range(&self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        self.classical_product(out, a, b, start);
    }

    fn divide(&self, a: &mut [u64], low: &[u64], inverse: &[u64]) {
        self.classical_division(a, low, inverse);
    }

    fn values(&self, points: &mut [u64], a: &[u64]) {
        self.classical_values(points, a);
    }
}
