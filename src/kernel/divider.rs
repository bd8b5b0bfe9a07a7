//! Division by a fixed monic polynomial Q = X^n + T.

use super::halves::Halves;
use super::{Backend, Division, Fixed, Multiplication, Scratch, copy_padded, fork, tail, trimmed};
use crate::tables::table;
use std::sync::OnceLock;

enum Method {
    /// T is short: X^n = -T folds the top half down in two products by T.
    Sparse { low: Vec<u64> },
    /// The kernel's own.
    Own(Box<dyn Division>),
    /// Barrett's, with ⌊X^(n+K)/Q⌋ = X^K + `reciprocal` and K a whole number of words.
    Barrett { reciprocal: Fixed, low: Box<Fixed> },
}

/// Quotients and remainders by Q, a block of quotient coefficients at a time.
pub(crate) struct Divider {
    kernel: Backend,
    degree: usize,
    block: usize,
    method: Method,
    halves: OnceLock<Option<Halves>>,
}

/// ⌊X^(n+K)/Q⌋ - X^K, for K that many words.
fn reciprocal(kernel: Backend, modulus: &[u64], words: usize) -> Vec<u64> {
    let (degree, block) = (kernel.len(modulus) - 1, kernel.span(words));
    let top_len = degree.min(block) + 1;
    let mut top = kernel.zeros(top_len);
    kernel.extract(&mut top, modulus, degree + 1 - top_len, top_len);
    let series = kernel.inverse_series(&kernel.reversed(&top, top_len), block + 1);
    let mut reciprocal = kernel.reversed(&series, block + 1);
    reciprocal.truncate(words);
    reciprocal
}

impl Backend {
    /// Replaces a by its remainder by a non-zero b, and writes the quotient, for which there is room. Nothing is kept for
    /// another division.
    pub fn divide(&self, quotient: &mut [u64], a: &mut [u64], b: &[u64]) {
        let degree = self.len(b) - 1;
        let len = self.len(a).saturating_sub(degree);
        debug_assert!(len <= self.span(quotient.len()));
        quotient.fill(0);
        if len == 0 || degree > 0 && self.routines().divide_directly(quotient, a, b) {
            return;
        }
        let (inverse, dividend) = (self.nmod().inv(self.get(b, degree)), Scratch::copy_of(a, a.len()));
        if degree == 0 {
            copy_padded(quotient, a);
            a.fill(0);
        } else {
            let mut monic = Scratch::copy_of(b, b.len());
            self.scale(&mut monic, inverse);
            // Two steps on a reciprocal of half the length cost less than one.
            let block = if len > self.span(8) { len.div_ceil(2) } else { len };
            Divider::new(*self, &monic, block.min(degree.max(1024))).divide(Some(quotient), a, &dividend);
        }
        self.scale(quotient, inverse);
    }
}

impl Divider {
    /// Prepares for quotients of about `block` coefficients; longer ones take several steps.
    pub fn new(kernel: Backend, modulus: &[u64], block: usize) -> Self {
        let degree = kernel.len(modulus) - 1;
        let mut low = modulus[..kernel.words(degree)].to_vec();
        kernel.truncate(&mut low, degree);
        low.truncate(trimmed(&low).len());
        let block_words = kernel.words(block.max(1));
        let block = kernel.span(block_words);

        let folds = Self::is_sparse(kernel, modulus) && block + 2 * kernel.len(&low) <= 2 * degree;
        let method = if let Some(own) = kernel.routines().division(trimmed(modulus), block, folds) {
            Method::Own(own)
        } else if folds {
            Method::Sparse { low }
        } else {
            Method::Barrett {
                reciprocal: Fixed::new(kernel, &reciprocal(kernel, modulus, block_words), block_words),
                low: Box::new(Fixed::wrapping(kernel, &low, block_words, kernel.words(degree))),
            }
        };
        Self { kernel, degree, block, method, halves: OnceLock::new() }
    }

