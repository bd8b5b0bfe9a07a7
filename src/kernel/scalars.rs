//! The routines that take a polynomial to scalars: its roots in a small F_p, and the resultant.

use super::{Backend, Layout, Scratch, simd::vectorized, trimmed};
use crate::thresholds::{ROOT_SEARCH_PRIME, TERMWISE_RESULTANT_LEN};
use faast_sys::NmodPoly;

impl Backend {
    /// The roots of a in increasing order, if p is so small that trying every residue is the quickest way.
    pub fn search_roots(&self, a: &[u64]) -> Option<Vec<u64>> {
        let p = Some(self.p()).filter(|&p| p <= ROOT_SEARCH_PRIME)?;
        let (at_zero, period) = ((self.get(a, 0) == 0).then_some(0), p as usize - 1);
        if p == 2 {
            return Some(at_zero.into_iter().chain((self.evaluate(a, 1) == 0).then_some(1)).collect());
        }
        // Away from 0, X^(p-1) is 1: halves fold onto each other.
        let (mut folded, mut len) = (Scratch::copy_of(a, a.len()), self.len(a));
        while len > 2 * period {
            let half = len.div_ceil(2).next_multiple_of(period);
            let mut high = Scratch::dirty(self.words(len - half));
            self.extract(&mut high, &folded, half, len - half);
            folded.truncate(self.words(half));
            self.truncate(&mut folded, half);
            self.add(&mut folded, &high);
            len = half;
        }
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
        Some(at_zero.into_iter().chain((1..p).filter(|&x| values[x as usize - 1] == 0.0)).collect())
    }

    /// The resultant. Bytes take Euclid's algorithm far beyond the length at which FLINT turns to a half-GCD.
    pub fn resultant(&self, a: &[u64], b: &[u64]) -> u64 {
        let (nmod, pair) = (self.nmod(), [trimmed(a), trimmed(b)]);
        if self.layout() == Layout::Words || self.len(a).min(self.len(b)) > TERMWISE_RESULTANT_LEN {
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
