//! Products by one residue b, with the quotient prepared too (Shoup's trick).
//!
//! With b' = ⌊b·X^K/Q⌋ and deg a < K, the quotient of a·b by Q = X^n + T is q = ⌊a·b'/X^K⌋. Then
//! a·b - q·T is the remainder plus q·X^n: its top half is known, so a transform of half the length
//! gives it. That is 3.5 whole transforms, where a plain product takes 6.

use super::Ring;
use crate::kernel::{Fixed, Scratch, Shape, Spectra};

pub(crate) enum PreparedResidue {
    /// For a sparse modulus, or a size below the transforms.
    Factor(Fixed),
    WithQuotient {
        /// b'.
        quotient: Fixed,
        /// Those of b and -T.
        spectra: Spectra,
    },
}

impl Ring {
    /// Prepares a residue for many products. It costs about one, where [`fix`](Self::fix) costs a sixth.
    pub fn prepare(&self, b: &[u64]) -> PreparedResidue {
        self.prepare_quotient(b).unwrap_or_else(|| PreparedResidue::Factor(self.fix(b)))
    }

    fn prepare_quotient(&self, b: &[u64]) -> Option<PreparedResidue> {
        let Self { kernel, words, degree, .. } = *self;
        if self.sparse || self.small().is_some() || 4 * kernel.len(b) < degree {
            return None;
        }
        let mut factors = [b, &self.modulus[..words]].concat();
        kernel.truncate(&mut factors[words..], degree);
        kernel.negate(&mut factors[words..]);
        let shape = Shape { rows: 1, columns: 2, fixed_words: words, input_words: words, wanted_words: words };
        let spectra = Spectra::new(kernel, shape, &factors)?;
        let mut quotient = self.zero();
        self.divider().divide(Some(&mut quotient), &mut self.zero(), &[&self.zero(), b].concat());
        Some(PreparedResidue::WithQuotient { quotient: self.fix(&quotient), spectra })
    }

    /// a·b mod Q, for a residue a.
    #[inline]
    pub fn mul_prepared(&self, out: &mut [u64], a: &[u64], b: &PreparedResidue) {
        let (quotient, spectra @ Spectra { transform, values }) = match b {
            PreparedResidue::Factor(factor) => return self.mul_fixed(out, a, factor),
            PreparedResidue::WithQuotient { quotient, spectra } => (quotient, spectra),
        };
        let Self { kernel, words, degree, .. } = *self;
        let mut inputs = Scratch::copy_of(a, 2 * words);
        quotient.mul_range(&mut inputs[words..], a, words);
        let mut sum = Scratch::dirty(transform.buffer_words());
        transform.dot(&mut sum, &spectra.forward(&inputs, words), values);
        let mut overflow = Scratch::dirty((2 * words).saturating_sub(transform.capacity()));
        let len = kernel.span(overflow.len());
        kernel.extract(&mut overflow, &inputs[words..], kernel.span(transform.capacity()) - degree, len);
        transform.backward(out, &mut sum, 0, &overflow);
        kernel.truncate(out, degree);
    }
}
