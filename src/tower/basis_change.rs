//! Between the two bases of U_i: the powers of x = x_i and the powers of γ = γ_i.
//!
//! For γ = x^e and m = deg U_i, each direction is a fixed matrix over F_p\[Y\] applied to e
//! polynomials of m/e coefficients, and one reduction.

use super::{Tower, gamma::Form, part};
use crate::kernel::{Backend, Divider, FixedMatrix, LinearMap, Scratch, Shape, copy_padded, is_zero};
use crate::ring::Ring;
use crate::tables::table;
use crate::thresholds::MATRIX_DEGREE;
use std::sync::Arc;

impl Tower {
    /// Whether a dense matrix beats e² short products.
    fn is_dense(&self, i: usize, e: usize) -> bool {
        self.degree(i) <= self.kernel.pick(MATRIX_DEGREE).max(4 * e)
    }

    /// The map W ↦ W(γ) mod Q_i.
    #[inline]
    pub fn gamma_to_x(&self, i: usize) -> &dyn LinearMap {
        table(&self.levels[i].from_gamma, || {
            let ring = self.ring(i);
            match self.gamma_form(i) {
                Form::Power(1) => Box::new(Translation(self.kernel, 0)),
                Form::Translated => Box::new(Translation(self.kernel, 1)),
                Form::Searched => ring.composition(self.gamma(i)),
                Form::Power(e) if self.is_dense(i, e) => ring.composition_matrix(self.gamma(i)),
                Form::Power(e) => Box::new(GammaToX::new(ring.clone(), e)),
            }
        })
        .as_ref()
    }

    /// The map v ↦ v(R) mod q_i, where x = R(γ).
    #[inline]
    pub fn x_to_gamma(&self, i: usize) -> &dyn LinearMap {
        table(&self.levels[i].to_gamma, || {
            let ring = self.gamma_ring(i);
            match self.gamma_form(i) {
                Form::Power(1) => Box::new(Translation(self.kernel, 0)),
                Form::Translated => Box::new(Translation(self.kernel, self.kernel.p() - 1)),
                Form::Searched => ring.composition(&self.parameterization(i)),
                Form::Power(e) if self.is_dense(i, e) => ring.composition_matrix(&self.parameterization(i)),
                Form::Power(e) => Box::new(XToGamma::new(ring, &self.parameterization(i), e)),
            }
        })
        .as_ref()
    }

    /// R, by the trace formula (section 2.3): Σ Tr(w γ^j) Y^(-j-1) = R/q for w = x/q'(γ).
    fn parameterization(&self, i: usize) -> Vec<u64> {
        let (ring, gamma_ring) = (self.ring(i), self.gamma_ring(i));
        let mut derivative = ring.zero();
        self.gamma_to_x(i).apply(&mut derivative, &gamma_ring.trace_numerator());
        // The derivative is a unit unless an unchecked modulus is reducible.
        let inverse = self.inverse(i, &derivative).unwrap_or(derivative);
        let form = ring.product(&inverse, &ring.product(&ring.trace_numerator(), &ring.monomial(1)));
        gamma_ring.numerator(&self.gamma_sequence(i, &form, ring.degree))
    }
}

/// v ↦ v(X + c).
struct Translation(Backend, u64);

impl LinearMap for Translation {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        copy_padded(out, input);
        if self.1 != 0 {
            self.0.translate(out, self.1);
        }
    }
}

/// With W cut into blocks W_r of c = ⌈m/e⌉ coefficients, W(x^e) = Σ W_r(x^e)·G_r for the stored
/// G_r = x^(rce) mod Q. Each residue class of the degree modulo e is one row of the matrix.
struct GammaToX {
    ring: Arc<Ring>,
    e: usize,
    matrix: FixedMatrix,
}

