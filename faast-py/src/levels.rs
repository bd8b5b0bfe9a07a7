//! Values across the levels of a tower. A coercion may fill tables, so in a large field it releases the GIL.

use crate::arguments::hash;
use faast::{Element, Field};
use pyo3::{prelude::*, types::PyInt};
use std::borrow::Cow;

/// From this many bits of an element, a product is worth releasing the GIL for.
pub const DETACHED_BITS: usize = 1 << 14;

/// Up to this many bits of its operands, any operation is over too soon for that.
const TINY_BITS: usize = 1 << 9;

/// Runs work on operands of this many bits: without the GIL, unless they are tiny.
#[inline]
pub fn sized<T: Send>(py: Python<'_>, bits: usize, work: impl FnOnce() -> T + Send) -> T {
    if bits <= TINY_BITS { work() } else { py.detach(work) }
}

/// The bits of an element.
pub fn bits(field: &Field) -> usize {
    field.degree() * ((field.characteristic() - 1).ilog2() as usize + 1)
}

/// Runs the work of a few products in these fields: without the GIL, unless all are small.
pub fn briefly<T: Send>(py: Python<'_>, fields: &[&Field], work: impl FnOnce() -> T + Send) -> T {
    if fields.iter().all(|field| bits(field) < DETACHED_BITS) { work() } else { py.detach(work) }
}

/// The same value in `field`.
#[inline]
pub fn within<'a>(py: Python<'_>, a: &'a Element, field: &Field) -> faast::Result<Cow<'a, Element>> {
    if a.field() == field {
        return Ok(Cow::Borrowed(a));
    }
    briefly(py, &[a.field(), field], || a.coerce(field)).map(Cow::Owned)
}

pub fn are_related(a: &Field, b: &Field) -> bool {
    a.is_subfield_of(b) || b.is_subfield_of(a)
}

/// Whether two elements are equal, on whichever levels they lie.
pub fn same_value(py: Python<'_>, a: &Element, b: &Element) -> bool {
    match (a.to_scalar(), b.to_scalar()) {
        (None, None) => within(py, b, a.field()).is_ok_and(|b| *b == *a),
        (ours, theirs) => ours == theirs && a.field().characteristic() == b.field().characteristic(),
    }
}

/// A hash that agrees with [`same_value`]: that of the element on the lowest level that holds it.
pub fn hash_value(py: Python<'_>, a: &Element) -> PyResult<isize> {
    if let Some(scalar) = a.to_scalar() {
        return PyInt::new(py, scalar).hash();
    }
    Ok(briefly(py, &[a.field()], || {
        let stem = a.coerce(&a.field().stem_field()).ok();
        hash(std::iter::successors(stem, |a| a.coerce(&a.field().sub_field()?).ok()).last()) as isize
    }))
}
