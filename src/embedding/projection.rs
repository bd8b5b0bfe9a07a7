//! Relative traces, by the transpose of modular composition: the trace t of b to the source is the
//! element with Tr(t·x^i) = Tr(b·r^i) for all i < m.

use super::Embedding;
use crate::kernel::LinearMap;
use crate::tables::table;
use crate::thresholds::factoring::{EMBEDDING_MATRIX_WORDS, TRACE_MATRIX_ENTRIES};
use crate::{Element, Result};

impl Embedding {
    /// The relative trace Σ_j b^(p^(m·j)), as an element of the source: a matrix, or about 3√m products.
    ///
    /// # Errors
    /// Those of [`Element::coerce`] to the target.
    pub fn trace(&self, b: &Element) -> Result<Element> {
        let (source, target) = (&self.source, self.target());
        let b = super::within(b, target)?;
        let Some(map) = table(&self.tables.trace, || self.trace_map()) else { return Ok(self.trace_by_projection(&b)) };
        Ok(source.build(|out| map.apply(out, &target.backend().repack(b.words(), target.degree(), source.backend()))))
    }

    fn trace_map(&self) -> Option<Box<dyn LinearMap>> {
        let (source, target) = (&self.source, self.target());
        if self.degree() == 1 {
            let (inverse, steps) =
                (self.trace_by_projection(&target.primitive_element()), EMBEDDING_MATRIX_WORDS / source.words());
            return Some(source.ring().composition_of(source.degree(), inverse.words(), steps));
        }
        // A column takes a vector at the least.
        let entries = target.degree() * source.degree().max(source.backend().span(4));
        (entries <= source.backend().pick(TRACE_MATRIX_ENTRIES))
            .then(|| source.backend().matrix(&self.traces_by_rows(&target.one(), target.degree()), source.degree()))
    }

    pub(super) fn trace_by_projection(&self, b: &Element) -> Element {
        self.source.wrap(self.traces_by_steps(b, b, 1))
    }

    /// The traces of b·z^j for j < `count`, end to end.
    pub(super) fn traces(&self, b: &Element, z: &Element, count: usize) -> Result<Vec<u64>> {
        let (m, target) = (self.source.degree(), self.target());
        target.limits().check_polynomial(count as u128, self.source.words())?;
        if m <= 4 * count && *z == target.primitive_element() {
            return Ok(self.traces_by_rows(b, count));
        }
        target.limits().check_composition(m * count, target.words())?;
        Ok(self.traces_by_steps(b, z, count))
    }

    /// The traces of b·y^j: for each i, the Tr(b·r^i·y^j) are the terms of one series.
    fn traces_by_rows(&self, b: &Element, count: usize) -> Vec<u64> {
        let (ring, kernel, words) = (self.target().ring(), self.source.backend(), self.source.words());
        let (mut numerator, root) = (ring.product(b.words(), &ring.trace_numerator()), ring.fix(self.root.words()));
        let mut values = vec![0; count * words];
        for i in 0..self.source.degree() {
            let row = ring.sequence(&numerator, count);
            values.chunks_mut(words).enumerate().for_each(|(j, value)| kernel.set(value, i, ring.kernel.get(&row, j)));
            let previous = numerator.clone();
            ring.mul_fixed(&mut numerator, &previous, &root);
        }
        self.with_traces(values)
    }

    /// The traces of b·z^j, by baby steps r^i·z^j and giant steps on the linear form.
    fn traces_by_steps(&self, b: &Element, z: &Element, count: usize) -> Vec<u64> {
        let (ring, kernel) = (self.target().ring(), self.source.backend());
        let (m, words) = (self.source.degree(), self.source.words());
        let r_steps = (m * count).isqrt().min(m);
        let z_steps = (m * count).isqrt() / r_steps;
        let (r_powers, z_powers) = (ring.powers(self.root.words(), r_steps + 1), ring.powers(z.words(), z_steps + 1));
        let (r_powers, r_leap) = r_powers.split_at(r_steps * ring.words);
        let (z_powers, z_leap) = z_powers.split_at(z_steps * ring.words);
        let mut baby_steps = vec![0; z_steps * r_powers.len()];
        for (row, power) in baby_steps.chunks_mut(r_powers.len()).zip(z_powers.chunks(ring.words)) {
            ring.add_scaled(row, r_powers, power);
        }

        let (mut values, mut numerator) = (vec![0; count * words], ring.product(b.words(), &ring.trace_numerator()));
        for block in values.chunks_mut(z_steps * words) {
            let mut shifted = numerator.clone();
            for first in (0..m).step_by(r_steps) {
                if first > 0 {
                    shifted = ring.product(&shifted, r_leap);
                }
                let form = ring.sequence(&shifted, ring.degree);
                for (value, row) in block.chunks_mut(words).zip(baby_steps.chunks(r_powers.len())) {
                    for (i, power) in (first..m).zip(row.chunks(ring.words)) {
                        kernel.set(value, i, ring.kernel.dot(&form, power));
                    }
                }
            }
            numerator = ring.product(&numerator, z_leap);
        }
        self.with_traces(values)
    }

    /// Replaces each list of the Tr(t·x^i) by its t: that form has the numerator t·f'(x).
    fn with_traces(&self, mut values: Vec<u64>) -> Vec<u64> {
        let ring = self.source.ring();
        let inverse = table(&self.tables.inverse_different, || {
            self.source.wrap(ring.trace_numerator()).inverse().map_or_else(|_| ring.zero(), |a| a.words().to_vec())
        });
        for value in values.chunks_mut(ring.words) {
            let numerator = ring.numerator(value);
            ring.mul(value, &numerator, inverse);
        }
        values
    }
}
