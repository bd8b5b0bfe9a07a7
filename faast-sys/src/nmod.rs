//! The prime field F_p, for p of one word.

use crate::cleanup::register_thread;
use flint_sys::{flint::nmod_t, nmod, ulong_extras};

/// A prime p with FLINT's precomputed inverse. Arguments are residues below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nmod {
    p: u64,
    inverse: u64,
    norm: u64,
}

impl Nmod {
    /// F_2.
    pub const TWO: Self = Self { p: 2, inverse: u64::MAX, norm: 62 };

    /// F_p, or `None` unless `p` is prime. FLINT's test is a proof for one word.
    pub fn new(p: u64) -> Option<Self> {
        register_thread();
        // SAFETY: `n_is_prime` takes any word.
        if unsafe { ulong_extras::n_is_prime(p) } == 0 {
            return None;
        }
        let mut raw = nmod_t { n: 0, ninv: 0, norm: 0 };
        // SAFETY: `raw` is writable and p is not zero.
        unsafe { nmod::nmod_init(&mut raw, p) };
        Some(Self { p, inverse: raw.ninv, norm: raw.norm })
    }

    #[inline]
    pub(crate) fn raw(self) -> nmod_t {
        nmod_t { n: self.p, ninv: self.inverse, norm: self.norm }
    }

    /// The characteristic.
    #[inline]
    pub fn p(self) -> u64 {
        self.p
    }

    /// Any word modulo p.
    #[inline]
    pub fn reduce(self, a: u64) -> u64 {
        if a < self.p { a } else { self.reduce_wide(0, a) }
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let room = self.p - b;
        if a >= room { a - room } else { a + b }
    }

    /// a - b.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + (self.p - b) }
    }

    /// -a.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// a·b, for any words.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => self.reduce(product),
            None => self.sum_of_products([(&a, &b)]),
        }
    }

    /// Σ a·b, for any words. It is inlined, for sums too short to be worth a call.
    #[inline]
    pub fn sum_of_products<'a>(self, pairs: impl IntoIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (sum, carries) = pairs.into_iter().fold((0_u128, 0), |(sum, carries), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        self.reduce_sum(sum, carries)
    }

    /// carries·2^128 + sum modulo p.
    #[inline]
    pub fn reduce_sum(self, sum: u128, carries: u64) -> u64 {
        let high = (sum >> 64) as u64;
        let high = if carries == 0 && high < self.p { high } else { self.reduce_wide(self.reduce(carries), high) };
        self.reduce_wide(high, sum as u64)
    }

    /// high·2^64 + low modulo p, for high < p, by Möller and Granlund's division.
    #[inline]
    fn reduce_wide(self, high: u64, low: u64) -> u64 {
        let (divisor, n) = (self.p << self.norm, (u128::from(high) << 64 | u128::from(low)) << (self.norm & 63));
        let estimate = (u128::from(self.inverse) * (n >> 64)).wrapping_add(n);
        let rest = (n as u64).wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        (if rest >= divisor { rest - divisor } else { rest }) >> self.norm
    }

    /// a^exponent.
    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        // SAFETY: the base is reduced and the modulus is as `nmod_init` made it.
        unsafe { nmod::nmod_pow_ui(self.reduce(a), exponent, self.raw()) }
    }

    /// The least generator of the multiplicative group.
    pub fn primitive_root(self) -> u64 {
        register_thread();
        // SAFETY: p is prime, so a generator exists and FLINT does not abort.
        unsafe { ulong_extras::n_primitive_root_prime(self.p) }
    }

    /// 1/a, and 0 for a = 0.
    pub fn inv(self, a: u64) -> u64 {
        match self.reduce(a) {
            a @ (0 | 1) => a,
            // SAFETY: 0 < a < p with p prime, so the inverse exists and FLINT does not abort.
            a => unsafe { ulong_extras::n_invmod(a, self.p) },
        }
    }
}

#[test]
fn sums_of_products_are_those_of_the_integers() {
    for p in [2, 3, 65537, (1 << 32) + 15, (1 << 61) - 1, (1 << 63) + 29, u64::MAX - 58] {
        let nmod = Nmod::new(p).unwrap();
        let mixed = (1..200_u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
        let words: Vec<u64> = [0, 1, p - 1, p, u64::MAX].into_iter().chain(mixed).collect();
        for a in &words {
            let exact = |b: &u64| u128::from(*a) * u128::from(*b) % u128::from(p);
            assert!(words.iter().all(|b| u128::from(nmod.mul(*a, *b)) == exact(b)));
            let sum = nmod.sum_of_products(words.iter().map(|b| (a, b)));
            assert_eq!(u128::from(sum), words.iter().map(exact).sum::<u128>() % u128::from(p));
        }
    }
}

#[test]
fn the_constant_for_two_is_flints() {
    assert_eq!(Nmod::new(2), Some(Nmod::TWO));
}
