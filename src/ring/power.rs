//! Powers and products of conjugates.

use super::Ring;
use crate::kernel::{Scratch, copy_padded};
use crate::thresholds::{RESIDUE_SPREAD_PRIME, SPARSE_REDUCTION_COST, SPARSE_SPREAD_PRIME};
use num_bigint::BigUint;
use smallvec::SmallVec;
use std::convert::Infallible;

impl Ring {
    /// a^exponent, by sliding windows.
    pub fn pow(&self, a: &[u64], exponent: &BigUint) -> Vec<u64> {
        let Ok(power) = self.pow_watched(a, exponent, |_| Ok::<_, Infallible>(()));
        power
    }

    /// The same, where `proceed` is told now and then how many bits of a long exponent are done.
    pub fn pow_watched<E>(
        &self,
        a: &[u64],
        exponent: &BigUint,
        proceed: impl Fn(usize) -> Result<(), E>,
    ) -> Result<Vec<u64>, E> {
        let (bits, words, digits) =
            (exponent.bits() as usize, self.words, SmallVec::<[u64; 4]>::from_iter(exponent.iter_u64_digits()));
        let is_set = |bit: usize| digits[bit / 64] >> (bit % 64) & 1 == 1;
        // A product by X costs too little to be worth a window.
        let is_cheap = self.kernel.len(a) <= 2 && self.small().is_none();
        let width = [12, 24, 80, 240].iter().filter(|&&least| bits > least && !is_cheap).count() + 1;
        Scratch::with((2 + (1 << (width - 1))) * words, |space| {
            let (mut power, rest) = space.split_at_mut(words);
            let (mut next, odd_powers) = rest.split_at_mut(words);
            odd_powers[..words].copy_from_slice(a);
            if width > 1 {
                self.mul(next, a, a);
                for i in 1..1 << (width - 1) {
                    let (known, odd_power) = odd_powers[(i - 1) * words..][..2 * words].split_at_mut(words);
                    self.mul(odd_power, known, next);
                }
            }
            copy_padded(power, &[1]);
            let mut left = bits;
            while left > 0 {
                let end =
                    if is_set(left - 1) { (left.saturating_sub(width)..left).find(|&bit| is_set(bit)) } else { None };
                let mut window = 0;
                for bit in (end.unwrap_or(left - 1)..left).rev() {
                    if bit % 256 == 255 {
                        proceed(bits - bit)?;
                    }
                    if left < bits {
                        self.mul(next, power, power);
                        std::mem::swap(&mut power, &mut next);
                    }
                    window = 2 * window + usize::from(is_set(bit));
                }
                let odd_power = &odd_powers[window / 2 * words..][..words];
                if left == bits {
                    power.copy_from_slice(odd_power);
                } else if window > 0 {
                    self.mul(next, power, odd_power);
                    std::mem::swap(&mut power, &mut next);
                }
                left = end.unwrap_or(left - 1);
            }
            Ok(power.to_vec())
        })
    }

    fn spreads(&self) -> bool {
        let p = self.kernel.p();
        p <= RESIDUE_SPREAD_PRIME || p <= SPARSE_SPREAD_PRIME && self.sparse
    }

    /// a^p, which is a(X^p).
    pub fn pth_power(&self, a: &[u64]) -> Vec<u64> {
        let p = self.kernel.p();
        if p == 2 {
            self.product(a, a)
        } else if self.spreads() {
            let mut spread = Scratch::dirty(p as usize * self.words);
            self.kernel.merge(&mut spread, a, p as usize, self.words);
            self.residue(&spread)
        } else {
            self.pow(a, &p.into())
        }
    }

    /// The cost of [`pth_power`](Self::pth_power), in products.
    pub fn pth_power_cost(&self) -> f64 {
        let p = self.kernel.p();
        let reduction = if self.sparse { self.kernel.pick(SPARSE_REDUCTION_COST) } else { 0.55 };
        if self.spreads() { (p - 1) as f64 * reduction } else { f64::from(p.ilog2() + p.count_ones()) }
    }
}

/// Π_(j<count) σ^j(a) in about log(count) products, where `conjugate(b, j)` is σ^j(b).
/// It is called with j = 1 and with the proper prefixes of the binary expansion of `count` > 0.
pub(crate) fn orbit_product<T: Clone>(
    a: &T,
    count: u64,
    conjugate: impl Fn(&T, u64) -> T,
    mul: impl Fn(&T, &T) -> T,
) -> T {
    (0..count.ilog2()).rev().fold(a.clone(), |product, bit| {
        let doubled = mul(&product, &conjugate(&product, count >> (bit + 1)));
        if count >> bit & 1 == 1 { mul(a, &conjugate(&doubled, 1)) } else { doubled }
    })
}
