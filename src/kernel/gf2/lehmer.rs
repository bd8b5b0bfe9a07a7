//! Euclid's algorithm in Lehmer's way: the leading words of two remainders decide about 32 steps,
//! whose matrix then updates the remainders and their cofactors by carry-less products.

use super::division::Reciprocal;
use super::isa::{Isa, vectorized};
use crate::euclid::Matrix;
use crate::kernel::{Scratch, gcd::Remainder};
use std::hint::select_unpredictable;

/// Word i of two remainders, then word i of their cofactors: one vector.
type Column = [u64; 4];

/// Cancels the leading term of the longer remainder, and does the same to its row, until it is at
/// most `floor`. s starts above it. Returns that remainder, and the rows with its own last.
///
/// Of two of one length, Euclid's algorithm goes on with the same. Without `EXACT` it is the greater, which is known sooner.
#[inline(always)]
fn steps<const EXACT: bool>([mut r, mut s]: [u64; 2], [mut r_row, mut s_row]: [u64; 2], floor: u64) -> (u64, [u64; 2]) {
    let mut s_zeros = s.leading_zeros();
    // Which remainder is the longer is a coin toss, so the swap must not be a branch.
    while r > floor {
        let r_zeros = r.leading_zeros();
        let swap = if EXACT { r_zeros > s_zeros } else { r < s };
        let shift = r_zeros.abs_diff(s_zeros);
        s_zeros = select_unpredictable(swap, r_zeros, s_zeros);
        (r, s) = (select_unpredictable(swap, s, r), select_unpredictable(swap, r, s));
        (r_row, s_row) = (select_unpredictable(swap, s_row, r_row), select_unpredictable(swap, r_row, s_row));
        r ^= s << shift;
        r_row ^= s_row << shift;
    }
    (r, [s_row, r_row])
}

/// The bits of entry `which` of the columns, which hold none of it from word `words` up.
#[inline(always)]
fn bits(columns: &[Column], which: usize, words: usize) -> usize {
    let top = columns[..words].iter().rposition(|column| column[which] != 0);
    top.map_or(0, |top| 64 * (top + 1) - columns[top][which].leading_zeros() as usize)
}

/// The 64 bits of each remainder that end at bit `len`.
#[inline(always)]
fn windows(columns: &[Column], len: usize) -> [u64; 2] {
    let words = len.div_ceil(64);
    let [top, next] = [1, 2].map(|i| columns.get(words.wrapping_sub(i)).copied().unwrap_or_default());
    let window =
        |i: usize| ((u128::from(top[i]) << 64 | u128::from(next[i])) << (len.wrapping_neg() % 64) >> 64) as u64;
    [window(0), window(1)]
}

/// Multiplies the remainders and the cofactors by a matrix, each row in the halves of a word.
#[inline(always)]
fn transform<I: Isa>(isa: I, columns: &mut [Column], [first, second]: [u64; 2]) {
    let row = |row: u64| [row & 0xffff_ffff, row >> 32, row & 0xffff_ffff, row >> 32];
    let (first, second, mut carry) = (isa.load(&row(first)), isa.load(&row(second)), isa.zero());
    for column in columns {
        let words = isa.load(column);
        let upper = isa.xor(isa.clmul_low(words, first), isa.clmul_high(words, first));
        let lower = isa.xor(isa.clmul_low(words, second), isa.clmul_high(words, second));
        *column = isa.words(isa.xor(isa.low_words(upper, lower), carry));
        carry = isa.high_words(upper, lower);
    }
}

/// Takes a whole step of Euclid's algorithm on the remainder at `long`, a word of the quotient at a time. The `others` follow it.
/// The divisor and its cofactors lie in the first `words` columns.
#[inline(always)]
fn divide<I: Isa>(isa: I, columns: &mut [Column], others: &mut [Column], long: usize, lens: [usize; 2], words: usize) {
    let ([len, divisor_len], zero) = (lens, isa.zero());
    let reciprocal = Reciprocal::new(isa, windows(columns, divisor_len)[1 - long] << 1);
    for offset in (0..=(len - divisor_len) / 64).rev() {
        let quotient = isa.splat(reciprocal.quotient(windows(columns, divisor_len + 64 * offset + 63)[long]));
        for columns in [&mut *columns, &mut *others] {
            let mut carry = zero;
            for i in 0..(words + 1).min(columns.len().saturating_sub(offset)) {
                let column = isa.load(&columns[i]);
                let (upper, lower) = if long == 0 {
                    (isa.clmul_high(column, quotient), zero)
                } else {
                    (zero, isa.clmul_low(column, quotient))
                };
                let sum = isa.xor(isa.load(&columns[i + offset]), carry);
                columns[i + offset] = isa.words(isa.xor(sum, isa.low_words(upper, lower)));
                carry = isa.high_words(upper, lower);
            }
        }
    }
}

