//! A kernel by value, with the operations that only depend on where its coefficients lie.

use super::{Bytes, FlintOnly, Gf2, Layout, PolyKernel, Words, zero_words};
use crate::thresholds::PerKernel;
use faast_sys::Nmod;
use std::{borrow::Cow, fmt};

/// An implementation of arithmetic in F_p\[X\]. Results do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// 64 coefficients a word, on carry-less multiplication: for p = 2 only, and its default.
    Packed,
    /// For any p, and the default for odd p. Despite its name, much of it is this library's own code.
    ///
    /// With AVX2 or NEON, a coefficient takes a byte for odd p below 128 and a word otherwise. FLINT then takes the longest
    /// products for a large p, and short products and divisions where it is the faster. Without them, a coefficient takes a
    /// word, and long products and GCDs are FLINT's.
    Flint,
    /// For any p: every product, division, GCD and modular composition in F_p\[X\] is FLINT's own routine. It is the
    /// design of a safe layer over FLINT and nothing more, and the reference that the others are tested against.
    FlintOnly,
}

/// A kernel, for one p and one instruction set.
#[derive(Clone, Copy)]
pub(crate) struct Backend(Choice);

#[derive(Clone, Copy)]
enum Choice {
    Packed(Gf2),
    Bytes(Bytes),
    Words(Words),
    FlintOnly(FlintOnly),
}

macro_rules! choices {
    ($($variant:ident($kernel:ty)),*) => {
        $(impl From<$kernel> for Backend {
            #[inline]
            fn from(kernel: $kernel) -> Self {
                Self(Choice::$variant(kernel))
            }
        })*

        impl Backend {
            #[inline]
            pub(super) fn routines(&self) -> &dyn PolyKernel {
                match &self.0 {
                    $(Choice::$variant(kernel) => kernel,)*
                }
            }
        }
    };
}
choices!(Packed(Gf2), Bytes(Bytes), Words(Words), FlintOnly(FlintOnly));

impl Backend {
    /// Every implementation for p that this processor runs, the fastest first.
    pub fn available(nmod: Nmod) -> impl Iterator<Item = Self> {
        let packed = Gf2::available().filter(move |_| nmod.p() == 2).map(Self::from);
        packed.chain(Bytes::available(nmod).map(Self::from)).chain([Words::new(nmod).into(), FlintOnly(nmod).into()])
    }

    /// The name that users know it by.
    #[inline]
    pub fn kernel(&self) -> Kernel {
        match self.0 {
            Choice::Packed(_) => Kernel::Packed,
            Choice::Bytes(_) | Choice::Words(_) => Kernel::Flint,
            Choice::FlintOnly(_) => Kernel::FlintOnly,
        }
    }

