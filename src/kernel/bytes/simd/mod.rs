//! The instruction sets of the byte kernel, behind one vector interface.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(any(test, not(any(target_arch = "x86_64", target_arch = "aarch64"))))]
mod portable;

#[cfg(target_arch = "x86_64")]
pub(super) use avx2::Avx2 as Native;
#[cfg(target_arch = "aarch64")]
pub(super) use neon::Neon as Native;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(super) use portable::Portable as Native;

/// The bytes of a vector.
pub(super) const LINE: usize = 32;

/// A vector in memory, at any address.
pub(super) type Line = [u8; LINE];

/// A proof that the CPU has an instruction set. A vector is 32 bytes or 16 *shorts*, in two halves.
/// Sums and differences wrap.
pub(super) trait Simd: Copy {
    type Vector: bytemuck::Pod;

    fn detect() -> Option<Self>;
    /// Runs `work` with the instruction set enabled. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat_short(self, short: u16) -> Self::Vector;
    fn splat_word(self, word: u64) -> Self::Vector;
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a times signs that are 1 or -1.
    fn sign_bytes(self, a: Self::Vector, signs: Self::Vector) -> Self::Vector;

    fn add_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_shorts_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_shorts_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each short times 256.
    fn raise_shorts(self, a: Self::Vector) -> Self::Vector;
    /// The shorts a_2i·b_2i + a_(2i+1)·b_(2i+1), for bytes below 128.
    fn mul_pairs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each half, the bytes of a and b by turns: from the first eight of each, and from the last.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// In each half, the shorts of a and then those of b, which are below 256, as bytes.
    fn narrow(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each half, the bytes of `table` at these indices modulo 16; zero for an index above 127.
    fn shuffle(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// The high half of a, then the low half of b.
    fn middle(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

#[cfg(test)]
mod tests {
    use super::{Line, Native, Simd, portable::Portable};
    use bytemuck::cast;
    use rand::{RngExt, SeedableRng, rngs::StdRng};

    /// The result of every operation.
    fn results<S: Simd>(simd: S, [x, y]: [Line; 2]) -> Vec<Line> {
        let [a, b, c, d] = [x, y, x.map(|c| c % 128), y.map(|c| c % 128)].map(cast::<_, S::Vector>);
        let [e, f] = [x, y].map(|line| cast(cast::<_, [u16; 16]>(line).map(|short| short % 256)));
        let (signs, [low, high]) = (cast(y.map(|c| if c < 128 { 1_u8 } else { 255 })), cast::<_, [[u8; 16]; 2]>(x));
        let on_bytes = [S::or, S::add_bytes, S::sub_bytes, S::min_bytes, S::shuffle, S::middle];
        let on_shorts = [S::add_shorts, S::sub_shorts, S::mul_shorts_low, S::mul_shorts_high];
        let mut results: Vec<_> = on_bytes.iter().chain(&on_shorts).map(|operation| operation(simd, a, b)).collect();
        results.extend(simd.interleave(a, b));
        results.extend([simd.sign_bytes(a, signs), simd.raise_shorts(a), simd.mul_pairs(c, d), simd.narrow(e, f)]);
        results.extend([simd.load_halves(&high, &low), simd.splat_word(cast::<_, [u64; 4]>(x)[0])]);
        results.push(simd.splat_short(cast::<_, [u16; 16]>(x)[0]));
        results.into_iter().map(cast).collect()
    }

    #[test]
    fn the_native_operations_match_the_portable_ones() {
        let (Some(native), rng) = (Native::detect(), &mut StdRng::seed_from_u64(1)) else {
            #[cfg(target_arch = "x86_64")]
            assert!(!is_x86_feature_detected!("avx2"));
            return assert!(!std::env::consts::ARCH.contains("aarch64"));
        };
        for lines in (0..1000).map(|_| rng.random()) {
            assert_eq!(results(native, lines), results(Portable, lines));
        }
    }
}
