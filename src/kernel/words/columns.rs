//! A product and its division in one pass, from the top. Each coefficient of the quotient and of the remainder is one
//! sum, over a column of the product and the terms of the modulus, and is reduced once.

use crate::kernel::sums::{InWord, Sums};
use crate::kernel::{SmallRing, trimmed};
use faast_sys::Nmod;

pub(super) const MAX_DEGREE: usize = 32;

pub(super) fn ring(nmod: Nmod, modulus: &[u64], degree: usize) -> Box<dyn SmallRing> {
    let terms: Vec<(usize, u64)> = (0..degree).map(|e| (e, nmod.neg(modulus[e]))).filter(|term| term.1 != 0).collect();
    let reached = (0..degree).map(|k| terms.partition_point(|term| term.0 <= k)).collect();
    match InWord::new(nmod.p()) {
        Some(sums) => Box::new(Columns { sums, terms, reached }),
        None => Box::new(Columns { sums: nmod, terms, reached }),
    }
}

struct Columns<S> {
    sums: S,
    /// X^n as Σ c·X^e, by increasing e.
    terms: Vec<(usize, u64)>,
    /// For each k below n, the number of those with e ≤ k.
    reached: Vec<usize>,
}

impl<S: Sums> Columns<S> {
    /// `sum` plus the coefficient of X^k in the quotient times these terms. The modulo spares a check of the index.
    #[inline(always)]
    fn column(&self, sum: S::Sum, k: usize, terms: &[(usize, u64)], quotient: &[u64; MAX_DEGREE]) -> u64 {
        self.sums.residue(terms.iter().fold(sum, |sum, &(e, c)| S::add_product(sum, quotient[(k - e) % MAX_DEGREE], c)))
    }

    /// The remainder of the polynomial with these `len` < 2n coefficients.
    #[inline(always)]
    fn remainder(&self, out: &mut [u64], len: usize, mut coefficient: impl FnMut(usize) -> S::Sum) {
        let (degree, mut quotient) = (out.len(), [0; MAX_DEGREE]);
        for j in (0..len.saturating_sub(degree)).rev() {
            quotient[j] = self.column(coefficient(degree + j), degree + j, &self.terms[self.reached[j]..], &quotient);
        }
        for (k, (out, &reached)) in out.iter_mut().zip(&self.reached).enumerate() {
            *out = self.column(
                if k < len { coefficient(k) } else { S::Sum::default() },
                k,
                &self.terms[..reached],
                &quotient,
            );
        }
    }
}

impl<S: Sums> SmallRing for Columns<S> {
    fn reduce(&self, out: &mut [u64], a: &[u64]) {
        self.remainder(out, trimmed(a).len(), |k| S::add_product(S::Sum::default(), a[k], 1));
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = (trimmed(a), trimmed(b));
        let (len, mut reversed) = ((a.len() + b.len()).saturating_sub(1), [0; MAX_DEGREE + 2]);
        reversed[1..].iter_mut().zip(b.iter().rev()).for_each(|(out, &c)| *out = c);
        // Two neighbouring columns share a loop, and their loads.
        let pair = |k: usize| {
            let first = (k + 1).saturating_sub(b.len());
            let (a, b) = (&a[first.min(a.len())..a.len().min(k + 2)], &reversed[b.len() + first - k - 1..]);
            a.iter().zip(b.iter().zip(&b[1..])).fold([S::Sum::default(); 2], |[even, odd], (&a, (&high, &low))| {
                [S::add_product(even, a, low), S::add_product(odd, a, high)]
            })
        };
        let mut known = (usize::MAX, [S::Sum::default(); 2]);
        self.remainder(
            out,
            len,
            #[inline(always)]
            |k| {
                if known.0 != k / 2 {
                    known = (k / 2, pair(k & !1));
                }
                known.1[k % 2]
            },
        );
    }
}