    /// Whether T is so short that a reduction costs far less than a product.
    pub fn is_sparse(kernel: Backend, modulus: &[u64]) -> bool {
        let degree = kernel.len(modulus) - 1;
        degree >= kernel.span(4) && {
            let mut high = kernel.zeros(degree);
            kernel.extract(&mut high, modulus, degree / 4, degree - degree / 4);
            super::is_zero(&high)
        }
    }

    /// The remainder of a.
    pub fn reduce(&self, remainder: &mut [u64], a: &[u64]) {
        if let Method::Sparse { low } = &self.method
            && let blocks @ 3.. = self.kernel.len(a).div_ceil(self.degree)
            && blocks * low.len() <= self.kernel.words(self.degree)
        {
            return self.divide(None, remainder, &self.shortened(a, blocks, low));
        }
        let fills = || (self.degree + self.degree / 2..=2 * self.degree).contains(&self.kernel.len(a));
        match self.halves(fills) {
            Some(halves) => halves.reduce(remainder, a),
            None => self.divide(None, remainder, a),
        }
    }

    /// Horner's rule at X^n = -T, on `blocks` of n coefficients. Each adds the length of T.
    fn shortened(&self, a: &[u64], blocks: usize, low: &[u64]) -> Scratch {
        let Self { kernel, degree, .. } = *self;
        let words = kernel.words(degree) + blocks * low.len();
        let (mut value, mut product) = (Scratch::dirty(words), Scratch::dirty(words));
        kernel.extract(&mut value, a, (blocks - 1) * degree, degree);
        for i in (0..blocks - 1).rev() {
            kernel.mul_range(&mut product, &value, low, 0);
            kernel.extract(&mut value, a, i * degree, degree);
            kernel.sub(&mut value, &product);
        }
        value
    }

    /// a·b mod Q, if the threads that are at hand make it faster than a product and a reduction.
    pub fn mul_in_parallel(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        let fills = |a: &[u64]| (self.degree - self.degree / 4..=self.degree).contains(&self.kernel.len(a));
        let suits = || !std::ptr::eq(a, b) && fills(a) && fills(b);
        self.halves(suits).map(|halves| halves.mul(out, a, trimmed(b))).is_some()
    }

    /// The tables for two threads, if there are two and the operands suit them.
    #[inline]
    fn halves(&self, suits: impl FnOnce() -> bool) -> Option<&Halves> {
        let Self { kernel, degree, block, method: Method::Barrett { reciprocal: known, low }, .. } = self else {
            return None;
        };
        if !(fork::forks(fork::transform_bytes(kernel.words(*degree))) && block >= degree && suits()) {
            return None;
        }
        let reciprocal = |words: usize| {
            if kernel.span(words) == *block {
                return known.factor().to_vec();
            }
            let mut modulus = kernel.monomial(*degree, degree + 1);
            kernel.add(&mut modulus, low.factor());
            reciprocal(*kernel, &modulus, words)
        };
        table(&self.halves, || Halves::new(*kernel, low.factor(), *degree, reciprocal)).as_ref()
    }

    /// The remainder of a, and its quotient if asked for.
    pub fn divide(&self, mut quotient: Option<&mut [u64]>, remainder: &mut [u64], a: &[u64]) {
        let Self { kernel, degree, block, .. } = *self;
        debug_assert!(remainder.len() >= kernel.words(degree));
        if let Some(quotient) = quotient.as_deref_mut() {
            quotient.fill(0);
        }
        let quotient_len = kernel.len(a).saturating_sub(degree);
        if quotient_len == 0 {
            return copy_padded(remainder, a);
        }
        // Blocks are whole words, so each window starts on a word.
        let (block_words, words) = (kernel.words(block), kernel.words(degree));
        let mut start = (quotient_len - 1) / block * block_words;
        let mut store = |part: Scratch, start: usize| {
            if let Some(quotient) = quotient.as_deref_mut() {
                kernel.add(&mut quotient[start..], &part);
            }
        };
        store(self.step(remainder, &a[start..], quotient_len - kernel.span(start)), start);
        if start > 0 {
            let mut window = Scratch::dirty(block_words + words);
            while start > 0 {
                start -= block_words;
                window[..block_words].copy_from_slice(&a[start..][..block_words]);
                window[block_words..].copy_from_slice(&remainder[..words]);
                store(self.step(remainder, &window, block), start);
            }
        }
    }

