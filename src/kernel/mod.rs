//! Arithmetic in F_p\[X\]. [`Backend`] is a kernel as the library calls it, and [`PolyKernel`] is what a kernel provides.
//! Read [`flint_only`] first: it is the shortest, and the others are tested against it.
//!
//! A polynomial is a slice of words, lowest degree first. Only this module knows where its coefficients lie. The rest of
//! the library may rely on this much: zero words are zero coefficients, and leading ones are allowed; a word holds a whole
//! number of coefficients; a scalar is the value of the first word; and for p = 2 a sum is the XOR of the words.

mod backend;
mod blocks;
mod bytes;
mod codes;
mod complex;
mod contracts;
mod divider;
mod fixed;
mod flint_only;
mod floats;
pub(crate) mod fork;
mod gcd;
mod gf2;
mod halves;
mod instructions;
mod layout;
mod montgomery;
mod scalars;
mod scratch;
mod series;
mod simd;
mod slices;
mod small_ring;
mod strided;
mod sums;
mod taylor;
#[cfg(test)]
pub(crate) mod tests;
mod traits;
mod transform;
mod unrolled;
mod words;

pub(crate) use backend::Backend;
pub use backend::Kernel;
pub(crate) use codes::Codes;
pub(crate) use divider::Divider;
pub(crate) use fixed::{Fixed, FixedMatrix, Spectra};
pub(crate) use instructions::Instructions;
pub(crate) use scratch::Scratch;
pub(crate) use slices::{copy_padded, is_zero, tail, trimmed, zero_words};
pub(crate) use small_ring::{Layer, ShortPolynomials, SmallRing};
pub(crate) use traits::{LinearMap, Multiplication};
pub(crate) use transform::{Shape, Transform};

use bytes::Bytes;
use flint_only::FlintOnly;
use gf2::Gf2;
use layout::Layout;
use small_ring::Coefficients;
use traits::{Division, PolyKernel, add_products};
use transform::mul_by_transform;
use words::Words;
