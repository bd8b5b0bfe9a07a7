//! Short combinations of rows of residues modulo an odd p, each reduced once by Montgomery's method.

use faast_sys::Nmod;

/// Sums of up to three products, over a power of two R.
pub(super) trait Montgomery: Copy {
    /// R modulo p.
    fn radix(self) -> u64;
    /// Σ c_i·x_i/R.
    fn sum<const N: usize>(self, c: [u64; N], x: [u64; N]) -> u64;
    /// a + b, with no branch.
    fn add(self, a: u64, b: u64) -> u64;

    /// a·b/R.
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.sum([a], [b])
    }

    /// a_i += (c_0·b_i + c_1·b_(i+1))/R.
    #[inline(always)]
    fn add_combination(self, a: &mut [u64], b: &[u64], c: [u64; 2]) {
        for ((a, &low), &high) in a.iter_mut().zip(b).zip(&b[1..]) {
            *a = self.add(*a, self.sum(c, [low, high]));
        }
    }

    /// a_i becomes (c_0·a_i + c_1·b_i + c_2·b_(i+1))/R.
    #[inline(always)]
    fn combine(self, a: &mut [u64], b: &[u64], c: [u64; 3]) {
        for ((a, &low), &high) in a.iter_mut().zip(b).zip(&b[1..]) {
            *a = self.sum(c, [*a, low, high]);
        }
    }
}

/// R = 2^64, with 1/p modulo R.
#[derive(Clone, Copy)]
pub(super) struct OnWords(Nmod, u64);

impl OnWords {
    /// Newton's iteration doubles the five bits of the first guess.
    #[inline]
    pub fn new(nmod: Nmod) -> Self {
        let p = nmod.p();
        debug_assert!(p % 2 == 1);
        Self(nmod, (0..4).fold(p.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2_u64.wrapping_sub(p.wrapping_mul(x)))))
    }

    /// a - b, for b ≤ p.
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let (rest, borrows) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrows, rest.wrapping_add(self.0.p()), rest)
    }

    /// The arithmetic with R = 2^32, if p is small enough.
    pub fn halved(self) -> Option<OnHalves> {
        (self.0.p() < 1 << 31).then_some(OnHalves(self.0, self.1 as u32))
    }
}

impl Montgomery for OnWords {
    fn radix(self) -> u64 {
        self.0.reduce_sum(1 << 64, 0)
    }

    /// The high word of a product is at most p - 2, so it takes a carry.
    #[inline(always)]
    fn sum<const N: usize>(self, c: [u64; N], x: [u64; N]) -> u64 {
        let (high, low) = (1..N).fold(split(c[0], x[0]), |(high, low), i| {
            let (other_high, other_low) = split(c[i], x[i]);
            let (low, carry) = low.overflowing_add(other_low);
            (self.add(other_high + u64::from(carry), high), low)
        });
        self.sub(high, split(low.wrapping_mul(self.1), self.0.p()).0)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.0.p() - b)
    }
}

/// The high and the low word of a·b.
#[inline(always)]
fn split(a: u64, b: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b);
    ((product >> 64) as u64, product as u64)
}

/// R = 2^32 for p below 2^31, in loops that the compiler vectorises.
#[derive(Clone, Copy)]
pub(super) struct OnHalves(Nmod, u32);

impl OnHalves {
    /// a(x), by Horner's rule in x^(2·LANES). Each lane takes two residue classes of the degree.
    #[inline(always)]
    pub fn evaluate(self, a: &[u64], x: u64) -> u64 {
        const LANES: usize = 16;
        let (nmod, radix) = (self.0, self.radix());
        let step = nmod.pow(x, LANES as u64);
        let weights = [nmod.mul(nmod.mul(step, step), radix), nmod.mul(step, radix), radix];
        let (runs, rest) = a.as_chunks::<{ 2 * LANES }>();
        let (mut top, mut sums) = ([0; 2 * LANES], [0; LANES]);
        top[..rest.len()].copy_from_slice(rest);
        for run in std::iter::once(&top).chain(runs.iter().rev()) {
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = self.sum(weights, [*sum, run[LANES + i], run[i]]);
            }
        }
        let x = nmod.mul(x, radix);
        sums.iter().rev().fold(0, |value, &sum| self.add(self.mul(value, x), sum))
    }
}

/// The product of the low halves, which is one vector instruction.
#[inline(always)]
pub(super) fn half_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32).wrapping_mul(u64::from(b as u32))
}

impl Montgomery for OnHalves {
    fn radix(self) -> u64 {
        self.0.reduce(1 << 32)
    }

    /// The high half of the sum is below N·p/2.
    #[inline(always)]
    fn sum<const N: usize>(self, c: [u64; N], x: [u64; N]) -> u64 {
        let (p, sum) = (self.0.p(), (0..N).fold(0_u64, |sum, i| sum.wrapping_add(half_product(c[i], x[i]))));
        let multiple = half_product(half_product(sum, self.1.into()), p);
        let high = if N > 2 { self.add(sum >> 32, 0) } else { sum >> 32 };
        raise(high.wrapping_sub(multiple >> 32), p)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        raise(a.wrapping_add(b).wrapping_sub(self.0.p()), self.0.p())
    }
}

/// The residue of a signed word from -p up to p.
#[inline(always)]
pub(super) fn raise(a: u64, p: u64) -> u64 {
    if a.cast_signed() < 0 { a.wrapping_add(p) } else { a }
}

/// Compiles `$body` with `$m` as the best [`Montgomery`] for an odd p.
macro_rules! with_montgomery {
    ($nmod:expr, $m:ident => $body:expr) => {{
        let $m = $crate::kernel::montgomery::OnWords::new($nmod);
        match $m.halved() {
            Some($m) => $crate::kernel::simd::vectorized!($body),
            None => $body,
        }
    }};
}

pub(super) use with_montgomery;
