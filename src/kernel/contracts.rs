//! What each routine of a kernel computes, and what it expects. Debug builds check the conditions in braces.
//!
//! Inputs hold residues and may have any length, unless a condition says otherwise. Entry-wise routines act on the shorter
//! of their slices. Any other output may hold anything, and is overwritten whole: cut, or padded with zeros.

use super::{Backend, Codes, LinearMap, Multiplication, Shape, SmallRing, Transform};

macro_rules! routines {
    ($kernel:ident; $($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)? { $($condition:expr),* })*) => {
        impl Backend {$(
            $(#[$doc])*
            #[inline]
            pub fn $name(&self, $($argument: $type),*) $(-> $output)? {
                let $kernel = self;
                $(debug_assert!($condition);)*
                $kernel.routines().$name($($argument),*)
            }
        )*}
    };
}

routines! { k;
    /// a += b.
    fn add(a: &mut [u64], b: &[u64]) { k.holds_pairs(a, b) }
    /// a -= b.
    fn sub(a: &mut [u64], b: &[u64]) { k.holds_pairs(a, b) }
    /// a += c·b.
    fn add_multiple(a: &mut [u64], b: &[u64], c: u64) { k.holds_pairs(a, b), c < k.p() }
    /// a *= c.
    fn scale(a: &mut [u64], c: u64) { k.holds(a), c < k.p() }
    /// Σ a_i b_i.
    fn dot(a: &[u64], b: &[u64]) -> u64 { k.holds_pairs(a, b) }
    /// a(x).
    fn evaluate(a: &[u64], x: u64) -> u64 { k.holds(a), x < k.p() }

    /// a += b·X^shift, cut to the words of a.
    fn add_shifted(a: &mut [u64], b: &[u64], shift: usize) { k.holds(b) }
    /// The `len` coefficients of a from degree `start` up.
    fn extract(out: &mut [u64], a: &[u64], start: usize, len: usize) {}
    /// The first `len` coefficients of a, reversed.
    fn reversed(a: &[u64], len: usize) -> Vec<u64> {}
    /// Writes a = Σ X^r a_r(X^stride) as a_0, a_1, ..., `part_words` words each, as many as fit.
    fn split(parts: &mut [u64], a: &[u64], stride: usize, part_words: usize) { k.takes_stride(stride), part_words > 0 }
    /// The inverse of `split`; missing parts are zero.
    fn merge(out: &mut [u64], parts: &[u64], stride: usize, part_words: usize) { k.takes_stride(stride), part_words > 0 }
    /// The derivative.
    fn derivative(a: &[u64]) -> Vec<u64> { k.holds(a) }

    /// Rewrites a = Σ a_(j + pt) X^j (X^p - X)^t, with j < p, in place.
    fn taylor_expand(a: &mut [u64]) { k.holds(a) }
    /// The inverse of `taylor_expand`.
    fn taylor_collapse(a: &mut [u64]) { k.holds(a) }
    /// a(X) becomes a(X + c).
    fn translate(a: &mut [u64], c: u64) { k.holds(a), c < k.p() }

    /// The words of a·b from word `start` up. One slice twice is a square, which costs less.
    fn mul_range(out: &mut [u64], a: &[u64], b: &[u64], start: usize) { k.holds(a), k.holds(b) }
    /// Σ x_i y_i, for factors of `x_words` and `y_words` words laid end to end.
    fn sum_of_products(out: &mut [u64], xs: &[u64], x_words: usize, ys: &[u64], y_words: usize) { x_words.min(y_words) > 0 }
    /// An FFT for products of this shape by the `fixed` factors, or by any if none is given, where it beats `mul_range`.
    fn transform(shape: Shape, fixed: &[u64]) -> Option<Box<dyn Transform>> { k.holds(fixed) }
    /// The first `len` terms of 1/a.
    fn inverse_series(a: &[u64], len: usize) -> Vec<u64> { k.holds(a), k.get(a, 0) == 1 }

    /// The monic greatest common divisor, without leading zeros.
    fn gcd(a: &[u64], b: &[u64]) -> Vec<u64> { k.holds(a), k.holds(b) }
    /// The same g, then u and v with u·a + v·b = g. They have the least degrees, unless a or b divides the other.
    fn xgcd(a: &[u64], b: &[u64]) -> [Vec<u64>; 3] { k.holds(a), k.holds(b), k.len(a) > 1, k.len(b) > 1 }
    /// Writes 1/a modulo `modulus`, and tells whether they are coprime.
    fn inverse_mod(out: &mut [u64], a: &[u64], modulus: &[u64]) -> bool {
        k.holds(a), k.holds(modulus), k.len(a) < k.len(modulus), (1..=k.span(out.len())).contains(&(k.len(modulus) - 1))
    }
    /// The monic minimal polynomial of a recurrent sequence of order at most n, from 2n terms.
    fn recurrence(terms: &[u64], n: usize) -> Vec<u64> { k.holds(terms), n > 0 }

    /// The matrix with these columns, each of `rows` coefficients.
    fn matrix(columns: &[u64], rows: usize) -> Box<dyn LinearMap> {
        k.holds(columns), !columns.is_empty(), columns.len().is_multiple_of(k.words(rows))
    }
    /// The kernel's own f ↦ f(inner) mod `modulus` for f of `len` coefficients, if it has one that suits a caller who
    /// would store `steps` powers.
    fn composer(inner: &[u64], modulus: &[u64], len: usize, steps: usize) -> Option<Box<dyn LinearMap>> {
        k.is_monic(modulus), k.len(inner) < k.len(modulus), len < k.len(modulus)
    }
    /// The product by X^e modulo a polynomial, where it beats that of the `small_ring`.
    fn times_monomial(modulus: &[u64], e: usize) -> Option<Box<dyn Multiplication>> {
        k.is_monic(modulus), e + 1 < k.len(modulus), (e as u64) / 2 < k.p()
    }
    /// Dedicated arithmetic modulo a polynomial of positive degree, if there is any.
    fn small_ring(modulus: &[u64], degree: usize) -> Option<Box<dyn SmallRing>> {
        k.is_monic(modulus), k.len(modulus) == degree + 1
    }
    /// Arithmetic on the codes of the residues modulo a polynomial, if they are few enough.
    fn codes(modulus: &[u64], degree: usize) -> Option<Box<dyn Codes>> { k.is_monic(modulus), k.len(modulus) == degree + 1 }
}

impl Backend {
    /// Whether every coefficient is below p.
    fn holds(&self, a: &[u64]) -> bool {
        self.layout().is_below(a, self.p())
    }

    fn holds_pairs(&self, a: &[u64], b: &[u64]) -> bool {
        let len = a.len().min(b.len());
        self.holds(&a[..len]) && self.holds(&b[..len])
    }

    fn is_monic(&self, a: &[u64]) -> bool {
        self.holds(a) && self.len(a).checked_sub(1).is_some_and(|degree| self.get(a, degree) == 1)
    }

    /// For p = 2 the strides are 1, p and 2p - 1.
    pub(super) fn takes_stride(&self, stride: usize) -> bool {
        stride > 0 && (self.p() > 2 || stride <= 3)
    }
}
