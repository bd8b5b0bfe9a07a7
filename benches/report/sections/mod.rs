//! The sections of the report, one a file.

mod baselines;
mod binary;
mod design;
mod exponents;
mod flint;
mod isogenies;
mod levels;
mod machine;
mod polynomials;
mod processor;
mod scaling;
mod small;
mod threads;
mod vectors;

use crate::{error::Result, page::Output, runner::Runner};
use clap::ValueEnum;

/// Those before `Exponents` are on the page.
#[derive(Clone, Copy, PartialEq, PartialOrd, ValueEnum)]
pub enum Section {
    /// The hardware and the settings; always run
    Machine,
    /// Single operations in small binary fields, against NTL
    Small,
    /// Vectors, against galois and Plonky3
    Vectors,
    /// A prepared factor against a plain product
    Multiplier,
    /// Towers against FAAST
    Baselines,
    /// Towers against FLINT's own fields
    Flint,
    /// FLINT's fields, the paper's algorithms, our formulas and our kernels, side by side
    Design,
    /// Products in F_2[X]
    Binary,
    /// Time and peak memory of the tallest towers
    Scaling,
    /// Polynomials over a field against fq_nmod_poly
    Polynomials,
    /// Couveignes' search, the paper's times and PARI/GP
    Isogenies,
    /// Two threads against one
    Threads,
    /// The packed kernel on each instruction set
    Processor,
    /// Not on the page: first calls and general exponents of Frobenius and the pseudotrace
    Exponents,
    /// Not on the page: by level for p = 2, on `FlintOnly` too, with the paper's algorithms and FLINT's fields
    Levels2,
    /// The same for p = 3
    Levels3,
    /// The same for p = 5
    Levels5,
    /// The same for p = 13
    Levels13,
    /// Not on the page: the paper's experiments on growing k, d and p
    Experiments,
}

impl Section {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    pub fn is_on_page(self) -> bool {
        self < Self::Exponents
    }

    /// The name on the command line and in the page's markers.
    pub fn name(self) -> String {
        self.to_possible_value().expect("no variant is skipped").get_name().into()
    }

    pub fn run(self, runner: &Runner, output: &mut Output) -> Result<()> {
        match self {
            Self::Machine => machine::run(runner, output),
            Self::Small => small::run(runner, output),
            Self::Vectors => vectors::vectors(runner, output),
            Self::Multiplier => vectors::multiplier(runner, output),
            Self::Flint => flint::run(runner, output),
            Self::Design => design::run(runner, output),
            Self::Processor => processor::run(runner, output),
            Self::Baselines => baselines::run(runner, output),
            Self::Exponents => exponents::run(runner, output),
            Self::Levels2 => levels::by_level(runner, output, 2, &[4, 7, 10, 13, 16, 19]),
            Self::Levels3 => levels::by_level(runner, output, 3, &[3, 5, 7, 9, 11]),
            Self::Levels5 => levels::by_level(runner, output, 5, &[2, 3, 4, 5, 6, 7]),
            Self::Levels13 => levels::by_level(runner, output, 13, &[2, 3, 4]),
            Self::Binary => binary::run(runner, output),
            Self::Experiments => levels::experiments(runner, output),
            Self::Threads => threads::run(runner, output),
            Self::Scaling => scaling::run(runner, output),
            Self::Polynomials => polynomials::run(runner, output),
            Self::Isogenies => isogenies::run(runner, output),
        }
    }
}
