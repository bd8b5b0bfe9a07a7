//! A product modulo Q for two threads, as pairs of transforms of half the length.
//!
//! Q is scaled by a power of X to B² + T, with B half the words of a residue, and polynomials are cut
//! at B. With ⌊B⁴/(B² + T)⌋ = B² + R and H = c div B², the quotient of c is H + (H·R div B²). The top of
//! such a product needs only x_1·y_1 and x_0·y_1 + x_1·y_0, and its bottom only the latter and x_0·y_0.
//! A product and its reduction are then seven pairs, where one thread does the work of six.

use super::{Backend, Scratch, Shape, Spectra, Transform, fork};

pub(super) struct Halves {
    kernel: Backend,
    degree: usize,
    /// The words of B.
    half: usize,
    transform: Box<dyn Transform>,
    /// The spectra of R_0, R_1, -T_1 and -T_0.
    spectra: Scratch,
}

impl Halves {
    /// For Q = X^degree + `low`, if the kernel has a transform for it. `reciprocal(words)` is R, for B² of that many words.
    pub fn new(
        kernel: Backend,
        low: &[u64],
        degree: usize,
        reciprocal: impl FnOnce(usize) -> Vec<u64>,
    ) -> Option<Self> {
        let half = kernel.words(degree).div_ceil(2);
        let shape = Shape { rows: 1, columns: 2, fixed_words: half, input_words: half, wanted_words: 2 * half };
        let transform = kernel.transform(shape, &[])?;
        let mut factors = Scratch::copy_of(&reciprocal(2 * half), 4 * half);
        let scaled_low = &mut factors[2 * half..];
        kernel.add_shifted(scaled_low, low, kernel.span(2 * half) - degree);
        kernel.negate(scaled_low);
        scaled_low.rotate_left(half);
        let Spectra { transform, values } = Spectra::under(transform, &factors, half);
        Some(Self { kernel, degree, half, transform, spectra: values })
    }

    /// The power of X that scales Q.
    fn shift(&self) -> usize {
        self.kernel.span(2 * self.half) - self.degree
    }

    /// a times that power, in this many halves.
    fn scaled(&self, a: &[u64], halves: usize) -> Scratch {
        if self.shift() == 0 {
            return Scratch::copy_of(a, halves * self.half);
        }
        let mut scaled = Scratch::zeroed(halves * self.half);
        self.kernel.add_shifted(&mut scaled, a, self.shift());
        scaled
    }

    /// Two transforms, into two buffers.
    fn forward(&self, buffers: &mut [u64], [x, y]: [&[u64]; 2]) {
        let (first, second) = buffers.split_at_mut(self.transform.buffer_words());
        fork::join(usize::MAX, || self.transform.forward(first, x), || self.transform.forward(second, y));
    }

    /// Two sums of products of buffers by spectra.
    fn backward(&self, [first, second]: [(&[u64], &[u64]); 2]) -> [Scratch; 2] {
        let sum = |out: &mut [u64], (xs, ys): (&[u64], &[u64])| {
            let mut buffer = Scratch::dirty(self.transform.buffer_words());
            self.transform.dot(&mut buffer, xs, ys);
            self.transform.backward(out, &mut buffer, 0, &[]);
        };
        let [mut x, mut y] = [(); 2].map(|()| Scratch::dirty(2 * self.half));
        fork::join(usize::MAX, || sum(&mut x, first), || sum(&mut y, second));
        [x, y]
    }

    /// x·y div B², and x_0·y_1 + x_1·y_0; from the buffers of x_1 and x_0, and the spectra of y_0 and y_1.
    fn top(&self, xs: &[u64], ys: &[u64]) -> [Scratch; 2] {
        let (x_1, y_1) = (&xs[..self.transform.buffer_words()], &ys[self.transform.spectrum_words()..]);
        let [mut top, middle] = self.backward([(x_1, y_1), (xs, ys)]);
        self.kernel.add(&mut top, &middle[self.half..]);
        [top, middle]
    }

    /// The quotient for H, transformed into the buffers of q_0 and q_1.
    fn quotient(&self, buffers: &mut [u64], high: &[u64]) {
        self.forward(buffers, [&high[self.half..], &high[..self.half]]);
        let [mut quotient, _] = self.top(buffers, &self.spectra[..2 * self.transform.spectrum_words()]);
        self.kernel.add(&mut quotient, high);
        self.forward(buffers, [&quotient[..self.half], &quotient[self.half..]]);
    }

    /// Writes the remainder, scaled back: the sum `bottom`, less B·(q_0·T_1 + q_1·T_0), plus `known` from word `start` up.
    fn finish(&self, out: &mut [u64], bottom: (&[u64], &[u64]), quotient: &[u64], known: &[u64], start: usize) {
        let [mut low, middle] =
            self.backward([bottom, (quotient, &self.spectra[2 * self.transform.spectrum_words()..])]);
        self.kernel.add(&mut low[self.half..], &middle);
        self.kernel.add(&mut low[start..], known);
        self.kernel.extract(out, &low, self.shift(), self.degree);
    }

    /// a mod Q, for a of at most twice the degree's coefficients.
    pub fn reduce(&self, out: &mut [u64], a: &[u64]) {
        let (a, words) = (self.scaled(a, 4), self.transform.buffer_words());
        let mut quotient = Scratch::dirty(2 * words);
        self.quotient(&mut quotient, &a[2 * self.half..]);
        let minus_t_0 = &self.spectra[3 * self.transform.spectrum_words()..];
        self.finish(out, (&quotient[..words], minus_t_0), &quotient, &a, 0);
    }

    /// a·b mod Q, for two residues.
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (half, words, spectrum) = (self.half, self.transform.buffer_words(), self.transform.spectrum_words());
        let (a, b) = (self.scaled(a, 2), b.split_at(half));
        // The buffers of a_1, a_0, q_0 and q_1, and the spectra of b_0 and b_1.
        let (mut xs, mut ys) = (Scratch::dirty(4 * words), Scratch::dirty(2 * words));
        self.forward(&mut xs[..2 * words], [&a[half..], &a[..half]]);
        self.forward(&mut ys, b.into());
        if spectrum < words {
            ys.copy_within(words..words + spectrum, spectrum);
        }
        let ys = &mut ys[..2 * spectrum];
        let [high, middle] = self.top(&xs[..2 * words], ys);
        self.quotient(&mut xs[2 * words..], &high);
        ys[spectrum..].copy_from_slice(&self.spectra[3 * spectrum..]);
        self.finish(out, (&xs[words..3 * words], ys), &xs[2 * words..], &middle, half);
    }
}
