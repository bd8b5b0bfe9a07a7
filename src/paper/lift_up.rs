//! Lift-up by trace formulas (section 4.4).

use super::{Key, Tables, level_below, push_down::transposed_push_down_packed};
use crate::tower::part;
use crate::{Element, Error, Field, Result};

impl Tables {
    /// Lift-up, in O(p·n·log² n + p·M(n)); see [`Field::lift_up`].
    ///
    /// # Errors
    /// [`Error::NoSubfield`] at height 0, and those of [`Field::lift_up`].
    pub fn lift_up(&self, field: &Field, coefficients: &[Element]) -> Result<Element> {
        let (field, below) = (self.stem(field)?, level_below(field)?);
        let (ring, below, p) = (field.ring(), below.ring(), field.tower.p());
        let (parts, trace) = (field.pack_parts(coefficients)?, below.trace_numerator());

        // TransposedMul: the trace of v·x_i^b to U_(i-1) is -v_(p-1-b), less v_(p-1) if b = p - 1.
        let mut form = Vec::with_capacity(parts.len());
        for b in 0..p {
            let mut factor = part(&parts, p - 1 - b, below.words).to_vec();
            if b == p - 1 {
                ring.kernel.add(&mut factor, part(&parts, p - 1, below.words));
            }
            ring.kernel.negate(&mut factor);
            form.extend(below.sequence(&below.product(&factor, &trace), below.degree));
        }
        let numerator = field.wrap(ring.numerator(&transposed_push_down_packed(&field, &form)));
        let inverse =
            || ring.inverse(&ring.trace_numerator()).map(|inverse| field.wrap(inverse)).ok_or(Error::NotIrreducible);
        Ok(numerator * self.value(Key::DerivativeInverse { i: field.height() }, inverse)?)
    }
}
