//! Progress reports and cancellation.

use crate::Result;
use crate::progress::{Step, Watch};
use std::fmt;

/// A phase of a search. The first seven are those of Couveignes' algorithm, in the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Building the primitive tower that holds the p^k-torsion.
    Tower,
    /// The p-descent on the domain.
    DomainTorsion,
    /// The p-descent on the codomain.
    CodomainTorsion,
    /// Interpolating the first candidate.
    Interpolation,
    /// Preparing the step from one candidate to the next.
    Preconditioning,
    /// Testing the candidates.
    Search,
    /// Checking a candidate that passed its test. If it fails, the search goes on.
    Verification,
    /// Solving the differential equation of a normalised isogeny.
    DifferentialEquation,
    /// Computing the modular equation of the domain.
    ModularEquation,
    /// Computing the division polynomial of the domain.
    DivisionPolynomial,
    /// Computing the Frobenius map on the torsion.
    Frobenius,
    /// Finding the kernels of prime degree.
    Kernels,
    /// Following the chains of isogenies of prime degree.
    Chains,
    /// Several isogenies answer, and [`Search::first`](super::Search::first) is about to spend a long time on
    /// Couveignes' search to choose one. [`Search::all`](super::Search::all) would be quick.
    Tie,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Tower => "primitive tower",
            Self::DomainTorsion => "torsion of the domain",
            Self::CodomainTorsion => "torsion of the codomain",
            Self::Interpolation => "interpolation",
            Self::Preconditioning => "preconditioning",
            Self::Search => "search",
            Self::Verification => "verification",
            Self::DifferentialEquation => "differential equation",
            Self::ModularEquation => "modular equation",
            Self::DivisionPolynomial => "division polynomial",
            Self::Frobenius => "Frobenius map",
            Self::Kernels => "kernels",
            Self::Chains => "chains",
            Self::Tie => "tie",
        })
    }
}

/// How far a phase has come. Each phase that runs is first reported with `done` = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The phase that is running.
    pub phase: Phase,
    /// The steps that have been begun before this one; in the search, candidates.
    pub done: u64,
    /// The steps of the phase. The search ends earlier when it succeeds.
    pub total: u64,
}

impl Watch<'_, Progress> {
    pub(super) fn report(self, phase: Phase, done: usize, total: usize) -> Result<()> {
        self.tell(Progress { phase, done: done as u64, total: total as u64 })
    }

    /// Runs a part of factoring, whose steps count as this phase.
    pub(super) fn during<T>(self, phase: Phase, work: impl FnOnce(Watch) -> Result<T>) -> Result<T> {
        self.report(phase, 0, 1)?;
        work(Watch(&|step: Step| self.0(Progress { phase, done: step.done, total: step.total })))
    }
}
