//! Vectors of bytes on each instruction set, behind one interface. The byte kernel computes on them, and the packed
//! kernel maps bytes with them.

mod check;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(super) mod plain;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(any(test, target_arch = "x86_64"))]
pub(super) use check::samples;
#[cfg(target_arch = "aarch64")]
pub(crate) use neon::Neon as Native;
pub(super) use plain::vectorized;
pub(crate) use portable::Portable;
pub(super) use portable::aes_product;
#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::{Avx2, Avx512};
#[cfg(target_arch = "x86_64")]
pub(crate) type Native = Avx2<false>;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(crate) type Native = Portable<LINE>;

use super::slices;
use bytemuck::{Pod, Zeroable, cast};

/// The bytes of a vector of the usual width.
pub(super) const LINE: usize = 32;

/// Such a vector in memory, at any address.
pub(super) type Line = [u8; LINE];

/// A transposition of N vectors by exchanges. It is unrolled by hand, so that the runs are constants.
macro_rules! transposed {
    ($simd:ident.$exchange:ident, $x:ident) => {
        transposed!($simd.$exchange, $x, 4: 0 1 2 3; 2: 0 1 4 5; 1: 0 2 4 6;)
    };
    ($simd:ident.$exchange:ident, $x:ident, $($run:literal: $($i:literal)*;)*) => {{
        let mut x = $x;
        $($(if $i + $run < N {
            [x[$i % N], x[($i + $run) % N]] = $simd.$exchange(x[$i % N], x[($i + $run) % N], $run);
        })*)*
        x
    }};
}

