//! The layers of Cantor's transform, on residues laid end to end.
//!
//! Write ω(j) for the point of index j. S^i takes it to ω(j div p^i). So in block b of layer i, which has p^(i+1) points, S^i
//! has the values w, w + 1, ..., w + p - 1 on the p parts, for w = ω(p·b). A butterfly evaluates Σ f_t·Y^t at those.

use crate::kernel::{Layer, Scratch};
use crate::thresholds::FFT_CACHED_WORDS;
use crate::{Element, Field};

pub(super) struct Butterflies<'a> {
    field: &'a Field,
    p: usize,
    basis: &'a [Element],
    /// The points of a block that stays in the cache.
    leaf: usize,
    /// ω(p·b) for its blocks.
    steps: Scratch,
}

/// Writes all the combinations of a basis, in the order of their indices, over zeros.
pub(super) fn span(field: &Field, points: &mut [u64], basis: &[Element]) {
    let (kernel, p, mut known) = (field.backend(), field.characteristic() as usize, field.words());
    for beta in basis {
        let (low, high) = points[..p * known].split_at_mut(known);
        high[..known].chunks_mut(field.words()).for_each(|point| point.copy_from_slice(beta.words()));
        let (step, higher) = high.split_at_mut(known);
        for (multiple, part) in (2..).zip(higher.chunks_mut(known)) {
            part.copy_from_slice(low);
            kernel.add_multiple(part, step, multiple);
        }
        kernel.add(step, low);
        known *= p;
    }
}

impl<'a> Butterflies<'a> {
    /// For transforms of p^digits points, on any coset within the span of the basis.
    pub fn new(field: &'a Field, basis: &'a [Element], digits: u32) -> Self {
        let p = field.characteristic() as usize;
        let digits = digits.min((FFT_CACHED_WORDS / field.words()).max(p).ilog(p)).max(1);
        let mut steps = Scratch::zeroed(p.pow(digits - 1) * field.words());
        span(field, &mut steps, basis.get(1..digits as usize).unwrap_or_default());
        Self { field, p, basis, leaf: p.pow(digits), steps }
    }

    /// The size of a transform of these words, as the threads measure it.
    pub fn job(&self, words: usize) -> usize {
        self.field.backend().span(words) / if self.p == 2 { 8 } else { 1 }
    }

    /// From an expansion on the products of the S^i to its values at the points from index `first` up, or back.
    pub fn transform(&self, data: &mut [u64], first: usize, is_forward: bool) {
        let (p, len) = (self.p, data.len() / self.field.words());
        if len <= self.leaf {
            let layers = len.ilog(p);
            return (0..layers)
                .for_each(|i| self.layer(data, first, p.pow(if is_forward { layers - 1 - i } else { i }), is_forward));
        }
        if is_forward {
            self.layer(data, first, len / p, true);
        }
        self.field.tower.threads.for_chunks(
            self.field.backend(),
            self.job(data.len()),
            data,
            data.len() / p,
            |t, part| {
                self.transform(part, first + t * (len / p), is_forward);
            },
        );
        if !is_forward {
            self.layer(data, first, len / p, false);
        }
    }

    /// The butterflies of blocks of p parts, with `part` points each.
    fn layer(&self, data: &mut [u64], first: usize, part: usize, is_forward: bool) {
        let (ring, mut offset, mut rest) = (self.field.ring(), self.field.zero().words().to_vec(), first / part);
        for beta in self.basis {
            if rest == 0 {
                break;
            }
            ring.kernel.add_multiple(&mut offset, beta.words(), (rest % self.p) as u64);
            rest /= self.p;
        }
        let layer = Layer { is_forward, half_words: part * ring.words, offset: &offset, steps: &self.steps };
        if self.p == 2 && ring.small().is_some_and(|small| small.butterflies(data, layer)) {
            return;
        }
        let mut w = Scratch::dirty(ring.words);
        for (block, step) in data.chunks_mut(self.p * layer.half_words).zip(self.steps.chunks(ring.words)) {
            w.copy_from_slice(step);
            ring.kernel.add(&mut w, &offset);
            if is_forward { self.forward(block, &mut w) } else { self.backward(block, &mut w) }
        }
    }

    /// Synthetic divisions give the coefficients on Newton's basis for the nodes w + i. Times i!, those are the differences
    /// of the values.
    fn forward(&self, block: &mut [u64], node: &mut [u64]) {
        let (ring, p, part, mut factorial) = (self.field.ring(), self.p, block.len() / self.p, 1);
        for i in 0..p {
            for j in (i + 1..p).rev() {
                let (low, high) = neighbours(block, j, part);
                ring.add_scaled(low, high, node);
            }
            ring.kernel.add_term(node, 0, 1);
            factorial = ring.kernel.nmod().mul(factorial, i.max(1) as u64);
            ring.kernel.scale(&mut block[i * part..][..part], factorial);
        }
        for j in (1..p).rev().flat_map(|i| i..p) {
            let (low, high) = neighbours(block, j, part);
            ring.kernel.add(high, low);
        }
    }

    /// Undoes [`forward`](Self::forward), step by step. By Wilson's theorem, 1/(p - 1)! is -1.
    fn backward(&self, block: &mut [u64], node: &mut [u64]) {
        let (ring, p, part, mut inverse) = (self.field.ring(), self.p, block.len() / self.p, self.p as u64 - 1);
        for j in (1..p).flat_map(|i| (i..p).rev()) {
            let (low, high) = neighbours(block, j, part);
            ring.kernel.sub(high, low);
        }
        ring.kernel.negate(node);
        for i in (0..p).rev() {
            ring.kernel.scale(&mut block[i * part..][..part], inverse);
            inverse = ring.kernel.nmod().mul(inverse, i as u64);
            // This makes it -(w + i).
            ring.kernel.add_term(node, 0, 1);
            for j in i + 1..p {
                let (low, high) = neighbours(block, j, part);
                ring.add_scaled(low, high, node);
            }
        }
    }
}

/// Parts j - 1 and j.
fn neighbours(block: &mut [u64], j: usize, part: usize) -> (&mut [u64], &mut [u64]) {
    block[(j - 1) * part..][..2 * part].split_at_mut(part)
}
