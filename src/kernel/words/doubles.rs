//! Matrices over F_p in doubles, and short products as such matrices, for p up to 2^32 or so. Residues are centred, and
//! every sum is an integer that a double holds. If need be, each entry of the input is cut in two limbs.

use crate::kernel::floats::{FloatModulus, ROUNDER, TWO_TO_52};
use crate::kernel::simd::{Native, Vectors, enabled};
use crate::kernel::{LinearMap, Scratch};
use bytemuck::{cast, cast_slice, cast_slice_mut};

/// The rows whose sums are held in registers together.
const STRIP: usize = 16;

type Vector = <Native as Vectors>::Vector;

#[derive(Clone, Copy)]
pub(super) struct InDoubles {
    simd: Native,
    p: FloatModulus,
    /// The power of two between the limbs, if there are two.
    radix: Option<FloatModulus>,
}

impl InDoubles {
    /// For sums of this many terms, if they stay below 2^52.
    #[inline]
    pub fn new(simd: Native, p: u64, terms: usize) -> Option<Self> {
        let radix = (1_u64 << (p.ilog2() / 2 + 1)) as f64;
        let fits = |limb: f64| (terms + 2) as f64 * p as f64 * limb < 2.0 * TWO_TO_52;
        let radix =
            if fits(p as f64 / 2.0) { None } else { Some(fits(radix / 2.0).then(|| FloatModulus::new(radix))?) };
        Some(Self { simd, p: FloatModulus::new(p as f64), radix })
    }

    pub fn has_limbs(self) -> bool {
        self.radix.is_some()
    }

    #[inline(always)]
    fn lift(self, out: &mut [f64], a: &[u64]) {
        out.iter_mut().zip(a).for_each(|(x, &c)| *x = self.p.lift(c));
    }

    /// The low limbs of the input and the high ones, in twice its words.
    #[inline(always)]
    fn limbs<'a>(self, space: &'a mut [u64], input: &[u64]) -> [&'a [f64]; 2] {
        let (low, high) = cast_slice_mut(space).split_at_mut(input.len());
        match self.radix {
            None => self.lift(low, input),
            Some(radix) => {
                for ((low, high), &c) in low.iter_mut().zip(&mut *high).zip(input) {
                    (*high, *low) = radix.divide(self.p.lift(c));
                }
            }
        }
        [low, high]
    }

    /// Σ c·column modulo p for one strip of rows, with the limbs of each c.
    #[inline(always)]
    fn combine<'a>(self, out: &mut [u64], terms: impl Iterator<Item = (&'a [f64; STRIP], (&'a f64, &'a f64))>) {
        let (simd, mut sums) = (self.simd, [[self.simd.zero(); STRIP / 4]; 2]);
        let add = std::convert::identity(
            #[inline(always)]
            |sums: &mut [Vector; STRIP / 4], column: &[f64; STRIP], c: f64| {
                for (sum, entries) in sums.iter_mut().zip(column.as_chunks::<4>().0) {
                    *sum = simd.mul_add_doubles(cast(*entries), self.splat(c), *sum);
                }
            },
        );
        if let Some(radix) = self.radix {
            for (column, (&low, &high)) in terms {
                add(&mut sums[0], column, low);
                add(&mut sums[1], column, high);
            }
            let [lows, highs] = &mut sums;
            for (low, &high) in lows.iter_mut().zip(&*highs) {
                *low = simd.mul_add_doubles(self.centre(high), self.splat(radix.0), *low);
            }
        } else {
            for (column, (&c, _)) in terms {
                add(&mut sums[0], column, c);
            }
        }
        for (i, &sum) in sums[0].iter().enumerate() {
            simd.store_clipped(out, i, self.residues(sum));
        }
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Vector {
        self.simd.splat_word(x.to_bits())
    }

    /// x less p times the integer that `rounded` holds above [`ROUNDER`].
    #[inline(always)]
    fn less_multiple(self, x: Vector, rounded: Vector) -> Vector {
        self.simd.mul_add_doubles(self.simd.sub_doubles(rounded, self.splat(ROUNDER)), self.splat(-self.p.0), x)
    }

    /// [`FloatModulus::centre`], which the compiler fails to vectorise here.
    #[inline(always)]
    fn centre(self, x: Vector) -> Vector {
        self.less_multiple(x, self.simd.mul_add_doubles(x, self.splat(self.p.1), self.splat(ROUNDER)))
    }

    /// The residues as words. For an integer x, ⌊x/p⌋ is the nearest to (x + 1/2)/p - 1/2.
    #[inline(always)]
    fn residues(self, x: Vector) -> Vector {
        let (simd, x, whole) = (self.simd, self.centre(x), self.splat(TWO_TO_52));
        let lowered = simd.mul_add_doubles(x, self.splat(self.p.1), self.splat(0.5 * self.p.1 - 0.5));
        simd.xor(simd.add_doubles(self.less_multiple(x, simd.add_doubles(lowered, self.splat(ROUNDER))), whole), whole)
    }

    /// The coefficients of a·b from `start` up, as the Toeplitz matrix of a applied to b, whose terms must fit.
    pub fn mul_toeplitz(self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
        let mut storage = Scratch::dirty(a.len() + 2 * STRIP + 2 * b.len());
        let (padded, space) = storage.split_at_mut(a.len() + 2 * STRIP);
        let padded: &mut [f64] = cast_slice_mut(padded);
        enabled!(self.simd, {
            padded[..STRIP].fill(0.0);
            self.lift(&mut padded[STRIP..], a);
            padded[STRIP + a.len()..][..STRIP].fill(0.0);
            let [low, high] = self.limbs(space, b);
            for (first, out) in (start..).step_by(STRIP).zip(out.chunks_mut(STRIP)) {
                // Column j starts at coefficient first - j of a.
                let terms = (first + 1).saturating_sub(a.len()).min(b.len())..b.len().min(first + STRIP);
                let windows = padded.get(first + STRIP + 1 - terms.end..).filter(|_| !terms.is_empty()).unwrap_or(&[]);
                let columns = windows.windows(STRIP).map(|window| window.first_chunk().expect("a whole strip"));
                self.combine(out, columns.zip(low[terms.clone()].iter().rev().zip(high[terms].iter().rev())));
            }
        });
    }

    /// The matrix with these columns, whose number must fit.
    pub fn matrix(self, columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        let count = columns.len() / rows;
        let mut entries = Scratch::lasting(rows.next_multiple_of(STRIP) * count);
        enabled!(self.simd, {
            for (first, strip) in (0..).step_by(STRIP).zip(entries.chunks_mut(STRIP * count)) {
                for (part, column) in strip.chunks_exact_mut(STRIP).zip(columns.chunks(rows)) {
                    self.lift(cast_slice_mut(part), &column[first..]);
                }
            }
        });
        Box::new(Matrix { doubles: self, columns: count, entries })
    }
}

struct Matrix {
    doubles: InDoubles,
    columns: usize,
    /// Strip by strip, each column's entries.
    entries: Scratch,
}

impl LinearMap for Matrix {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let (doubles, input) = (self.doubles, &input[..input.len().min(self.columns)]);
        let mut strips = cast_slice::<_, [f64; STRIP]>(&self.entries).chunks(self.columns);
        Scratch::with(2 * input.len(), |space| {
            enabled!(doubles.simd, {
                let [low, high] = doubles.limbs(space, input);
                for out in out.chunks_mut(STRIP) {
                    doubles.combine(out, strips.next().unwrap_or(&[]).iter().zip(low.iter().zip(high)));
                }
            })
        });
    }
}
