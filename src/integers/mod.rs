//! Small number theory.

mod factored;

pub(crate) use factored::{Node, PrimePower, PrimeTree, gcd, middle, multiplicities, product, without};

use num_bigint::BigUint;

/// The distinct prime factors of n > 0, by trial division.
pub(crate) fn prime_factors(mut n: u64) -> impl Iterator<Item = u64> {
    let mut least = 2;
    std::iter::from_fn(move || {
        let factor = (least..=n.isqrt()).find(|&factor| n.is_multiple_of(factor)).unwrap_or(n);
        (factor > 1).then(|| {
            while n.is_multiple_of(factor) {
                n /= factor;
            }
            least = factor + 1;
            factor
        })
    })
}

/// The greatest power of `prime` that divides n > 0.
pub(crate) fn prime_power(n: u64, prime: u64) -> u64 {
    if n.is_multiple_of(prime) { prime * prime_power(n / prime, prime) } else { 1 }
}

/// How many digits in base p a word holds, and p to that power.
fn word_radix(p: u64) -> (usize, BigUint) {
    let digits = u64::MAX.ilog(p);
    (digits as usize, p.pow(digits).into())
}

/// Σ digit_i·p^i, by joining neighbours.
pub(crate) fn from_digits(digits: &[u64], p: u64) -> BigUint {
    let (count, mut radix) = word_radix(p);
    let word = |digits: &[u64]| digits.iter().rev().fold(0, |word, digit| word * p + digit).into();
    let mut values: Vec<BigUint> = digits.chunks(count).map(word).collect();
    while values.len() > 1 {
        values =
            values.chunks(2).map(|pair| pair.get(1).map_or(BigUint::ZERO, |high| high * &radix) + &pair[0]).collect();
        if values.len() > 1 {
            radix = &radix * &radix;
        }
    }
    values.pop().unwrap_or_default()
}

/// The digits in base p, with trailing zeros, by halving.
pub(crate) fn to_digits(value: &BigUint, p: u64) -> Vec<u64> {
    let (count, radix) = word_radix(p);
    let square = |radix: &BigUint| (2 * radix.bits() - 2 < value.bits()).then(|| radix * radix);
    let radices: Vec<BigUint> = std::iter::successors(Some(radix), square).collect();
    let words = radices.iter().rev().fold(vec![value.clone()], |values, radix| {
        let halves = |value: &BigUint| {
            let high = value / radix;
            [value - &high * radix, high]
        };
        values.iter().flat_map(halves).collect()
    });
    let digits =
        |word: &BigUint| std::iter::successors(word.iter_u64_digits().next().or(Some(0)), |rest| Some(rest / p));
    words.iter().flat_map(|word| digits(word).take(count)).map(|rest| rest % p).collect()
}
