//! Small number theory.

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
