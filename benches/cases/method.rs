//! The ways to compute one result.

use faast::{Field, FieldBuilder, Kernel, bench_support};
use serde::{Deserialize, Serialize};

/// Whose code computes the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Method {
    /// The library with its defaults.
    Library,
    /// The library's formulas on `Kernel::FlintOnly`.
    FlintOnly,
    /// The paper's algorithms on `Kernel::FlintOnly`.
    Paper,
    /// FLINT's own way to the same result.
    Native,
    /// The library on this one of the processor's instruction sets, the fastest being 0.
    InstructionSet(usize),
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Library, Self::Native, Self::Paper, Self::FlintOnly];

    pub fn name(self) -> &'static str {
        match self {
            Self::Library => "faast",
            Self::FlintOnly => "our formulas on FLINT",
            Self::Paper => "the paper on FLINT",
            Self::Native => "FLINT",
            Self::InstructionSet(index) => bench_support::instruction_sets()[index],
        }
    }

    /// The field on the kernel that this method runs on.
    pub(super) fn build(self, builder: FieldBuilder) -> Field {
        match self {
            Self::FlintOnly | Self::Paper => builder.kernel(Kernel::FlintOnly).build(),
            Self::InstructionSet(index) => bench_support::build_packed(&builder, index),
            _ => builder.build(),
        }
        .unwrap()
    }
}
