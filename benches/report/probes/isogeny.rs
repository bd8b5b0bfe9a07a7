//! The phases of one search for an isogeny.

use crate::cases::IsogenyCase;
use faast::isogeny::{Phase, Progress};
use serde::{Deserialize, Serialize};
use std::{ops::ControlFlow, sync::Mutex, time::Instant};

pub const PHASES: [(Phase, &str); 7] = [
    (Phase::Tower, "tower"),
    (Phase::DomainTorsion, "torsion"),
    (Phase::CodomainTorsion, "other torsion"),
    (Phase::Interpolation, "interpolation"),
    (Phase::Preconditioning, "preconditioning"),
    (Phase::Verification, "verification"),
    (Phase::Search, "search"),
];

#[derive(Default, Serialize, Deserialize)]
pub struct Run {
    /// For each of [`PHASES`].
    pub seconds: [f64; 7],
    pub tried: u64,
    pub candidates: u64,
}

impl Run {
    pub fn total(&self) -> f64 {
        self.seconds.iter().sum()
    }

    /// The first candidate comes free, so the search's time is shared among the others.
    pub fn per_candidate(&self) -> f64 {
        self.seconds[6] / self.tried.saturating_sub(1).max(1) as f64
    }

    /// The total if the right candidate is equally likely to be any of them.
    pub fn expected(&self) -> f64 {
        self.total() - self.seconds[6] + self.per_candidate() * self.candidates as f64 / 2.0
    }
}

/// Gives the time between two reports to the phase of the first.
fn search(case: &IsogenyCase) -> Run {
    let (reports, search) = (Mutex::new(Vec::new()), case.prepare());
    let start = Instant::now();
    search(|progress: Progress| {
        reports.lock().unwrap().push((progress, Instant::now()));
        ControlFlow::Continue(())
    });
    let (end, mut run, mut current) = (Instant::now(), Run::default(), (0, start));
    for (progress, time) in reports.into_inner().unwrap() {
        run.seconds[current.0] += (time - current.1).as_secs_f64();
        current = (PHASES.iter().position(|phase| phase.0 == progress.phase).expect("a known phase"), time);
        if progress.phase == Phase::Search {
            (run.tried, run.candidates) = ((progress.done + 1).min(progress.total), progress.total);
        }
    }
    run.seconds[current.0] += (end - current.1).as_secs_f64();
    run
}

/// The fastest of the searches that start within the budget.
pub fn measure(degree: u64, budget: f64) -> Run {
    let case = IsogenyCase::all().into_iter().find(|case| case.degree == degree).expect("one of the paper's degrees");
    let (start, mut best) = (Instant::now(), search(&case));
    while start.elapsed().as_secs_f64() < budget {
        best = std::cmp::min_by(best, search(&case), |a, b| a.total().total_cmp(&b.total()));
    }
    best
}