    /// Divides a of n + `len` coefficients, with `len` at most a block, and returns the quotient.
    fn step(&self, remainder: &mut [u64], a: &[u64], len: usize) -> Scratch {
        let Self { kernel, degree, .. } = *self;
        let (quotient_words, words) = (kernel.words(len), kernel.words(degree));
        let mut quotient = Scratch::dirty(quotient_words);
        if let Method::Own(division) = &self.method {
            division.divide(&mut quotient, &mut remainder[..degree], &a[..degree + len]);
            remainder[degree..].fill(0);
            return quotient;
        }
        kernel.extract(&mut quotient, a, degree, len);
        let mut product = Scratch::dirty(words + quotient_words);
        match &self.method {
            Method::Sparse { low } => {
                self.fold(&mut quotient, &mut product[..words.max(quotient_words + low.len())], low)
            }
            Method::Barrett { reciprocal, low } => {
                // With h = a div X^n: quotient = h + c, for c = h·reciprocal div X^K.
                let mut correction = Scratch::dirty(quotient_words);
                let unused = kernel.words(self.block) - quotient_words;
                if unused > quotient_words {
                    kernel.mul_range(&mut correction, &quotient, tail(reciprocal.factor(), unused), quotient_words);
                } else {
                    reciprocal.mul_range(&mut correction, &quotient, quotient_words + unused);
                }
                kernel.add(&mut quotient, &correction);
                // a = quotient·(X^n + T) + remainder, so quotient·T div X^n = -c.
                low.mul_low(&mut product[..words], &quotient, |high, start| {
                    kernel.extract(high, &correction, kernel.span(start) - degree, kernel.span(high.len()));
                    kernel.negate(high);
                });
            }
            Method::Own(_) => unreachable!("handled above"),
        }
        copy_padded(remainder, &a[..words]);
        kernel.sub(remainder, &product[..words]);
        kernel.truncate(remainder, degree);
        quotient
    }

    /// Turns h = a div X^n into the quotient h - (h·T div X^n), and leaves quotient·T in `product`.
    fn fold(&self, quotient: &mut [u64], product: &mut [u64], low: &[u64]) {
        let Self { kernel, degree, .. } = *self;
        let (product, beyond) = product.split_at_mut(quotient.len() + low.len());
        beyond.fill(0);
        kernel.mul_range(product, quotient, low, 0);
        let len = kernel.len(product).saturating_sub(degree);
        let mut spill = Scratch::dirty(kernel.words(len));
        kernel.extract(&mut spill, product, degree, len);
        kernel.sub(quotient, &spill);
        let mut correction = Scratch::dirty(spill.len() + low.len());
        kernel.mul_range(&mut correction, &spill, low, 0);
        kernel.sub(product, &correction);
    }
}

/// The product by X^e modulo Q: a shift and a short division.
pub(super) struct TimesMonomial {
    e: usize,
    divider: Divider,
}

impl TimesMonomial {
    pub fn new(kernel: Backend, modulus: &[u64], e: usize) -> Self {
        Self { e, divider: Divider::new(kernel, modulus, e) }
    }
}

impl Multiplication for TimesMonomial {
    fn apply(&self, v: &mut [u64]) {
        let kernel = self.divider.kernel;
        let mut shifted = Scratch::zeroed(kernel.words(self.e) + v.len());
        kernel.add_shifted(&mut shifted, v, self.e);
        self.divider.reduce(v, &shifted);
    }
}