/// Runs until a remainder is zero, and returns the place of the other and its bits.
/// No cofactor outgrows the longer polynomial, so the columns hold them all.
fn run<I: Isa>(isa: I, columns: &mut [Column]) -> (usize, usize) {
    let (mut words, mut cofactor_words) = (columns.len(), 1);
    vectorized!(isa, {
        loop {
            let lens = [bits(columns, 0, words), bits(columns, 1, words)];
            let long = usize::from(lens[0] < lens[1]);
            let (len, short_len) = (lens[0].max(lens[1]), lens[0].min(lens[1]));
            if short_len == 0 {
                break (long, len);
            }
            words = len.div_ceil(64);
            if len - short_len < 32 {
                // While both windows keep 33 bits, a row has at most 32, and the bits below a window
                // cannot reach its leading term.
                let (_, rows) = steps::<false>(windows(columns, len), [1, 1 << 32], u32::MAX.into());
                cofactor_words = columns.len().min(cofactor_words + 1);
                transform(isa, &mut columns[..words.max(cofactor_words)], rows);
            } else {
                let short_words = short_len.div_ceil(64).max(bits(columns, 3 - long, cofactor_words).div_ceil(64));
                divide(isa, columns, &mut [], long, [len, short_len], short_words);
                cofactor_words = columns.len().min(cofactor_words.max(short_words + (len - short_len).div_ceil(64)));
            }
            while cofactor_words > 1 && columns[cofactor_words - 1][2..] == [0, 0] {
                cofactor_words -= 1;
            }
        }
    })
}

/// The columns of a and b, with zero cofactors.
#[inline]
fn columns_of(a: &[u64], b: &[u64]) -> Scratch {
    let mut buffer = Scratch::dirty(4 * a.len().max(b.len()).max(1));
    for (i, column) in buffer.as_chunks_mut().0.iter_mut().enumerate() {
        *column = [a.get(i).copied().unwrap_or(0), b.get(i).copied().unwrap_or(0), 0, 0];
    }
    buffer
}

/// The greatest common divisor, without leading zeros.
pub(super) fn gcd<I: Isa>(isa: I, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut buffer = columns_of(a, b);
    let columns = buffer.as_chunks_mut().0;
    let (place, len) = run(isa, columns);
    columns[..len.div_ceil(64)].iter().map(|column| column[place]).collect()
}

/// Writes 1/a modulo a polynomial of positive degree, and tells whether they are coprime.
/// Neither has leading zero words.
pub(super) fn inverse<I: Isa>(isa: I, out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
    let word = |(last, [_, cofactor]): (u64, [u64; 2]), out: &mut [u64]| {
        out.iter_mut().enumerate().for_each(|(i, word)| *word = if i == 0 { cofactor } else { 0 });
        last == 1
    };
    match (a, modulus) {
        (&[a], &[modulus]) => return word(vectorized!(isa, steps::<false>([a, modulus], [1, 0], 1)), out),
        (&[a], &[low, 1]) if a > 1 => {
            // The first step cancels X^64, and the rest fits a word.
            let shift = a.leading_zeros() + 1;
            return word(vectorized!(isa, steps::<false>([low ^ a << shift, a], [1 << shift, 1], 1)), out);
        }
        _ => {}
    }
    let mut buffer = columns_of(a, modulus);
    let columns = buffer.as_chunks_mut().0;
    columns[0][2] = 1;
    let (place, len) = run(isa, columns);
    for (i, word) in out.iter_mut().enumerate() {
        *word = columns.get(i).map_or(0, |column| column[2 + place]);
    }
    len == 1
}

/// The base case of the half-GCD. A second set of columns holds the cofactors of the second polynomial.
pub(super) fn base_case<'a, I: Isa>(
    isa: I,
    pair: &mut [Remainder<'a>; 2],
    bound: usize,
    matrix: Option<&mut Matrix<Remainder<'a>>>,
) {
    let (kernel, mut buffer) = (pair[0].kernel, columns_of(&pair[0].words, &pair[1].words));
    let mut second = Scratch::zeroed(buffer.len());
    let (columns, others) = (buffer.as_chunks_mut().0, second.as_chunks_mut().0);
    (columns[0][2], others[0][3]) = (1, 1);
    let (mut dividend, mut words, all) = (0, columns.len(), columns.len());
    vectorized!(isa, {
        loop {
            let (len, divisor_len) = (bits(columns, dividend, words), bits(columns, 1 - dividend, words));
            words = len.max(divisor_len).div_ceil(64);
            if divisor_len <= bound {
                break;
            } else if len < divisor_len {
                dividend = 1 - dividend;
            } else if len - divisor_len < 32 {
                let (windows, units) = (windows(columns, len), [1, 1 << 32]);
                let floor = (1 << (bound + 64).saturating_sub(len).max(32)) - 1;
                let [r, s] = [dividend, 1 - dividend];
                let (_, rows) = steps::<true>([windows[r], windows[s]], [units[r], units[s]], floor);
                // The cofactors gain what the remainders lose.
                let cofactor_words = all.min(all - words + 2);
                transform(isa, &mut columns[..words.max(cofactor_words)], rows);
                transform(isa, &mut others[..cofactor_words], rows);
                dividend = 0;
            } else {
                divide(isa, columns, others, dividend, [len, divisor_len], all);
            }
        }
    });
    let entry = |columns: &[Column], which: usize| {
        let words = columns[..bits(columns, which, all).div_ceil(64)].iter().map(|column| column[which]).collect();
        Remainder { kernel, words }
    };
    *pair = [dividend, 1 - dividend].map(|row| entry(columns, row));
    if let Some(matrix) = matrix {
        *matrix = [dividend, 1 - dividend].map(|row| [entry(columns, 2 + row), entry(others, 2 + row)]);
    }
}
