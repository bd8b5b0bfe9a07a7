//! Large numbers whose prime factors are known.

use num_bigint::BigUint;
use num_integer::Integer;

/// The GCD, for b > 0 that may be far shorter than a.
pub(crate) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let rest = a % b;
    u64::try_from(b).ok().zip(u64::try_from(&rest).ok()).map_or_else(|| b.gcd(&rest), |(b, rest)| b.gcd(&rest).into())
}

/// A prime and its exponent.
pub(crate) type PrimePower = (BigUint, u32);

pub(crate) fn product(factors: &[PrimePower]) -> BigUint {
    factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
}

/// n > 0 without its powers of a divisor above 1, and their number.
pub(crate) fn without(mut n: BigUint, divisor: &BigUint) -> (BigUint, u32) {
    let mut exponent = 0;
    loop {
        match n.div_rem(divisor) {
            (quotient, rest) if rest == BigUint::ZERO => (n, exponent) = (quotient, exponent + 1),
            _ => return (n, exponent),
        }
    }
}

/// Those of the primes that divide n, with their exponents.
pub(crate) fn multiplicities(n: &BigUint, primes: &[BigUint]) -> Vec<PrimePower> {
    primes.iter().map(|prime| (prime.clone(), without(n.clone(), prime).1)).filter(|factor| factor.1 > 0).collect()
}

/// Where to cut a list of at least two items, so that the weights of its sides are about equal.
pub(crate) fn middle(weights: impl ExactSizeIterator<Item = u64> + Clone) -> usize {
    let (total, mut sum, count) = (weights.clone().sum::<u64>(), 0, weights.len());
    let on_the_left = weights.take_while(|weight| {
        sum += weight;
        2 * sum - weight < total
    });
    on_the_left.count().clamp(1, count - 1)
}

/// A number, as a product of coprime halves.
pub(crate) struct PrimeTree {
    pub value: BigUint,
    pub node: Node,
}

pub(crate) enum Node {
    One,
    Power(PrimePower),
    Product(Box<[PrimeTree; 2]>),
}

impl PrimeTree {
    pub fn new(factors: &[PrimePower]) -> Self {
        let node = match factors {
            [] => Node::One,
            [factor] => Node::Power(factor.clone()),
            _ => {
                let (left, right) =
                    factors.split_at(middle(factors.iter().map(|(prime, e)| prime.bits() * u64::from(*e))));
                Node::Product([left, right].map(Self::new).into())
            }
        };
        Self { value: product(factors), node }
    }
}
