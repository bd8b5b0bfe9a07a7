//! The native half of the Python package. Its doc comments are the Python docstrings, and
//! `python/faast/_faast.pyi` has the types.

#![forbid(unsafe_code)]

mod arguments;
mod bytes;
mod curve;
mod element;
mod embedding;
mod errors;
mod fft;
mod field;
mod given;
mod group;
mod interrupt;
mod isogeny;
mod levels;
mod polynomial;
mod reading;
mod selection;
mod text;
mod vector;

use pyo3::prelude::*;

/// The instruction set that binary fields use on this processor, within what FAAST_INSTRUCTIONS allows.
#[pyfunction]
fn instruction_set() -> &'static str {
    faast::instruction_set()
}

/// Whether the FLINT inside was built optimised, with its fast transform.
#[pyfunction]
fn flint_is_optimized() -> bool {
    !faast::flint_build().is_slow()
}

#[pymodule(name = "_faast")]
mod module {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        curve::{Curve, Point},
        element::{Element, Multiplier},
        embedding::Embedding,
        fft::AdditiveFft,
        field::Field,
        flint_is_optimized, instruction_set,
        isogeny::Isogeny,
        polynomial::{MinimalPolynomials, Polynomial},
        vector::Vector,
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // PyO3 otherwise looks for a running interpreter at its first bad argument, and panics during shutdown.
        Python::initialize();
        crate::errors::export_classes(module)
    }
}
