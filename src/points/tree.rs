//! The tree of the products of the X - x. Evaluation is the transpose of summing fractions up the tree, so it takes middle
//! products and one inverse series, and no division (Bostan, Lecerf and Schost).

use super::leaves::Leaves;
use crate::{Field, Polynomial, Result, Vector};

pub(super) struct Tree<'a> {
    field: &'a Field,
    leaves: Leaves<'a>,
    /// From the leaves up to the root, with a power of two of nodes each.
    levels: Vec<Vec<Polynomial>>,
}

impl<'a> Tree<'a> {
    pub fn new(points: &'a Vector) -> Result<Self> {
        let field = points.field();
        Polynomial::zero(field).check_len(2 * points.len() as u128)?;
        let leaves = Leaves::new(points);
        let mut tree = Self { field, levels: vec![leaves.products()], leaves };
        while let Some(below) = tree.levels.last().filter(|level| level.len() > 1) {
            let level = tree.map(below.len() / 2, |i| below[2 * i].product(&below[2 * i + 1]));
            tree.levels.push(level);
        }
        Ok(tree)
    }

    /// `node(i)` for the `count` nodes of a level, on the field's threads.
    fn map(&self, count: usize, node: impl Fn(usize) -> Polynomial + Sync) -> Vec<Polynomial> {
        let job = 2 * self.leaves.rows * self.levels[0].len() * self.field.degree();
        self.field.tower.threads.map(self.field.backend(), job, count, node)
    }

    /// The product over the points and the leaves' zeros.
    fn root(&self) -> &Polynomial {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The product over the points.
    pub fn product(&self) -> Polynomial {
        self.root().shift_right(self.leaves.padding())
    }

    /// The values of a polynomial over the same field.
    pub fn evaluate(&self, f: &Polynomial) -> Result<Vector> {
        let (root, n) = (self.root(), self.root().len() - 1);
        let f = if f.len() > 2 * n { &f.div_rem(root)?.1 } else { f };
        let len = f.len().max(1);
        // A node M of degree d holds the first d terms of (f mod M)/M in powers of 1/X, the last of them lowest.
        let mut series = vec![f.mul_range(&root.reciprocal_series(len).reversed(len), len - 1..len - 1 + n)];
        for level in self.levels.iter().rev().skip(1) {
            let degree = n / level.len();
            series = self.map(level.len(), |i| series[i / 2].mul_range(&level[i ^ 1], degree..2 * degree));
        }
        Ok(self.leaves.values(&self.numerators(&series)))
    }

    /// For each leaf M, the polynomial part of M times its series.
    fn numerators(&self, series: &[Polynomial]) -> Vec<Polynomial> {
        let degree = self.leaves.rows;
        self.map(series.len(), |i| series[i].mul_range(&self.levels[0][i], degree..2 * degree))
    }

    /// Σ weight·M/(X - x), for the product M over the points.
    pub fn combine(&self, weights: &Vector) -> Polynomial {
        let mut sums = self.numerators(&self.leaves.power_sums(weights));
        for level in &self.levels[..self.levels.len() - 1] {
            let sum = |i: usize| sums[2 * i].product(&level[2 * i + 1]) + sums[2 * i + 1].product(&level[2 * i]);
            sums = self.map(level.len() / 2, sum);
        }
        sums[0].shift_right(self.leaves.padding())
    }
}
