//! FLINT's own finite fields, `fq_nmod`: the reference that `faast` is tested and timed against.
//!
//! Values borrow their [`Context`]. Combining values of two contexts panics.

mod context;
mod element;
mod embedding;
mod matrix;
mod poly;
mod templates;

pub use context::Context;
pub use element::Element;
pub use embedding::Embedding;
pub use poly::Poly;
