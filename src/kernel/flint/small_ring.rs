//! Reduction modulo a polynomial of small degree n, by the matrix of X^n, ..., X^(2n-1).

use super::{Flint, matrix::matrix, small_prime::SmallPrime};
use crate::kernel::{LinearMap, PolyKernel, Scratch, SmallRing, copy_padded, tail, trimmed};
use std::array::from_fn;

pub(super) fn small_ring(kernel: Flint, prime: SmallPrime, modulus: &[u64], degree: usize) -> Box<dyn SmallRing> {
    let mut power = vec![0; degree];
    power[degree - 1] = 1;
    let mut columns = Vec::with_capacity(degree * degree);
    for _ in 0..degree {
        power.rotate_right(1);
        let lead = std::mem::take(&mut power[0]);
        kernel.add_multiple(&mut power, modulus, kernel.nmod.neg(lead));
        columns.extend_from_slice(&power);
    }
    macro_rules! unrolled {
        ($($n:literal)*) => {
            match degree {
                $($n if prime.fits::<u32>($n + 1) => Box::new(Unrolled::<$n>::new(prime, &columns)),)*
                _ => Box::new(Vectorized { kernel, degree, high_powers: matrix(&kernel, &columns, degree) }),
            }
        };
    }
    unrolled!(1 2 3 4 5 6)
}

struct Vectorized {
    kernel: Flint,
    degree: usize,
    high_powers: Box<dyn LinearMap>,
}

impl SmallRing for Vectorized {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        match trimmed(tail(a, self.degree)) {
            [] => copy_padded(out, a),
            high => {
                self.high_powers.apply(out, high);
                self.kernel.add(out, &a[..self.degree]);
            }
        }
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let mut product = Scratch::dirty(2 * self.degree - 1);
        self.kernel.mul_range(&mut product, a, b, 0);
        self.reduce(out, &product);
    }
}

/// For degrees so small that a vector loop costs more to start than to run.
struct Unrolled<const N: usize> {
    prime: SmallPrime,
    high_powers: [[u64; N]; N],
}

fn padded<const N: usize>(a: &[u64]) -> [u64; N] {
    from_fn(|i| a.get(i).copied().unwrap_or(0))
}

impl<const N: usize> Unrolled<N> {
    fn new(prime: SmallPrime, columns: &[u64]) -> Self {
        Self { prime, high_powers: from_fn(|j| padded(&columns[j * N..])) }
    }

    /// sum + columns·input.
    #[inline]
    fn add_image(&self, sum: [u64; N], columns: &[[u64; N]; N], input: &[u64; N]) -> [u64; N] {
        from_fn(|i| self.prime.reduce((0..N).fold(sum[i], |sum, j| sum + columns[j][i] * input[j])))
    }

    /// The matrix of the product by c.
    #[inline]
    fn times(&self, c: &[u64]) -> [[u64; N]; N] {
        let mut columns = [padded(c); N];
        for j in 1..N {
            let previous = columns[j - 1];
            let shifted = |i: usize| if i == 0 { 0 } else { previous[i - 1] };
            columns[j] = from_fn(|i| self.prime.reduce(shifted(i) + previous[N - 1] * self.high_powers[0][i]));
        }
        columns
    }
}

impl<const N: usize> SmallRing for Unrolled<N> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        out.copy_from_slice(&self.add_image(padded(a), &self.high_powers, &padded(tail(a, N))));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out.copy_from_slice(&self.add_image([0; N], &self.times(a), &padded(b)));
    }

    fn add_scaled(&self, sums: &mut [u64], xs: &[u64], c: &[u64]) -> bool {
        let columns = self.times(c);
        for (sum, x) in sums.as_chunks_mut().0.iter_mut().zip(xs.as_chunks().0) {
            *sum = self.add_image(*sum, &columns, x);
        }
        true
    }
}
