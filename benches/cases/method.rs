//! The ways to compute one result.

use faast::{Field, FieldBuilder, Kernel, bench_support};
use serde::{Deserialize, Serialize};

/// Whose code computes the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    /// The library with its defaults.
    Library,
    /// The library with FLINT's kernel forced, for p = 2.
    FlintKernel,
    /// The paper's algorithm on the default kernel.
    Paper,
    /// FLINT's own way to the same result.
    Native,
    /// The library on this one of the processor's instruction sets, the fastest being 0.
    InstructionSet(usize),
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Library, Self::Native, Self::Paper, Self::FlintKernel];

    pub fn name(self) -> &'static str {
        match self {
            Self::Library => "faast",
            Self::FlintKernel => "faast, FLINT kernel",
            Self::Paper => "paper",
            Self::Native => "FLINT",
            Self::InstructionSet(index) => bench_support::instruction_sets()[index],
        }
    }

    /// The field on the kernel that this method runs on.
    pub(super) fn build(self, builder: FieldBuilder) -> Field {
        match self {
            Self::FlintKernel => builder.kernel(Kernel::Flint).build(),
            Self::InstructionSet(index) => bench_support::build_packed(&builder, index),
            _ => builder.build(),
        }
        .unwrap()
    }
}
