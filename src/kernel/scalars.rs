//! Between a polynomial and scalars: its roots in F_p, and the resultant.

use super::montgomery::{Montgomery, with_montgomery};
use super::{Backend, Kernel, Layout, Scratch, simd::vectorized, trimmed, words::Euclid, zero_words};
use crate::thresholds::{ROOT_SEARCH_PRIME, SCALED_RESULTANT_LEN, TERMWISE_RESULTANT_LEN, TERMWISE_ROOTS};
use faast_sys::NmodPoly;

impl Backend {
    /// a mod (X^period - 1): halves fold onto each other.
    pub fn wrapped(&self, a: &[u64], period: usize) -> Scratch {
        let (mut folded, mut len) = (Scratch::copy_of(a, a.len()), self.len(a));
        while len > period {
            let half = len.div_ceil(2).next_multiple_of(period);
            let mut high = Scratch::dirty(self.words(len - half));
            self.extract(&mut high, &folded, half, len - half);
            folded.truncate(self.words(half));
            self.truncate(&mut folded, half);
            self.add(&mut folded, &high);
            len = half;
        }
        folded
    }

    /// The roots of a in increasing order, if p is so small that trying every residue is the quickest way.
    pub fn search_roots(&self, a: &[u64]) -> Option<Vec<u64>> {
        let p = Some(self.p()).filter(|&p| p <= ROOT_SEARCH_PRIME)?;
        let (at_zero, period) = ((self.get(a, 0) == 0).then_some(0), p as usize - 1);
        if p == 2 {
            return Some(at_zero.into_iter().chain((self.evaluate(a, 1) == 0).then_some(1)).collect());
        }
        // Away from 0, X^(p-1) is 1.
        let folded = self.wrapped(a, period);
        let len = self.len(&folded);
        // Horner's rule at all points at once. Adding and taking away `WHOLE` rounds, so a value stays within about p/2 of
        // zero, and a float holds every product exactly.
        const WHOLE: f32 = (3 << 22) as f32;
        let (mut values, modulus) = ([0.0; ROOT_SEARCH_PRIME as usize], p as f32);
        let (values, inverse) = (&mut values[..period.next_multiple_of(8)], modulus.recip());
        vectorized!(for i in (0..len).rev() {
            let c = self.get(&folded, i) as f32;
            for (x, value) in (1_i32..).zip(values.iter_mut()) {
                let sum = *value * x as f32 + c;
                *value = sum - (sum * inverse + WHOLE - WHOLE) * modulus;
            }
        });
        let mut roots = Vec::from_iter(at_zero);
        for (values, first) in values.as_chunks::<8>().0.iter().zip((1..).step_by(8)) {
            if values.iter().fold(false, |any, &value| any | (value == 0.0)) {
                roots.extend((first..p).zip(values).filter(|pair| *pair.1 == 0.0).map(|pair| pair.0));
            }
        }
        Some(roots)
    }

    /// The product of the X - x over these residues.
    pub fn with_roots(&self, roots: &[u64]) -> Vec<u64> {
        let (nmod, len) = (self.nmod(), roots.len() + 1);
        if nmod.p() == 2 {
            let ones = roots.iter().sum::<u64>() as usize;
            let (mut power, mut product) = (self.monomial(ones, ones + 1), self.zeros(len));
            self.translate(&mut power, 1);
            self.add_shifted(&mut product, &power, roots.len() - ones);
            return product;
        } else if roots.len() > self.pick(TERMWISE_ROOTS) {
            let (low, high) = roots.split_at(roots.len() / 2);
            return self.product(&self.with_roots(low), &self.with_roots(high));
        }
        // From the top: 1 - (x + y)·Y + xy·Y² adds two shifted rows to the product of the 1 - x·Y.
        let mut terms = zero_words(len);
        terms[0] = 1;
        Scratch::with(len + 1, |before| {
            before.fill(0);
            with_montgomery!(nmod, m => {
                let (square, mut done) = (nmod.mul(m.radix(), m.radix()), 0);
                for pair in roots.chunks(2) {
                    let (x, y) = (m.mul(pair[0], square), pair.get(1).map_or(0, |&y| m.mul(y, square)));
                    before[1..done + 2].copy_from_slice(&terms[..=done]);
                    done += pair.len();
                    m.add_combination(&mut terms[1..=done], before, [m.mul(x, y), nmod.neg(nmod.add(x, y))]);
                }
            });
        });
        terms.reverse();
        self.pack_residues(terms)
    }

    /// The resultant. Bytes take Euclid's algorithm far beyond the length at which FLINT turns to a half-GCD.
    pub fn resultant(&self, a: &[u64], b: &[u64]) -> u64 {
        let (nmod, pair) = (self.nmod(), [trimmed(a), trimmed(b)]);
        let (len, is_flint) = (self.len(a).min(self.len(b)), self.kernel() == Kernel::FlintOnly);
        if nmod.p() > 2 && !is_flint && len <= self.pick(SCALED_RESULTANT_LEN) {
            let [a, b] = pair.map(|f| self.unpacked(f, self.len(f)));
            return Euclid::resultant(nmod, &a, &b);
        } else if self.layout() == Layout::Words || len > TERMWISE_RESULTANT_LEN {
            let [a, b] = pair.map(|f| NmodPoly::new(nmod, &self.unpacked(f, self.len(f))));
            return a.resultant(&b);
        }
        let [mut a, mut b] = pair.map(|f| Scratch::copy_of(f, f.len()));
        let (mut quotient, mut resultant) = (Scratch::dirty(a.len().max(b.len())), 1);
        // For r = a mod b, Res(a, b) = (-1)^(deg a·deg b)·lead(b)^(deg a - deg r)·Res(b, r).
        while let (Some(m), Some(n)) = (self.len(&a).checked_sub(1), self.len(&b).checked_sub(1)) {
            let lead = self.get(&b, n);
            if n == 0 {
                return nmod.mul(resultant, nmod.pow(lead, m as u64));
            }
            self.divide(&mut quotient[..self.words((m + 1).saturating_sub(n))], &mut a, &b);
            let len = self.len(&a);
            let power = nmod.pow(lead, (m + 1 - len) as u64);
            resultant = nmod.mul(resultant, if m & n & 1 == 1 { nmod.neg(power) } else { power });
            a.truncate(self.words(len));
            std::mem::swap(&mut a, &mut b);
        }
        0
    }
}
