//! The library as a user sees it, against known answers, FLINT's own fields and the definitions.

mod arbitrary;
mod arithmetic;
mod embedding;
mod errors;
mod extensions;
mod factoring;
mod frobenius;
mod group;
mod integers;
mod kernel_points;
mod large;
mod lifetimes;
mod limits;
mod minimal;
mod moduli;
mod navigation;
mod points;
mod polynomials;
mod support;
mod threads;
mod trace_zero;
mod unchecked;
mod vectors;
