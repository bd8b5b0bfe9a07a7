//! F_p\[X\] on bytes for the half-GCD. Its base case cancels two terms in each pass.

use super::lanes::{Lanes, with_lanes};
use super::simd::{LINE, Simd};
use super::{Bytes, bytes, bytes_mut};
use crate::euclid::{self, Euclidean, Matrix};
use crate::kernel::{Backend, Divider, FixedMatrix, Scratch, copy_padded, trimmed};
use crate::thresholds::{BYTES_EUCLID_STEPS, BYTES_TERMWISE_QUOTIENT_LEN};
use smallvec::SmallVec;

/// 1/a modulo each p below 128 at index (p/2, a).
static INVERSES: [[u8; 128]; 64] = {
    let (mut inverses, mut at) = ([[1; 128]; 64], 0);
    while at < 64 * 128 {
        let (p, a) = (at / 128 * 2 + 1, at % 128);
        if 1 < a && a < p {
            inverses[p / 2][a] = ((p - p / a) * inverses[p / 2][p % a] as usize % p) as u8;
        }
        at += 1;
    }
    inverses
};

/// A polynomial without leading zero words.
#[derive(Clone)]
pub(super) struct BytePoly<'a> {
    kernel: &'a Bytes,
    pub words: SmallVec<[u64; 4]>,
}

impl<'a> BytePoly<'a> {
    fn new(kernel: &'a Bytes, words: &[u64]) -> Self {
        Self { kernel, words: SmallVec::from_slice(trimmed(words)) }
    }

    fn backend(&self) -> Backend {
        Backend::Bytes(*self.kernel)
    }

    /// Lets `change` work on at least `words` words.
    fn edit(&mut self, words: usize, change: impl FnOnce(Backend, &mut [u64])) {
        self.words.resize(self.words.len().max(words), 0);
        change(self.backend(), &mut self.words);
        self.words.truncate(trimmed(&self.words).len());
    }

    fn slice(&self, start: usize, len: usize) -> Self {
        let mut slice = Self::new(self.kernel, &[]);
        slice.edit(len.div_ceil(8), |kernel, out| kernel.extract(out, &self.words, start, len));
        slice
    }
}

/// The polynomials end to end, and the words that each is padded to.
fn side_by_side<'a, 'b: 'a>(polynomials: impl Iterator<Item = &'a BytePoly<'b>> + Clone) -> (Vec<u64>, usize) {
    let words = polynomials.clone().map(|poly| poly.words.len()).fold(1, usize::max);
    let mut all = vec![0; words * polynomials.clone().count()];
    all.chunks_mut(words).zip(polynomials).for_each(|(out, poly)| copy_padded(out, &poly.words));
    (all, words)
}

impl Euclidean for BytePoly<'_> {
    fn len(&self) -> usize {
        self.backend().len(&self.words)
    }

    fn identity(&self) -> Matrix<Self> {
        [[1, 0], [0, 1]].map(|row| row.map(|entry| Self::new(self.kernel, &[entry])))
    }

    fn cut(&self, at: usize) -> (Self, Self) {
        (self.slice(0, at), self.slice(at, self.len().saturating_sub(at)))
    }

    fn add_shifted(&mut self, other: &Self, shift: usize) {
        self.edit(other.words.len() + shift.div_ceil(8), |kernel, sum| kernel.add_shifted(sum, &other.words, shift));
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        let mut product = Scratch::dirty(a.words.len() + b.words.len());
        self.edit(product.len(), |kernel, sum| {
            kernel.mul_range(&mut product, &a.words, &b.words, 0);
            kernel.sub(sum, &product);
        });
    }

    fn divide(&mut self, divisor: &Self) -> Self {
        let (kernel, degree) = (self.backend(), divisor.len() - 1);
        let (nmod, len) = (kernel.nmod(), self.len().saturating_sub(degree));
        let (inverse, mut quotient) = (nmod.inv(kernel.get(&divisor.words, degree)), kernel.zeros(len));
        if degree == 0 {
            quotient = std::mem::take(&mut self.words).into_vec();
        } else if len <= BYTES_TERMWISE_QUOTIENT_LEN {
            let bytes_kernel = self.kernel;
            self.edit(0, |_, rest| {
                for shift in (0..len).rev() {
                    kernel.set(&mut quotient, shift, kernel.get(rest, degree + shift));
                    let c = nmod.neg(nmod.mul(kernel.get(&quotient, shift), inverse));
                    bytes_kernel.add_multiple_of_bytes(&mut bytes_mut(rest)[shift..], bytes(&divisor.words), c);
                }
            });
        } else {
            let (mut monic, dividend) = (divisor.words.clone(), std::mem::take(&mut self.words));
            kernel.scale(&mut monic, inverse);
            let divider = Divider::new(kernel, &monic, len.min(degree.max(1024)));
            self.edit(monic.len(), |_, remainder| divider.divide(Some(&mut quotient), remainder, &dividend));
        }
        kernel.scale(&mut quotient, inverse);
        Self::new(self.kernel, &quotient)
    }

    fn transform<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N] {
        let kernel = matrix[0][0].kernel;
        let (entries, entry_words) = side_by_side(matrix.as_flattened().iter());
        let (inputs, input_words) = side_by_side(columns.as_flattened().iter().copied());
        let matrix = FixedMatrix::new(Backend::Bytes(*kernel), entries, 2, entry_words, input_words);
        std::array::from_fn(|i| {
            let outputs = matrix.apply(&inputs[2 * i * input_words..][..2 * input_words]);
            <[_; 2]>::from(outputs.split_at(matrix.output_words())).map(|words| Self::new(kernel, words))
        })
    }

    fn base_case_steps(&self) -> usize {
        BYTES_EUCLID_STEPS
    }

    fn base_case(pair: &mut [Self; 2], bound: usize, matrix: Option<&mut Matrix<Self>>) {
        let (kernel, lens) = (pair[0].kernel, pair.each_ref().map(Self::len));
        // A row is a remainder and its two cofactors, each after a line of zeros.
        let words = 4 * (lens[0].max(lens[1]).div_ceil(LINE) + 2);
        let mut storage = Scratch::zeroed(6 * words);
        for (i, row) in storage.chunks_mut(3 * words).enumerate() {
            row[4..][..pair[i].words.len()].copy_from_slice(&pair[i].words);
            row[(i + 1) * words + 4] = 1;
        }
        let (first, second) = bytes_mut(&mut storage).split_at_mut(3 * 8 * words);
        let cofactor_len = usize::from(matrix.is_some());
        let rows =
            [Row { bytes: first, len: lens[0], cofactor_len }, Row { bytes: second, len: lens[1], cofactor_len }];
        let rows = with_lanes!(kernel, lanes => euclid(lanes, kernel, rows, bound));
        let entry = |row: usize, i: usize| {
            Self::new(kernel, &bytemuck::cast_slice(rows[row].bytes)[i * words + 4..(i + 1) * words])
        };
        *pair = [entry(0, 0), entry(1, 0)];
        if let Some(matrix) = matrix {
            *matrix = [[entry(0, 1), entry(0, 2)], [entry(1, 1), entry(1, 2)]];
        }
    }
}

