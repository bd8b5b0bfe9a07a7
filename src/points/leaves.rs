//! The bottom of a tree of products, where all the leaves are worked on at once, in vector loops.
//!
//! The points lie in rows, with zeros to complete them, and a leaf is a column. A short polynomial for each leaf is then
//! a row for each degree.

use crate::kernel::{Scratch, copy_padded};
use crate::ring::Batch;
use crate::thresholds::{LEAF_POINTS, SHORT_LEAF_POINTS};
use crate::{Field, Polynomial, Vector};

/// The most points of a leaf.
pub(super) fn leaf_len(field: &Field) -> usize {
    match field.words() {
        _ if field.ring().batch().entries(field.words()) > field.words() => SHORT_LEAF_POINTS.packed,
        ..=2 => field.backend().pick(SHORT_LEAF_POINTS),
        _ => LEAF_POINTS,
    }
}

pub(super) struct Leaves<'a> {
    field: &'a Field,
    batch: Batch<'a>,
    /// The number of points, without the zeros.
    len: usize,
    /// The points of a leaf.
    pub rows: usize,
    row_words: usize,
    points: Scratch,
}

impl<'a> Leaves<'a> {
    pub fn new(points: &'a Vector) -> Self {
        let (field, len, batch) = (points.field(), points.len(), points.field().ring().batch());
        // With a power of two of leaves, the tree is balanced.
        let row_words = batch.words(len.div_ceil(leaf_len(field)).next_power_of_two());
        let rows = len.div_ceil(batch.entries(row_words)).max(1);
        Self { field, batch, len, rows, row_words, points: Scratch::copy_of(points.words(), rows * row_words) }
    }

    /// The number of zeros among the points.
    pub fn padding(&self) -> usize {
        self.batch.entries(self.points.len()) - self.len
    }

    /// The polynomial in each column, with the last row as its constant term.
    fn columns(&self, rows: &[u64]) -> Vec<Polynomial> {
        let (count, len) = (self.batch.entries(self.row_words), rows.len() / self.row_words);
        let column = |i: usize| {
            Polynomial::from_fn(self.field, len, |j, out| self.batch.read(out, rows, (len - 1 - j) * count + i))
        };
        (0..count).map(column).collect()
    }

    /// The product of the X - x in each leaf.
    pub fn products(&self) -> Vec<Polynomial> {
        let (batch, words) = (self.batch, self.row_words);
        let (mut rows, mut shifted) = (Scratch::zeroed(self.points.len() + words), Scratch::dirty(self.points.len()));
        batch.fill(&mut rows, 0..batch.entries(words), self.field.one().words());
        for (i, points) in self.points.chunks(words).enumerate() {
            let shifted = &mut shifted[..(i + 1) * words];
            copy_padded(shifted, &rows);
            shifted.chunks_mut(words).for_each(|row| batch.mul(row, points));
            batch.sub(&mut rows[words..][..shifted.len()], shifted);
        }
        self.columns(&rows)
    }

    /// The value at each point of its leaf's polynomial, whose degree is below the number of rows.
    pub fn values(&self, polynomials: &[Polynomial]) -> Vector {
        let (batch, mut values, mut terms) =
            (self.batch, Scratch::lasting(self.points.len()), Scratch::dirty(self.row_words));
        for degree in (0..self.rows).rev() {
            terms.fill(0);
            for (i, term) in polynomials.iter().map(|f| f.term(degree)).enumerate().filter(|(_, term)| !term.is_empty())
            {
                batch.fill(&mut terms, i..i + 1, term);
            }
            for (row, points) in values.chunks_mut(self.row_words).zip(self.points.chunks(self.row_words)) {
                batch.mul(row, points);
                batch.add(row, &terms);
            }
        }
        Vector::from_words(self.field, self.len, values)
    }

    /// For each leaf of k points, Σ s_m·X^(k-1-m), where s_m = Σ weight·x^m over them.
    pub fn power_sums(&self, weights: &Vector) -> Vec<Polynomial> {
        let (mut terms, mut sums) =
            (Scratch::copy_of(weights.words(), self.points.len()), Scratch::zeroed(self.points.len()));
        for sums in sums.chunks_mut(self.row_words) {
            for (row, points) in terms.chunks_mut(self.row_words).zip(self.points.chunks(self.row_words)) {
                self.batch.add(sums, row);
                self.batch.mul(row, points);
            }
        }
        self.columns(&sums)
    }
}
