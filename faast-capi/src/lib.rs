//! The C interface of [`faast`]. `include/faast.h` is generated from this crate and states the calling conventions.
//!
//! A parameter that points to one value is an `Option` of a reference or a `Box`, which has the layout of a nullable
//! C pointer. Only the functions that take arrays, callbacks or pointers that may alias are `unsafe`.

#[cfg(not(panic = "unwind"))]
compile_error!("the C interface turns panics into a status, which needs panic = \"unwind\"");

mod boundary;
pub mod choices;
pub mod curve;
pub mod element;
pub mod embedding;
pub mod factor;
pub mod field;
pub mod group;
pub mod integer;
pub mod isogeny;
pub mod minimal_polynomials;
pub mod points;
pub mod polynomial;
pub mod polynomial_division;
pub mod progress;
pub mod status;
pub mod text;
pub mod tower;
pub mod vector;