    /// What tells it from the others for its p: the instruction set of the packed and the byte kernel, and else the kernel.
    pub fn name(&self) -> &'static str {
        match self.0 {
            Choice::Packed(kernel) => kernel.instruction_set(),
            Choice::Bytes(kernel) => kernel.instruction_set(),
            Choice::Words(_) => "words",
            Choice::FlintOnly(_) => "FLINT only",
        }
    }

    #[inline]
    pub(super) fn layout(&self) -> Layout {
        match self.0 {
            Choice::Packed(_) => Layout::Bits,
            Choice::Bytes(_) => Layout::Bytes,
            Choice::Words(_) | Choice::FlintOnly(_) => Layout::Words,
        }
    }

    /// Whether some products and divisions are FLINT's.
    pub fn runs_on_flint(&self) -> bool {
        self.layout() == Layout::Words
    }

    /// The arithmetic of scalars.
    #[inline]
    pub fn nmod(&self) -> Nmod {
        match self.0 {
            Choice::Packed(_) => Nmod::TWO,
            Choice::Bytes(Bytes { nmod, .. })
            | Choice::Words(Words { flint: FlintOnly(nmod), .. })
            | Choice::FlintOnly(FlintOnly(nmod)) => nmod,
        }
    }

    #[inline]
    pub fn p(&self) -> u64 {
        self.nmod().p()
    }

    #[inline]
    pub fn pick<T>(&self, values: PerKernel<T>) -> T {
        match self.layout() {
            Layout::Bits => values.packed,
            Layout::Bytes => values.bytes,
            Layout::Words => values.words,
        }
    }

    /// The words that hold `len` coefficients.
    #[inline]
    pub fn words(&self, len: usize) -> usize {
        self.layout().words(len)
    }

    /// The coefficients that `words` words hold.
    #[inline]
    pub fn span(&self, words: usize) -> usize {
        self.layout().span(words)
    }

    /// Zero, with room for `len` coefficients.
    pub fn zeros(&self, len: usize) -> Vec<u64> {
        zero_words(self.words(len))
    }

    /// X^exponent, with room for `len` coefficients.
    pub fn monomial(&self, exponent: usize, len: usize) -> Vec<u64> {
        let mut monomial = self.zeros(len);
        self.set(&mut monomial, exponent, 1);
        monomial
    }

    /// The coefficient of X^i, zero beyond the slice.
    #[inline]
    pub fn get(&self, a: &[u64], i: usize) -> u64 {
        self.layout().get(a, i)
    }

    /// The coefficient of X^i, which lies within the slice, as a scalar.
    #[inline]
    pub fn term<'a>(&self, a: &'a [u64], i: usize) -> &'a [u64] {
        self.layout().term(a, i)
    }

    /// Sets the coefficient of X^i to the residue c.
    #[inline]
    pub fn set(&self, a: &mut [u64], i: usize, c: u64) {
        self.layout().set(a, i, c);
    }

    /// a += c·X^i.
    #[inline]
    pub fn add_term(&self, a: &mut [u64], i: usize, c: u64) {
        self.set(a, i, self.nmod().add(self.get(a, i), c));
    }

    /// The degree plus one; 0 for zero.
    #[inline]
    pub fn len(&self, a: &[u64]) -> usize {
        self.layout().len(a)
    }

    /// Clears the coefficients from degree `len` up.
    #[inline]
    pub fn truncate(&self, a: &mut [u64], len: usize) {
        self.layout().truncate(a, len);
    }

    #[inline]
    pub fn negate(&self, a: &mut [u64]) {
        self.scale(a, self.p() - 1);
    }

    /// Divides a by its leading coefficient; zero stays zero.
    pub fn make_monic(&self, a: &mut [u64]) {
        let lead = self.get(a, self.len(a).saturating_sub(1));
        self.scale(a, self.nmod().inv(lead));
    }

    /// a·b.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = zero_words(a.len() + b.len());
        self.mul_range(&mut product, a, b, 0);
        product
    }

    /// Writes the residues `coefficient(i)` for i below `len`, in order, and clears the rest of `out`.
    #[inline]
    pub fn fill(&self, out: &mut [u64], len: usize, coefficient: impl FnMut(usize) -> u64) {
        // A loop for each layout, with its shifts as constants.
        match self.layout() {
            Layout::Bits => Layout::Bits.fill(out, len, coefficient),
            Layout::Bytes => Layout::Bytes.fill(out, len, coefficient),
            Layout::Words => Layout::Words.fill(out, len, coefficient),
        }
    }

    /// The polynomial that [`fill`](Self::fill) writes.
    #[inline]
    pub fn collect(&self, len: usize, coefficient: impl FnMut(usize) -> u64) -> Vec<u64> {
        let mut polynomial = self.zeros(len);
        self.fill(&mut polynomial, len, coefficient);
        polynomial
    }

    /// The polynomial with these coefficients, reduced modulo p.
    pub fn pack(&self, coefficients: &[u64]) -> Vec<u64> {
        let nmod = self.nmod();
        match self.layout() {
            Layout::Bits => self.collect(coefficients.len(), |i| coefficients[i] & 1),
            Layout::Bytes => self.collect(coefficients.len(), |i| nmod.reduce(coefficients[i])),
            Layout::Words => coefficients.iter().map(|&c| nmod.reduce(c)).collect(),
        }
    }

    /// The same for residues, without a copy where that is possible.
    #[inline]
    pub fn pack_residues(&self, residues: Vec<u64>) -> Vec<u64> {
        if self.layout() == Layout::Words { residues } else { self.pack(&residues) }
    }

    /// The first `len` coefficients, one a word.
    pub fn unpack(&self, a: &[u64], len: usize) -> Vec<u64> {
        self.unpacked(a, len).into_owned()
    }

    /// The same, without a copy where that is possible.
    #[inline]
    pub fn unpacked<'a>(&self, a: &'a [u64], len: usize) -> Cow<'a, [u64]> {
        match self.layout() {
            Layout::Words if len <= a.len() => a[..len].into(),
            Layout::Bits => (0..len).map(|i| Layout::Bits.get(a, i)).collect(),
            layout => (0..len).map(|i| layout.get(a, i)).collect(),
        }
    }

    /// A polynomial of `len` coefficients, for another kernel with the same p.
    pub fn repack<'a>(&self, a: &'a [u64], len: usize, other: Self) -> Cow<'a, [u64]> {
        if self.layout() == other.layout() { a.into() } else { other.pack(&self.unpacked(a, len)).into() }
    }

    /// For p = 2, writes `len` coefficients from the bits of the words that `next` gives, to just as many words.
    #[inline]
    pub fn fill_from_bits(&self, out: &mut [u64], len: usize, mut next: impl FnMut() -> u64) {
        for chunk in out.chunks_mut(self.words(64)) {
            let bits = next();
            match self.layout() {
                Layout::Bits => chunk[0] = bits,
                layout => layout.fill(chunk, 64, |i| bits >> i & 1),
            }
        }
        self.truncate(out, len);
    }

    /// For p = 2, the coefficients as the bits of words.
    pub fn bits(&self, a: &[u64]) -> Vec<u64> {
        match self.layout() {
            Layout::Bits => a.to_vec(),
            _ => a.chunks(64).map(|chunk| chunk.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect(),
        }
    }

    /// The integer a(p) for a of `len` coefficients, where p^len fits.
    #[inline]
    pub fn value(&self, a: &[u64], len: usize) -> u128 {
        match self.layout() {
            Layout::Bits => a.iter().rev().fold(0, |value, &word| value << 64 | u128::from(word)),
            layout => (0..len).rev().fold(0, |value, i| value * u128::from(self.p()) + u128::from(layout.get(a, i))),
        }
    }

    /// The polynomial a with this a(p), which fits `out`.
    #[inline]
    pub fn write_value(&self, out: &mut [u64], mut value: u128) {
        if self.layout() == Layout::Bits {
            return out.iter_mut().enumerate().for_each(|(i, word)| *word = value.unbounded_shr(64 * i as u32) as u64);
        }
        let (p, mut i) = (self.p(), 0);
        out.fill(0);
        while value >= p.into() {
            let quotient = u64::try_from(value).map_or_else(|_| value / u128::from(p), |word| (word / p).into());
            self.set(out, i, (value - quotient * u128::from(p)) as u64);
            (value, i) = (quotient, i + 1);
        }
        self.set(out, i, value as u64);
    }

    /// The peak memory of a tower of this degree with all its tables, in words.
    pub fn tower_words(&self, degree: usize) -> u128 {
        let words = self.words(degree) as u128;
        match self.layout() {
            // The transforms have a power of two of words.
            Layout::Bits => 124 * words.next_power_of_two(),
            // For p = 3 the tables of the Frobenius maps are smaller.
            Layout::Bytes => words * if self.p() == 3 { 384 } else { 560 },
            Layout::Words => 80 * words,
        }
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} for p = {}", self.name(), self.p())
    }
}
