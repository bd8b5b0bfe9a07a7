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
        if a < self.p { a } else { a % self.p }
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
            // SAFETY: `inverse` is p's precomputed inverse; the factors need not be reduced.
            None => unsafe { ulong_extras::n_mulmod2_preinv(a, b, self.p, self.inverse) },
        }
    }

    /// a^exponent.
    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        // SAFETY: the base is reduced and `inverse` is p's precomputed inverse.
        unsafe { ulong_extras::n_powmod2_ui_preinv(self.reduce(a), exponent, self.p, self.inverse) }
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
fn the_constant_for_two_is_flints() {
    assert_eq!(Nmod::new(2), Some(Nmod::TWO));
}
