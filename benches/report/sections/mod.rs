//! The sections of the page, one a file.

pub mod baselines;
mod binary;
mod exponents;
pub mod isogenies;
mod levels;
mod machine;
mod polynomials;
pub mod scaling;
mod threads;

use crate::{Result, page::Output, runner::Runner};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Section {
    /// The hardware and the settings; always run
    Machine,
    /// Thirteen towers against FAAST, with the targets
    Baselines,
    /// Frobenius and pseudotrace: first calls and general exponents
    Exponents,
    /// By level for p = 2, with both kernels, the paper's algorithms and FLINT's fields
    Levels2,
    /// The same for p = 3
    Levels3,
    /// The same for p = 5
    Levels5,
    /// The same for p = 13
    Levels13,
    /// Products in F_2[X]
    Binary,
    /// The paper's experiments: growing k, d and p
    Experiments,
    /// Two threads against one
    Threads,
    /// Time and peak memory of the tallest towers
    Scaling,
    /// Polynomials over a field against fq_nmod_poly
    Polynomials,
    /// The phases of the isogeny algorithm, and PARI/GP
    Isogenies,
}

impl Section {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    /// The name on the command line and in the page's markers.
    pub fn name(self) -> String {
        self.to_possible_value().expect("no variant is skipped").get_name().into()
    }

    pub fn run(self, runner: &Runner, output: &mut Output) -> Result<()> {
        match self {
            Self::Machine => machine::run(runner, output),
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
