//! Factors that are used again and again, kept transformed where the kernel has an FFT.

use super::{Backend, Scratch, Shape, Transform, fork, tail, trimmed};
use crate::thresholds::UNBALANCED_RATIO;

/// The spectra of some fixed factors, laid end to end.
pub(crate) struct Spectra {
    pub transform: Box<dyn Transform>,
    pub values: Scratch,
}

impl Spectra {
    /// Those of the factors of a matrix of this shape, if the kernel has a transform for it.
    pub fn new(kernel: Backend, shape: Shape, factors: &[u64]) -> Option<Self> {
        Some(Self::under(kernel.transform(shape, factors)?, factors, shape.fixed_words))
    }

    /// Those of factors of `factor_words` words each.
    pub(super) fn under(transform: Box<dyn Transform>, factors: &[u64], factor_words: usize) -> Self {
        let words = transform.spectrum_words();
        let mut values = Scratch::lasting(factors.len() / factor_words * words);
        let mut buffer = Scratch::dirty(transform.buffer_words());
        for (spectrum, factor) in values.chunks_mut(words).zip(factors.chunks(factor_words)) {
            transform.forward(&mut buffer, factor);
            spectrum.copy_from_slice(&buffer[..words]);
        }
        Self { transform, values }
    }

    /// The buffers that hold the spectra of `inputs`.
    pub fn forward(&self, inputs: &[u64], input_words: usize) -> Scratch {
        let words = self.transform.buffer_words();
        let count = inputs.len().div_ceil(input_words);
        let mut buffers = Scratch::dirty(count * words);
        fork::spread_transforms(&mut *buffers, count, &|first, buffers| {
            for (buffer, input) in buffers.chunks_mut(words).zip(tail(inputs, first * input_words).chunks(input_words))
            {
                self.transform.forward(buffer, input);
            }
        });
        buffers
    }
}

/// One fixed factor.
pub(crate) struct Fixed {
    kernel: Backend,
    factor: Vec<u64>,
    input_words: usize,
    spectrum: Option<Spectra>,
}

impl Fixed {
    /// Prepares products of `factor` by up to `input_words` words.
    pub fn new(kernel: Backend, factor: &[u64], input_words: usize) -> Self {
        Self::wrapping(kernel, factor, input_words, usize::MAX)
    }

    /// The same for [`mul_low`](Self::mul_low), where only `wanted_words` low words are unknown.
    pub fn wrapping(kernel: Backend, factor: &[u64], input_words: usize, wanted_words: usize) -> Self {
        let factor = trimmed(factor).to_vec();
        let wanted_words = wanted_words.min(factor.len() + input_words);
        let shape = Shape { wanted_words, ..Shape::of_product(input_words, factor.len()) };
        Self { kernel, spectrum: Spectra::new(kernel, shape, &factor), factor, input_words }
    }

    pub fn factor(&self) -> &[u64] {
        &self.factor
    }

    /// The stored spectrum, unless `a` is so short that a product of its own size is cheaper.
    fn spectrum_for(&self, a: &[u64]) -> Option<&Spectra> {
        debug_assert!(a.len() <= self.input_words);
        self.spectrum.as_ref().filter(|_| a.len() * 8 > self.input_words)
    }

    fn mul_transformed(spectra: &Spectra, out: &mut [u64], a: &[u64], start: usize, overflow: &[u64]) {
        let mut product = spectra.forward(a, a.len());
        spectra.transform.mul(&mut product, Some(&spectra.values));
        spectra.transform.backward(out, &mut product, start, overflow);
    }

    /// The words of a·factor from `start` up.
    pub fn mul_range(&self, out: &mut [u64], a: &[u64], start: usize) {
        match self.spectrum_for(a) {
            Some(spectra) => Self::mul_transformed(spectra, out, a, start, &[]),
            None => self.kernel.mul_range(out, a, &self.factor, start),
        }
    }

