//! Many residues laid end to end, as densely as their ring allows.
//!
//! Slices hold whole *units*: one residue, or one word of [`Codes`].

use super::Ring;
use crate::kernel::{Codes, Scratch, is_zero};
use crate::tables::table;
use num_bigint::BigUint;
use std::borrow::Cow;

/// Evaluates `$body` with `$code` as the unsigned type of `$bytes` bytes.
macro_rules! with_code {
    ($bytes:expr, $code:ident => $body:expr) => {
        match $bytes {
            1 => {
                type $code = u8;
                $body
            }
            2 => {
                type $code = u16;
                $body
            }
            _ => {
                type $code = u32;
                $body
            }
        }
    };
}

/// The layout of many residues of a ring, and their arithmetic entry by entry.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a> {
    pub ring: &'a Ring,
    codes: Option<&'a dyn Codes>,
    /// The bytes of a code.
    bytes: usize,
}

impl Ring {
    #[inline]
    pub fn batch(&self) -> Batch<'_> {
        let codes = table(&self.codes, || self.kernel.codes(&self.modulus, self.degree)).as_deref();
        Batch { ring: self, codes, bytes: codes.map_or(8, Codes::bytes) }
    }

    /// The same with whole words for each entry, however small the ring.
    pub fn residues(&self) -> Batch<'_> {
        Batch { ring: self, codes: None, bytes: 8 }
    }
}

