//! Push-down, lift-up and the transposed push-down (section 4).
//!
//! The Taylor expansion at X^p - X writes v in U_i as Σ W_j(γ_(i-1))·x_i^j. The W_j are its
//! *digits*; a change of basis in U_(i-1) turns them into its parts.

use super::{Tower, part};
use crate::kernel::{Scratch, is_zero};
use crate::tables::table;
use crate::thresholds::EMBEDDING_MATRIX_LEN;

impl Tower {
    pub(super) fn digits(&self, i: usize, v: &[u64]) -> Scratch {
        let (mut expansion, mut digits) = (Scratch::copy_of(v, self.words(i)), self.parts(i));
        self.kernel.taylor_expand(&mut expansion);
        self.kernel.split(&mut digits, &expansion, self.p(), self.words(i - 1));
        digits
    }

    /// The element of U_i with these digits; missing ones are zero.
    pub(super) fn join_digits(&self, i: usize, out: &mut [u64], digits: &[u64]) {
        self.kernel.merge(out, digits, self.p(), self.words(i - 1));
        self.kernel.taylor_collapse(out);
    }

    fn embeds_by_matrix(&self, parts: &[u64]) -> bool {
        self.kernel.span(parts.len()) <= self.kernel.pick(EMBEDDING_MATRIX_LEN)
    }

    /// The parts of v in U_i.
    pub fn push_down(&self, i: usize, parts: &mut [u64], v: &[u64]) {
        if !self.embeds_by_matrix(parts) {
            return self.push_down_by_digits(i, parts, v);
        }
        let (kernel, degree, words) = (self.kernel, self.degree(i), parts.len());
        let matrix = table(&self.levels[i].push_down, || {
            let mut columns = vec![0; degree * words];
            for (j, column) in columns.chunks_mut(words).enumerate() {
                self.push_down_by_digits(i, column, &kernel.monomial(j, degree));
            }
            kernel.matrix(&columns, kernel.span(words))
        });
        matrix.apply(parts, v);
    }

    fn push_down_by_digits(&self, i: usize, parts: &mut [u64], v: &[u64]) {
        let (digits, change) = (self.digits(i, v), self.gamma_to_x(i - 1));
        self.for_parts(i, 1, parts, |j, out| {
            self.in_part_scope(i - 1, || change.apply(out, part(&digits, j, out.len())))
        });
    }

    /// The element of U_i with these parts.
    pub fn lift_up(&self, i: usize, out: &mut [u64], parts: &[u64]) {
        if !self.embeds_by_matrix(parts) {
            return self.lift_up_by_digits(i, out, parts);
        }
        let (kernel, len, part_len) = (self.kernel, self.kernel.span(parts.len()), self.kernel.span(self.words(i - 1)));
        let matrix = table(&self.levels[i].lift_up, || {
            let mut columns = vec![0; len * self.words(i)];
            for (j, column) in columns.chunks_mut(self.words(i)).enumerate() {
                if j % part_len < self.degree(i - 1) {
                    self.lift_up_by_digits(i, column, &kernel.monomial(j, len));
                }
            }
            kernel.matrix(&columns, self.degree(i))
        });
        matrix.apply(out, parts);
    }

    fn lift_up_by_digits(&self, i: usize, out: &mut [u64], parts: &[u64]) {
        let (mut digits, change) = (self.parts(i), self.x_to_gamma(i - 1));
        self.for_parts(i, 1, &mut digits, |j, out| {
            self.in_part_scope(i - 1, || change.apply(out, part(parts, j, out.len())))
        });
        self.join_digits(i, out, &digits);
    }

    /// The image in U_i of an element of U_(i-1).
    pub fn embed(&self, i: usize, out: &mut [u64], v: &[u64]) {
        let mut digit = Scratch::dirty(self.words(i - 1));
        self.in_scope(i - 1, || self.x_to_gamma(i - 1).apply(&mut digit, v));
        self.join_digits(i, out, &digit);
    }

    /// The preimage in U_(i-1) of v in U_i; false if there is none.
    pub fn descend(&self, i: usize, out: &mut [u64], v: &[u64]) -> bool {
        let digits = self.digits(i, v);
        let (first, rest) = digits.split_at(self.words(i - 1));
        is_zero(rest) && {
            self.in_scope(i - 1, || self.gamma_to_x(i - 1).apply(out, first));
            true
        }
    }

    /// The trace of v from U_i to U_(i-1), which is -v_(p-1).
    pub fn relative_trace(&self, i: usize, out: &mut [u64], v: &[u64]) {
        let digits = self.digits(i, v);
        self.in_scope(i - 1, || self.gamma_to_x(i - 1).apply(out, part(&digits, self.p() - 1, self.words(i - 1))));
        self.kernel.negate(out);
    }

    /// The values on the powers of x_i of the form whose values on x_(i-1)^a·x_i^j are in part j.
    ///
    /// Let the form have the numerator Σ N_j(Y) X^j over Q_i = q(Y), with Y = X^p - X. The residue
    /// of X^t/(X^p - X - Y) is 1 for t = p - 1 and 2p - 2, and 0 for other t < 2p - 1. So on the
    /// γ^a·x_i^j the form has the numerator N_(p-1-j) over q, plus N_(p-1) if j = p - 1.
    pub fn transposed_push_down(&self, i: usize, form: &[u64]) -> Vec<u64> {
        let (p, below, gamma_ring) = (self.p(), self.ring(i - 1), self.gamma_ring(i - 1));
        let mut digits = self.parts(i);
        self.for_parts(i, p, &mut digits, |j, digit| {
            let numerator = below.numerator(part(form, p - 1 - j, below.words));
            digit.copy_from_slice(&gamma_ring.numerator(&self.gamma_sequence(i - 1, &numerator, below.degree)));
        });
        let (rest, last) = digits.split_at_mut((p - 1) * below.words);
        self.kernel.sub(rest, last);
        let mut numerator = self.ring(i).zero();
        self.join_digits(i, &mut numerator, &digits);
        self.ring(i).sequence(&numerator, self.degree(i))
    }
}
