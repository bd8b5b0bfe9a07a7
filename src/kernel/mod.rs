//! Arithmetic in F_p\[X\], behind the trait [`PolyKernel`].
//!
//! A polynomial is a slice of words, lowest degree first, in the kernel's [`Layout`]. Leading zeros
//! are allowed, and bits beyond a stated length are zero. A scalar is the value of the first word.

mod backend;
mod bytes;
mod divider;
mod fixed;
mod flint;
pub(crate) mod fork;
mod gf2;
mod halves;
mod layout;
mod scratch;
mod small_ring;
mod strided;
mod taylor;
#[cfg(test)]
pub(crate) mod tests;
mod traits;
mod transform;
mod words;

pub(crate) use backend::Backend;
pub(crate) use bytes::Bytes;
pub(crate) use divider::Divider;
pub(crate) use fixed::{Fixed, FixedMatrix};
pub(crate) use flint::Flint;
pub(crate) use gf2::{EntrywiseProduct, Gf2};
pub(crate) use layout::Layout;
pub(crate) use scratch::Scratch;
pub(crate) use small_ring::SmallRing;
pub(crate) use traits::{LinearMap, Multiplication, PolyKernel};
pub(crate) use transform::{Shape, Transform};
pub(crate) use words::{copy_padded, is_zero, tail, trimmed};

#[cfg(test)]
use faast_sys::Nmod;
use traits::add_products;
use transform::mul_by_transform;
