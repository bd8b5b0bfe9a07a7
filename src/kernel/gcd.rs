//! The half-GCD on a kernel's words. The kernel supplies its base case.

use super::{Backend, FixedMatrix, Scratch, copy_padded, trimmed};
use crate::euclid::{self, Euclidean, Matrix};
use smallvec::SmallVec;

/// A polynomial without leading zero words.
#[derive(Clone)]
pub(super) struct Remainder<'a> {
    pub kernel: &'a Backend,
    pub words: SmallVec<[u64; 4]>,
}

impl<'a> Remainder<'a> {
    pub fn new(kernel: &'a Backend, words: &[u64]) -> Self {
        Self { kernel, words: SmallVec::from_slice(trimmed(words)) }
    }

    /// Lets `change` work on at least `words` words.
    fn edit(&mut self, words: usize, change: impl FnOnce(&Backend, &mut [u64])) {
        self.words.resize(self.words.len().max(words), 0);
        change(self.kernel, &mut self.words);
        self.words.truncate(trimmed(&self.words).len());
    }

    /// What `write` leaves in room for `len` coefficients.
    fn build(kernel: &'a Backend, len: usize, write: impl FnOnce(&Backend, &mut [u64])) -> Self {
        let mut polynomial = Self::new(kernel, &[]);
        polynomial.edit(kernel.words(len), write);
        polynomial
    }
}

/// The polynomials end to end, and the words that each is padded to.
fn side_by_side<'a, 'b: 'a>(polynomials: impl Iterator<Item = &'a Remainder<'b>> + Clone) -> (Vec<u64>, usize) {
    let words = polynomials.clone().map(|poly| poly.words.len()).fold(1, usize::max);
    let mut all = vec![0; words * polynomials.clone().count()];
    all.chunks_mut(words).zip(polynomials).for_each(|(out, poly)| copy_padded(out, &poly.words));
    (all, words)
}

impl Euclidean for Remainder<'_> {
    fn len(&self) -> usize {
        self.kernel.len(&self.words)
    }

    fn identity(&self) -> Matrix<Self> {
        [[1, 0], [0, 1]].map(|row| row.map(|entry| Self::new(self.kernel, &[entry])))
    }

    fn cut(&self, at: usize) -> (Self, Self) {
        let part =
            |start, len| Self::build(self.kernel, len, |kernel, out| kernel.extract(out, &self.words, start, len));
        (part(0, at), part(at, self.len().saturating_sub(at)))
    }

    fn add_shifted(&mut self, other: &Self, shift: usize) {
        let words = other.words.len() + self.kernel.words(shift);
        self.edit(words, |kernel, sum| kernel.add_shifted(sum, &other.words, shift));
    }

    fn sub_product(&mut self, a: &Self, b: &Self) {
        let mut product = Scratch::dirty(a.words.len() + b.words.len());
        self.edit(product.len(), |kernel, sum| {
            kernel.mul_range(&mut product, &a.words, &b.words, 0);
            kernel.sub(sum, &product);
        });
    }

    fn divide(&mut self, divisor: &Self) -> Self {
        Self::build(self.kernel, (self.len() + 1).saturating_sub(divisor.len()), |_, quotient| {
            self.edit(0, |kernel, rest| kernel.divide(quotient, rest, &divisor.words));
        })
    }

    fn transform<const N: usize>(matrix: &Matrix<Self>, columns: [[&Self; 2]; N]) -> [[Self; 2]; N] {
        let kernel = matrix[0][0].kernel;
        let (entries, entry_words) = side_by_side(matrix.as_flattened().iter());
        let (inputs, input_words) = side_by_side(columns.as_flattened().iter().copied());
        let matrix = FixedMatrix::new(*kernel, entries, 2, entry_words, input_words);
        std::array::from_fn(|i| {
            let outputs = matrix.apply(&inputs[2 * i * input_words..][..2 * input_words]);
            <[_; 2]>::from(outputs.split_at(matrix.output_words())).map(|words| Self::new(kernel, words))
        })
    }

    fn base_case_steps(&self) -> usize {
        self.kernel.routines().euclid_steps()
    }

    fn base_case(pair: &mut [Self; 2], bound: usize, matrix: Option<&mut Matrix<Self>>) {
        pair[0].kernel.routines().euclid(pair, bound, matrix);
    }
}

type Remainders<P> = ([P; 2], Matrix<P>);

fn remainders<'a>(
    kernel: &'a Backend,
    pair: [&[u64]; 2],
    bound: usize,
    with_matrix: bool,
) -> Remainders<Remainder<'a>> {
    let mut pair = pair.map(|words| Remainder::new(kernel, words));
    let matrix = euclid::reduce(&mut pair, bound, with_matrix);
    (pair, matrix)
}

impl Backend {
    /// The first consecutive remainders of a pair that end below degree `bound`, and their matrix.
    pub fn remainders(&self, pair: [&[u64]; 2], bound: usize) -> Remainders<Vec<u64>> {
        let (pair, matrix) = remainders(self, pair, bound, true);
        let into_words = |pair: [Remainder; 2]| pair.map(|polynomial| polynomial.words.into_vec());
        (into_words(pair), matrix.map(into_words))
    }
}

pub(super) fn gcd(kernel: &Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let ([mut gcd, _], _) = remainders(kernel, [a, b], 0, false);
    kernel.make_monic(&mut gcd.words);
    gcd.words.into_vec()
}

pub(super) fn xgcd(kernel: &Backend, a: &[u64], b: &[u64]) -> [Vec<u64>; 3] {
    let ([gcd, _], [[u, v], _]) = remainders(kernel, [a, b], 0, true);
    let inverse = kernel.nmod().inv(kernel.get(&gcd.words, gcd.len() - 1));
    [gcd, u, v].map(|mut polynomial| {
        kernel.scale(&mut polynomial.words, inverse);
        polynomial.words.into_vec()
    })
}

pub(super) fn inverse_mod(kernel: &Backend, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
    let ([gcd, _], [[_, inverse], _]) = remainders(kernel, [modulus, a], 0, true);
    copy_padded(out, &inverse.words);
    kernel.scale(out, kernel.nmod().inv(kernel.get(&gcd.words, 0)));
    gcd.len() == 1
}

pub(super) fn recurrence(kernel: &Backend, terms: &[u64], n: usize) -> Vec<u64> {
    let pair = [&kernel.monomial(2 * n, 2 * n + 1)[..], &kernel.reversed(terms, 2 * n)];
    let (_, [_, [_, mut denominator]]) = remainders(kernel, pair, n, true);
    kernel.make_monic(&mut denominator.words);
    denominator.words.into_vec()
}