    /// The low words of a·factor. `known(high, start)` may be asked for the words from `start` up,
    /// which lets the transform be shorter than the product.
    pub fn mul_low(&self, out: &mut [u64], a: &[u64], known: impl FnOnce(&mut [u64], usize)) {
        let Some(spectra) = self.spectrum_for(a) else {
            return self.kernel.mul_range(out, a, &self.factor, 0);
        };
        let capacity = spectra.transform.capacity();
        let mut overflow = Scratch::dirty((a.len() + self.factor.len()).saturating_sub(capacity));
        if !overflow.is_empty() {
            known(&mut overflow, capacity);
        }
        Self::mul_transformed(spectra, out, a, 0, &overflow);
    }
}

/// The words of the blocks that a is cut into for a product by b, if it is so much longer.
pub(super) fn block_for(a: &[u64], b: &[u64]) -> Option<usize> {
    Some((UNBALANCED_RATIO * b.len()).next_power_of_two() - b.len()).filter(|block| a.len() > 2 * block)
}

/// The words of a·b from `start` up, by such blocks, with b transformed once.
pub(super) fn mul_by_blocks(kernel: Backend, out: &mut [u64], a: &[u64], b: &[u64], start: usize, block: usize) {
    let (factor, mut product) = (Fixed::new(kernel, b, block), Scratch::dirty(block + b.len()));
    out.fill(0);
    for (first, part) in (0_usize..).step_by(block).zip(a.chunks(block)) {
        factor.mul_range(&mut product, part, 0);
        let out = out.get_mut(first.saturating_sub(start)..).unwrap_or_default();
        kernel.add(out, tail(&product, start.saturating_sub(first)));
    }
}

enum Entries {
    Plain(Vec<u64>),
    Transformed(Spectra),
}

/// A fixed matrix over F_p\[X\]. Applying it transforms each input and each output once.
pub(crate) struct FixedMatrix {
    kernel: Backend,
    shape: Shape,
    entries: Entries,
}

impl FixedMatrix {
    /// `entries` go row by row, `entry_words` words each; an input has `input_words` words.
    pub fn new(kernel: Backend, entries: Vec<u64>, columns: usize, entry_words: usize, input_words: usize) -> Self {
        let rows = entries.len() / (columns * entry_words);
        let shape =
            Shape { rows, columns, fixed_words: entry_words, input_words, wanted_words: entry_words + input_words };
        let entries = Spectra::new(kernel, shape, &entries).map_or(Entries::Plain(entries), Entries::Transformed);
        Self { kernel, shape, entries }
    }

    /// The words of each output.
    pub fn output_words(&self) -> usize {
        self.shape.wanted_words
    }

    pub fn rows(&self) -> usize {
        self.shape.rows
    }

    /// The product by the column `inputs`, whose missing entries are zero.
    pub fn apply(&self, inputs: &[u64]) -> Scratch {
        let Shape { rows, columns, fixed_words, input_words, wanted_words } = self.shape;
        let mut outputs = Scratch::dirty(rows * wanted_words);
        match &self.entries {
            Entries::Plain(entries) => {
                for (out, row) in outputs.chunks_mut(wanted_words).zip(entries.chunks(columns * fixed_words)) {
                    self.kernel.sum_of_products(out, inputs, input_words, row, fixed_words);
                }
            }
            Entries::Transformed(spectra) => {
                let transform = &spectra.transform;
                let inputs = spectra.forward(inputs, input_words);
                let row_words = columns * transform.spectrum_words();
                fork::spread_transforms((&mut *outputs, &*spectra.values), rows, &|_, (outputs, values)| {
                    let mut sum = Scratch::dirty(transform.buffer_words());
                    for (out, row) in outputs.chunks_mut(wanted_words).zip(values.chunks(row_words)) {
                        transform.dot(&mut sum, &inputs, row);
                        transform.backward(out, &mut sum, 0, &[]);
                    }
                });
            }
        }
        outputs
    }
}
