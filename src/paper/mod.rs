//! The algorithms as De Feo and Schost give them, misprints corrected.
//!
//! The methods of [`Field`] and [`Element`] give the same results by
//! faster formulas. These are here to be read beside the paper, to check those, and to measure what
//! they gain. Results lie in the primitive tower. L(i) is the cost of a push-down or lift-up in U_i.
//!
//! ```
//! use faast::{Field, paper};
//!
//! let field = Field::new(3, 1)?.at_height(3)?;
//! let v = field.element(&[1, 2, 0, 1, 1, 2]);
//! let parts = paper::push_down(&v)?;
//! assert_eq!(parts, v.push_down()?);
//! assert_eq!(paper::Tables::new(&field).lift_up(&field, &parts)?, v);
//! # Ok::<(), faast::Error>(())
//! ```

mod construction;
mod frobenius;
mod isomorphism;
mod lift_up;
mod push_down;
mod solve;
#[cfg(test)]
mod tests;

pub use construction::{cyclotomic_polynomial, next_modulus};
pub use isomorphism::find_parameterization;
pub use push_down::{push_down, transposed_push_down};

use crate::{Element, Error, Field, Result};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The paper's precomputations for one tower, filled on first use, and the algorithms that need them.
/// Clones share their tables.
///
/// Each method fails with [`Error::FieldMismatch`] for an operand of another tower.
#[derive(Clone, Debug)]
pub struct Tables {
    base: Field,
    values: Arc<Mutex<HashMap<Key, Element>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Key {
    /// 1/Q_i'(x_i).
    DerivativeInverse { i: usize },
    /// β_(i,n) = T_n(γ_i).
    Beta { i: usize, n: usize },
}

impl Tables {
    /// Empty tables for the tower of `field`.
    pub fn new(field: &Field) -> Self {
        Self { base: field.base_field(), values: Arc::default() }
    }

    fn value(&self, key: Key, compute: impl FnOnce() -> Result<Element>) -> Result<Element> {
        let values = || self.values.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = values().get(&key) {
            return Ok(value.clone());
        }
        let value = compute()?;
        values().insert(key, value.clone());
        Ok(value)
    }

    /// The stem of a field of this tower.
    fn stem(&self, field: &Field) -> Result<Field> {
        if field.base_field() == self.base { Ok(field.stem_field()) } else { Err(Error::FieldMismatch) }
    }

    fn on_stem(&self, v: &Element) -> Result<Element> {
        v.coerce(&self.stem(v.field())?)
    }
}

/// The level below, for the algorithms that work between two levels of a tower.
fn level_below(field: &Field) -> Result<Field> {
    field.sub_field().filter(|_| field.height() > 0).ok_or(Error::NoSubfield)
}