/// A proof that the CPU has an instruction set. A vector is 32 or 64 bytes, in *blocks* of 16; or else it is *shorts* of two
/// bytes, *ints* of four, words or doubles. Sums and differences of integers wrap.
pub(crate) trait Vectors: Copy + Send + Sync + 'static {
    type Vector: Pod;
    /// A vector in memory, at any address.
    type Bytes: Pod;
    const BYTES: usize = size_of::<Self::Bytes>();
    const WORDS: usize = Self::BYTES / 8;
    const NAME: &str;

    fn detect() -> Option<Self>;
    /// Runs `work` with the instruction set enabled. Mark the closure `#[inline(always)]`.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat_short(self, short: u16) -> Self::Vector;
    fn splat_int(self, int: u32) -> Self::Vector;
    fn splat_word(self, word: u64) -> Self::Vector;
    fn splat_block(self, block: &[u8; 16]) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_bytes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_shorts_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_shorts_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The shorts a_2i·b_2i + a_(2i+1)·b_(2i+1), for bytes below 128.
    fn mul_pairs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The same from signed shorts to ints.
    fn mul_short_pairs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_ints(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each int by fewer than 32 bits.
    fn shl_ints(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shr_ints(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The last int of a, then all of b but its last.
    fn shift_in_int(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_doubles(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_doubles(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_doubles(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, rounded once.
    fn mul_add_doubles(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// Trades each odd run of a for the even run of b before it. Runs have 1, 2 or 4 words, and at most half a vector.
    fn exchange_words(self, a: Self::Vector, b: Self::Vector, run: usize) -> [Self::Vector; 2];

    /// In each block, the bytes of a and b by turns: from the first eight of each, and from the last.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// In each block, the shorts of a and then those of b, which are below 256, as bytes.
    fn narrow(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each block, the bytes of `table` at these indices modulo 16; zero for an index above 127.
    fn shuffle(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;

    /// The indices that swap neighbouring runs of 1, 2 or 4 bytes.
    #[inline(always)]
    fn swaps(self, run: usize) -> Self::Vector {
        self.splat_block(&std::array::from_fn(|i| (i ^ run) as u8))
    }

    /// Trades each odd run of a for the even run of b before it. Runs have 1, 2 or 4 bytes.
    #[inline(always)]
    fn exchange(self, a: Self::Vector, b: Self::Vector, run: usize) -> [Self::Vector; 2] {
        let even = self.splat_word(u64::MAX / ((1 << (8 * run)) + 1));
        let difference = self.and(self.xor(self.shuffle(a, self.swaps(run)), b), even);
        [self.xor(a, self.shuffle(difference, self.swaps(run))), self.xor(b, difference)]
    }

    /// Transposes each N by N matrix of bytes whose rows lie at one place of the vectors. N is 1, 2, 4 or 8.
    #[inline(always)]
    fn transpose<const N: usize>(self, x: [Self::Vector; N]) -> [Self::Vector; N] {
        transposed!(self.exchange, x)
    }

    /// Transposes a matrix of words, where N is the number in a vector.
    #[inline(always)]
    fn transpose_words<const N: usize>(self, x: [Self::Vector; N]) -> [Self::Vector; N] {
        transposed!(self.exchange_words, x)
    }

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        Self::Vector::zeroed()
    }

    #[inline(always)]
    fn load(self, bytes: &Self::Bytes) -> Self::Vector {
        cast(*bytes)
    }

    /// Vector i of these words, zero beyond their end.
    #[inline(always)]
    fn load_padded(self, words: &[u64], i: usize) -> Self::Vector {
        slices::load_padded(words, i)
    }

    /// Writes vector i of `out`, as far as it goes.
    #[inline(always)]
    fn store_clipped(self, out: &mut [u64], i: usize, vector: Self::Vector) {
        slices::store_clipped(out, i, vector);
    }
}

/// Vectors of one [`Line`], whose two blocks are its *halves*.
pub(crate) trait Simd: Vectors<Bytes = Line> {
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector;
    /// a times signs that are 1 or -1.
    fn sign_bytes(self, a: Self::Vector, signs: Self::Vector) -> Self::Vector;
    /// The high half of a, then the low half of b.
    fn middle(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Vectors with the Galois field instructions.
pub(crate) trait Gfni: Vectors {
    /// The image of each byte under the [`affine_matrix`] in its word.
    fn affine(self, bytes: Self::Vector, matrices: Self::Vector) -> Self::Vector;
    /// The [`aes_product`] of each pair of bytes.
    fn mul_aes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// The F_2-linear map on bytes that takes bit i to `images[i]`. Byte 7 - k of the word is its row k.
pub(super) fn affine_matrix(images: [u8; 8]) -> u64 {
    let rounds = [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)];
    let transposed = rounds.into_iter().fold(u64::from_le_bytes(images), |bits, (distance, mask)| {
        let difference = (bits ^ bits >> distance) & mask;
        bits ^ difference ^ difference << distance
    });
    transposed.swap_bytes()
}

/// Defines an enum of the instruction sets with one trait, the fastest first, and a macro that compiles a body for each.
/// In tests, the last is the portable model of 512 bits.
macro_rules! any_of {
    ($d:tt $(#[$doc:meta])* $name:ident, $with:ident: $($(#[$cfg:meta])? $variant:ident($type:ty)),*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) enum $name {
            $($(#[$cfg])? $variant($type),)*
        }

        impl $name {
            /// Those that this CPU has and the user allows.
            #[allow(dead_code, reason = "the packed kernel picks its own GFNI")]
            pub fn available() -> impl Iterator<Item = Self> {
                [$($(#[$cfg])? <$type>::detect().map(Self::$variant),)*].into_iter().flatten()
            }
        }

        macro_rules! $with {
            ($d any:expr, $d simd:ident => $d body:expr) => {
                match $d any {
                    $($(#[$cfg])? $crate::kernel::simd::$name::$variant($d simd) => $d body,)*
                }
            };
        }
        pub(super) use $with;
    };
}

any_of! { $
    /// Some [`Vectors`].
    AnyVectors, with_vectors:
    #[cfg(target_arch = "x86_64")] Avx512(Avx512<false>),
    Native(Native),
    #[cfg(test)] Model(Portable<64>)
}

any_of! { $
    /// Some [`Gfni`].
    AnyGfni, with_gfni:
    #[cfg(target_arch = "x86_64")] Avx512(Avx512<true>),
    #[cfg(target_arch = "x86_64")] Avx2(Avx2<true>),
    #[cfg(any(test, not(target_arch = "x86_64")))] Model(Portable<64>)
}

impl AnyVectors {
    /// The name, and the bytes of a vector.
    #[inline]
    pub fn describe(self) -> (&'static str, usize) {
        fn of<S: Vectors>(_: S) -> (&'static str, usize) {
            (S::NAME, S::BYTES)
        }
        with_vectors!(self, simd => of(simd))
    }

    /// The words of a vector.
    #[inline]
    pub fn words(self) -> usize {
        self.describe().1 / 8
    }

    /// Vectors of one line.
    #[inline]
    pub fn narrowed(self) -> Self {
        Native::detect().map_or(self, Self::Native)
    }
}

/// Compiles `$body` with the instructions of `$simd` enabled.
macro_rules! enabled {
    ($simd:expr, $body:expr) => {
        $crate::kernel::simd::Vectors::run(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}

pub(super) use enabled;