impl Batch<'_> {
    pub fn unit_words(self) -> usize {
        if self.codes.is_some() { 1 } else { self.ring.words }
    }

    /// The entries that `words` words hold.
    pub fn entries(self, words: usize) -> usize {
        if self.codes.is_some() { (8 * words) >> self.bytes.trailing_zeros() } else { words / self.ring.words }
    }

    pub fn entry_bytes(self) -> usize {
        if self.codes.is_some() { self.bytes } else { 8 * self.ring.words }
    }

    /// The words that hold `len` entries.
    pub fn words(self, len: usize) -> usize {
        if self.codes.is_some() {
            len.saturating_mul(self.bytes).div_ceil(8)
        } else {
            len.saturating_mul(self.ring.words)
        }
    }

    /// The entries that complete the last word of `len` entries.
    #[inline]
    pub fn padding(self, len: usize) -> std::ops::Range<usize> {
        len..if self.codes.is_some() { self.entries(self.words(len)) } else { len }
    }

    /// The entries with these residues, which are laid end to end.
    pub fn pack(self, residues: Scratch) -> Scratch {
        if self.codes.is_none() {
            return residues;
        }
        let (ring, mut xs) = (self.ring, Scratch::lasting(self.words(residues.len() / self.ring.words)));
        self.write_values(&mut xs, residues.chunks(ring.words).map(|a| ring.kernel.value(a, ring.degree)));
        xs
    }

    /// The first `len` entries, as residues laid end to end.
    pub fn unpack(self, xs: &[u64], len: usize) -> Cow<'_, [u64]> {
        if self.codes.is_none() {
            return xs[..len * self.ring.words].into();
        } else if self.ring.degree == 1 {
            return self.values(xs, len, |value| value as u64).into();
        }
        let mut residues = vec![0; len * self.ring.words];
        residues.chunks_mut(self.ring.words).enumerate().for_each(|(i, out)| self.read(out, xs, i));
        residues.into()
    }

    /// Copies entry i to a residue.
    #[inline]
    pub fn read(self, out: &mut [u64], xs: &[u64], i: usize) {
        match self.codes {
            Some(_) => {
                let code = with_code!(self.bytes, Code => bytemuck::cast_slice::<_, Code>(xs)[i].into());
                self.ring.kernel.write_value(out, code);
            }
            None => out.copy_from_slice(&xs[i * self.ring.words..][..self.ring.words]),
        }
    }

    /// Copies a residue to the entries in a range.
    #[inline]
    pub fn fill(self, xs: &mut [u64], range: std::ops::Range<usize>, a: &[u64]) {
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                bytemuck::cast_slice_mut::<_, Code>(xs)[range].fill(self.ring.kernel.value(a, self.ring.degree) as Code);
            }),
            None if a.len() == 1 => xs[range].fill(a[0]),
            None => range.for_each(|i| xs[i * a.len()..][..a.len()].copy_from_slice(a)),
        }
    }

    /// Replaces the first `len` entries by their images, in a ring of degree 1.
    #[inline]
    pub fn map_scalars(self, xs: &mut [u64], len: usize, image: impl Fn(u64) -> u64) {
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                bytemuck::cast_slice_mut::<_, Code>(xs)[..len].iter_mut().for_each(|x| *x = image((*x).into()) as Code);
            }),
            None => xs[..len].iter_mut().for_each(|x| *x = image(*x)),
        }
    }

    /// Writes `count` entries from those at these indices, if all are below `len`.
    #[inline]
    pub fn gather(
        self,
        (out, count): (&mut [u64], usize),
        (xs, len): (&[u64], usize),
        indices: impl Iterator<Item = usize>,
    ) -> Option<()> {
        /// With no early exit, the loop is unrolled.
        #[inline(never)]
        fn copy<T: Copy>(out: &mut [T], xs: &[T], indices: impl Iterator<Item = usize>) -> Option<()> {
            let (Some(last), mut greatest) = (xs.len().checked_sub(1), 0) else { return out.is_empty().then_some(()) };
            for (out, i) in out.iter_mut().zip(indices) {
                (*out, greatest) = (xs[i.min(last)], greatest.max(i));
            }
            (greatest <= last).then_some(())
        }
        let words = self.ring.words;
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                copy(&mut bytemuck::cast_slice_mut::<_, Code>(out)[..count], &bytemuck::cast_slice(xs)[..len], indices)
            }),
            None if words == 1 => copy(out, xs, indices),
            None => out
                .chunks_mut(words)
                .zip(indices)
                .try_for_each(|(out, i)| (i < len).then(|| out.copy_from_slice(&xs[i * words..][..words]))),
        }
    }

    /// Writes the first entries from their values a(p), which are below p^n.
    #[inline]
    pub fn write_values(self, xs: &mut [u64], values: impl Iterator<Item = u128>) {
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                bytemuck::cast_slice_mut::<_, Code>(xs).iter_mut().zip(values).for_each(|(x, value)| *x = value as Code);
            }),
            None if self.ring.degree == 1 => xs.iter_mut().zip(values).for_each(|(x, value)| *x = value as u64),
            None => {
                xs.chunks_mut(self.ring.words).zip(values).for_each(|(x, value)| self.ring.kernel.write_value(x, value))
            }
        }
    }

    /// The values a(p) of the first `len` entries, where they fit, each through `convert`.
    #[inline]
    pub fn values<T>(self, xs: &[u64], len: usize, convert: impl Fn(u128) -> T) -> Vec<T> {
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                bytemuck::cast_slice::<_, Code>(xs)[..len].iter().map(|&code| convert(code.into())).collect()
            }),
            None if self.ring.degree == 1 => xs[..len].iter().map(|&x| convert(x.into())).collect(),
            None => xs
                .chunks(self.ring.words)
                .take(len)
                .map(|x| convert(self.ring.kernel.value(x, self.ring.degree)))
                .collect(),
        }
    }

    /// The index of the first zero.
    pub fn first_zero(self, xs: &[u64]) -> Option<usize> {
        match self.codes {
            Some(_) => with_code!(self.bytes, Code => {
                let xs = bytemuck::cast_slice::<_, Code>(xs);
                // A search that cannot stop early runs on whole vectors.
                let start = 256 * xs.chunks(256).position(|xs| xs.iter().fold(false, |any, &c| any | (c == 0)))?;
                Some(start + xs[start..].iter().position(|&code| code == 0)?)
            }),
            None => xs.chunks(self.ring.words).position(is_zero),
        }
    }

    /// xs_i += ys_i.
    pub fn add(self, xs: &mut [u64], ys: &[u64]) {
        match self.codes {
            Some(codes) => codes.add(xs, ys),
            None => self.ring.kernel.add(xs, ys),
        }
    }

    /// xs_i -= ys_i.
    pub fn sub(self, xs: &mut [u64], ys: &[u64]) {
        match self.codes {
            Some(codes) => codes.sub(xs, ys),
            None => self.ring.kernel.sub(xs, ys),
        }
    }

    /// xs_i *= ys_i.
    pub fn mul(self, xs: &mut [u64], ys: &[u64]) {
        let (ring, ys) = (self.ring, &ys[..xs.len()]);
        match self.codes {
            Some(codes) => codes.mul(xs, ys),
            None if ring.small().is_some_and(|small| small.mul_each(xs, ys)) => {}
            None => self.each(xs, |out, x, at| ring.mul(out, x, &ys[at..][..x.len()])),
        }
    }

    /// Calls `work(out, x, at)` on each wide entry, where x is a copy of it and starts at word `at`.
    fn each(self, xs: &mut [u64], work: impl Fn(&mut [u64], &[u64], usize)) {
        let (words, copy) = (self.ring.words, Scratch::copy_of(xs, xs.len()));
        for (i, (out, x)) in xs.chunks_mut(words).zip(copy.chunks(words)).enumerate() {
            work(out, x, i * words);
        }
    }

    /// Whether a loop over whole vectors is not to be had, so that each entry does best by itself.
    fn is_wide(self) -> bool {
        self.unit_words() > 2
    }

    /// xs_i *= xs_i.
    pub fn square(self, xs: &mut [u64]) {
        if self.is_wide() {
            self.each(xs, |out, x, _| self.ring.mul(out, x, x));
        } else {
            self.mul(xs, &Scratch::copy_of(xs, xs.len()));
        }
    }

    /// out_i += c·xs_i, or without those out_i *= c.
    #[inline]
    pub fn scale(self, out: &mut [u64], xs: Option<&[u64]>, c: &[u64]) {
        match (self.codes, xs) {
            (Some(codes), _) => codes.scale(out, xs, self.ring.kernel.value(c, self.ring.degree) as u32),
            (None, Some(xs)) => self.ring.add_scaled(out, xs, c),
            (None, None) if self.ring.small().is_some_and(|small| small.scale_each(out, c)) => {}
            (None, None) => {
                let xs = Scratch::copy_of(out, out.len());
                out.fill(0);
                self.ring.add_scaled(out, &xs, c);
            }
        }
    }

    /// [`scale`](Self::scale) for many calls with one c, which a large ring prepares.
    #[inline]
    pub fn scaling(self, c: &[u64]) -> impl Fn(&mut [u64], Option<&[u64]>) + Sync {
        let ring = self.ring;
        let prepared = (ring.prepares() && ring.kernel.len(c) > 1).then(|| Box::new(ring.prepare(c)));
        move |out: &mut [u64], xs: Option<&[u64]>| match (&prepared, xs) {
            (None, _) => self.scale(out, xs, c),
            (Some(c), None) => self.each(out, |out, x, _| ring.mul_prepared(out, x, c)),
            (Some(c), Some(xs)) => self.each(out, |out, sum, at| {
                ring.mul_prepared(out, &xs[at..][..sum.len()], c);
                ring.kernel.add(out, sum);
            }),
        }
    }

    /// `words` words of entries that are all a.
    pub fn repeat(self, a: &[u64], words: usize) -> Vec<u64> {
        let mut xs = vec![0; words];
        self.fill(&mut xs, 0..self.entries(words), a);
        xs
    }

    /// Raises each entry to a positive power.
    pub fn pow(self, xs: &mut [u64], exponent: &BigUint) {
        if self.codes.zip(i64::try_from(exponent).ok()).is_some_and(|(codes, exponent)| codes.pow(xs, exponent)) {
            return;
        }
        if self.is_wide() {
            return self.each(xs, |out, x, _| out.copy_from_slice(&self.ring.pow(x, exponent)));
        }
        // Two set bits in a row take one product, by the cubes.
        let (bases, mut cubes, mut left) = (Scratch::copy_of(xs, xs.len()), None, exponent.bits() - 1);
        while left > 0 {
            left -= 1;
            self.square(xs);
            if (left > 4 || left > 0 && cubes.is_some()) && exponent.bit(left) && exponent.bit(left - 1) {
                left -= 1;
                self.square(xs);
                self.mul(xs, cubes.get_or_insert_with(|| self.cubes(&bases)));
            } else if exponent.bit(left) {
                self.mul(xs, &bases);
            }
        }
    }

    fn cubes(self, xs: &[u64]) -> Scratch {
        let mut cubes = Scratch::copy_of(xs, xs.len());
        (0..2).for_each(|_| self.mul(&mut cubes, xs));
        cubes
    }

    /// The two halves of xs, and the unit that is left over, if any.
    fn halves(self, xs: &mut [u64]) -> [&mut [u64]; 3] {
        let half = xs.len() / self.unit_words() / 2 * self.unit_words();
        let (left, rest) = xs.split_at_mut(half);
        let (right, odd) = rest.split_at_mut(half);
        [left, right, odd]
    }

    /// Adds all the entries to `sum`, and leaves anything in their place.
    pub fn add_total(self, sum: &mut [u64], mut xs: &mut [u64]) {
        let mut entry = Scratch::dirty(self.ring.words);
        while !xs.is_empty() {
            let [left, right, odd] = self.halves(xs);
            self.add(left, right);
            for i in 0..self.entries(odd.len()) {
                self.read(&mut entry, odd, i);
                self.ring.kernel.add(sum, &entry);
            }
            xs = left;
        }
    }

    /// Σ x_i y_i in twice the words of a residue, not yet reduced.
    pub fn sum_of_products(self, xs: &[u64], ys: &[u64]) -> Vec<u64> {
        let words = self.ring.words;
        let mut sum = vec![0; 2 * words];
        if self.codes.is_some() {
            let mut products = Scratch::copy_of(xs, xs.len());
            self.mul(&mut products, ys);
            self.add_total(&mut sum, &mut products);
        } else {
            self.ring.kernel.sum_of_products(&mut sum, xs, words, ys, words);
        }
        sum
    }

    /// Inverts each entry for three products, by Montgomery's trick on the two halves: with
    /// z = 1/(x·y), 1/x is z·y and 1/y is z·x. Only the last unit goes through `inverse`.
    pub fn invert(self, xs: &mut [u64], inverse: &impl Fn(&[u64]) -> Option<Vec<u64>>) -> Option<()> {
        if self.codes.is_some_and(|codes| codes.pow(xs, -1)) {
            return Some(());
        }
        let [left, right, odd] = self.halves(xs);
        if left.is_empty() {
            let mut entry = Scratch::dirty(self.ring.words);
            for i in 0..self.entries(odd.len()) {
                self.read(&mut entry, odd, i);
                self.fill(odd, i..i + 1, &inverse(&entry)?);
            }
            return Some(());
        }
        let half = left.len();
        let mut products = Scratch::copy_of(left, half + odd.len());
        self.mul(&mut products[..half], right);
        products[half..].copy_from_slice(odd);
        self.invert(&mut products, inverse)?;
        odd.copy_from_slice(&products[half..]);
        left.swap_with_slice(right);
        self.mul(left, &products);
        self.mul(right, &products);
        Some(())
    }
}