impl GammaToX {
    fn new(ring: Arc<Ring>, e: usize) -> Self {
        let (kernel, block) = (ring.kernel, ring.degree.div_ceil(e));
        let words = kernel.words(block);
        let (mut entries, mut classes) = (vec![0; e * (e - 1) * words], vec![0; e * words]);
        let mut power = ring.one();
        for column in 0..e - 1 {
            let mut shifted = kernel.zeros(ring.degree + block * e);
            kernel.add_shifted(&mut shifted, &power, block * e);
            ring.reduce(&mut power, &shifted);
            kernel.split(&mut classes, &power, e, words);
            for (row, class) in entries.chunks_mut((e - 1) * words).zip(classes.chunks(words)) {
                row[column * words..][..words].copy_from_slice(class);
            }
        }
        Self { matrix: FixedMatrix::new(kernel, entries, e - 1, words, words), ring, e }
    }
}

impl LinearMap for GammaToX {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let (kernel, block) = (self.ring.kernel, self.ring.degree.div_ceil(self.e));
        let words = kernel.words(block);
        let mut blocks = Scratch::dirty(self.e * words);
        for (r, out) in blocks.chunks_mut(words).enumerate() {
            kernel.extract(out, input, r * block, block);
        }
        let (first, rest) = blocks.split_at(words);
        if is_zero(rest) {
            return kernel.merge(out, first, self.e, words);
        }
        let mut classes = self.matrix.apply(rest);
        kernel.add(&mut classes, first);
        let mut sum = Scratch::dirty(2 * self.ring.words);
        kernel.merge(&mut sum, &classes, self.e, self.matrix.output_words());
        self.ring.reduce(out, &sum);
    }
}

/// With v = Σ x^r w_r(x^e), v(R) = Σ R^r w_r mod q for the stored R^r. Each is cut into chunks that
/// fill a transform, and each chunk is one row of the matrix. The quotient has only m/e terms.
struct XToGamma {
    kernel: Backend,
    e: usize,
    class_words: usize,
    matrix: FixedMatrix,
    divider: Divider,
}

impl XToGamma {
    fn new(ring: &Ring, parameterization: &[u64], e: usize) -> Self {
        let (kernel, class_len) = (ring.kernel, ring.degree.div_ceil(e));
        let class_words = kernel.words(class_len);
        let shape = Shape {
            rows: e,
            columns: e - 1,
            fixed_words: class_words,
            input_words: class_words,
            wanted_words: 2 * class_words,
        };
        let chunk_words = kernel
            .transform(shape, &[])
            .map_or(ring.words, |fft| ring.words.min(class_words.max(fft.capacity() - class_words - 1)));

        let powers = ring.powers(parameterization, e);
        let mut entries = vec![0; ring.words.div_ceil(chunk_words) * (e - 1) * chunk_words];
        for (i, entry) in entries.chunks_mut(chunk_words).enumerate() {
            let (row, r) = (i / (e - 1), i % (e - 1) + 1);
            copy_padded(entry, &part(&powers, r, ring.words)[row * chunk_words..]);
        }
        let matrix = FixedMatrix::new(kernel, entries, e - 1, chunk_words, class_words);
        Self { kernel, e, class_words, matrix, divider: Divider::new(kernel, &ring.modulus, class_len) }
    }
}

impl LinearMap for XToGamma {
    fn apply(&self, out: &mut [u64], input: &[u64]) {
        let mut classes = Scratch::dirty(self.e * self.class_words);
        self.kernel.split(&mut classes, input, self.e, self.class_words);
        let (first, rest) = classes.split_at(self.class_words);
        if is_zero(rest) {
            return copy_padded(out, first);
        }
        let chunk_words = self.matrix.output_words() - self.class_words;
        let mut sum = Scratch::copy_of(first, self.matrix.rows() * chunk_words + self.class_words);
        for (row, product) in self.matrix.apply(rest).chunks(self.matrix.output_words()).enumerate() {
            self.kernel.add(&mut sum[row * chunk_words..], product);
        }
        self.divider.reduce(out, &sum);
    }
}
