//! Products by one residue b, with the quotient prepared too (Shoup's trick).
//!
//! With b' = ⌊b·X^K/Q⌋ and deg a < K, the quotient of a·b by Q = X^n + T is q = ⌊a·b'/X^K⌋. Then
//! a·b - q·T is the remainder plus q·X^n: its top half is known, so a transform of half the length
//! gives it. That is 3.5 whole transforms, where a plain product takes 6.

use super::Ring;
use crate::kernel::{Fixed, Scratch, Shape, Transform, copy_padded};

pub(crate) enum Prepared {
    /// For a sparse modulus, or a size below the transforms.
    Factor(Fixed),
    WithQuotient {
        /// b'.
        quotient: Fixed,
        transform: Box<dyn Transform>,
        /// Those of b and -T.
        spectra: Scratch,
    },
}

/// The buffers of the spectra of two polynomials.
fn forward(transform: &dyn Transform, pair: [&[u64]; 2]) -> Scratch {
    let mut buffers = Scratch::dirty(2 * transform.buffer_words());
    buffers.chunks_mut(transform.buffer_words()).zip(pair).for_each(|(buffer, a)| transform.forward(buffer, a));
    buffers
}

impl Ring {
    /// Prepares a residue for many products. It costs about one, where [`fix`](Self::fix) costs a sixth.
    pub fn prepare(&self, b: &[u64]) -> Prepared {
        self.prepare_quotient(b).unwrap_or_else(|| Prepared::Factor(self.fix(b)))
    }

    fn prepare_quotient(&self, b: &[u64]) -> Option<Prepared> {
        let Self { kernel, words, degree, .. } = *self;
        if self.sparse || self.small().is_some() || 4 * kernel.len(b) < degree {
            return None;
        }
        let mut factors = [b, &self.modulus[..words]].concat();
        kernel.truncate(&mut factors[words..], degree);
        kernel.negate(&mut factors[words..]);
        let shape = Shape { rows: 1, columns: 2, fixed_words: words, input_words: words, wanted_words: words };
        let transform = kernel.transform(shape, &factors)?;
        let buffers = forward(&*transform, [b, &factors[words..]]);
        let mut spectra = Scratch::lasting(2 * transform.spectrum_words());
        for (spectrum, buffer) in
            spectra.chunks_mut(transform.spectrum_words()).zip(buffers.chunks(transform.buffer_words()))
        {
            copy_padded(spectrum, buffer);
        }
        let mut quotient = self.zero();
        self.divider().divide(Some(&mut quotient), &mut self.zero(), &[&self.zero(), b].concat());
        Some(Prepared::WithQuotient { quotient: self.fix(&quotient), transform, spectra })
    }

    /// a·b mod Q, for a residue a.
    #[inline]
    pub fn mul_prepared(&self, out: &mut [u64], a: &[u64], b: &Prepared) {
        let (quotient, transform, spectra) = match b {
            Prepared::Factor(factor) => return self.mul_fixed(out, a, factor),
            Prepared::WithQuotient { quotient, transform, spectra } => (quotient, &**transform, spectra),
        };
        let Self { kernel, words, degree, .. } = *self;
        let mut q = Scratch::dirty(words);
        quotient.mul_range(&mut q, a, words);
        let mut sum = Scratch::dirty(transform.buffer_words());
        transform.dot(&mut sum, &forward(transform, [a, &q]), spectra);
        let mut overflow = Scratch::dirty((2 * words).saturating_sub(transform.capacity()));
        let len = kernel.span(overflow.len());
        kernel.extract(&mut overflow, &q, kernel.span(transform.capacity()) - degree, len);
        transform.backward(out, &mut sum, 0, &overflow);
        kernel.truncate(out, degree);
    }
}
