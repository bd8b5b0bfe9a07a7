#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod embedding;
mod error;
mod euclid;
mod field;
mod flint_build;
mod group;
mod integers;
pub mod isogeny;
mod kernel;
mod limits;
pub mod paper;
mod points;
mod polynomial;
mod progress;
mod ring;
#[cfg(feature = "serde")]
mod serde_support;
mod tables;
pub mod text;
mod threads;
mod thresholds;
mod tower;
mod vector;

pub use embedding::Embedding;
pub use error::{Error, Result};
pub use field::{Element, Field, FieldBuilder, Multiplier, Precomputation, RootChoice};
pub use flint_build::{FlintBuild, flint_build};
pub use group::MultiplicativeGroup;
pub use kernel::Kernel;
pub use limits::Limits;
pub use points::AdditiveFft;
pub use polynomial::{Factorization, MinimalPolynomials, NamedTower, Polynomial};
pub use progress::Step;
pub use vector::{Entries, Unsigned, Vector};
pub use {num_bigint, rand_core};

/// Whether FLINT was built with its `fft_small` module. Without it, the longest products for p above 127 are
/// several times slower; [`flint_build`] tells more.
pub fn flint_has_fft_small() -> bool {
    faast_sys::HAS_FFT_SMALL
}

/// The instruction set that the packed kernel uses on this CPU: `AVX-512`, `VPCLMULQDQ`, `PCLMULQDQ`, `PMULL` or `portable`.
///
/// The variable `FAAST_INSTRUCTIONS` names the most that any kernel may use: `portable`, `pclmul`, `avx2` or `avx512`.
/// A process reads it once.
pub fn instruction_set() -> &'static str {
    packed_kernels().next().map_or("portable", |kernel| kernel.name())
}

/// The same for odd p below 128: `AVX-512`, `AVX2`, `NEON`, or `portable` where those p take a word for each coefficient.
pub fn odd_instruction_set() -> &'static str {
    let kernel = faast_sys::Nmod::new(3).and_then(|nmod| kernel::Backend::available(nmod).next());
    kernel.filter(|kernel| !kernel.runs_on_flint()).map_or("portable", |kernel| kernel.name())
}

/// The packed kernel on each instruction set of this CPU, the fastest first.
fn packed_kernels() -> impl Iterator<Item = kernel::Backend> {
    kernel::Backend::available(faast_sys::Nmod::TWO).filter(|kernel| kernel.kernel() == Kernel::Packed)
}

/// Internals for this crate's own benchmarks; no part of its stable interface.
#[cfg(feature = "bench-support")]
#[doc(hidden)]
pub mod bench_support {
    /// The product in F_2\[X\], with 64 coefficients a word.
    pub fn mul_gf2(a: &[u64], b: &[u64]) -> Vec<u64> {
        crate::packed_kernels().next().map(|kernel| kernel.product(a, b)).unwrap_or_default()
    }

    /// The packed kernel's instruction sets on this CPU, the fastest first.
    pub fn instruction_sets() -> Vec<&'static str> {
        crate::packed_kernels().map(|kernel| kernel.name()).collect()
    }

    /// A binary field on one of [`instruction_sets`], by its index.
    pub fn build_packed(builder: &crate::FieldBuilder, index: usize) -> crate::Result<crate::Field> {
        builder.build_on(crate::packed_kernels().nth(index).ok_or(crate::Error::invalid("no such instruction set"))?)
    }
}

/// The examples of the manual run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/embeddings.md")]
#[doc = include_str!("../docs/fields.md")]
#[doc = include_str!("../docs/group.md")]
#[doc = include_str!("../docs/isogenies.md")]
#[doc = include_str!("../docs/paper.md")]
#[doc = include_str!("../docs/points.md")]
#[doc = include_str!("../docs/vectors.md")]
struct Manual;
