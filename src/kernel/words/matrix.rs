//! Matrices over F_p in lanes as narrow as their sums allow, and short products as such matrices.

use super::{Words, small_prime::SmallPrime};
use crate::kernel::{LinearMap, PolyKernel, Scratch, simd::vectorized};
use crate::thresholds::words::WORDS_DOUBLES_ENTRIES;

/// The rows whose sums are held in registers together.
const STRIP: usize = 32;

/// An unsigned lane that the sums do not overflow.
trait Lane: bytemuck::Pod + Default + Into<u64> + Send + Sync + 'static {
    fn narrow(residue: u64) -> Self;
    fn add_product(self, a: Self, b: Self) -> Self;
}

macro_rules! lanes {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn narrow(residue: u64) -> Self {
                residue as Self
            }

            #[inline(always)]
            fn add_product(self, a: Self, b: Self) -> Self {
                self.wrapping_add(a.wrapping_mul(b))
            }
        }
    )*};
}
lanes!(u16, u32);

struct LaneMatrix<L> {
    prime: SmallPrime,
    columns: usize,
    /// Strip by strip, each column's entries.
    entries: Vec<[L; STRIP]>,
}

impl<L: Lane> LaneMatrix<L> {
    fn new(prime: SmallPrime, columns: &[u64], rows: usize) -> Self {
        let entry = |column: &[u64], row: usize| L::narrow(column.get(row).copied().unwrap_or(0));
        let strip =
            |first: usize| columns.chunks(rows).map(move |column| std::array::from_fn(|i| entry(column, first + i)));
        Self { prime, columns: columns.len() / rows, entries: (0..rows).step_by(STRIP).flat_map(strip).collect() }
    }
}

/// Σ c·column modulo p, for one strip of rows. A lane holds at most terms·(p - 1)², which the caller has checked to fit.
#[inline(always)]
fn combine<'a, L: Lane>(prime: SmallPrime, out: &mut [u64], terms: impl Iterator<Item = (&'a [L; STRIP], &'a u64)>) {
    let mut sums = [L::default(); STRIP];
    for (column, &c) in terms {
        // Keeps the compiler from vectorising across the columns, which is far slower.
        for (sum, &entry) in sums.iter_mut().zip(std::hint::black_box(column)) {
            *sum = sum.add_product(entry, L::narrow(c));
        }
    }
    let mut reduced = [0; STRIP];
    reduced.iter_mut().zip(&sums).for_each(|(out, &sum)| *out = prime.reduce(sum.into()));
    out.copy_from_slice(&reduced[..out.len()]);
}

impl<L: Lane> LinearMap for LaneMatrix<L> {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let mut strips = self.entries.chunks(self.columns);
        vectorized!({
            for out in out.chunks_mut(STRIP) {
                combine(self.prime, out, strips.next().unwrap_or(&[]).iter().zip(input));
            }
        });
    }
}

/// The coefficients of a·b from `start` up, as the Toeplitz matrix of a applied to b.
/// Sums of len(b) products must fit 32 bits.
pub(super) fn mul_toeplitz(prime: SmallPrime, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let in_lanes = if prime.fits::<u16>(b.len()) { toeplitz_in::<u16> } else { toeplitz_in::<u32> };
    in_lanes(prime, out, a, b, start);
}

fn toeplitz_in<L: Lane>(prime: SmallPrime, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut storage = Scratch::zeroed((size_of::<L>() * (a.len() + 2 * STRIP)).div_ceil(8));
    let padded: &mut [L] = bytemuck::cast_slice_mut(&mut storage);
    vectorized!({
        padded[STRIP..].iter_mut().zip(a).for_each(|(lane, &c)| *lane = L::narrow(c));
        for (first, out) in (start..).step_by(STRIP).zip(out.chunks_mut(STRIP)) {
            // Column j starts at coefficient first - j of a.
            let terms = (first + 1).saturating_sub(a.len()).min(b.len())..b.len().min(first + STRIP);
            let column = |j: usize| padded[first + STRIP - j..].first_chunk();
            combine(prime, out, terms.clone().map_while(column).zip(&b[terms]));
        }
    });
}

pub(super) fn matrix(kernel: &Words, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
    let count = columns.len() / rows;
    match (kernel.small, kernel.doubles(count)) {
        (Some(prime), _) if prime.fits::<u16>(count) => Box::new(LaneMatrix::<u16>::new(prime, columns, rows)),
        (Some(prime), doubles)
            if prime.fits::<u32>(count) && (doubles.is_none() || rows * count > WORDS_DOUBLES_ENTRIES) =>
        {
            Box::new(LaneMatrix::<u32>::new(prime, columns, rows))
        }
        (_, Some(doubles)) => doubles.matrix(columns, rows),
        _ => kernel.flint.matrix(columns, rows),
    }
}
