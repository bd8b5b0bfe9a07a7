//! The time of one case.

use super::clock::{timed, within};
use crate::cases::{Case, Method};
use serde::{Deserialize, Serialize};
use std::time::Instant;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Seconds(f64),
    /// A call passed the time limit.
    CutOff,
    /// The set-up, or a first call that fills tables, passed the time limit.
    SetUpCutOff,
    NotRun,
}

impl Outcome {
    pub fn seconds(self) -> Option<f64> {
        if let Self::Seconds(seconds) = self { Some(seconds) } else { None }
    }
}

/// The first call of a cold case; else the best of batches of about a millisecond.
pub fn measure(case: Case, budget: f64, limit: Option<f64>) -> Outcome {
    let mut workload = within(limit, Outcome::SetUpCutOff, || case.prepare());
    // Otherwise the first call also fills tables, and says little about those that follow.
    let representative = case.is_cold() || case.method() == Method::Native;
    let cut_off = if representative { Outcome::CutOff } else { Outcome::SetUpCutOff };
    let ((), mut best) = within(limit, cut_off, || timed(&mut workload));
    if !case.is_cold() {
        let (start, mut calls) = (Instant::now(), 1);
        while start.elapsed().as_secs_f64() < budget {
            let ((), seconds) = timed(|| (0..calls).for_each(|_| workload()));
            best = best.min(seconds / f64::from(calls));
            calls *= if seconds < 1e-3 { 2 } else { 1 };
        }
    }
    Outcome::Seconds(best / case.operations() as f64)
}