struct Row<'a> {
    bytes: &'a mut [u8],
    len: usize,
    /// A bound on the coefficients of both cofactors; 0 if they are not wanted.
    cofactor_len: usize,
}

/// Euclid's algorithm, until the second remainder has at most `bound` coefficients.
#[inline(always)]
fn euclid<'a, S: Simd>(lanes: Lanes<S>, kernel: &Bytes, [mut a, mut b]: [Row<'a>; 2], bound: usize) -> [Row<'a>; 2] {
    let (p, segment) = (kernel.nmod.p() as u32, a.bytes.len() / 3);
    while b.len > bound {
        let minus_inverse = p - u32::from(INVERSES[p as usize / 2][usize::from(b.bytes[LINE + b.len - 1])]);
        let next = u32::from(b.bytes[LINE + b.len - 2]);
        while let Some(shift) = a.len.checked_sub(b.len) {
            // a gains (high·X + low)·X^(shift-1)·b.
            let high = kernel.reduce(u32::from(a.bytes[LINE + a.len - 1]) * minus_inverse);
            let low = kernel.reduce((u32::from(a.bytes[LINE + a.len - 2]) + high * next) * minus_inverse);
            let factors = lanes.splat_pair([high as u8, if shift > 0 { low as u8 } else { 0 }]);
            let cofactor_len = if b.cofactor_len > 0 { b.cofactor_len + shift } else { 0 };
            for (i, len) in [a.len, cofactor_len, cofactor_len].into_iter().enumerate() {
                let first = shift.saturating_sub(1) / LINE * LINE;
                let Some(sums) = a.bytes[i * segment + LINE..].get_mut(first..len.next_multiple_of(LINE)) else {
                    continue;
                };
                let terms = &b.bytes[i * segment + LINE + first - shift..];
                for (j, sum) in sums.as_chunks_mut().0.iter_mut().enumerate() {
                    let term =
                        lanes.combine(lanes.load_at(terms, j * LINE), lanes.load_at(terms, j * LINE + 1), factors);
                    *sum = lanes.line(lanes.add(lanes.load(sum), term));
                }
            }
            a.cofactor_len = a.cofactor_len.max(cofactor_len);
            a.len = a.len.saturating_sub(if shift > 0 { 2 } else { 1 });
            while a.len > 0 && a.bytes[LINE + a.len - 1] == 0 {
                a.len -= 1;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    [a, b]
}

/// The first consecutive remainders of a and b that end below degree `bound`, and their matrix.
pub(super) fn remainders<'a>(
    kernel: &'a Bytes,
    a: &[u64],
    b: &[u64],
    bound: usize,
    with_matrix: bool,
) -> ([BytePoly<'a>; 2], Matrix<BytePoly<'a>>) {
    let mut pair = [BytePoly::new(kernel, a), BytePoly::new(kernel, b)];
    let matrix = euclid::reduce(&mut pair, bound, with_matrix);
    (pair, matrix)
}
